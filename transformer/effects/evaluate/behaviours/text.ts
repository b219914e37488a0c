// What the built-ins that make text and numbers do. Each export is a behaviour that the table can name.
import { type Call, callables, invoke } from "../calls";
import { convert, serialise } from "../conversions";
import { runMethods } from "../implicit-calls";
import { iterate } from "../iteration";
import { createOpaque, fieldOf, itemsOf, readProperties, readProperty } from "../objects";
import type { Run } from "../run";
import { argumentAt, argumentsFrom, PRIMITIVE, union, type Value } from "../values";
import { useRegex } from "./regex";

/** Turns its arguments into primitives and keeps none of them. */
export function converts(run: Run, call: Call): Value {
  convert(run, union(argumentsFrom(call.args, 0), call.isBorrowed ? call.self : []), "any", call.site);
  return createOpaque(run, call.site);
}

/** `String(value)`, which asks for text and so never runs `valueOf`. */
export function spells(run: Run, call: Call): Value {
  convert(run, argumentAt(call.args, 0), "string", call.site);
  return createOpaque(run, call.site);
}

/** Without `new`, `RegExp(pattern)` hands back a regular expression that it is given. */
export function compiles(run: Run, call: Call): Value {
  return union(converts(run, call), call.isNew ? [] : argumentAt(call.args, 0));
}

/** As `converts`, and it reads an object of options. */
export function formats(run: Run, call: Call): Value {
  convert(run, readProperties(run, argumentsFrom(call.args, 0), "inherited", call.site), "any", call.site);
  return converts(run, call);
}

/** As `formats`, for a function that would call back if it were given a function. */
export function encodes(run: Run, call: Call): Value {
  const inputs = argumentsFrom(call.args, 0);
  const options = readProperties(run, argumentsFrom(call.args, 1), "own", call.site);
  if (callables(union(argumentsFrom(call.args, 1), options)).length > 0 || inputs.some((it) => it.kind === "closure"))
    run.doubt(`calls ${call.label} with what may be a callback`, call.site);
  return formats(run, call);
}

/** `String.raw` */
export function interpolates(run: Run, call: Call): Value {
  convert(
    run,
    itemsOf(run, readProperty(run, argumentAt(call.args, 0), "raw", call.site), call.site),
    "string",
    call.site,
  );
  return convert(run, argumentsFrom(call.args, 1), "string", call.site);
}

/** `Object.prototype.toString`, or whatever `toString` an object has whose type declares none. */
export function tags(run: Run, call: Call): Value {
  if (call.isBorrowed) readProperty(run, call.self, "@toStringTag", call.site);
  else convert(run, call.self, "string", call.site);
  return PRIMITIVE;
}

/** `new URLSearchParams(…)`, from a string, from pairs or from an object. */
export function collectsText(run: Run, call: Call): Value {
  const source = argumentAt(call.args, 0);
  const iterables = source.filter(
    (thing) =>
      thing.kind !== "outside" || thing.type.isVague || thing.type.parts.some((part) => part.members.has("@iterator")),
  );
  convert(
    run,
    union(iterate(run, iterables, call.site), readProperties(run, source, "own", call.site)),
    "string",
    call.site,
  );
  return createOpaque(run, call.site);
}

export function stringifies(run: Run, call: Call): Value {
  serialise(run, argumentAt(call.args, 0), "json", call.site);
  const replacer = argumentAt(call.args, 1);
  // The replacer is handed values that are already accounted for, and may hand them back.
  const replacements = callBack(run, call, replacer, run.anything).filter((thing) => !run.anything.includes(thing));
  serialise(run, replacements, "json", call.site);
  // A list of keys reads inherited getters too.
  if (replacer.some((thing) => thing.kind !== "primitive" && callables([thing]).length === 0)) {
    readProperties(run, run.anything, "inherited", call.site);
  }
  return PRIMITIVE;
}

export function parses(run: Run, call: Call): Value {
  convert(run, argumentAt(call.args, 0), "string", call.site);
  const reviver = callables(argumentAt(call.args, 1));
  if (reviver.length === 0) return createOpaque(run, call.site);
  callBack(run, call, reviver, run.anything);
  return run.anything;
}

export function prints(run: Run, call: Call): Value {
  const inputs = argumentsFrom(call.args, 0);
  serialise(run, inputs, "inspect", call.site);
  convert(run, inputs, "any", call.site);
  // The `getters` option runs inherited getters too.
  if (
    inputs.some((thing) =>
      thing.kind === "fresh"
        ? run.read(fieldOf(run, thing, "getters")).length > 0
        : thing.kind === "outside" && thing.type.members.has("getters"),
    )
  ) {
    readProperties(run, run.anything, "inherited", call.site);
  }
  return PRIMITIVE;
}

/** These work on a copy of a regular expression, or put its position back. */
export function searches(run: Run, call: Call): Value {
  const hooks = ["@match", "@matchAll", "@replace", "@search", "@split"];
  for (const pattern of argumentAt(call.args, 0)) {
    if (pattern.kind === "outside") runMethods(run, pattern, hooks, call.site);
    if (pattern.kind === "outside" && pattern.type.members.has("exec")) runMethods(run, pattern, ["exec"], call.site);
    if (pattern.kind === "fresh" && pattern.shape === "object")
      run.doubt(`calls ${call.label} with its own matcher`, call.site);
  }
  return converts(run, call);
}

export function matches(run: Run, call: Call): Value {
  useRegex(run, argumentAt(call.args, 0), "rewinds", call.site);
  const result = searches(run, call);
  convert(run, callBack(run, call, argumentAt(call.args, 1), result), "string", call.site);
  return result;
}

export function executes(run: Run, call: Call): Value {
  useRegex(run, call.self, "advances", call.site);
  return converts(run, call);
}

function callBack(run: Run, { site }: Call, callback: Value, given: Value): Value {
  const args = { leading: [PRIMITIVE], rest: given };
  return invoke(run, callables(callback), { site, label: "a callback", self: run.anything, args });
}
