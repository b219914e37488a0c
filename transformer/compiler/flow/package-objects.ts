// Finds the objects from outside the program that assignments and calls lead to a receiver.
import type TS from "typescript";
import { containerItems } from "../containers";
import { calledName, isAmbient, unwrap } from "../nodes";
import { isPlatformFile } from "../packages";
import type { ProgramView } from "../program-view";
import { type Outside, placeOf } from "./outside";
import { BEYOND, typesAt } from "./places";

export interface PackageObject {
  /** Where the program takes it in. */
  readonly node: TS.Node;
  /** Of its member. There are none where its type does not show what runs. */
  readonly declarations: readonly TS.Node[];
}

/** Whether the node names an import from a package, or is a call of a package's function. */
export function isFromPackage(view: ProgramView, node: TS.Node): boolean {
  const { ts, types } = view;
  const { ImportClause, ImportEqualsDeclaration, ImportSpecifier, NamespaceImport } = ts.SyntaxKind;
  const isCall = ts.isCallExpression(node) || ts.isNewExpression(node);
  if (isCall && calledName(ts, node) === "require") return true;
  const name = isCall ? unwrap(ts, node.expression) : node;
  const isPackages = (it: TS.Node): boolean =>
    it.getSourceFile().isDeclarationFile && !isPlatformFile(view, it.getSourceFile());
  if (isCall && types.declarationsAt(name).some(isPackages)) return true;
  const isImport = ({ kind }: TS.Node): boolean =>
    kind === ImportClause || kind === ImportEqualsDeclaration || kind === ImportSpecifier || kind === NamespaceImport;
  const isImported = ts.isIdentifier(name) && types.localDeclarationsAt(name).some(isImport);
  return isImported && types.declarationsAt(name).every((it) => isAmbient(ts, it) || isImport(it));
}

/** Those that may supply the member. What a package returns as `any` counts only if the receiver `isOpen` to it. */
export function packageObjectsBehind(
  view: ProgramView,
  object: Outside,
  name: string,
  isOpen: boolean,
): PackageObject[] {
  const { ts, index } = view;
  const start = placeOf(object);
  const places = start ? index().backward.at(start.node, [...start.path, BEYOND]).places : [];
  const isPackages = (node: TS.Node): boolean => isAmbient(ts, node) && !isPlatformFile(view, node.getSourceFile());
  return places.flatMap(({ node, path }) => {
    const isSource = isFromPackage(view, node);
    if (path.length > 1 && !isSource) return [];
    return typesAt(view, { node, path: path.slice(0, -1) }).flatMap((type): PackageObject[] => {
      // A package's subclass of a container need not declare the methods that it overrides.
      const isSubclass = index().hierarchy.lineageOf(type).some(isPackages) && containerItems(view, type);
      if (isSubclass || (isOpen && isSource && type.isVague)) return [{ node, declarations: [] }];
      const declarations =
        type.members
          .get(name)
          ?.declarations()
          .filter((it) => isAmbient(ts, it)) ?? [];
      return declarations.length > 0 ? [{ node, declarations }] : [];
    });
  });
}
