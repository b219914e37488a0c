import type TS from "typescript";
import { calleeOf, isAccess, isBracketOrCast, isOperation, spanOf, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Syntax } from "../compiler/syntax";
import type { LogCall } from "../recognise/log-call";
import type { DecisionContext } from "./context";
import type { Position } from "./plan";

/** Undefined when the call's value is used and what a disabled call returns cannot be supplied. */
export function findPosition(view: ProgramView, call: LogCall): Position | undefined {
  const { ts } = view;
  const { node } = call;
  if (ts.isExpressionStatement(node.parent)) {
    return { kind: "statement", statement: spanOf(node.parent), isInList: isInList(node.parent) };
  }
  const whenOff = isDiscarded(ts, node) ? "undefined" : valueWhenOff(view, call);
  return whenOff && { kind: "expression", whenOff, opensStatement: opensStatement(ts, node) };
}

/** The receiver on one line, if it is a chain of plain reads that can be evaluated twice. */
export function repeatableText(context: DecisionContext, node: TS.Expression): string | undefined {
  const { ts } = context.view;
  if (ts.isIdentifier(node)) return node.text;
  if (node.kind === ts.SyntaxKind.ThisKeyword) return "this";
  if (!isAccess(ts, node) && !isBracketOrCast(ts, node)) return undefined;
  const inner = repeatableText(context, node.expression);
  if (inner === undefined) return undefined;
  if (ts.isParenthesizedExpression(node)) return `(${inner})`;
  if (ts.isNonNullExpression(node)) return `${inner}!`;
  if (isBracketOrCast(ts, node)) return /[\r\n]|\/[/*]/.test(node.getText()) ? undefined : node.getText();
  if (context.effects.mayRunGetter(node)) return undefined;
  if (ts.isPropertyAccessExpression(node)) return `${inner}${node.questionDotToken ? "?." : "."}${node.name.text}`;
  const key = node.argumentExpression;
  const isLiteral = (ts.isStringLiteralLike(key) || ts.isNumericLiteral(key)) && !/[\r\n]/.test(key.getText());
  const isCallee = (node.parent as Partial<TS.CallExpression>).expression === node && ts.isCallExpression(node.parent);
  // Kept in a variable, a function would lose its `this`.
  const isPlainKey =
    isCallee && repeatableText(context, key) === key.getText() && context.effects.judge([node]).kind === "pure";
  return isLiteral || isPlainKey ? `${inner}${node.questionDotToken ? "?." : ""}[${key.getText()}]` : undefined;
}

/** The links from the receiver to the call, such as `.debug` and `(…)`, that are written with `?.`. */
export function optionalLinks(ts: Syntax, call: LogCall): { receiver: boolean; method: boolean } {
  const isOptional = (node: TS.Node): boolean => (node as Partial<TS.CallExpression>).questionDotToken !== undefined;
  const isCallable = call.member === "";
  let receiver = isCallable && isOptional(call.node);
  for (
    let node = calleeOf(ts, call.node);
    isAccess(ts, node) || ts.isCallExpression(node) || ts.isNonNullExpression(node);
    node = node.expression
  ) {
    receiver ||= isOptional(node);
  }
  const callee = unwrap(ts, calleeOf(ts, call.node));
  return {
    receiver: receiver || (isAccess(ts, callee) && isOptional(callee)),
    method: !isCallable && isOptional(call.node),
  };
}

function valueWhenOff({ ts, types }: ProgramView, call: LogCall): "undefined" | "false" | "logger" | undefined {
  const { node, logger, steps } = call;
  const { parent } = node;
  const optional = optionalLinks(ts, call);
  const isOptional = optional.receiver || optional.method;
  // In `log?.debug(x).y` an absent logger skips `.y` as well, which brackets around the call would undo.
  const continuesChain =
    (isAccess(ts, parent) || ts.isCallExpression(parent) || ts.isNonNullExpression(parent)) &&
    parent.expression === node;
  if (isOptional && continuesChain) return undefined;
  if (logger.preset?.answersBareCall && call.arguments.every(ts.isSpreadElement)) return undefined;
  const type = types.at(node);
  if (type.parts.some((part) => part.members.has("then"))) return undefined;
  const known = logger.entry?.preset || logger.entry?.guard ? undefined : logger.preset?.whenOff;
  if (known === undefined) return type.parts.length === 0 && !type.mayBeNull ? "undefined" : undefined;
  if (known === "undefined") return known;
  return known === "unknown" || isOptional || (known === "logger" && steps.length > 0) ? undefined : known;
}

function isDiscarded(ts: Syntax, start: TS.Node): boolean {
  const { CommaToken, AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
  for (let node = start; ; node = node.parent) {
    const { parent } = node;
    if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return true;
    if (ts.isForStatement(parent)) return node !== parent.condition;
    if (isOperation(ts, parent, CommaToken) && node === parent.left) return true;
    const isPassedOn =
      isBracketOrCast(ts, parent) ||
      (ts.isConditionalExpression(parent) && node !== parent.condition) ||
      (isOperation(ts, parent, CommaToken, AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken) &&
        node === parent.right);
    if (!isPassedOn) return false;
  }
}

export function opensStatement(ts: Syntax, call: TS.Node): boolean {
  let node = call;
  while (node.parent.pos === call.pos && !ts.isExpressionStatement(node) && !ts.isSourceFile(node.parent))
    node = node.parent;
  if (!ts.isExpressionStatement(node) || !isInList(node)) return false;
  return node.pos > 0 && !/[;{:]/.test(node.getSourceFile().text.charAt(node.pos - 1));
}

export function isInList(statement: TS.Node): boolean {
  return (statement.parent as Partial<TS.Block>).statements !== undefined;
}
