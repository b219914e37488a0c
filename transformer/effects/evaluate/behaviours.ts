import { once } from "../../common/memo";
import { type Entry, type PackageBehaviour, packageEntry } from "../built-ins/packages";
import { type Behaviour, behaviourOf } from "../built-ins/table";
import * as collections from "./behaviours/collections";
import * as formatters from "./behaviours/formatters";
import * as reflection from "./behaviours/reflection";
import * as text from "./behaviours/text";
import * as utilities from "./behaviours/utilities";
import { type Call, invokeTarget } from "./calls";
import { findUnmet } from "./conditions";
import type { Run } from "./run";
import { argumentAt, NOTHING, union, type Value } from "./values";

// Gathered on first use, because these modules and the evaluator import each other.
const behaviours = once((): Record<Behaviour | PackageBehaviour, (run: Run, call: Call, family: string) => Value> => ({
  ...collections,
  ...reflection,
  ...text,
  ...formatters,
  ...utilities,
}));

/** Undefined for a built-in that the table does not list. */
export function callBuiltIn(run: Run, name: string, call: Call): Value | undefined {
  const entry = packageEntry(name);
  if (entry) return callPackage(run, entry, call);
  const behaviour = behaviourOf(name);
  return behaviour && behaviours()[behaviour](run, call, "");
}

function callPackage(run: Run, { behaviour, conditions, family, isOnFirst }: Entry, call: Call): Value {
  const why = findUnmet(run, conditions, call);
  const unseen = why ? invokeTarget(run, { kind: "opaque", why }, call) : NOTHING;
  if (!isOnFirst) return union(unseen, behaviours()[behaviour](run, call, family));
  const args = { leading: call.args.leading.slice(1), rest: call.args.rest };
  text.formats(run, { ...call, args });
  return union(unseen, behaviours()[behaviour](run, { ...call, self: argumentAt(call.args, 0), args }, family));
}
