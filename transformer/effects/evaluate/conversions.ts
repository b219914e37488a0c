import type TS from "typescript";
import { containerItems } from "../../compiler/containers";
import type { Outside } from "../../compiler/flow/outside";
import { callOwnMember } from "./calls";
import { runAllGetters, runComputedMethods, runGetters, runHooks, runMethods } from "./implicit-calls";
import { heldBy, readOwnValues, readProperty } from "./objects";
import type { Run } from "./run";
import { listed, PRIMITIVE, type Thing, type Value } from "./values";

const CONVERTERS = {
  string: ["@toPrimitive", "toString"],
  any: ["@toPrimitive", "valueOf", "toString"],
  locale: ["@toPrimitive", "toLocaleString", "toString"],
} as const;

const SERIALISERS = {
  // A date's `toJSON` calls its `toISOString`.
  json: ["toJSON", "toISOString"],
  clone: [],
  // `util.inspect` looks for a symbol of its own, and `util.format` has a placeholder for each conversion.
  inspect: ["@inspect", "@toPrimitive", "toJSON", "toString", "valueOf"],
  // A package's function that may read any property on its way, those of classes too, and convert what it finds.
  deep: ["@toPrimitive", "toJSON", "toISOString", "toString", "valueOf"],
} as const;

/** Turns a value into a primitive, as a template (`string`) or an operator (`any`) does. */
export function convert(run: Run, value: Value, hint: keyof typeof CONVERTERS, site: TS.Node): Value {
  const things = new Set(value);
  const include = (more: Value): void => more.forEach((thing) => things.add(thing));
  for (const thing of things) {
    if (thing.kind === "fresh") {
      for (const name of CONVERTERS[hint]) callOwnMember(run, thing, name, listed(PRIMITIVE), site);
      if (thing.shape === "list" || thing.shape === "opaque") include(run.read(thing.items));
      for (const name of ["@toStringTag", "name", "message"]) readProperty(run, [thing], name, site);
    } else if (thing.kind === "outside") {
      runMethods(run, thing, CONVERTERS[hint], site);
      runGetters(run, thing, "@toStringTag", site, "converted");
      for (const part of thing.type.parts) {
        // An array joins its elements, and an Error reads its name and message.
        if (part.members.has("join")) {
          if (containerItems(run.context.view, part)) runMethods(run, thing, ["join"], site);
          include(heldBy(run, thing, containerItems(run.context.view, part) ?? part.indexTypes));
        }
        if (part.members.has("stack"))
          for (const name of ["name", "message"]) runGetters(run, thing, name, site, "converted");
      }
    }
  }
  return PRIMITIVE;
}

/** Visits all that a value holds, at any depth. Returns what it met, down to the outside objects. */
export function serialise(run: Run, value: Value, how: keyof typeof SERIALISERS, site: TS.Node): Value {
  const things = new Set<Thing>(value);
  for (const thing of things) {
    if (thing.kind === "outside") serialiseOutside(run, thing, how, site);
    if (thing.kind !== "fresh") continue;
    const replacements = SERIALISERS[how].flatMap((name) =>
      callOwnMember(run, thing, name, listed(run.anything), site),
    );
    const held = [...readOwnValues(run, thing, how === "deep" ? "inherited" : "own", site), ...run.read(thing.copied)];
    for (const inner of [...replacements, ...held]) things.add(inner);
  }
  return [...things];
}

function serialiseOutside(run: Run, object: Outside, how: keyof typeof SERIALISERS, site: TS.Node): void {
  const methods: readonly string[] = SERIALISERS[how];
  const { dispatch, hooks, heldTypes, vouching, view } = run.context;
  runComputedMethods(run, object, "held");
  const lists = [
    dispatch.ownGetters(),
    ...methods.map(dispatch.named),
    ...(how === "deep" ? [dispatch.allGetters()] : []),
  ];
  const suspects = lists.flatMap((list) => hooks.suspectsAmong(list));
  if (suspects.length === 0 && !vouching.distrustsAny && !view.compiler.isolation && !view.compiler.siblings) return;

  const origin = dispatch.exact.of(object.source);
  const types = [object.type, ...(origin ? [view.types.at(origin)] : [])].flatMap(heldTypes.below);
  for (const inner of [object, ...types.map((type): Outside => ({ kind: "outside", type }))]) {
    runAllGetters(run, inner, "held", site);
    for (const list of lists.slice(1)) runHooks(run, inner, list, "held");
    runMethods(run, inner, methods, site);
  }
}
