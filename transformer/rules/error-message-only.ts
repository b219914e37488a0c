import type TS from "typescript";
import { isOperation, walk, withWrapping } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Syntax } from "../compiler/syntax";
import { findDeclaringCatch } from "../loggers/lines/argument";
import type { LogCall } from "../recognise/log-call";
import { findArrival } from "./lines";
import { eachCall, type Rule } from "./rule";

export const errorMessageOnly: Rule<"error-message-only"> = {
  name: "error-message-only",
  defaultSeverity: "info",
  description: "A caught error is logged only as text.",
  check: eachCall(({ call }, { context }) => {
    const name = findErrorAsText(context.view, call);
    if (!name) return undefined;
    const arrival = findArrival(context, call);
    const advice = arrival && !arrival.isRelayed ? arrival.lines.errorAdvice(arrival.line) : "Log the error itself";
    return {
      at: name,
      message: `only the text of the caught \`${name.text}\` is logged, so its stack is lost. ${advice}.`,
    };
  }),
};

export function findErrorAsText(view: ProgramView, call: LogCall): TS.Identifier | undefined {
  const { ts } = view;
  const mentions = call.payload
    .flatMap((argument) => namesIn(ts, argument))
    .filter((name) => useOf(ts, name) === "text");
  return mentions.find((name) => {
    const holder = findDeclaringCatch(view, name);
    // An error that is also thrown again, passed on or logged whole has not lost its stack.
    return holder && !namesIn(ts, holder).some((other) => other.text === name.text && useOf(ts, other) === "whole");
  });
}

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
  const node = withWrapping(ts, name);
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
