import type TS from "typescript";
import { remember } from "../../common/memo";
import { containerItems } from "../../compiler/containers";
import { EVERY_NAME, type Implementation } from "../../compiler/flow/implementation";
import { type Outside, placeOf } from "../../compiler/flow/outside";
import { keyOf, type Place } from "../../compiler/flow/places";
import { excerpt, isInJavaScript } from "../../compiler/nodes";
import type { Type } from "../../compiler/type";
import { callClosure } from "./functions";
import { runAllGetters, runGetters, runHooks } from "./implicit-calls";
import { readInferred } from "./inferred-types";
import type { Run } from "./run";
import { Cell, type Fresh, listed, NO_ARGUMENTS, NOTHING, PRIMITIVE, union, unionOf, type Value } from "./values";

/** How far an element or a property that no expression names is still tied to the expression that holds it. */
const DEEPEST_READ = 3;

/** Reads one property, running any getter. */
export function readProperty(run: Run, value: Value, name: string, site: TS.Node): Value {
  return unionOf(value, (thing) => {
    if (thing.kind === "fresh") return readFresh(run, thing, name, site);
    if (thing.kind === "primitive" && (name === "length" || !(name in String.prototype))) return PRIMITIVE;
    if (thing.kind !== "outside") return run.anything;
    runGetters(run, thing, name, site);
    return (
      readConstant(run, thing, name) ??
      unionOf(thing.type.parts, (part) => {
        const member = part.members.get(name);
        if (!member) return heldBy(run, thing, [part.indexTypes[0] ?? run.types.any], name);
        return (
          (run.context.hasJavaScript ? readInferred(run, member.declarations()) : undefined) ??
          run.outside(member.type(), { within: below(thing, name) })
        );
      })
    );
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
  const isVisible = which === "inherited" || !object.instance;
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
    if (thing.kind !== "outside") return readProperties(run, [thing], "inherited", site);
    const items = thing.type.parts.map((part) => containerItems(run.context.view, part));
    if (items.includes(undefined)) return readProperties(run, [thing], "inherited", site);
    runHooks(run, thing, run.context.dispatch.gettersNamed(EVERY_NAME), "seen");
    return (
      readConstant(run, thing) ??
      heldBy(
        run,
        thing,
        items.flatMap((types) => types ?? []),
      )
    );
  });
}

/** With no `name`, the property is computed. `written` is the target as the source spells it. */
export function writeProperty(run: Run, target: Value, name: string | undefined, value: Value, written: TS.Node): void {
  for (const object of requireFresh(run, target, `writes \`${excerpt(written)}\``, written)) {
    if (name === "__proto__") run.doubt("sets a prototype", written);
    const { instance } = object;
    const setters = instance ? [`set ${name}`, `set ${EVERY_NAME}`].flatMap(run.context.dispatch.named) : [];
    const patched = setters.find((setter) => instance && run.context.dispatch.pointsTo.isSeenOn(instance, setter));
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
  run.add(isItem ? object.items : fieldOf(run, object, name), value);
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
      run.read(source.contents);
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

/** Whoever copied the object has read its contents, and must copy again once it has another field. */
export function fieldOf(run: Run, object: Fresh, name: string): Cell {
  if (!object.fields.has(name)) run.wake(object.contents);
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
  if (object.instance) {
    const isAdded = (hook: Implementation): boolean => hook.node !== getter?.node;
    for (const key of [name, EVERY_NAME])
      runHooks(run, object.instance, run.context.dispatch.gettersNamed(key), "seen", isAdded);
  }
  return union(
    run.read(fieldOf(run, object, name)),
    getter ? callClosure(run, getter, [object], NO_ARGUMENTS, site) : NOTHING,
    method ? [method] : NOTHING,
    hasNamedItems ? run.read(object.items) : NOTHING,
    // What comes from a built-in prototype is shared by everyone.
    isInherited && !method ? run.anything : NOTHING,
    readProperty(run, run.read(object.copied), name, site),
  );
}

function readOutsideProperties(run: Run, object: Outside, which: "own" | "inherited", site: TS.Node): Value {
  const { view } = run.context;
  runAllGetters(run, object, which, site);
  const types = object.type.parts.flatMap((part) => {
    if (part.isPrimitive) return [part];
    return containerItems(view, part) ?? [...part.indexTypes, ...[...part.members.values()].map((it) => it.type())];
  });
  // An object may have more properties than its type shows.
  const hides = object.type.parts.some(
    (part) =>
      !part.isPrimitive && !containerItems(view, part) && (part.indexTypes.length === 0 || part.members.size > 0),
  );
  return readConstant(run, object) ?? heldBy(run, object, hides ? [...types, run.types.any] : types);
}

/** The elements or properties of an outside object, given their declared types. */
export function heldBy(run: Run, object: Outside, types: readonly Type[], name?: string): Value {
  const origin = { within: below(object, name), isInferred: object.isInferred };
  return unionOf(object.isInferred ? [run.types.any] : types, (type) => run.outside(type, origin));
}

function below(object: Outside, name: string | undefined): Place | undefined {
  const place = placeOf(object);
  return place && place.path.length < DEEPEST_READ
    ? { node: place.node, path: [...place.path, keyOf(name)] }
    : undefined;
}

/** What a constant array or table holds under one name or under any, traced to the expressions in its literal. */
function readConstant(run: Run, object: Outside, name?: string): Value | undefined {
  const { dispatch } = run.context;
  const origin = dispatch.exact.of(object.source);
  const parts = dispatch.exact.contentsOf(origin)?.filter(([key]) => name === undefined || key === name);
  if (!origin || !parts?.length) return undefined;
  run.evidence.add(origin.getSourceFile());
  return unionOf(parts, ([, node]) =>
    run.outside(run.types.at(node), { source: node, isInferred: isInJavaScript(node) }),
  );
}

/** Listing or testing keys runs no getter, but it does run a proxy's traps, as a read of any name would. */
export function runProxyTraps(run: Run, value: Value, site: TS.Node): void {
  readProperty(run, value, "", site);
}
