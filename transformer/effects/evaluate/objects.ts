import type TS from "typescript";
import { excerpt } from "../../compiler/nodes";
import { remember } from "../../common/memo";
import { EVERY_NAME, type Implementation } from "../../compiler/program-index";
import { containerItems } from "../built-ins/containers";
import { callClosure } from "./functions";
import type { Run } from "./run";
import {
  Cell,
  type Fresh,
  listed,
  NO_ARGUMENTS,
  NOTHING,
  type Outside,
  PRIMITIVE,
  union,
  unionOf,
  type Value,
} from "./values";

/** Reads one property, running any getter. */
export function readProperty(run: Run, value: Value, name: string, site: TS.Node): Value {
  return unionOf(value, (thing) => {
    if (thing.kind === "fresh") return readFresh(run, thing, name, site);
    if (thing.kind !== "outside") return run.anything;
    runGetters(run, thing, name, site);
    const known = thing.type.parts.map((part) => part.members.get(name)?.type() ?? part.indexTypes[0] ?? run.types.any);
    return unionOf(known, (type) => run.outside(type));
  });
}

/** Reads a property whose name is not known: any `inherited` one, or each `own` one, as a spread does. */
export function readProperties(run: Run, value: Value, which: "own" | "inherited", site: TS.Node): Value {
  return unionOf(value, (thing) => {
    if (thing.kind === "primitive") return PRIMITIVE;
    if (thing.kind === "closure") return run.anything;
    if (thing.kind === "outside") return readOutsideProperties(run, thing, which, site);
    const copied = run.step(site, () => readProperties(run, run.read(thing.copied), "own", site));
    return union(readOwnValues(run, thing, which, site), copied);
  });
}

/** What a fresh object holds, apart from what was spread into it from outside. */
export function readOwnValues(run: Run, object: Fresh, which: "own" | "inherited", site: TS.Node): Value {
  const isVisible = which === "inherited" || !object.instanceType;
  const members = unionOf(isVisible ? object.members : [], ([key, closure]) => {
    if (key.startsWith("set ")) return NOTHING;
    return key.startsWith("get ") ? callClosure(run, closure, [object], NO_ARGUMENTS, site) : [closure];
  });
  return union(run.read(object.contents), members);
}

/** The elements of an array, the keys and values of a map, or the indexed properties of anything else. */
export function itemsOf(run: Run, value: Value, site: TS.Node): Value {
  return unionOf(value, (thing) => {
    if (thing.kind === "fresh" && thing.shape !== "object") return run.read(thing.items);
    const items =
      thing.kind === "outside" ? thing.type.parts.map((part) => containerItems(run.effects.view, part)) : [undefined];
    if (items.includes(undefined)) return readProperties(run, [thing], "inherited", site);
    if (thing.kind === "outside") runHooks(run, thing, run.effects.dispatch.gettersNamed(EVERY_NAME));
    return unionOf(
      items.flatMap((types) => types ?? []),
      (type) => run.outside(type),
    );
  });
}

/** With no `name`, the property is computed. `written` is the target as the source spells it. */
export function writeProperty(run: Run, target: Value, name: string | undefined, value: Value, written: TS.Node): void {
  for (const object of requireFresh(run, target, `writes \`${excerpt(written)}\``, written)) {
    if (name === "__proto__") run.doubt("sets a prototype", written);
    const instance: Outside | undefined = object.instanceType && { kind: "outside", type: object.instanceType };
    const [patched] = instance ? run.effects.dispatch.candidates(instance, `set ${name}`) : [];
    if (patched) run.doubt("runs a setter that was added to a class", patched.node);
    for (const [key, setter] of object.members) {
      const isHit = name === undefined ? key.startsWith("set ") : key === `set ${name}`;
      if (isHit) callClosure(run, setter, [object], listed(value), written);
    }
    store(run, object, name, value);
  }
}

export function store(run: Run, object: Fresh, name: string | undefined, value: Value): void {
  // An index is a name on a plain object and an element of anything else.
  const isItem = name === undefined || (object.shape !== "object" && /^\d+$/.test(name));
  run.add(isItem ? object.items : fieldOf(object, name), value);
  run.add(object.contents, value);
}

export function requireFresh(run: Run, value: Value, reason: string, site: TS.Node): Fresh[] {
  if (value.some((thing) => thing.kind === "outside" || thing.kind === "closure")) run.effect(reason, site);
  return value.filter((thing) => thing.kind === "fresh");
}

/** Copies own properties, as a spread or `Object.assign` does. */
export function copyProperties(run: Run, target: Fresh, sources: Value, site: TS.Node): void {
  for (const source of sources) {
    if (source.kind === "outside") {
      runAllGetters(run, source, "own", site);
      run.add(target.copied, [source]);
    } else if (source.kind === "fresh" && source.members.size === 0) {
      for (const [name, field] of [...source.fields]) store(run, target, name, run.read(field));
      store(run, target, undefined, run.read(source.items));
      run.add(target.copied, run.read(source.copied));
    } else store(run, target, undefined, readProperties(run, [source], "own", site));
  }
}

export function createList(run: Run, site: TS.Node, items: Value, purpose?: string): Value {
  const list = run.allocate(site, "list", purpose);
  store(run, list, undefined, items);
  return [list];
}

/** The result of a built-in that keeps nothing it was given: a primitive, or new objects all the way down. */
export function createOpaque(run: Run, site: TS.Node): Value {
  const object = run.allocate(site, "opaque");
  const value = union(PRIMITIVE, [object]);
  store(run, object, undefined, value);
  return value;
}

/** Takes over the verdicts on those of `hooks` that the object may have. */
export function runHooks(run: Run, object: Outside, hooks: readonly Implementation[]): void {
  const { dispatch } = run.effects;
  for (const { hook, verdict } of run.effects.hooks.suspectsAmong(hooks)) {
    if (!dispatch.mayHave(object, hook)) continue;
    run.adopt(verdict, object.type.isVague && !dispatch.originOf(object) ? "possible" : "certain");
  }
}

export function runGetters(run: Run, object: Outside, name: string, site: TS.Node): void {
  const { dispatch } = run.effects;
  runHooks(run, object, dispatch.gettersNamed(name));
  runHooks(run, object, dispatch.gettersNamed(EVERY_NAME));
  checkUnseen(run, object, (defined) => defined === `get ${name}`, site);
  checkDistrust(run, object, name, site);
}

/** In a build without types, an imported object may have code that only the text of other files shows. */
export function checkUnseen(run: Run, object: Outside, matches: (name: string) => boolean, site: TS.Node): void {
  if (run.effects.view.compiler.isolation?.importsDefine(matches) !== true) return;
  const isOpen = object.type.isVague || object.type.parts.some((part) => !containerItems(run.effects.view, part));
  if (isOpen && !run.effects.dispatch.originOf(object)) {
    run.doubt(`uses \`${excerpt(site)}\`, which may run a getter or a conversion in another file`, site);
  }
}

export function checkDistrust(run: Run, object: Outside, name: string, site: TS.Node): void {
  const { vouching } = run.effects;
  if (!vouching.distrustsAny) return;
  const declarations = object.type.parts.flatMap((part) => part.members.get(name)?.declarations() ?? []);
  if (declarations.some((node) => vouching.ofDeclaration(node) === "impure")) {
    run.effect(`uses \`${name}\`, which the "impure" option lists`, site);
  }
}

export function fieldOf(object: Fresh, name: string): Cell {
  return remember(object.fields, name, () => new Cell());
}

function readFresh(run: Run, object: Fresh, name: string, site: TS.Node): Value {
  const getter = object.members.get(`get ${name}`);
  const method = object.members.get(name);
  const isInherited =
    name in (object.shape === "object" ? Object.prototype : Array.prototype) ||
    (object.shape !== "object" && name in Map.prototype);
  // A computed write may have used this name, on an array as much as on a plain object.
  const hasNamedItems = object.shape === "object" || object.shape === "opaque" || !isInherited;
  if (object.instanceType) {
    runHooks(run, { kind: "outside", type: object.instanceType }, run.effects.dispatch.patchedGetters(name));
  }
  return union(
    run.read(fieldOf(object, name)),
    getter ? callClosure(run, getter, [object], NO_ARGUMENTS, site) : NOTHING,
    method ? [method] : NOTHING,
    hasNamedItems ? run.read(object.items) : NOTHING,
    // What comes from a built-in prototype is shared by everyone.
    isInherited && !method ? run.anything : NOTHING,
    readProperty(run, run.read(object.copied), name, site),
  );
}

export function runAllGetters(run: Run, object: Outside, which: "own" | "inherited", site: TS.Node): void {
  const { dispatch } = run.effects;
  runHooks(run, object, which === "own" ? dispatch.ownGetters() : dispatch.gettersOf(object.type));
  checkUnseen(run, object, (defined) => defined.startsWith("get "), site);
}

function readOutsideProperties(run: Run, object: Outside, which: "own" | "inherited", site: TS.Node): Value {
  const { dispatch, view } = run.effects;
  runAllGetters(run, object, which, site);
  const origin = dispatch.originOf(object);
  const isNarrowed = !origin || view.types.at(origin).members.size > object.type.members.size;
  const types = object.type.parts.flatMap((part) => {
    if (part.isPrimitive) return [part];
    const items = containerItems(view, part);
    if (items) return items;
    const known = [...part.indexTypes, ...[...part.members.values()].map((member) => member.type())];
    const hidden = isNarrowed ? run.effects.reachability.hiddenProperties(part) : [];
    return known.length > 0 ? [...known, ...hidden] : [run.types.any];
  });
  return unionOf(types, (type) => run.outside(type));
}
