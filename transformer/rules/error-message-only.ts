import type TS from "typescript";
import { isBracketOrCast, isOperation, walk } from "../compiler/nodes";
import type { Syntax } from "../compiler/syntax";
import { findDeclaringCatch } from "./message";
import { eachCall, type Rule } from "./rule";

export const errorMessageOnly: Rule<"error-message-only"> = {
  name: "error-message-only",
  defaultSeverity: "info",
  description: "A caught error is logged only as text.",
  check: eachCall(({ call }, { context: { view } }) => {
    const { ts } = view;
    const mentions = call.payload
      .flatMap((argument) => namesIn(ts, argument))
      .filter((name) => useOf(ts, name) === "text");
    for (const name of mentions) {
      const holder = findDeclaringCatch(view, name);
      // An error that is also thrown again, passed on or logged whole has not lost its stack.
      const uses = holder ? namesIn(ts, holder).filter((other) => other.text === name.text) : [];
      if (!holder || uses.some((other) => useOf(ts, other) === "whole")) continue;
      return {
        at: name,
        message: `only the text of the caught \`${name.text}\` is logged, so its stack is lost. Pass the error itself.`,
      };
    }
    return undefined;
  }),
};

function namesIn(ts: Syntax, root: TS.Node): TS.Identifier[] {
  const names: TS.Identifier[] = [];
  walk(root, (node) => {
    const isLabel =
      (node.parent as TS.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent);
    if (ts.isIdentifier(node) && !isLabel) names.push(node);
  });
  return names;
}

function useOf(ts: Syntax, name: TS.Identifier): "text" | "whole" | "test" {
  let node: TS.Node = name;
  while (isBracketOrCast(ts, node.parent)) node = node.parent;
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) {
    const property = parent.name.text;
    return property === "stack" ? "whole" : ["message", "cause", "toString"].includes(property) ? "text" : "test";
  }
  if (parent.kind === ts.SyntaxKind.TemplateSpan || isOperation(ts, parent, ts.SyntaxKind.PlusToken)) return "text";
  if (ts.isCallExpression(parent) && parent.expression.getText() === "String") return "text";
  // In `e instanceof Error ? e.message : e`, the bare name is never an Error.
  const isFallback =
    ts.isConditionalExpression(parent) &&
    isOperation(ts, parent.condition, ts.SyntaxKind.InstanceOfKeyword) &&
    node === parent.whenFalse;
  const isTest =
    isOperation(ts, parent, ts.SyntaxKind.InstanceOfKeyword, ts.SyntaxKind.InKeyword) ||
    ts.isTypeOfExpression(parent) ||
    ts.isIfStatement(parent);
  return isTest || isFallback ? "test" : "whole";
}
