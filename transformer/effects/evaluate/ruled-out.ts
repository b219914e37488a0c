import type TS from "typescript";
import { findNode, isFunction, isInJavaScript } from "../../compiler/nodes";
import type { Run } from "./run";
import { declarationIfShared } from "./variables";

/** Whether the node is a `throw`, or a call such as `assertNever(kind)`, in a branch that the types rule out. */
export function isRuledOut(run: Run, node: TS.Node): boolean {
  const { ts, types } = run;
  if (ts.isCallExpression(node)) {
    const [first] = node.arguments;
    if (!first || !mentionsNever(run, first)) return false;
    return types.at(node.expression).signatures.some((it) => it.parameters()[0]?.type().kind === "never");
  }
  if (node.kind !== ts.SyntaxKind.ThrowStatement) return false;
  const { statements = [] } = node.parent as { statements?: readonly TS.Node[] };
  const before = statements[statements.indexOf(node) - 1];
  const isSimple = before && (before.kind === ts.SyntaxKind.VariableStatement || ts.isExpressionStatement(before));
  if (mentionsNever(run, node) || (isSimple && mentionsNever(run, before))) return true;
  if (before?.kind === ts.SyntaxKind.SwitchStatement) return returnsInEveryCase(run, before as TS.SwitchStatement);
  const clause = ts.isBlock(node.parent) ? node.parent.parent : node.parent;
  return (
    clause.kind === ts.SyntaxKind.DefaultClause && returnsInEveryCase(run, clause.parent.parent as TS.SwitchStatement)
  );
}

/** A variable that has a type of its own, and that the checks on the way here have narrowed to nothing. */
function mentionsNever(run: Run, root: TS.Node): boolean {
  const { ts, types } = run;
  const isNever = (node: TS.Node): boolean => {
    // Outside a helper, a property may have changed since it was narrowed.
    const isReference = ts.isIdentifier(node)
      ? (node.parent as TS.NamedDeclaration).name !== node
      : ts.isPropertyAccessExpression(node) && run.frame.node !== undefined;
    if (!isReference || types.at(node).kind !== "never" || isInJavaScript(node)) return false;
    const [declaration] = types.declarationsAt(node);
    return (
      declaration !== undefined &&
      types.at(declaration).parts.length > 0 &&
      !(ts.isIdentifier(node) && declarationIfShared(run, node))
    );
  };
  const branches = (node: TS.Node): boolean =>
    isFunction(ts, node) ||
    ts.isTypeNode(node) ||
    ts.isConditionalExpression(node) ||
    (ts.isBinaryExpression(node) && node.operatorToken.kind !== ts.SyntaxKind.PlusToken);
  return findNode(root, isNever, branches) !== undefined;
}

function returnsInEveryCase({ ts, types }: Run, { expression, caseBlock }: TS.SwitchStatement): boolean {
  const cases = caseBlock.clauses.filter((it): it is TS.CaseClause => it.kind === ts.SyntaxKind.CaseClause);
  const leaves = ({ statements }: { statements: readonly TS.Node[] }): boolean => {
    const last = statements.at(-1);
    return last !== undefined && (ts.isBlock(last) ? leaves(last) : ts.isReturnStatement(last));
  };
  const isClosed = cases.every(
    (it, at) =>
      leaves(it) ||
      (it.statements.length === 0 && caseBlock.clauses[at + 1] === cases[at + 1] && at + 1 < cases.length),
  );
  const mayBreak = findNode(caseBlock, (it) => it.kind === ts.SyntaxKind.BreakStatement) !== undefined;
  const covered = new Set(cases.map((it) => types.at(it.expression).literal));
  const type = types.at(expression);
  const isCovered = type.parts.every(({ literal }) => literal !== undefined && covered.has(literal));
  return (
    isClosed && !mayBreak && isCovered && type.parts.length > 0 && !type.mayBeAbsent && !isInJavaScript(expression)
  );
}
