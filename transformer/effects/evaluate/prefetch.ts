import type TS from "typescript";
import { walk } from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";

/** Asks in two batches what evaluating this code would ask node by node, where each question is a round trip. */
export function prefetchExpressions({ ts, types, compiler }: ProgramView, roots: readonly TS.Node[]): void {
  if (!compiler.checker.isRemote) return;
  const named: TS.Node[] = [];
  const typed: TS.Node[] = [];
  const visit = (node: TS.Node): "skip" | undefined => {
    if (ts.isTypeNode(node)) return "skip";
    if (ts.isCallExpression(node) || node.kind === ts.SyntaxKind.ThisKeyword) typed.push(node);
    const isAccess = ts.isPropertyAccessExpression(node);
    const isName = ts.isIdentifier(node) && (node.parent as TS.NamedDeclaration).name === node;
    if (isName && (ts.isVariableDeclaration(node.parent) || ts.isParameter(node.parent))) named.push(node);
    if (!isAccess && (!ts.isIdentifier(node) || isName)) return undefined;
    named.push(node);
    if (!isAccess || !ts.isCallExpression(node.parent) || node.parent.expression !== node) typed.push(node);
    return undefined;
  };
  for (const root of roots) walk(root, visit);
  types.prefetchSymbols(named);
  types.prefetchTypes(typed);
}
