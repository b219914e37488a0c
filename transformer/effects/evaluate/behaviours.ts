import type { Call } from "./calls";
import type { Run } from "./run";
import type { Value } from "./values";
import * as collections from "./behaviours/collections";
import * as objects from "./behaviours/reflection";
import { behaviourOf } from "../built-ins/table";
import * as text from "./behaviours/text";

export type Behaviour = keyof typeof collections | keyof typeof objects | keyof typeof text;

/** Undefined for a built-in that the table does not list. */
export function callBuiltIn(run: Run, name: string, call: Call): Value | undefined {
  const behaviour = behaviourOf(name);
  if (behaviour === undefined) return undefined;
  // Looked up on use, because these modules and the evaluator import each other.
  const owner = [collections, objects, text].find((module) => behaviour in module);
  return (owner as Record<Behaviour, (run: Run, call: Call) => Value>)[behaviour](run, call);
}
