// A guard asks the check where the source might not have, such as before the logger is set up.
import type TS from "typescript";
import {
  declaredName,
  findNode,
  isAccess,
  isAmbient,
  isAssignment,
  isBracketOrCast,
  unwrap,
} from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";

/** Whether the code reads a member of something that may not be there yet, whatever its type says. */
export function readsUnready(view: ProgramView, root: TS.Node): boolean {
  const { ts } = view;
  const isUnsafe = (node: TS.Node): boolean =>
    isAccess(ts, node) && !node.questionDotToken && mayBeUnset(view, node.expression);
  return findNode(root, isUnsafe, ts.isTypeNode) !== undefined;
}

function mayBeUnset(view: ProgramView, node: TS.Expression): boolean {
  const { ts, types } = view;
  if (ts.isNonNullExpression(node)) return true;
  if (isBracketOrCast(ts, node)) return mayBeUnset(view, node.expression);
  if (ts.isElementAccessExpression(node)) return true;
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return false;
  const [declaration] = types.declarationsAt(node);
  if (!declaration) return true;
  if (isAmbient(ts, declaration) && !ts.isPropertyDeclaration(declaration)) return false;
  if (!ts.isPropertyDeclaration(declaration) && !ts.isVariableDeclaration(declaration)) return false;
  const { initializer, parent } = declaration;
  if (initializer) return /^(null|undefined)$/.test(unwrap(ts, initializer).getText());
  if (!ts.isClassLike(parent)) return !ts.isForOfStatement(parent.parent);
  const setsIt = ({ expression }: Partial<TS.ExpressionStatement>): boolean =>
    expression !== undefined &&
    ts.isBinaryExpression(expression) &&
    isAssignment(ts, expression) &&
    expression.left.getText() === `this.${declaredName(ts, declaration)}`;
  const statements = parent.members
    .filter(ts.isConstructorDeclaration)
    .flatMap(({ body }) => [...(body?.statements ?? [])]);
  return !declaration.getSourceFile().isDeclarationFile && !statements.filter(ts.isExpressionStatement).some(setsIt);
}
