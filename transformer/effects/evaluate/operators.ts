import type TS from "typescript";
import { isAssignment } from "../../compiler/nodes";
import { convert } from "./conversions";
import { evaluate } from "./expressions";
import { runMethods } from "./implicit-calls";
import { runProxyTraps } from "./objects";
import { assign } from "./patterns";
import type { Run } from "./run";
import { PRIMITIVE, union, type Value } from "./values";

/** A long concatenation nests to the left, so it is walked with a loop. */
export function evaluateBinary(run: Run, node: TS.BinaryExpression): Value {
  const { ts } = run;
  if (isAssignment(ts, node)) return evaluateAssignment(run, node);
  const operations: TS.BinaryExpression[] = [];
  let first: TS.Expression = node;
  for (; ts.isBinaryExpression(first) && !isAssignment(ts, first); first = first.left) operations.push(first);
  return operations.reduceRight(
    (left, operation) => operate(run, operation, left, evaluate(run, operation.right)),
    evaluate(run, first),
  );
}

export function evaluateUnary(run: Run, node: TS.PrefixUnaryExpression | TS.PostfixUnaryExpression): Value {
  const { ExclamationToken, PlusPlusToken, MinusMinusToken } = run.ts.SyntaxKind;
  const operand = evaluate(run, node.operand);
  if (node.operator === PlusPlusToken || node.operator === MinusMinusToken) assign(run, node.operand, PRIMITIVE);
  return node.operator === ExclamationToken ? PRIMITIVE : convert(run, operand, "any", node.operand);
}

function evaluateAssignment(run: Run, node: TS.BinaryExpression): Value {
  const isPlain = node.operatorToken.kind === run.ts.SyntaxKind.EqualsToken;
  const right = evaluate(run, node.right);
  const value = isPlain ? right : operate(run, node, evaluate(run, node.left), right);
  assign(run, node.left, value);
  return value;
}

function operate(run: Run, node: TS.BinaryExpression, left: Value, right: Value): Value {
  const kinds = run.ts.SyntaxKind;
  switch (node.operatorToken.kind) {
    case kinds.CommaToken:
      return right;
    case kinds.AmpersandAmpersandToken:
      // An object on the left is truthy, so it is never the result.
      return union(left.some((thing) => thing.kind !== "fresh") ? PRIMITIVE : [], right);
    case kinds.BarBarToken:
    case kinds.QuestionQuestionToken:
    case kinds.AmpersandAmpersandEqualsToken:
    case kinds.BarBarEqualsToken:
    case kinds.QuestionQuestionEqualsToken:
      return union(left, right);
    case kinds.EqualsEqualsEqualsToken:
    case kinds.ExclamationEqualsEqualsToken:
      return PRIMITIVE;
    case kinds.InstanceOfKeyword:
      runProxyTraps(run, left, node.left);
      for (const thing of right) if (thing.kind === "outside") runMethods(run, thing, ["@hasInstance"], node.right);
      return PRIMITIVE;
    case kinds.InKeyword:
      runProxyTraps(run, right, node.right);
      return convert(run, left, "string", node.left);
    case kinds.EqualsEqualsToken:
    case kinds.ExclamationEqualsToken:
      if (left.length === 0 || right.length === 0) return PRIMITIVE;
  }
  convert(run, left, "any", node.left);
  return convert(run, right, "any", node.right);
}
