import type TS from "typescript";
import { append, memoize, once } from "../../common/memo";
import type { Compiler } from "../compiler";
import { declaredName, findAncestor, isAccess, isAmbient, isExported, isFunction, walk } from "../nodes";
import type { Member, Type } from "../type";
import type { Types } from "../types";
import type { Scan } from "./scan";
import type { TypeHierarchy } from "./type-hierarchy";

const MODULE_SYNTAX = /^(import|export)\b|\brequire\(|\bexports\b/m;

/** Finds the places that refer to a declaration. Only files that can see it are searched. */
export class References {
  constructor(
    private readonly compiler: Compiler,
    private readonly types: Types,
    private readonly scan: Pick<Scan, "accesses" | "foreignNames" | "modules" | "renamedExports">,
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
    const imports = scope ? [] : (this.#imports().get(declaration) ?? []);
    const places = [...new Set([scope ?? file, ...others])];
    const found = [
      ...new Set([
        ...(name === undefined ? [] : this.#find(name, places)),
        ...(scope ? [] : this.#readsUnderAliases()),
        ...imports.flatMap((it) => this.#find(it.text, [it.getSourceFile()])),
      ]),
    ];
    types.prefetchSymbols(found);
    // In JavaScript, a variable that holds a `require` is an alias of the module.
    return found.filter((it) => [...types.declarationsAt(it), ...types.localDeclarationsAt(it)].includes(declaration));
  });

  /** `module.other`, where a module exports something under another name. */
  readonly #readsUnderAliases = once(() => [...this.scan.renamedExports].flatMap((name) => this.ofMember(name)));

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

  /** The expressions that stand for a module or a namespace as a whole. */
  readonly ofModule = memoize((module: TS.Node): readonly TS.Node[] => {
    const { compiler, types } = this;
    const { ts } = compiler;
    if (!ts.isSourceFile(module)) return this.of(module);
    // An `import()` of a computed path may load any module.
    const holdsExports = (type: Type): boolean =>
      type.isVague ||
      [...type.members.values()].some((it) => this.#declarationsOf(it).some((node) => node.getSourceFile() === module));
    return this.scan.modules.flatMap((node): TS.Node[] => {
      if (ts.isCallExpression(node) && ts.isIdentifier(node.expression))
        return node.arguments.flatMap((it) => types.declarationsAt(it)).some((it) => it.getSourceFile() === module)
          ? [node]
          : [];
      if (ts.isCallExpression(node)) return types.at(node).typeArguments.some(holdsExports) ? [node] : [];
      const isOwn = types.declarationsAt(node.name).some((it) => !isAmbient(ts, it));
      const held = isOwn ? this.#find(node.name.text, [node.getSourceFile()]).filter((it) => this.#isHeld(it)) : [];
      return held.length > 0 && holdsExports(types.at(node.name)) ? held : [];
    });
  });

  /** Where the program hands the module or the namespace that may export a variable around as an object. */
  holdersOf(variable: TS.VariableDeclaration): readonly TS.Node[] {
    const { ts } = this.compiler;
    if (findAncestor(variable, (it) => isFunction(ts, it))) return [];
    const module = findAncestor(variable, ts.isModuleDeclaration) ?? variable.getSourceFile();
    return this.ofModule(module).filter((it) => this.#isHeld(it));
  }

  #isHeld({ parent }: TS.Node): boolean {
    return !this.compiler.ts.isPropertyAccessExpression(parent);
  }

  #declarationsOf(member: Member): readonly TS.Node[] {
    const isAlias = (it: TS.Node): it is TS.ExportSpecifier => it.kind === this.compiler.ts.SyntaxKind.ExportSpecifier;
    return member.declarations().flatMap((it) => (isAlias(it) ? this.types.declarationsAt(it.name) : [it]));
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
    const importers = [...this.#imports()].filter(([it]) => isModule(it)).flatMap(([, names]) => names);
    return [
      ...new Set([...importers, ...this.scan.modules.filter(ts.isCallExpression)].map((it) => it.getSourceFile())),
    ];
  });

  readonly #imports = once(() => {
    const imports = new Map<TS.Node, TS.Identifier[]>();
    this.types.prefetchSymbols(this.scan.foreignNames);
    for (const name of this.scan.foreignNames.filter(this.compiler.ts.isIdentifier))
      for (const declaration of this.types.declarationsAt(name)) append(imports, declaration, name);
    return imports;
  });
}
