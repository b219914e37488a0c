// What the methods of arrays, maps, sets and iterators do. Each export is a behaviour that the table can name.
import type TS from "typescript";
import { containerItems } from "../../../compiler/containers";
import { declaredName, excerpt, hasModifier, isAccess, isAmbient } from "../../../compiler/nodes";
import { type Call, callables, invoke } from "../calls";
import { convert } from "../conversions";
import { iterate } from "../iteration";
import { createList, createOpaque, itemsOf, requireFresh, store } from "../objects";
import type { Run } from "../run";
import {
  argumentAt,
  argumentsFrom,
  type Fresh,
  listed,
  NOTHING,
  PRIMITIVE,
  type Thing,
  union,
  unionOf,
  type Value,
} from "../values";

export function picks(run: Run, call: Call): Value {
  return itemsOf(run, call.self, call.site);
}

export function copies(run: Run, call: Call): Value {
  return derive(run, call, union(picks(run, call), argumentsFrom(call.args, 0), PRIMITIVE));
}

/** `slice` of a typed array, which may be a Buffer and then shares its memory with the result. */
export function slices(run: Run, call: Call): Value {
  const mayBeBuffer = (thing: Thing): boolean =>
    thing.kind === "outside" &&
    !run.context.dispatch.exact.of(thing.source) &&
    (thing.type.isVague ||
      thing.type.parts.some((part) =>
        part.ancestry.some((it) => it.declarations.some((node) => declaredName(run.ts, node) === "Uint8Array")),
      ));
  return union(copies(run, call), run.context.guesses ? call.self.filter(mayBeBuffer) : NOTHING);
}

/** `union`, `isSubsetOf` and their like, which ask the other set for its keys. */
export function combines(run: Run, call: Call): Value {
  return createList(run, call.site, union(picks(run, call), iterateFirst(run, call, argumentAt(call.args, 0))));
}

/** `Object.groupBy` */
export function groups(run: Run, call: Call): Value {
  const object = run.allocate(call.site, "object");
  const [keys, lists] = group(run, call);
  store(run, object, undefined, union(lists, convert(run, keys, "string", call.site)));
  return [object];
}

/** `Map.groupBy` */
export function groupsInMap(run: Run, call: Call): Value {
  const map = run.allocate(call.site, "map");
  store(run, map, undefined, union(...group(run, call)));
  return [map];
}

export function pairs(run: Run, call: Call): Value {
  return createList(run, call.site, createList(run, call.site, union(picks(run, call), PRIMITIVE), "pair"));
}

export function flattens(run: Run, call: Call): Value {
  return derive(run, call, flatten(run, union(picks(run, call), argumentsFrom(call.args, 0)), call));
}

export function joins(run: Run, call: Call): Value {
  return convert(run, union(picks(run, call), argumentsFrom(call.args, 0)), "string", call.site);
}

export function joinsLocally(run: Run, call: Call): Value {
  return convert(run, picks(run, call), "locale", call.site);
}

export function visits(run: Run, call: Call): Value {
  visit(run, call);
  return PRIMITIVE;
}

export function finds(run: Run, call: Call): Value {
  visit(run, call);
  return picks(run, call);
}

export function filters(run: Run, call: Call): Value {
  return derive(run, call, finds(run, call));
}

export function maps(run: Run, call: Call): Value {
  return derive(run, call, visit(run, call));
}

export function flatMaps(run: Run, call: Call): Value {
  return derive(run, call, flatten(run, visit(run, call), call));
}

export function reduces(run: Run, call: Call): Value {
  const items = picks(run, call);
  const totals = run.allocate(call.site, "list", "totals");
  store(run, totals, undefined, call.args.leading[1] ?? union(items, call.args.rest));
  const total = run.read(totals.items);
  store(run, totals, undefined, callBack(run, call, argumentAt(call.args, 0), total, items, PRIMITIVE, call.self));
  return total;
}

export function sortsCopy(run: Run, call: Call): Value {
  return derive(run, call, compare(run, call));
}

export function sorts(run: Run, call: Call): Value {
  change(run, call);
  compare(run, call);
  return call.self;
}

export function changes(run: Run, call: Call): Value {
  change(run, call);
  return union(call.self, convert(run, argumentsFrom(call.args, 0), "any", call.site));
}

export function stores(run: Run, call: Call): Value {
  for (const object of change(run, call)) store(run, object, undefined, argumentsFrom(call.args, 0));
  return union(call.self, PRIMITIVE);
}

export function removes(run: Run, call: Call): Value {
  change(run, call);
  return union(picks(run, call), PRIMITIVE);
}

export function splices(run: Run, call: Call): Value {
  stores(run, call);
  return derive(run, call, picks(run, call));
}

/** A method of an iterator that returns something new: a step, a further iterator or an array. */
export function advances(run: Run, call: Call): Value {
  const result = run.allocate(call.site, "opaque", "advanced");
  store(run, result, undefined, consumes(run, call));
  return [result];
}

/** A method of an iterator that returns an item, or what its callback made. */
export function consumes(run: Run, call: Call): Value {
  requireFresh(run, call.self, `calls ${call.label}, which advances an iterator`, call.site);
  const seen = run.allocate(call.site, "list", "seen");
  store(run, seen, undefined, union(picks(run, call), argumentsFrom(call.args, 1), PRIMITIVE));
  const known = run.read(seen.items);
  store(run, seen, undefined, callBack(run, call, argumentAt(call.args, 0), known, known));
  return known;
}

/** The result shares its memory with the receiver. */
export function aliases(run: Run, call: Call): Value {
  convert(run, argumentsFrom(call.args, 0), "any", call.site);
  return call.self;
}

/** Copies what it can iterate over, but shares an ArrayBuffer. */
export function views(run: Run, call: Call): Value {
  const iterables = argumentAt(call.args, 0).filter(
    (thing) => thing.kind !== "outside" || !thing.type.parts.every((part) => part.members.has("byteLength")),
  );
  convert(run, iterate(run, iterables, call.site), "any", call.site);
  return viewsIndexed(run, call);
}

/** `Buffer.from`, which reads an array by index and so uses up no iterator. */
export function viewsIndexed(run: Run, call: Call): Value {
  const source = argumentAt(call.args, 0);
  const isShared = source.some(
    (thing) =>
      thing.kind === "outside" &&
      thing.type.parts.some((part) => !part.isPrimitive && !containerItems(run.context.view, part)),
  );
  convert(run, union(itemsOf(run, source, call.site), argumentsFrom(call.args, 0)), "any", call.site);
  if (!isShared) return createOpaque(run, call.site);
  return source.some((thing) => thing.kind === "outside" && thing.type.isVague) ? run.unknown : run.anything;
}

export function lists(run: Run, call: Call): Value {
  return createList(run, call.site, argumentsFrom(call.args, 0));
}

/** A new array of objects that others hold too. */
export function listsShared(run: Run, call: Call): Value {
  return createList(run, call.site, run.anything);
}

export function collects(run: Run, call: Call): Value {
  return createList(run, call.site, iterateFirst(run, call, argumentAt(call.args, 0)));
}

export function collectsPairs(run: Run, call: Call): Value {
  const map = run.allocate(call.site, "map");
  store(run, map, undefined, itemsOf(run, iterateFirst(run, call, argumentAt(call.args, 0)), call.site));
  return [map];
}

/** `Array.from`, which also takes an object that has only a length. */
export function collectsMapped(run: Run, call: Call): Value {
  const source = argumentAt(call.args, 0);
  const arrayLikes = source.filter((thing) => thing.kind === "fresh" && thing.shape === "object");
  const items = union(iterateFirst(run, call, source), itemsOf(run, arrayLikes, call.site));
  const mapper = argumentAt(call.args, 1);
  const mapped = invoke(run, callables(mapper), {
    site: call.site,
    label: "a callback",
    self: run.anything,
    args: listed(items, PRIMITIVE),
  });
  const isAlwaysMapped = mapper.length > 0 && mapper.every((thing) => thing.kind === "closure");
  return createList(run, call.site, isAlwaysMapped ? mapped : union(items, mapped));
}

function group(run: Run, call: Call): [keys: Value, lists: Value] {
  const items = iterateFirst(run, call, argumentAt(call.args, 0));
  return [callBack(run, call, argumentAt(call.args, 1), items, PRIMITIVE), createList(run, call.site, items)];
}

function iterateFirst(run: Run, { site }: Call, value: Value): Value {
  const isCall = run.ts.isCallExpression(site) || run.ts.isNewExpression(site);
  return iterate(run, value, (isCall && site.arguments?.[0]) || site);
}

function visit(run: Run, call: Call): Value {
  const items = picks(run, call);
  return callBack(run, call, argumentAt(call.args, 0), items, union(items, PRIMITIVE), call.self);
}

function callBack(run: Run, call: Call, callback: Value, ...args: Value[]): Value {
  const written = run.ts.isCallExpression(call.site) ? call.site.arguments[0] : undefined;
  const label = written ? `${excerpt(written)}()` : "a callback";
  return invoke(run, callables(callback), { site: call.site, label, self: run.anything, args: listed(...args) });
}

function compare(run: Run, call: Call): Value {
  const items = picks(run, call);
  const comparer = argumentAt(call.args, 0);
  const isAlwaysGiven = comparer.length > 0 && comparer.every((thing) => thing.kind === "closure");
  convert(run, union(callBack(run, call, comparer, items, items), isAlwaysGiven ? NOTHING : items), "any", call.site);
  return items;
}

function change(run: Run, { self, label, site }: Call): Fresh[] {
  const callee = run.ts.isCallExpression(site) ? site.expression : site;
  const object = isAccess(run.ts, callee) ? `\`${excerpt(callee.expression)}\`` : "its object";
  return requireFresh(run, self, `calls ${label}, which changes ${object}`, site);
}

/** The value, and all that the arrays in it hold at any depth. */
function flatten(run: Run, value: Value, { site }: Call): Value {
  const things = new Set(value);
  for (const thing of things) {
    const isList =
      thing.kind === "fresh"
        ? thing.shape !== "object"
        : thing.kind === "outside" && thing.type.parts.some((part) => part.members.has("concat"));
    if (isList) for (const item of run.step(site, () => itemsOf(run, [thing], site))) things.add(item);
  }
  return [...things];
}

/** A new array made from the receiver. A subclass makes one of its own kind, with its own constructor. */
function derive(run: Run, call: Call, items: Value): Value {
  const { ts, context } = run;
  const made = unionOf(call.self, (thing) =>
    unionOf(thing.kind === "outside" ? context.dispatch.subclassesBehind(thing) : [], (node) => {
      const runsCode = (member: TS.Node): boolean =>
        !ts.isMethodDeclaration(member) &&
        (!ts.isGetAccessorDeclaration(member) || hasModifier(member, ts.SyntaxKind.StaticKeyword));
      if (isAmbient(ts, node) || node.members.some(runsCode))
        run.doubt(`calls ${call.label}, which may construct a subclass of Array`, node);
      // It is new, but only an outside object has the subclass's methods.
      return context.guesses ? run.outside(run.types.instanceOf(node)) : NOTHING;
    }),
  );
  return union(createList(run, call.site, items), made);
}
