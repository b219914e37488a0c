import { type Callable, parametersOf } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { bitsOf } from "../ask/arguments";
import { ASKABLE_ARGUMENTS, GIVEN } from "../ask/runtime";
import { compound, type Derived, type Formula, needsOf, or, textOf } from "./formula";
import { parameterName } from "./known-values";

/** Works out which arguments a formula uses. It then acts where a caller's literal lacks the value of a field. */
export function withArguments(
  ts: Syntax,
  target: Callable,
  mask: number,
  formula: Formula,
): Omit<Derived, "references"> {
  const code = textOf(formula);
  const fields = new Set(
    needsOf(formula).flatMap((need) => (need.kind === "check" ? (need.derived.fields ?? []) : [])),
  );
  let [acts, reads] = [formula, 0];
  for (const [index, parameter] of parametersOf(ts, target).slice(0, ASKABLE_ARGUMENTS).entries()) {
    const name = parameterName(ts, parameter, index);
    const uses = [
      ...code.matchAll(new RegExp(`(?<![.#\\w$"])${name.replace(/\W/g, "\\$&")}(?![\\w$"])(?:\\.(\\w+))?`, "g")),
    ];
    if (uses.length > 0) reads |= mask & bitsOf(index);
    for (const field of mask & (GIVEN.fields << index) ? uses.flatMap((use) => use[1] ?? []) : []) {
      fields.add(field);
      acts = or(compound(`${name}.${field} === null`), acts);
    }
  }
  return { acts, reads, fields: [...fields] };
}
