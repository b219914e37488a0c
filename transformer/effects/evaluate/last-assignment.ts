import type TS from "typescript";
import { findAncestor, isFunction, isOperation } from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";

/**
 * The left side of the one assignment that a read of a variable must see, as in `list = [...list]; list.sort()`.
 * It is an earlier statement of an enclosing block, and nothing else can write in between.
 */
export function findLastAssignment(
  { ts, index }: ProgramView,
  read: TS.Identifier,
  declaration: TS.Node,
): TS.Identifier | undefined {
  const owner = findAncestor(declaration, (node) => isFunction(ts, node));
  const isVar = ts.isVariableDeclaration(declaration) && !(declaration.parent.flags & ts.NodeFlags.Let);
  const all = index().assignedVariables.get(read.text);
  if (!all || !owner || isVar) return undefined;
  const file = read.getSourceFile();
  const writes = all.filter(
    (write) => write.pos >= owner.pos && write.end <= owner.end && write.getSourceFile() === file,
  );
  if (
    [read, ...writes].some(
      (name) => findAncestor(name, (node) => isFunction(ts, node) || ts.isClassLike(node)) !== owner,
    )
  )
    return undefined;

  for (let statement: TS.Node = read; statement !== owner; statement = statement.parent) {
    const { end, parent: block } = statement;
    const last = writes.findLast((write) => write.pos < end);
    if (!last || last.end > statement.pos) return undefined;
    const isPlain =
      isOperation(ts, last.parent, ts.SyntaxKind.EqualsToken) && ts.isExpressionStatement(last.parent.parent);
    if (isPlain && last.parent.parent.parent === block && ts.isBlock(block)) return last;
  }
  return undefined;
}
