import type { Decision } from "../analysis/decide";
import type { Check } from "../analysis/existing-guards";
import { append } from "../common/memo";
import { lookUp } from "../common/records";
import { excerpt } from "../compiler/nodes";
import type { Problem, Rule } from "./rule";

/** A block may mix levels on purpose, so this fires only when no call under a check has the check's level. */
export const guardMismatch: Rule<"guard-mismatch"> = {
  name: "guard-mismatch",
  defaultSeverity: "warning",
  description: "A check names another level than the calls that it guards.",
  check({ decisions, context }) {
    const guarded = new Map<object, { check: Check; decision: Decision }[]>();
    for (const decision of decisions)
      for (const check of decision.checks) append(guarded, check.holder, { check, decision });

    return [...guarded.values()].flatMap((uses): Problem[] => {
      const [first] = uses;
      const matches = ({ checks, call }: Decision): boolean =>
        checks.some(({ method }) => lookUp(call.logger.methods, method) === call.level);
      if (!first || uses.some(({ decision }) => matches(decision))) return [];
      const { check, decision } = first;
      const { holder } = check;
      // With a log call on the other branch too, the check chooses how much to say, not whether to.
      const isChoice = context.view.ts.isIfStatement(holder) || context.view.ts.isConditionalExpression(holder);
      const isInside = ({ call }: Decision): boolean => call.node.pos >= holder.pos && call.node.end <= holder.end;
      if (isChoice && decisions.some((other) => isInside(other) && !uses.some((use) => use.decision === other)))
        return [];
      const message =
        `\`${excerpt(check.node)}\` checks ${check.method}, but it guards a call at ${decision.call.method}. ` +
        "Check the level of the call, or log at the level that is checked.";
      return [{ at: decision.call.node, message, calls: uses.map((use) => use.decision.call.node) }];
    });
  },
};
