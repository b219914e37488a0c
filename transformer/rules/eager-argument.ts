import { isRewritten } from "../analysis/action";
import { isFitForSource } from "../analysis/plan";
import { eachCall, type Rule } from "./rule";

export const eagerArgument: Rule<"eager-argument"> = {
  name: "eager-argument",
  defaultSeverity: "off",
  description: "An eager call has no guard in the source.",
  check: eachCall(({ call, action, rewrite }) => {
    if (!isRewritten(action) && action !== "refused") return undefined;
    if (rewrite?.form === "strip") return undefined;
    const isFixable = rewrite && isFitForSource(rewrite);
    const advice = isFixable
      ? "Run `ts-lazy-log fix`, or add a level check."
      : rewrite
        ? "A build can guard it, but the guard is not fit for source code."
        : "It needs a change by hand.";
    return { at: call.node, message: `these arguments are computed even when ${call.level} is off. ${advice}` };
  }),
};
