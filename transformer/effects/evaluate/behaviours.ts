import { once } from "../../common/memo";
import { type Behaviour, behaviourOf } from "../built-ins/table";
import * as collections from "./behaviours/collections";
import * as reflection from "./behaviours/reflection";
import * as text from "./behaviours/text";
import type { Call } from "./calls";
import type { Run } from "./run";
import type { Value } from "./values";

// Gathered on first use, because these modules and the evaluator import each other.
const behaviours = once((): Record<Behaviour, (run: Run, call: Call) => Value> => ({
  ...collections,
  ...reflection,
  ...text,
}));

/** Undefined for a built-in that the table does not list. */
export function callBuiltIn(run: Run, name: string, call: Call): Value | undefined {
  const behaviour = behaviourOf(name);
  return behaviour && behaviours()[behaviour](run, call);
}
