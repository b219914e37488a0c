// Nothing holds a JavaScript file to the types that the compiler infers for it. Only a JSDoc comment declares one.
import type TS from "typescript";
import {
  accessedName,
  declaredName,
  isAccess,
  isAmbient,
  isFunction,
  isInJavaScript,
  leadingTrivia,
  unwrap,
} from "../../compiler/nodes";
import type { Run } from "./run";
import { NOTHING, unionOf, type Value } from "./values";

/** Whether the compiler's type for the expression may be wrong. */
export function hasInferredType(run: Run, node: TS.Node): boolean {
  if (!run.context.hasJavaScript || !isInJavaScript(node)) return false;
  const [declaration] = run.ts.isIdentifier(node) ? run.types.declarationsAt(node) : [];
  return !declaration || !hasTypeComment(run, declaration);
}

/** What a variable or a member may hold, going by all that is put into it. Undefined if its type can be trusted. */
export function readInferred(run: Run, [declaration]: readonly TS.Node[], source?: TS.Node): Value | undefined {
  const { ts, types } = run;
  if (!declaration || !isInJavaScript(declaration) || ts.isSourceFile(declaration)) return undefined;
  const isCode =
    ts.isClassLike(declaration) || (isFunction(ts, declaration) && !ts.isGetAccessorDeclaration(declaration));
  if (isCode || hasTypeComment(run, declaration)) return undefined;
  return unionOf(valuesOf(run, declaration), (value) => {
    if (value && (value.kind === ts.SyntaxKind.NullKeyword || value.getText() === "undefined")) return NOTHING;
    return run.outside(value && showsType(run, value) ? types.at(value) : types.any, { source, isInferred: true });
  });
}

function valuesOf({ ts, types, context }: Run, declaration: TS.Node): (TS.Node | undefined)[] {
  const { assignedVariables, members } = context.view.index();
  if (ts.isParameter(declaration) || ts.isBindingElement(declaration)) return [undefined];
  const target = ts.isBinaryExpression(declaration) ? declaration.left : declaration;
  const name = (isAccess(ts, target) ? accessedName(ts, target) : declaredName(ts, target)) ?? "";
  if (ts.isVariableDeclaration(declaration)) {
    const writes = (assignedVariables.get(name) ?? []).filter((it) => types.declarationsAt(it).includes(declaration));
    return [
      declaration.initializer,
      ...writes.map(({ parent }) => (ts.isBinaryExpression(parent) ? parent.right : undefined)),
    ];
  }
  const stored = (members.get(name) ?? []).filter((it) => it.origin === "assigned" || it.node === declaration);
  const isMerged = context.view
    .index()
    .merges.some(({ target: it }) => it.getSourceFile() === declaration.getSourceFile());
  return [
    ...stored.map(({ role, value }) => (role === "value" ? value : undefined)),
    ...(isMerged || stored.length === 0 ? [undefined] : []),
  ];
}

function showsType({ ts, types }: Run, written: TS.Node): boolean {
  const node = unwrap(ts, written as TS.Expression);
  if (ts.isCallExpression(node))
    return types.at(node).isPrimitive && types.declarationsAt(node.expression).some((it) => isAmbient(ts, it));
  if (ts.isBinaryExpression(node)) return !/^(\|\||&&|\?\?|,)?=?$/.test(node.operatorToken.getText());
  return !(
    ts.isIdentifier(node) ||
    isAccess(ts, node) ||
    ts.isConditionalExpression(node) ||
    node.kind === ts.SyntaxKind.AwaitExpression
  );
}

function hasTypeComment({ ts }: Run, declaration: TS.Node): boolean {
  const isCommented = (node: TS.Node): boolean => /^\s*\/\*\*/m.test(leadingTrivia(node));
  const holders = [
    declaration,
    declaration.parent,
    declaration.parent.parent,
    declaration.parent.parent?.parent?.parent,
  ];
  const comment = leadingTrivia(
    holders.find((it) => it && !ts.isSourceFile(it) && !ts.isClassLike(it) && isCommented(it)) ?? declaration,
  );
  const parameter = ts.isParameter(declaration) && declaredName(ts, declaration)?.replaceAll("$", "\\$");
  return parameter ? new RegExp(`@param\\s*\\{.*\\}\\s*\\[?${parameter}\\b`).test(comment) : /@type\s*\{/.test(comment);
}
