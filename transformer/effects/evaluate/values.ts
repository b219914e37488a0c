import type TS from "typescript";
import type { Outside } from "../../compiler/flow/outside";

/** All that an expression may evaluate to. `null` and `undefined` add nothing to it. */
export type Value = readonly Thing[];
export type Thing = Primitive | Outside | Fresh | Closure;

export interface Primitive {
  readonly kind: "primitive";
}

/** Every object that one expression in the arguments creates. Nothing else can see it, so it may be changed. */
export class Fresh {
  readonly kind = "fresh";
  readonly fields = new Map<string, Cell>();
  /** Elements, map keys and values, and properties whose name is computed. */
  readonly items = new Cell();
  /** The fields and the items together. */
  readonly contents = new Cell();
  /** Outside objects whose properties were spread into this one. */
  readonly copied = new Cell();
  /** Methods and accessors, under `name`, `get name` and `set name`. */
  readonly members = new Map<string, Closure>();
  /** For an instance of a class, the object by which members patched onto the class are found. */
  instance?: Outside;
  /** For an object that a listed package made, its family in the table, which has its methods. */
  family?: string;

  /** An "opaque" object is one that a built-in made, such as a date. All that it leads to is fresh as well. */
  constructor(readonly shape: "object" | "list" | "map" | "opaque") {}
}

/** A function with the variables that it can see. Without a `scope`, all of those are outside. */
export interface Closure {
  readonly kind: "closure";
  readonly node: TS.FunctionLikeDeclaration;
  readonly scope: Frame | undefined;
}

export interface Arguments {
  readonly leading: readonly Value[];
  /** What may stand in any later position, because of a spread. */
  readonly rest: Value;
}

/** Every activation of one function in one scope. */
export class Frame {
  readonly variables = new Map<TS.Node, Cell>();
  readonly allocations = new Map<TS.Node, Map<string, Fresh>>();
  readonly closures = new Map<TS.Node, Closure>();
  readonly self = new Cell();
  readonly parameters: Cell[] = [];
  readonly allArguments = new Cell();
  /** What the function returns or yields. */
  readonly result = new Cell();
  readonly depth: number;

  /** `node` is a function, a class (for its field initialisers), or undefined for the log call's own arguments. */
  constructor(
    readonly node: TS.FunctionLikeDeclaration | TS.ClassLikeDeclaration | undefined,
    readonly scope: Frame | undefined,
    readonly caller: Frame | undefined,
  ) {
    this.depth = caller ? caller.depth + 1 : 0;
  }
}

/** A set that only grows. The frames that read it are evaluated again when it does. */
export class Cell {
  readonly things = new Set<Thing>();
  readonly readers = new Set<Frame>();
}

export const NOTHING: Value = [];
export const PRIMITIVE: Value = [{ kind: "primitive" }];
export const NO_ARGUMENTS: Arguments = { leading: [], rest: NOTHING };

export function union(...values: readonly Value[]): Value {
  return unionOf(values, (value) => value);
}

export function unionOf<Item>(items: Iterable<Item>, valueOf: (item: Item) => Value): Value {
  const things = new Set<Thing>();
  for (const item of items) for (const thing of valueOf(item)) things.add(thing);
  return [...things];
}

export function listed(...leading: Value[]): Arguments {
  return { leading, rest: NOTHING };
}

export function argumentAt(args: Arguments, index: number): Value {
  return args.leading[index] ?? args.rest;
}

export function argumentsFrom(args: Arguments, start: number): Value {
  return unionOf([...args.leading.slice(start), args.rest], (value) => value);
}
