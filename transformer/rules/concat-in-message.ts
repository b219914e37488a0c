import { isRewritten } from "../analysis/action";
import { isConstant } from "../analysis/cost";
import { isGuarded } from "../analysis/existing-guards";
import { isOperation, unwrap } from "../compiler/nodes";
import { errorMessageOnly, findErrorAsText } from "./error-message-only";
import { findArrival } from "./lines";
import { eachCall, isExplained, type Rule } from "./rule";

export const concatInMessage: Rule<"concat-in-message"> = {
  name: "concat-in-message",
  defaultSeverity: "info",
  description: "A message is joined with + and the call is not rewritten.",
  check: eachCall((decision, { context }, rules) => {
    const { call, action, checks } = decision;
    const { view } = context;
    const { ts, types } = view;
    if (isRewritten(action) || isGuarded(call, checks) || isExplained(decision, rules)) return undefined;
    const joined = call.payload
      .map((argument) => unwrap(ts, argument))
      .find(
        (node) =>
          isOperation(ts, node, ts.SyntaxKind.PlusToken) && !isConstant(ts, node) && !types.at(node).is("number"),
      );
    if (!joined || (rules.shows(errorMessageOnly.name) && findErrorAsText(view, call))) return undefined;
    const arrival = findArrival(context, call);
    const advice = arrival && !arrival.isRelayed ? arrival.lines.valueAdvice(arrival.line) : undefined;
    return {
      at: joined,
      message: `this text is joined with + before the logger can drop it. ${advice ?? "If this level is ever off, check it first"}.`,
    };
  }),
};
