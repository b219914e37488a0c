import type TS from "typescript";
import type { Type } from "../type";

/** An object that may exist apart from the log call. Only its type is known, and changing it is an effect. */
export interface Outside {
  readonly kind: "outside";
  readonly type: Type;
  /** The expression that named it, which is how a function or a constant is traced to its declaration. */
  readonly source?: TS.Node;
  /** A JavaScript file gave it, whose inferred types say nothing certain about what it holds. */
  readonly isInferred?: boolean;
}
