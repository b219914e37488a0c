// What the packages that format, print and trace do. Each export is a behaviour that the table can name.
import { containerItems } from "../../../compiler/containers";
import type { Type } from "../../../compiler/type";
import { type Call, invokeTarget, isCertainlyFunction } from "../calls";
import { serialise } from "../conversions";
import { runMethods } from "../implicit-calls";
import { createOpaque, store } from "../objects";
import type { Run } from "../run";
import { argumentAt, argumentsFrom, PRIMITIVE, union, type Value } from "../values";
import { changes } from "./collections";
import { formats, stringifies } from "./text";

/** Formats one value, and takes options after it. */
export function readsOne(run: Run, call: Call): Value {
  return formatBefore(run, call, 1);
}

export function readsTwo(run: Run, call: Call): Value {
  return formatBefore(run, call, 2);
}

/** A new object with the methods that the table lists for its package. What it holds may be shared, as a locale is. */
export function makes(run: Run, call: Call, family: string): Value {
  readsOne(run, call);
  checkOptions(run, call, argumentsFrom(call.args, 2));
  const object = run.allocate(call.site, "opaque", family);
  object.family = family;
  store(run, object, undefined, run.anything);
  return [object];
}

/** As `makes`, but it returns its receiver if that is already what was asked for. */
export function remakes(run: Run, call: Call, family: string): Value {
  return union(makes(run, call, family), call.self);
}

/** Changes its receiver and returns it. */
export function adjusts(run: Run, call: Call): Value {
  changes(run, call);
  formats(run, call);
  return call.self;
}

/** `year()` reads, and `year(2020)` writes. */
export function getsOrSets(run: Run, call: Call): Value {
  return call.written?.length === 0 ? PRIMITIVE : union(adjusts(run, call), PRIMITIVE);
}

export function stringifiesInOrder(run: Run, call: Call): Value {
  serialise(run, argumentAt(call.args, 0), "json", call.site);
  return checkOptions(run, call, argumentAt(call.args, 1));
}

export function stringifiesSafely(run: Run, call: Call): Value {
  checkOptions(run, call, argumentAt(call.args, 3));
  return stringifies(run, call);
}

export function dumps(run: Run, call: Call): Value {
  serialise(run, argumentAt(call.args, 0), "deep", call.site);
  return checkOptions(run, call, argumentsFrom(call.args, 1));
}

/** As `dumps`, but it goes through every iterable that it finds. */
export function dumpsIterables(run: Run, call: Call): Value {
  const { view, heldTypes } = run.context;
  const mayBeIterator = (type: Type): boolean =>
    type.isVague || type.parts.some((part) => part.members.has("@iterator") && !containerItems(view, part));
  const isAtRisk = serialise(run, argumentAt(call.args, 0), "deep", call.site).some((thing) =>
    thing.kind === "outside"
      ? [thing.type, ...heldTypes.below(thing.type)].some(mayBeIterator)
      : thing.kind === "fresh" && (thing.members.has("@iterator") || thing.fields.has("@iterator")),
  );
  if (isAtRisk) run.doubt(`calls ${call.label}, which would use up an iterator in its argument`, call.site);
  return dumps(run, call);
}

/** OpenTelemetry asks the context manager, the context and the span, any of which may be the program's. */
export function readsContext(run: Run, call: Call): Value {
  for (const thing of union(run.anything, argumentAt(call.args, 0)))
    if (thing.kind === "outside") runMethods(run, thing, ["active", "getValue", "spanContext"], call.site);
  checkOptions(
    run,
    call,
    argumentAt(call.args, 0).filter(({ kind }) => kind !== "outside"),
  );
  return run.anything;
}

function formatBefore(run: Run, call: Call, count: number): Value {
  const values = Array.from({ length: count }, (_, index) => argumentAt(call.args, index));
  // A function in the place of a value may be called, as date-fns calls one to make its dates.
  checkOptions(run, call, union(argumentAt(call.args, count), values.flat().filter(isCertainlyFunction)));
  serialise(run, values.flat(), "deep", call.site);
  return createOpaque(run, call.site);
}

/** Options may hold callbacks, locales and schemas, so only plain data that the arguments make is followed. */
function checkOptions(run: Run, call: Call, options: Value): Value {
  if (serialise(run, options, "deep", call.site).some(({ kind }) => kind === "outside" || kind === "closure"))
    invokeTarget(run, { kind: "opaque", why: "with options that may hold code" }, call);
  return PRIMITIVE;
}
