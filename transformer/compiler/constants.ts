import type TS from "typescript";
import { suppliedBy } from "./flow/implementation";
import { accessedName, constantInitializer, declaredName, hasModifier, isAccess, unwrap } from "./nodes";
import type { ProgramView } from "./program-view";

const LONGEST_CHAIN = 12;

/**
 * What a constant, an enum member, a `readonly` field or a member of a constant object was written as. Any other
 * expression is its own answer. An object may have changed since, so this serves findings and never a proof.
 */
export function followConstant(view: ProgramView, written: TS.Expression, depth = 0): TS.Expression {
  const node = unwrap(view.ts, written);
  const value = depth < LONGEST_CHAIN ? valueBehind(view, node, depth) : undefined;
  return value ? followConstant(view, value, depth + 1) : node;
}

/** The name of a property in a literal, where its key may be a constant. */
export function keyOf(view: ProgramView, property: TS.Node): string | undefined {
  const { ts } = view;
  const { name } = property as TS.NamedDeclaration;
  return (
    declaredName(ts, property) ?? (name && ts.isComputedPropertyName(name) ? textOf(view, name.expression) : undefined)
  );
}

export function textOf(view: ProgramView, expression: TS.Expression): string | undefined {
  const value = followConstant(view, expression);
  return view.ts.isStringLiteralLike(value) ? value.text : view.types.at(expression).literal?.toString();
}

function valueBehind(view: ProgramView, node: TS.Expression, depth: number): TS.Expression | undefined {
  const { ts, types } = view;
  if (!ts.isIdentifier(node) && !isAccess(ts, node)) return undefined;
  const [declaration] = types.declarationsAt(node);
  if (!declaration) return undefined;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (ts.isVariableDeclaration(declaration)) return constantInitializer(ts, declaration);
  if (!isAccess(ts, node)) return undefined;
  const name = accessedName(ts, node) ?? "";
  const isFixed =
    declaration.kind === ts.SyntaxKind.EnumMember || hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword);
  const isInLiteral = ts.isObjectLiteralExpression(declaration.parent);
  const owner = isFixed || isInLiteral ? declaration.parent : undefined;
  if (!owner || ts.isParameter(declaration)) return undefined;
  if (
    view
      .index()
      .members.get(name)
      ?.some(({ origin }) => origin === "assigned")
  )
    return undefined;
  if (isFixed) return (declaration as TS.EnumMember).initializer;
  const isOwn = followConstant(view, node.expression, depth + 1) === owner && !ts.isGetAccessorDeclaration(declaration);
  return isOwn ? (suppliedBy(ts, declaration) as TS.Expression | undefined) : undefined;
}
