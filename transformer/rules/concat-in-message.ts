import { isRewritten } from "../analysis/action";
import { isConstant } from "../analysis/cost";
import { isOperation, unwrap } from "../compiler/nodes";
import { eachCall, type Rule } from "./rule";

export const concatInMessage: Rule<"concat-in-message"> = {
  name: "concat-in-message",
  defaultSeverity: "info",
  description: "A message is joined with + and the call is not rewritten.",
  check: eachCall(({ call, action, checks }, { context: { view } }) => {
    const { ts, types } = view;
    if (isRewritten(action) || checks.some((check) => check.method === call.method)) return undefined;
    const joined = call.payload
      .map((argument) => unwrap(ts, argument))
      .find(
        (node) =>
          isOperation(ts, node, ts.SyntaxKind.PlusToken) && !isConstant(ts, node) && !types.at(node).is("number"),
      );
    const message =
      "this text is joined with + before the logger can drop it. Pass the values as arguments of their own.";
    return joined && { at: joined, message };
  }),
};
