import type TS from "typescript";
import { containerItems, isMap } from "../../compiler/containers";
import type { Outside } from "../../compiler/flow/outside";
import { type PackageObject, packageObjectsBehind } from "../../compiler/flow/package-objects";
import { excerpt, hasBody } from "../../compiler/nodes";
import { hasSiblingMember } from "../../compiler/siblings/members";
import type { Type } from "../../compiler/type";
import { builtInName } from "../built-ins/names";
import { Resolution } from "../resolution";
import { callOwnMember, invokeTargets } from "./calls";
import { doubtImportedHooks } from "./implicit-calls";
import { createList, itemsOf, readProperty } from "./objects";
import type { Run } from "./run";
import { type Fresh, NO_ARGUMENTS, NOTHING, PRIMITIVE, union, unionOf, type Value } from "./values";

/** What `for…of`, a spread or an array pattern takes from a value. */
export function iterate(run: Run, value: Value, site: TS.Node): Value {
  return unionOf(value, (thing) => {
    if (thing.kind === "outside") return iterateOutside(run, thing, site);
    if (thing.kind !== "fresh") return PRIMITIVE;
    const own = advance(run, callOwnMember(run, thing, "@iterator", NO_ARGUMENTS, site), site);
    return thing.shape === "object" ? own : union(own, itemsOrPairs(run, thing, site));
  });
}

function itemsOrPairs(run: Run, object: Fresh, site: TS.Node): Value {
  const items = run.read(object.items);
  return object.shape === "map" ? createList(run, site, items, "pair") : items;
}

/** Runs the iterators that a `[Symbol.iterator]` method of the program returned. */
function advance(run: Run, iterators: Value, site: TS.Node): Value {
  return unionOf(iterators, (iterator) => {
    if (iterator.kind === "primitive") return NOTHING;
    if (iterator.kind === "outside" && iterator.type.isVague)
      return run.doubt(`iterates over \`${excerpt(site)}\` by means that cannot be seen`, site);
    if (iterator.kind !== "fresh") return run.effect(`advances an iterator that \`${excerpt(site)}\` keeps`, site);
    if (iterator.shape !== "object") return run.read(iterator.items);
    const results = unionOf(["next", "return"], (name) => callOwnMember(run, iterator, name, NO_ARGUMENTS, site));
    readProperty(run, results, "done", site);
    return readProperty(run, results, "value", site);
  });
}

function iterateOutside(run: Run, object: Outside, site: TS.Node): Value {
  const { view } = run.context;
  const resolution = new Resolution(run.context);
  const plain = unionOf(object.type.parts, (part) => iterateDeclared(run, object, part, site));
  if (object.type.isVague) return plain;
  doubtImportedHooks(run, object, (defined) => defined === "@iterator", site);
  resolution.addCandidates(object, "@iterator");
  const own = object.type.parts.flatMap((part) => part.members.get("@iterator")?.declarations() ?? []);
  const isOthers = ({ declarations }: PackageObject): boolean =>
    declarations.length === 0 || declarations.some((it) => !own.includes(it) && !builtInName(view, it));
  const foreign = packageObjectsBehind(view, object, "@iterator", false).find(isOthers);
  if (foreign) run.doubt(`iterates over \`${excerpt(site)}\`, which may be a package's object`, foreign.node);
  const call = { site, label: "[Symbol.iterator]()", self: [object], args: NO_ARGUMENTS };
  return union(plain, advance(run, invokeTargets(run, resolution, call), site));
}

function iterateDeclared(run: Run, object: Outside, part: Type, site: TS.Node): Value {
  if (part.isPrimitive) return PRIMITIVE;
  if (hasSiblingMember(run.context.view, part, "@iterator")) run.reachesSibling();
  if (part.members.has("next")) return run.effect(`advances the iterator \`${excerpt(site)}\``, site);
  if (
    part.members
      .get("@iterator")
      ?.declarations()
      .some((node) => hasBody(run.ts, node))
  )
    return NOTHING;
  if (!containerItems(run.context.view, part)) {
    return run.doubt(`iterates over \`${excerpt(site)}\`, which may be an iterator that is then used up`, site);
  }
  const items = itemsOf(run, run.outside(part, object), site);
  return isMap(run.context.view, part) ? createList(run, site, items, "pair") : items;
}
