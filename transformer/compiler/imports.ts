// Follows a name to the import that it comes from. Only syntax is read, so the package need have no types.
import type TS from "typescript";
import { LIMITS } from "../common/limits";
import { remember } from "../common/memo";
import {
  accessedName,
  declaredName,
  isAccess,
  isAmbient,
  isBracketOrCast,
  isExported,
  propertyName,
  walk,
} from "./nodes";
import type { ProgramView } from "./program-view";
import { isInstalled } from "./siblings/sources";

export interface Import {
  /** It names a module that is not the program's own. */
  readonly specifier: TS.StringLiteralLike;
  /** The members that are read from that module: `default`, `red` and `bold` in `chalk.red.bold`. */
  readonly path: readonly string[];
  /** The expressions and declarations on the way. */
  readonly via: readonly TS.Node[];
}

type Step = readonly [node: TS.Node | undefined, path: readonly (string | undefined)[]];

export function traceImport(view: ProgramView, start: TS.Node): Import | undefined {
  const via: TS.Node[] = [];
  let [node, path]: Step = [start, []];
  while (node && via.length < LIMITS.nesting && path.every((name) => name !== undefined)) {
    via.push(node);
    if (view.ts.isStringLiteralLike(node) && !ownModuleAt(view, node))
      return isSpecifier(view, node) ? { specifier: node, path, via } : undefined;
    [node, path] = stepBack(view, node, path);
  }
  return undefined;
}

function stepBack(view: ProgramView, node: TS.Node, path: readonly string[]): Step {
  const { ts, types } = view;
  const { parent } = node;
  const key = (): string | undefined =>
    propertyName(ts, (node as TS.BindingElement).propertyName ?? (node as TS.BindingElement).name);
  if (isBracketOrCast(ts, node) || ts.isExportAssignment(node)) return [node.expression, path];
  if (isAccess(ts, node)) return [node.expression, [accessedName(ts, node), ...path]];
  if (ts.isIdentifier(node)) {
    // Where the compiler's answer is in the program, the re-exports on the way need not be searched.
    const target = only(types.declarationsAt(node));
    const isOwn = target && !ts.isSourceFile(target) && isOwnCode(view, target.getSourceFile());
    return [isOwn ? target : only(types.localDeclarationsAt(node)), path];
  }
  if (ts.isCallExpression(node)) return [isRequire(view, node) ? node.arguments[0] : undefined, path];
  if (ts.isVariableDeclaration(node))
    return [node.initializer && isFixed(view, node) ? node.initializer : undefined, path];
  if (ts.isBindingElement(node)) {
    const isPlain = ts.isObjectBindingPattern(parent) && !node.initializer && !node.dotDotDotToken;
    return [isPlain && isFixed(view, node) ? parent.parent : undefined, [key(), ...path]];
  }
  if (ts.isStringLiteralLike(node)) {
    const supplier = only([...suppliersOf(view, node, path[0] ?? "", new Set())]);
    return [supplier, supplier && ts.isStringLiteralLike(supplier) ? path : path.slice(1)];
  }
  if (ts.isImportEqualsDeclaration(node))
    return [(node.moduleReference as TS.ExternalModuleReference).expression, path];
  const from = (holder: TS.Node): TS.Node | undefined => (holder as TS.ExportDeclaration).moduleSpecifier;
  switch (node.kind) {
    case ts.SyntaxKind.ImportClause:
      return [from(parent), ["default", ...path]];
    case ts.SyntaxKind.NamespaceImport:
      return [from(parent.parent), path];
    case ts.SyntaxKind.NamespaceExport:
      return [from(parent), path];
    case ts.SyntaxKind.ImportSpecifier:
      return [from(parent.parent.parent), [key(), ...path]];
    case ts.SyntaxKind.ExportSpecifier:
      return from(parent.parent)
        ? [from(parent.parent), [key(), ...path]]
        : [namesIn(view, node.getSourceFile()).locals.get(key()), path];
    default:
      return [undefined, path];
  }
}

/** What may supply an export of the program's module: a declaration, or the specifier of a package under `export *`. */
function* suppliersOf(view: ProgramView, specifier: TS.Node, name: string, seen: Set<TS.Node>): Iterable<TS.Node> {
  const file = ownModuleAt(view, specifier);
  if (!file) return yield specifier;
  if (seen.has(file)) return;
  seen.add(file);
  const { exported, stars } = namesIn(view, file);
  const own = exported.get(name);
  if (own) yield own;
  else if (name !== "default") for (const star of stars) yield* suppliersOf(view, star, name, seen);
}

interface Names {
  readonly locals: Map<string | undefined, TS.Node>;
  readonly exported: Map<string | undefined, TS.Node>;
  readonly stars: TS.Node[];
}

const knownNames = new WeakMap<TS.SourceFile, Names>();

function namesIn({ ts }: ProgramView, file: TS.SourceFile): Names {
  const { ExportDeclaration, ExportSpecifier, ImportClause, NamespaceExport, VariableStatement } = ts.SyntaxKind;
  return remember(knownNames, file, () => {
    const names: Names = { locals: new Map(), exported: new Map(), stars: [] };
    walk(file, (node) => {
      const name = declaredName(ts, node);
      const { exportClause, moduleSpecifier } = node as TS.ExportDeclaration;
      if (node.kind === ExportDeclaration && !exportClause && moduleSpecifier) names.stars.push(moduleSpecifier);
      if (ts.isExportAssignment(node) && !node.isExportEquals) names.exported.set("default", node);
      if (name === undefined) {
        const binds =
          node.kind === VariableStatement || node.kind === ExportDeclaration || ts.isImportDeclaration(node);
        const isInitializer = (node.parent as TS.VariableDeclaration | undefined)?.initializer === node;
        return isInitializer || (node.parent === file && !binds) ? "skip" : undefined;
      }
      const isListed = node.kind === ExportSpecifier || node.kind === NamespaceExport;
      if (!isListed) names.locals.set(name, node);
      if (isListed || isExported(ts, node)) names.exported.set(name, node);
      return node.kind === ImportClause ? undefined : "skip";
    });
    return names;
  });
}

function ownModuleAt(view: ProgramView, specifier: TS.Node): TS.SourceFile | undefined {
  return view.types
    .declarationsAt(specifier)
    .filter(view.ts.isSourceFile)
    .find((file) => isOwnCode(view, file));
}

function isOwnCode({ compiler }: ProgramView, file: TS.SourceFile): boolean {
  return !file.isDeclarationFile && !isInstalled(file.fileName) && !compiler.isReferenced(file);
}

function isSpecifier({ ts }: ProgramView, node: TS.Node): boolean {
  const { parent } = node;
  const isLoaded = ts.isCallExpression(parent) || parent.kind === ts.SyntaxKind.ExternalModuleReference;
  return isLoaded || (parent as TS.ImportDeclaration).moduleSpecifier === node;
}

function isRequire({ ts, types }: ProgramView, { expression, arguments: [first] }: TS.CallExpression): boolean {
  const isNamed =
    ts.isIdentifier(expression) && expression.text === "require" && first && ts.isStringLiteralLike(first);
  return isNamed === true && types.declarationsAt(expression).every((it) => isAmbient(ts, it));
}

function isFixed({ ts, types, index }: ProgramView, declaration: TS.Node): boolean {
  if (declaration.parent.flags & ts.NodeFlags.Const) return true;
  const writes = index().assignedVariables.get(declaredName(ts, declaration) ?? "") ?? [];
  return !writes.some((name) =>
    [...types.localDeclarationsAt(name), ...types.declarationsAt(name)].includes(declaration),
  );
}

function only(nodes: readonly TS.Node[]): TS.Node | undefined {
  return nodes.length === 1 ? nodes[0] : undefined;
}
