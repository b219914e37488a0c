import { isRewritten } from "../analysis/action";
import { isSlight } from "../analysis/cost";
import { isFitForSource } from "../analysis/plan";
import { eachCall, isExplained, type Rule } from "./rule";

export const eagerArgument: Rule<"eager-argument"> = {
  name: "eager-argument",
  defaultSeverity: "off",
  description: "An eager call has no guard in the source.",
  check: eachCall((decision, { context }, rules) => {
    const { call, action, rewrite } = decision;
    if ((!isRewritten(action) && action !== "refused") || isExplained(decision, rules)) return undefined;
    if (rewrite?.form === "strip" || isSlight(context.view, call)) return undefined;
    const isFixable = rewrite && isFitForSource(rewrite);
    const advice = isFixable
      ? "Run `ts-lazy-log fix`, or add a level check."
      : rewrite
        ? "A build can guard it, but the guard is not fit for source code."
        : "It needs a change by hand.";
    return { at: call.node, message: `these arguments are computed even when ${call.level} is off. ${advice}` };
  }),
};
