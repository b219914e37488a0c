import type TS from "typescript";
import {
  type Access,
  accessedName,
  findNode,
  hasBody,
  isAccess,
  isBracketOrCast,
  isFunction,
  isOperation,
} from "../compiler/nodes";
import { memberDeclarations, type ProgramView } from "../compiler/program-view";
import type { Syntax } from "../compiler/syntax";

/** Whether evaluating the expression does work that is worth skipping. */
export function isEager(view: ProgramView, expression: TS.Expression): boolean {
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
    return isAccess(ts, node) ? readsGetter(view, node) : allocatesOrCalls(ts, node);
  };
  return (
    findNode(expression, costs, (node) => constants.has(node) || isFunction(ts, node) || ts.isTypeNode(node)) !==
    undefined
  );
}

/** Literals, joined by `+` or set in a template. */
export function isConstant(ts: Syntax, expression: TS.Node): boolean {
  const pending = [expression];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isOperation(ts, node, ts.SyntaxKind.PlusToken)) pending.push(node.left, node.right);
    else if (ts.isTemplateExpression(node)) for (const span of node.templateSpans) pending.push(span.expression);
    else if (isBracketOrCast(ts, node)) pending.push(node.expression);
    else if (!ts.isStringLiteralLike(node) && !ts.isNumericLiteral(node)) return false;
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

function readsGetter(view: ProgramView, node: Access): boolean {
  const { ts } = view;
  const name = accessedName(ts, node);
  if (name === undefined || !view.index().getters.has(name)) return false;
  return memberDeclarations(view, node, name).some((it) => ts.isGetAccessorDeclaration(it) && hasBody(ts, it));
}
