// Tells from a sibling's declarations whether a read or a conversion may run code in it.
import type TS from "typescript";
import { traceImport } from "../imports";
import { hasModifier } from "../nodes";
import { isPlatformFile } from "../packages";
import type { ProgramView } from "../program-view";
import type { Type } from "../type";
import { isInstalled } from "./sources";

export function isSiblings({ compiler: { siblings }, types }: ProgramView, name: TS.Node): boolean {
  return siblings !== undefined && types.declarationsAt(name).some((node) => siblings.holds(node.getSourceFile()));
}

/** Whether it is an installed package's function that a sibling exports again. */
export function isHandedOnBySibling(view: ProgramView, callee: TS.Node): boolean {
  const isPackages = (node: TS.Node): boolean =>
    isInstalled(node.getSourceFile().fileName) && !isPlatformFile(view, node.getSourceFile());
  const traced =
    view.compiler.siblings && view.types.declarationsAt(callee).every(isPackages) && traceImport(view, callee);
  return traced ? isSiblings(view, traced.specifier) : false;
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
    declarations.some((node) => (isInherited || isLiteral(node)) && compiler.siblings?.holds(node.getSourceFile()));
  return (
    compiler.siblings !== undefined &&
    type.parts.some(
      (part) =>
        part.ancestry.some(mayHaveOne) && [...part.members.keys()].some((name) => hasSiblingGetter(view, part, name)),
    )
  );
}

function declaredBySibling({ compiler: { siblings } }: ProgramView, type: Type, name: string): TS.Node[] {
  const declarations = siblings ? type.parts.flatMap((part) => part.members.get(name)?.declarations() ?? []) : [];
  return declarations.filter((node) => siblings?.holds(node.getSourceFile()));
}

/** The getter of an object literal is declared as a `readonly` property. */
function mayBeGetter({ ts }: ProgramView, node: TS.Node): boolean {
  return (
    ts.isGetAccessorDeclaration(node) ||
    (node.parent.kind === ts.SyntaxKind.TypeLiteral && hasModifier(node, ts.SyntaxKind.ReadonlyKeyword))
  );
}
