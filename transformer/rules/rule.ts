import type TS from "typescript";
import type { FileDecisions } from "../analysis/analyser";
import type { Decision, Refusal } from "../analysis/decide";
import type { Directive } from "../analysis/directives";
import type { Span } from "../compiler/nodes";
import type { Repair } from "../loggers/lines/line";
import type { RuleSetting } from "../options/options";

export interface Problem {
  readonly at: TS.Node | Span;
  readonly message: string;
  readonly repair?: Repair;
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
  /** Whether the reader gets that rule's findings. */
  shows(rule: string): boolean;
  /** What the other rules find in this file, before comments silence any of it. */
  otherProblems(): readonly Problem[];
}

/** Builds the `check` of a rule that looks at one call at a time. */
export function eachCall(
  inspect: (decision: Decision, file: FileDecisions, context: RuleContext) => Omit<Problem, "calls"> | undefined,
): Rule["check"] {
  return (file, context) =>
    file.decisions.flatMap((decision) => {
      const problem = inspect(decision, file, context);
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

/** Whether another finding already says what is wrong with the call's arguments or its place. */
export function isExplained({ refusal }: Decision, { shows }: RuleContext): boolean {
  return refusal !== undefined && "message" in refusal && shows(refusal.rule);
}
