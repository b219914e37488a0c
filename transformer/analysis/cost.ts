import type TS from "typescript";
import { followConstant } from "../compiler/constants";
import {
  type Access,
  accessedName,
  calledName,
  findNode,
  hasBody,
  isAccess,
  isBracketOrCast,
  isFunction,
  isOperation,
  unwrap,
} from "../compiler/nodes";
import { memberDeclarations, type ProgramView } from "../compiler/program-view";
import type { Syntax } from "../compiler/syntax";
import type { LogCall } from "../recognise/log-call";

/** Whether evaluating the expression does work that is worth skipping. */
export function isEager(view: ProgramView, expression: TS.Expression): boolean {
  return hasCost(view, expression, () => true);
}

/** Outside a log call, a literal is not worth moving code for, and nor is a level check. */
export function isCostly(view: ProgramView, expression: TS.Expression, checks: ReadonlySet<TS.Node>): boolean {
  const { ts } = view;
  const isInCheck = (node: TS.Node): boolean =>
    checks.has(node) ||
    (ts.isCallExpression(node) && /^is\w+Enabled$/.test(calledName(ts, node) ?? "")) ||
    (node !== expression && isInCheck(node.parent));
  return hasCost(
    view,
    expression,
    (node) => !ts.isObjectLiteralExpression(node) && !ts.isArrayLiteralExpression(node) && !isInCheck(node),
  );
}

function hasCost(view: ProgramView, expression: TS.Expression, counts: (node: TS.Node) => boolean): boolean {
  const { ts } = view;
  const constants = new Set<TS.Node>();
  const costs = (node: TS.Node): boolean => {
    if (isOperation(ts, node, ts.SyntaxKind.PlusToken) || ts.isTemplateExpression(node)) {
      if (isConstant(ts, node)) {
        constants.add(node);
        return false;
      }
      const isText =
        ts.isTemplateExpression(node) || ts.isStringLiteralLike(node.left) || ts.isStringLiteralLike(node.right);
      return isText || !view.types.at(node).is("number");
    }
    return isAccess(ts, node) ? gettersAt(view, node).length > 0 : allocatesOrCalls(ts, node);
  };
  return (
    findNode(
      expression,
      (node) => costs(node) && counts(node),
      (node) => constants.has(node) || isFunction(ts, node) || ts.isTypeNode(node),
    ) !== undefined
  );
}

/** Whether the arguments cost too little for a guard in the source, where people would have to read it. */
export function isSlight(view: ProgramView, call: LogCall): boolean {
  const { ts } = view;
  const isFixed = (node: TS.Node): boolean => {
    const value = followConstant(view, node as TS.Expression);
    return value === node
      ? view.types.declarationsAt(node)[0]?.kind === ts.SyntaxKind.EnumMember
      : isConstant(ts, value);
  };
  const isFree = (argument: TS.Expression): boolean =>
    !isEager(view, argument) || isConstant(ts, argument, isFixed) || isFieldRead(view, argument);
  return call.steps.length === 0 && call.arguments.every(isFree);
}

/** A chain of reads, in which any getter only returns a field or a literal. */
function isFieldRead(view: ProgramView, written: TS.Expression, isInGetter = false): boolean {
  const { ts } = view;
  const node = unwrap(ts, written);
  if (!isAccess(ts, node))
    return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword || isConstant(ts, node);
  const isTrivial = ({ body }: TS.GetAccessorDeclaration): boolean => {
    const [only, ...others] = body?.statements ?? [];
    const value = only && others.length === 0 && ts.isReturnStatement(only) ? only.expression : undefined;
    return !isInGetter && value !== undefined && isFieldRead(view, value, true);
  };
  return gettersAt(view, node).every(isTrivial) && isFieldRead(view, node.expression, isInGetter);
}

/** Literals, joined by `+` or set in a template. */
export function isConstant(ts: Syntax, expression: TS.Node, isFixed?: (node: TS.Node) => boolean): boolean {
  const pending = [expression];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isOperation(ts, node, ts.SyntaxKind.PlusToken)) pending.push(node.left, node.right);
    else if (ts.isTemplateExpression(node)) for (const span of node.templateSpans) pending.push(span.expression);
    else if (isBracketOrCast(ts, node)) pending.push(node.expression);
    else if (!ts.isStringLiteralLike(node) && !ts.isNumericLiteral(node) && !isFixed?.(node)) return false;
  }
  return true;
}

function allocatesOrCalls(ts: Syntax, node: TS.Node): boolean {
  const kinds = ts.SyntaxKind;
  switch (node.kind) {
    case kinds.CallExpression:
    case kinds.NewExpression:
    case kinds.TaggedTemplateExpression:
    case kinds.ObjectLiteralExpression:
    case kinds.ArrayLiteralExpression:
    case kinds.SpreadElement:
    case kinds.JsxElement:
    case kinds.JsxSelfClosingElement:
    case kinds.JsxFragment:
      return true;
    default:
      return false;
  }
}

function gettersAt(view: ProgramView, node: Access): TS.GetAccessorDeclaration[] {
  const { ts } = view;
  const name = accessedName(ts, node);
  if (name === undefined || !view.index().getters.has(name)) return [];
  return memberDeclarations(view, node, name)
    .filter(ts.isGetAccessorDeclaration)
    .filter((it) => hasBody(ts, it));
}
