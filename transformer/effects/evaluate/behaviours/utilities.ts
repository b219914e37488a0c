// What lodash and its like do. Each export is a behaviour that the table can name.
import type TS from "typescript";
import { isFunction } from "../../../compiler/nodes";
import { type Call, callables, invoke } from "../calls";
import { textsAt } from "../conditions";
import { convert, serialise } from "../conversions";
import { copyProperties, createList, itemsOf, readProperties, readProperty, store } from "../objects";
import type { Run } from "../run";
import { argumentAt, argumentsFrom, listed, NOTHING, PRIMITIVE, union, unionOf, type Value } from "../values";

const TELLTALES = "@toStringTag constructor length size splice name message $isDayjsObject _isAMomentObject".split(" ");

/** Tells what kind of value it has, or how large that is. */
export function classifies(run: Run, call: Call): Value {
  for (const name of TELLTALES) readProperty(run, argumentAt(call.args, 0), name, call.site);
  return PRIMITIVE;
}

export function listsKeys(run: Run, call: Call): Value {
  return createList(run, call.site, classifies(run, call));
}

/** May hand back any of its arguments, or text that is made of it. */
export function passes(run: Run, { args, site }: Call): Value {
  return union(argumentsFrom(args, 0), convert(run, argumentsFrom(args, 0), "any", site));
}

export function ensuresList(run: Run, { args, site }: Call): Value {
  return union(argumentAt(args, 0), createList(run, site, argumentAt(args, 0)));
}

export function readsDeep(run: Run, { args, site }: Call): Value {
  serialise(run, argumentsFrom(args, 0), "deep", site);
  return PRIMITIVE;
}

/** A copy has the methods of its original and shares some of what that holds, so it is taken for the original. */
export function duplicates(run: Run, call: Call): Value {
  readsDeep(run, call);
  return argumentAt(call.args, 0);
}

export function readsPath(run: Run, call: Call): Value {
  const { args, site, written } = call;
  const isText = argumentAt(args, 1).every(({ kind }) => kind === "primitive");
  serialise(run, argumentAt(args, 1), "deep", site);
  return union(
    follow(run, argumentAt(args, 0), isText ? written?.slice(1, 2) : undefined, site),
    argumentAt(args, 2),
    PRIMITIVE,
  );
}

export function chunks(run: Run, { args, site }: Call): Value {
  convert(run, readProperties(run, argumentsFrom(args, 1), "inherited", site), "any", site);
  convert(run, argumentAt(args, 1), "any", site);
  return createList(run, site, createList(run, site, itemsOf(run, argumentAt(args, 0), site), "chunk"));
}

/** A new object with some of the properties of the first argument, inherited ones among them. */
export function keepsSome(run: Run, { args, site }: Call): Value {
  const object = run.allocate(site, "object");
  for (const source of argumentAt(args, 0)) {
    const values = readProperties(run, [source], "inherited", site);
    if (source.kind === "fresh" && source.members.size > 0) store(run, object, undefined, values);
    copyProperties(run, object, [source], site);
  }
  return [object];
}

export function keepsBy(run: Run, call: Call): Value {
  applyIteratees(run, call);
  return keepsSome(run, call);
}

export function mapsBy(run: Run, call: Call): Value {
  return createList(run, call.site, applyIteratees(run, call).results);
}

export function mapsValuesBy(run: Run, call: Call): Value {
  return createTable(run, call, applyIteratees(run, call).results);
}

export function filtersBy(run: Run, call: Call): Value {
  return createList(run, call.site, findsBy(run, call));
}

export function findsBy(run: Run, call: Call): Value {
  return applyIteratees(run, call).items;
}

/** The sum of one object is that object. */
export function totalsBy(run: Run, call: Call): Value {
  return union(applyIteratees(run, call).results, PRIMITIVE);
}

export function groupsBy(run: Run, call: Call): Value {
  return createTable(run, call, filtersBy(run, call));
}

export function indexesBy(run: Run, call: Call): Value {
  return createTable(run, call, union(findsBy(run, call), PRIMITIVE));
}

function createTable(run: Run, { site }: Call, values: Value): Value {
  const object = run.allocate(site, "object");
  store(run, object, undefined, values);
  return [object];
}

/** An iteratee is a function, a path, an object to match, a list of those, or missing. Its results may be compared. */
function applyIteratees(run: Run, { args, site, written }: Call): { items: Value; results: Value } {
  const collection = argumentAt(args, 0);
  const items = itemsOf(run, collection, site);
  const given = argumentsFrom(args, 1);
  const lists = given.filter((it) =>
    it.kind === "outside"
      ? it.type.parts.some((part) => part.members.has("concat"))
      : it.kind === "fresh" && it.shape !== "object",
  );
  const iteratees = union(given, itemsOf(run, lists, site));
  const callback = { site, label: "a callback", self: run.anything, args: listed(items, PRIMITIVE, collection) };
  const functions = callables(iteratees);
  const others = iteratees.filter((it) => !functions.includes(it));
  serialise(run, others, "deep", site);
  const isMatcher = lists.length > 0 || others.some(({ kind }) => kind !== "primitive");
  const paths = isMatcher ? undefined : written?.slice(1).filter((it) => !isFunction(run.ts, it));
  const isAlwaysGiven = written?.[1] && !run.types.at(written[1]).mayBeAbsent && !run.types.at(written[1]).isVague;
  const made = union(invoke(run, functions, callback), isAlwaysGiven ? NOTHING : items);
  const found = others.length > 0 ? follow(run, items, paths, site) : NOTHING;
  // What lies at an unknown path has been converted already.
  convert(
    run,
    union(
      made,
      found.filter((it) => !run.anything.includes(it)),
    ),
    "any",
    site,
  );
  return { items, results: union(made, found) };
}

/** What lies at the end of the paths. Unless they are written out, that may be anything under the value. */
function follow(run: Run, value: Value, paths: readonly TS.Expression[] | undefined, site: TS.Node): Value {
  const texts = paths?.flatMap((node) => textsAt(run, node) ?? [undefined]);
  if (!texts?.every((text) => text !== undefined && /^[\w$]+(\.[\w$]+|\[\d+\])*$/.test(text)))
    return union(serialise(run, value, "deep", site), run.anything);
  const read = (names: readonly string[]): Value =>
    names.reduce((it, name) => readProperty(run, it, name, site), value);
  // A key with dots in it comes before the path that it spells.
  return unionOf(texts as string[], (text) => union(read([text]), read(text.match(/[\w$]+/g) ?? [])));
}
