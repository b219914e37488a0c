import type TS from "typescript";
import { append, memoize, once } from "../../common/memo";
import type { Compiler } from "../compiler";
import { declaredName, findAncestor, isAccess, isAmbient, isExported, isFunction, walk } from "../nodes";
import type { Member } from "../type";
import type { Types } from "../types";
import type { Scan } from "./scan";
import type { TypeHierarchy } from "./type-hierarchy";

const ANY_NAME = "*";
const MODULE_SYNTAX = /^(import|export)\b|\brequire\(|\bexports\b/m;

/** Finds the places that refer to a declaration. Only files that can see it are searched. */
export class References {
  constructor(
    private readonly compiler: Compiler,
    private readonly types: Types,
    private readonly scan: Pick<Scan, "accesses" | "foreignNames" | "modules" | "exportAliases">,
    private readonly hierarchy: TypeHierarchy,
  ) {}

  /** A member is known by its name alone, since any type may stand for its owner. */
  readonly of = memoize((declaration: TS.Node): readonly TS.Node[] => {
    const { compiler, types } = this;
    const { ts } = compiler;
    const name = declaredName(ts, declaration);
    const isMember = ts.isClassLike(declaration.parent) || ts.isObjectLiteralExpression(declaration.parent);
    if (isMember) return name === undefined ? [] : this.ofMember(name);
    const scope = findAncestor(declaration, (node) => isFunction(ts, node));
    const file = declaration.getSourceFile();
    // Another module gets at it by importing its name, or as a member of something that it imports or loads.
    const isScript = !this.#isModule(file);
    const others = scope
      ? []
      : isScript
        ? compiler.sourceFiles()
        : isExported(ts, declaration)
          ? this.#filesWithModules(declaration)
          : [];
    const imports = scope ? [] : this.#importsOf(declaration);
    const places = [...new Set([scope ?? file, ...others])];
    const found = [
      ...new Set([
        ...(name === undefined ? [] : this.#find(name, places)),
        ...imports.flatMap((it) => this.#find(it.text, [it.getSourceFile()])),
      ]),
    ];
    types.prefetchSymbols(found);
    return found.filter((node) => types.declarationsAt(node).includes(declaration));
  });

  readonly #isModule = memoize(({ text }: TS.SourceFile) => MODULE_SYNTAX.test(text));

  ofMember(name: string): readonly TS.Node[] {
    return this.scan.accesses.get(name) ?? [];
  }

  /** The reads and writes by this name that the types tie to one of these declarations. */
  ofField(name: string | undefined, declarations: readonly TS.Node[]): readonly TS.Node[] {
    const own = declarations.filter((it) => !isAmbient(this.compiler.ts, it));
    return name === undefined ? [] : [...new Set(own.flatMap((it) => this.#byDeclaration(name).get(it) ?? []))];
  }

  /** Without the accesses that the types tie to another class's member, or to a package's. */
  withoutNamesakes(nodes: readonly TS.Node[], declaration: TS.Node): readonly TS.Node[] {
    const { ts } = this.compiler;
    const member = ts.isMethodDeclaration(declaration) ? declaration : declaration.parent;
    if (!ts.isClassLike(member.parent ?? member) && !ts.isObjectLiteralExpression(member.parent ?? member))
      return nodes;
    const isOthers = (it: TS.Node): boolean =>
      !this.hierarchy.withOverridden(member).includes(it) && (isAmbient(ts, it) || ts.isClassLike(it.parent));
    this.types.prefetchSymbols(nodes.filter((it) => isAccess(ts, it)));
    return nodes.filter((it) => !isAccess(ts, it) || !this.types.declarationsAt(it).some(isOthers));
  }

  /** The names and the `import()`s that stand for a module as a whole. */
  ofModule(file: TS.SourceFile): readonly TS.Node[] {
    const { ts } = this.compiler;
    return this.scan.modules.flatMap((node): TS.Node[] => {
      if (ts.isNamespaceImport(node))
        return this.types.declarationsAt(node.name).includes(file)
          ? this.#find(node.name.text, [node.getSourceFile()])
          : [];
      const loaded = ts.isCallExpression(node) ? this.types.at(node).typeArguments : [];
      return loaded.some((type) => type.isVague || type.declarations.includes(file)) ? [node] : [];
    });
  }

  readonly #byDeclaration = memoize((name: string) => {
    const { compiler, types } = this;
    const found = new Map<TS.Node, TS.Node[]>();
    const declarationsAt = (node: TS.Node): readonly TS.Node[] => {
      if (compiler.ts.isPropertyAccessExpression(node)) return types.declarationsAt(node);
      const holder = isAccess(compiler.ts, node) ? node.expression : node.parent.parent;
      return types.at(holder).parts.flatMap((part) => part.members.get(name)?.declarations() ?? []);
    };
    types.prefetchSymbols(this.ofMember(name).filter(compiler.ts.isPropertyAccessExpression));
    for (const node of this.ofMember(name)) for (const it of declarationsAt(node)) append(found, it, node);
    return found;
  });

  /** Whether the declaration is an export of a module or a namespace that the program hands around as an object. */
  isInHeldModule(declaration: TS.Node): boolean {
    return this.scan.modules.length > 0 && this.#heldExports().has(declaration);
  }

  readonly #heldExports = once(() => {
    const { compiler, types } = this;
    const { ts } = compiler;
    const isOwn = (name: TS.Node): boolean => types.declarationsAt(name).some((it) => !isAmbient(ts, it));
    const isHeld = (name: TS.Identifier): boolean =>
      this.#find(name.text, ts.isNamespaceImport(name.parent) ? [name.getSourceFile()] : compiler.sourceFiles()).some(
        ({ parent }) => !isAccess(ts, parent),
      );
    const held = this.scan.modules.flatMap((node) => {
      if (ts.isCallExpression(node)) return types.at(node).typeArguments;
      const { name } = node as TS.NamespaceImport;
      return ts.isIdentifier(name) && isOwn(name) && isHeld(name) ? [types.at(name)] : [];
    });
    const declarationsOf = (member: Member): readonly TS.Node[] =>
      member
        .declarations()
        .flatMap((it) =>
          it.kind === ts.SyntaxKind.ExportSpecifier ? types.declarationsAt((it as TS.ExportSpecifier).name) : [it],
        );
    return new Set(held.flatMap((type) => [...type.members.values()].flatMap(declarationsOf)));
  });

  #find(name: string, roots: readonly TS.Node[]): TS.Node[] {
    const mentioning = roots.filter((root) => roots.length === 1 || root.getSourceFile().text.includes(name));
    return mentioning.flatMap((root) => this.#namesIn(root).get(name) ?? []).flatMap((it) => this.#asUse(it) ?? []);
  }

  readonly #namesIn = memoize((root: TS.Node) => {
    const { ts } = this.compiler;
    const names = new Map<string, TS.Node[]>();
    walk(root, (node) => {
      if (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) append(names, node.text, node);
      return ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node) ? "skip" : undefined;
    });
    return names;
  });

  #asUse(name: TS.Node): TS.Node | undefined {
    const { ts } = this.compiler;
    const { parent } = name;
    if (isAccess(ts, parent) && parent.expression !== name)
      return ts.isIdentifier(name) && ts.isElementAccessExpression(parent) ? name : parent;
    if (ts.isShorthandPropertyAssignment(parent)) return name;
    if (ts.isBindingElement(parent)) return ts.isObjectBindingPattern(parent.parent) ? name : undefined;
    const isSpecifier = parent.kind === ts.SyntaxKind.ImportSpecifier || parent.kind === ts.SyntaxKind.ExportSpecifier;
    const isDeclared = isSpecifier || (parent as TS.NamedDeclaration).name === name;
    return isDeclared || ts.isStringLiteralLike(name) ? undefined : name;
  }

  #filesWithModules(declaration: TS.Node): readonly TS.SourceFile[] {
    const { ts } = this.compiler;
    const isInNamespace = findAncestor(declaration, ts.isModuleDeclaration) !== undefined;
    return isInNamespace ? this.compiler.sourceFiles() : this.#loadingFiles();
  }

  readonly #loadingFiles = once(() => {
    const { ts } = this.compiler;
    const isModule = (node: TS.Node): boolean => ts.isSourceFile(node) && !node.isDeclarationFile;
    const importers = [...this.#importsAs(ANY_NAME)].filter(([it]) => isModule(it)).flatMap(([, names]) => names);
    return [
      ...new Set([...importers, ...this.scan.modules.filter(ts.isCallExpression)].map((it) => it.getSourceFile())),
    ];
  });

  /** Only imports under the declaration's name, or under one that is not its exporter's, need be resolved. */
  #importsOf(declaration: TS.Node): TS.Identifier[] {
    const names = [declaredName(this.compiler.ts, declaration) ?? "", ANY_NAME];
    return names.flatMap((name) => this.#importsAs(name).get(declaration) ?? []);
  }

  readonly #importsAs = memoize((exported: string) => {
    const names = this.#importsByName().get(exported) ?? [];
    const imports = new Map<TS.Node, TS.Identifier[]>();
    this.types.prefetchSymbols(names);
    for (const name of names) for (const it of this.types.declarationsAt(name)) append(imports, it, name);
    return imports;
  });

  readonly #importsByName = once(() => {
    const { ts } = this.compiler;
    const byName = new Map<string, TS.Identifier[]>();
    for (const name of this.scan.foreignNames.filter(ts.isIdentifier)) {
      const { kind, propertyName = name } = name.parent as TS.ImportSpecifier;
      const isAsDeclared = kind === ts.SyntaxKind.ImportSpecifier && !this.scan.exportAliases.has(propertyName.text);
      append(byName, isAsDeclared ? propertyName.text : ANY_NAME, name);
    }
    return byName;
  });
}
