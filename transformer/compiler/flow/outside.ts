import type TS from "typescript";
import type { Type } from "../type";
import type { Place } from "./places";

/** An object that may exist apart from the log call. Only its type is known, and changing it is an effect. */
export interface Outside {
  readonly kind: "outside";
  readonly type: Type;
  /** The expression that named it, which is how a function or a constant is traced to its declaration. */
  readonly source?: TS.Node;
  /** Where it was read from, if no expression named it: an element that `join` converts, say. */
  readonly within?: Place;
  /** A JavaScript file gave it, whose inferred types say nothing certain about what it holds. */
  readonly isInferred?: boolean;
}

export function placeOf({ source, within }: Outside): Place | undefined {
  return source ? { node: source, path: [] } : within;
}
