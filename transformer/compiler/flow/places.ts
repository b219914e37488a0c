import type TS from "typescript";
import { remember } from "../../common/memo";
import { containerItems, isMap } from "../containers";
import { accessedName, isAccess, propertyName } from "../nodes";
import type { ProgramView } from "../program-view";
import type { Type } from "../type";

/** An access path: the reads and calls that lead from a node's value to the object that is followed. */
export type Path = readonly string[];

export interface Place {
  readonly node: TS.Node;
  readonly path: Path;
}

/** The result of a call or a `new`. */
export const RESULT = "()";
/** An element, a map's value, or a property under any name. */
export const ITEM = "[]";
/** The values in a list of entries. */
export const PAIRS = [ITEM, "1"];
export const PROTOTYPE = "prototype";
/** Ends a path that stands for more than it spells. No read matches it. */
export const BEYOND = "…";

export const LONGEST_PATH = 6;

export function keyOf(name: string | undefined): string {
  return name === undefined || /^\d+$/.test(name) ? ITEM : name;
}

/** A position in an array literal is kept for a pattern to pick. Any other read takes it for an element like the rest. */
export function isItem(key: string | undefined): boolean {
  return key !== undefined && keyOf(key) === ITEM;
}

/** What a member's name or an access's key is in a path. A symbol is no name that `it[key]` stands for. */
export function keyFor({ ts, types }: ProgramView, name: TS.Node): string {
  const spelled = isAccess(ts, name) ? accessedName(ts, name) : propertyName(ts, name);
  if (spelled !== undefined || !(ts.isComputedPropertyName(name) || ts.isElementAccessExpression(name)))
    return keyOf(spelled);
  const type = types.at(ts.isComputedPropertyName(name) ? name.expression : name.argumentExpression);
  return type.is("other-primitive") ? "#" : keyOf(type.literal?.toString());
}

export function keyAt({ ts }: ProgramView, elements: readonly TS.Node[], element: TS.Node): string {
  return elements.some(ts.isSpreadElement) ? ITEM : String(elements.indexOf(element));
}

export function isData(key: string): boolean {
  return key !== RESULT && key !== PROTOTYPE;
}

/** What is left of the path after these reads. Undefined if they lead elsewhere. */
export function past(path: Path, ...keys: Path): Path | undefined {
  const isOpen = (key: string): boolean => isData(key) && key !== BEYOND && !key.startsWith("#");
  const matches = (key: string, wanted: string | undefined): boolean =>
    key === wanted || (wanted !== undefined && (key === ITEM || wanted === ITEM) && isOpen(key) && isOpen(wanted));
  return keys.every((key, at) => matches(key, path[at])) ? path.slice(keys.length) : undefined;
}

/** The declared types at the end of a place's path. */
export function typesAt(view: ProgramView, { node, path }: Place): readonly Type[] {
  const { ts, types } = view;
  const below = (type: Type, key: string): readonly Type[] => {
    if (type.isVague) return [type];
    if (key === RESULT) return [...type.signatures, ...type.signaturesOf("construct")].map((it) => it.returnType());
    const member = type.members.get(key);
    return member
      ? [member.type()]
      : (containerItems(view, type)?.slice(isMap(view, type) ? -1 : 0) ?? type.indexTypes);
  };
  const awaited = (type: Type): readonly Type[] =>
    (type.members.has("finally") && type.typeArguments[0]?.parts) || [type];
  // The type at a class is that of its objects, which have no static member.
  const isClass = ts.isClassLike(node);
  if (isClass && isData(path[0] ?? ITEM)) return [];
  let found = (isClass ? types.instanceOf(node) : types.at(node)).parts.flatMap(awaited);
  for (const key of path.slice(isClass ? 1 : 0))
    found = found.flatMap((type) => below(type, key)).flatMap((type) => type.parts.flatMap(awaited));
  return found.filter((type) => !type.isPrimitive);
}

export interface Search<Step extends Place> {
  readonly mostSteps: number;
  /** How many of them may be on objects that only hold the value. Those lead everywhere. */
  readonly mostHeld: number;
  next(step: Step): readonly Step[];
  /** What else tells two steps at one place apart. */
  tagOf(step: Step): string;
  prefetch?(steps: readonly Step[]): void;
}

/** Breadth first, and the least deeply held first, so that a search that is cut short has seen what matters most. */
export function explore<Step extends Place>(
  starts: readonly Step[],
  search: Search<Step>,
): { visited: Step[]; unvisited: Step[] } {
  const known = new Map<TS.Node, Set<string>>();
  const queues = Array.from({ length: LONGEST_PATH + 1 }, (): Step[] => []);
  const visited: Step[] = [];
  const add = (step: Step): void => {
    const path = step.path.length > LONGEST_PATH ? [...step.path.slice(0, LONGEST_PATH - 1), BEYOND] : step.path;
    const ids = remember(known, step.node, () => new Set<string>());
    if (ids.size < ids.add(`${search.tagOf(step)} ${path.join(".")}`).size)
      queues[path.filter(isData).length]?.push({ ...step, path });
  };
  starts.forEach(add);
  for (let held = 0; ;) {
    const depth = queues.findIndex((queue) => queue.length > 0);
    const room = Math.min(search.mostSteps - visited.length, depth > 0 ? search.mostHeld - held : Infinity);
    const batch = queues[depth]?.splice(0, room) ?? [];
    if (depth > 0) held += batch.length;
    if (batch.length === 0) return { visited, unvisited: queues.flat() };
    search.prefetch?.(batch);
    visited.push(...batch);
    for (const step of batch) search.next(step).forEach(add);
  }
}
