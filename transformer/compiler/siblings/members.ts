// Tells from a sibling's declarations whether a read or a conversion may run code in it.
import type TS from "typescript";
import { traceImport } from "../imports";
import { hasModifier } from "../nodes";
import { isPlatformFile } from "../packages";
import type { ProgramView } from "../program-view";
import type { Type } from "../type";
import { isInstalled } from "./sources";

/** Whether the name stands for an object that a sibling makes, which may be more than its type shows. */
export function isSiblingObject(view: ProgramView, name: TS.Node): boolean {
  const { ts, compiler, types } = view;
  const isVariable = (node: TS.Node): boolean => ts.isVariableDeclaration(node) || ts.isExportAssignment(node);
  const declarations = compiler.siblings ? types.declarationsAt(name).filter(isVariable) : [];
  return declarations.some((node) => isInSibling(view, node)) && !types.at(name).isPrimitive;
}

/** A class may have private fields and subclasses that its declaration does not show. */
export function isOfSiblingClass(view: ProgramView, type: Type): boolean {
  const isClass = ({ declarations }: Type): boolean =>
    declarations.some((node) => view.ts.isClassLike(node) && isInSibling(view, node));
  return view.compiler.siblings !== undefined && type.parts.some((part) => part.ancestry.some(isClass));
}

/** Whether it is an installed package's function that a sibling exports again. */
export function isHandedOnBySibling(view: ProgramView, callee: TS.Node): boolean {
  const isPackages = (node: TS.Node): boolean =>
    isInstalled(node.getSourceFile().fileName) && !isPlatformFile(view, node.getSourceFile());
  const traced =
    view.compiler.siblings && view.types.declarationsAt(callee).every(isPackages) && traceImport(view, callee);
  return traced ? view.types.declarationsAt(traced.specifier).some((it) => isInSibling(view, it)) : false;
}

export function hasSiblingMember(view: ProgramView, type: Type, name: string): boolean {
  return declaredBySibling(view, type, name).length > 0;
}

export function hasSiblingGetter(view: ProgramView, type: Type, name: string): boolean {
  return declaredBySibling(view, type, name).some((node) => mayBeGetter(view, node));
}

/** A class's getters are inherited, so a spread or a serialiser does not run them. */
export function hasSiblingGetters(view: ProgramView, type: Type, isInherited: boolean): boolean {
  const { ts, compiler } = view;
  const isLiteral = (node: TS.Node): boolean =>
    node.kind === ts.SyntaxKind.TypeLiteral || ts.isObjectLiteralExpression(node);
  const mayHaveOne = ({ declarations }: Type): boolean =>
    declarations.some((node) => (isInherited || isLiteral(node)) && isInSibling(view, node));
  return (
    compiler.siblings !== undefined &&
    type.parts.some(
      (part) =>
        part.ancestry.some(mayHaveOne) && [...part.members.keys()].some((name) => hasSiblingGetter(view, part, name)),
    )
  );
}

export function isInSibling({ compiler }: ProgramView, node: TS.Node): boolean {
  return compiler.siblings?.holds(node.getSourceFile()) === true;
}

function declaredBySibling({ compiler: { siblings } }: ProgramView, type: Type, name: string): TS.Node[] {
  const declarations = siblings ? type.parts.flatMap((part) => part.members.get(name)?.declarations() ?? []) : [];
  return declarations.filter((node) => siblings?.holds(node.getSourceFile()));
}

/** The getter of an object literal is declared as a `readonly` property. A module's object may hide any code. */
function mayBeGetter(view: ProgramView, node: TS.Node): boolean {
  const { ts } = view;
  return (
    (ts.isVariableDeclaration(node) && isSiblingObject(view, node.name)) ||
    ts.isGetAccessorDeclaration(node) ||
    (node.parent.kind === ts.SyntaxKind.TypeLiteral && hasModifier(node, ts.SyntaxKind.ReadonlyKeyword))
  );
}
