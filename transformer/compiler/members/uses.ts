import type TS from "typescript";
import { append, memoize, once } from "../../common/memo";
import type { Compiler } from "../compiler";
import { coversAny, declaredName, findAncestor, isAccess, isExported, isFunction, walk } from "../nodes";
import type { Types } from "../types";

const MODULE_SYNTAX = /^(import|export)\b/m;
const WORD = /[\w$]/;

/** Finds the places that refer to a declaration. It searches the text, so only files with the name are walked. */
export class Uses {
  constructor(
    private readonly compiler: Compiler,
    private readonly types: Types,
    private readonly importedNames: readonly TS.Node[],
  ) {}

  /** A member is known by its name alone, since any type may stand for its owner. */
  readonly of = memoize((declaration: TS.Node): readonly TS.Node[] => {
    const { compiler, types } = this;
    const { ts } = compiler;
    const name = declaredName(ts, declaration);
    const isMember = ts.isClassLike(declaration.parent) || ts.isObjectLiteralExpression(declaration.parent);
    if (isMember) return name === undefined ? [] : this.ofMember(name);
    const scope = findAncestor(declaration, (node) => isFunction(ts, node));
    const names = new Set([name ?? [], scope ? [] : (this.#aliases().get(declaration) ?? [])].flat());
    const file = declaration.getSourceFile();
    const isShared = isExported(ts, declaration) || this.#aliases().has(declaration) || !MODULE_SYNTAX.test(file.text);
    const found = [...names].flatMap((it) =>
      this.#find(it, scope ? [scope] : isShared ? compiler.sourceFiles() : [file]),
    );
    types.prefetchSymbols(found);
    return found.filter((node) => types.declarationsAt(node).includes(declaration));
  });

  readonly ofMember = memoize((name: string): readonly TS.Node[] => {
    const { ts } = this.compiler;
    const isMember = (node: TS.Node): boolean => isAccess(ts, node) || ts.isBindingElement(node.parent);
    return this.#find(name, this.compiler.sourceFiles()).filter(isMember);
  });

  #find(name: string, roots: readonly TS.Node[]): TS.Node[] {
    const { ts } = this.compiler;
    const found: TS.Node[] = [];
    for (const root of roots) {
      const offsets = offsetsOf(name, root);
      if (offsets.length === 0) continue;
      const mentions = coversAny(offsets);
      walk(root, (node) => {
        if (!mentions(node) || (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node))) return "skip";
        const isName = ts.isIdentifier(node) || ts.isPrivateIdentifier(node) || ts.isStringLiteralLike(node);
        const use = isName && node.text === name && this.#asUse(node);
        if (use) found.push(use);
        return undefined;
      });
    }
    return found;
  }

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

  readonly #aliases = once(() => {
    const { ts } = this.compiler;
    const aliases = new Map<TS.Node, string[]>();
    this.types.prefetchSymbols(this.importedNames);
    for (const name of this.importedNames.filter(
      (it): it is TS.Identifier => ts.isIdentifier(it) && !ts.isNewExpression(it.parent),
    ))
      for (const declaration of this.types.declarationsAt(name)) append(aliases, declaration, name.text);
    return aliases;
  });
}

function offsetsOf(name: string, root: TS.Node): number[] {
  const { text } = root.getSourceFile();
  const offsets: number[] = [];
  for (let at = text.indexOf(name, root.pos); at >= 0 && at < root.end; at = text.indexOf(name, at + 1))
    if (!WORD.test(text[at - 1] ?? "") && !WORD.test(text[at + name.length] ?? "")) offsets.push(at);
  return offsets;
}
