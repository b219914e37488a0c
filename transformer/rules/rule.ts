import type TS from "typescript";
import type { FileDecisions } from "../analysis/analyser";
import type { Decision } from "../analysis/decide";
import type { Span } from "../analysis/plan";
import type { RuleName } from "../options/options";

export interface Problem {
  readonly at: TS.Node | Span;
  readonly message: string;
  /** The log calls whose comments can silence it. */
  readonly calls: readonly TS.Node[];
}

export interface Rule {
  readonly name: RuleName;
  check(file: FileDecisions): readonly Problem[];
}

/** Builds the `check` of a rule that looks at one call at a time. */
export function eachCall(
  inspect: (decision: Decision, file: FileDecisions) => Omit<Problem, "calls"> | undefined,
): Rule["check"] {
  return (file) =>
    file.decisions.flatMap((decision) => {
      const problem = inspect(decision, file);
      return problem ? [{ ...problem, calls: [decision.call.node] }] : [];
    });
}
