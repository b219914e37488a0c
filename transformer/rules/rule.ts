import type TS from "typescript";
import type { FileDecisions } from "../analysis/analyser";
import type { Decision, Refusal } from "../analysis/decide";
import type { Directive } from "../analysis/directives";
import type { Span } from "../compiler/nodes";
import type { RuleSetting } from "../options/options";

export interface Problem {
  readonly at: TS.Node | Span;
  readonly message: string;
  /** The log calls whose comments can silence it. */
  readonly calls: readonly TS.Node[];
}

export interface Rule<Name extends string = string> {
  readonly name: Name;
  readonly defaultSeverity: RuleSetting;
  /** One sentence, for SARIF and ESLint. */
  readonly description: string;
  check(file: FileDecisions, context: RuleContext): readonly Problem[];
}

/** What a rule may ask for beyond its own file. Each is worked out only on request. */
export interface RuleContext {
  /** The same array each time, so that results can be cached by it. */
  allFiles(): readonly FileDecisions[];
  /** An editor shows one file at a time, so a finding must stay in the file that it comes with. */
  readonly seesOneFile: boolean;
  /** What the other rules find in this file, before comments silence any of it. */
  otherProblems(): readonly Problem[];
}

/** Builds the `check` of a rule that looks at one call at a time. */
export function eachCall(
  inspect: (decision: Decision, file: FileDecisions) => Omit<Problem, "calls"> | undefined,
): (file: FileDecisions) => Problem[] {
  return (file) =>
    file.decisions.flatMap((decision) => {
      const problem = inspect(decision, file);
      return problem ? [{ ...problem, calls: [decision.call.node] }] : [];
    });
}

/** Builds the `check` of a rule that says why a call was left as written. Analysis has already worded that. */
export function eachRefusal(rule: Refusal["rule"]): Rule["check"] {
  return eachCall(({ call, refusal }) =>
    refusal?.rule === rule && "message" in refusal ? { at: call.node, message: refusal.message } : undefined,
  );
}

/** The comments that keep findings on these calls quiet. */
export function silencersOf({ attached }: FileDecisions, calls: readonly TS.Node[]): Directive[] {
  return calls.flatMap((call) => attached.get(call) ?? []).filter((directive) => directive.kind !== "force");
}
