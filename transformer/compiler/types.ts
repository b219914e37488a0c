import type TS from "typescript";
import { memoize, remember } from "../common/memo";
import type { Compiler } from "./compiler";
import { Type } from "./type";

/** Answers type questions about nodes, asking the checker once for each. */
export class Types {
  readonly any: Type;
  readonly #types = new Map<TS.Node, Type>();
  readonly #symbols = new Map<TS.Node, object | undefined>();
  readonly #targets = new Map<object, object>();
  readonly #wrap: (raw: object) => Type = memoize((raw) => new Type(this.compiler.checker, this.#wrap, raw));
  readonly #declarationsOf = memoize((symbol: object) => this.compiler.checker.declarationsOf(symbol));

  constructor(private readonly compiler: Compiler) {
    this.any = new Type(compiler.checker, this.#wrap);
  }

  at(node: TS.Node): Type {
    if (!this.#types.has(node)) this.prefetchTypes([node]);
    return this.#types.get(node) ?? this.any;
  }

  instanceOf(node: TS.ClassLikeDeclaration): Type {
    const type = this.at(node);
    return type.signaturesOf("construct")[0]?.returnType() ?? type;
  }

  /** The declarations of what a name or a property access refers to, with imports followed. */
  declarationsAt(node: TS.Node): readonly TS.Node[] {
    const symbol = this.#symbolAt(node);
    if (!symbol) return [];
    if (!this.#targets.has(symbol)) this.#resolveAliases([symbol]);
    return this.#declarationsOf(this.#targets.get(symbol) ?? symbol);
  }

  /** As `declarationsAt`, but an imported name leads to its import. */
  localDeclarationsAt(node: TS.Node): readonly TS.Node[] {
    const symbol = this.#symbolAt(node);
    return symbol ? this.#declarationsOf(symbol) : [];
  }

  prefetchTypes(nodes: readonly TS.Node[]): void {
    const missing = nodes.filter((node) => !this.#types.has(node));
    if (missing.length === 0) return;
    const answers = this.compiler.checker.typesAt(missing);
    missing.forEach((node, index) => {
      const raw = answers[index];
      this.#types.set(node, raw ? this.#wrap(raw) : this.any);
    });
  }

  prefetchSymbols(nodes: readonly TS.Node[]): void {
    const missing = nodes.filter((node) => !this.#symbols.has(node) && !this.#isShorthandName(node));
    if (missing.length === 0) return;
    const answers = this.compiler.checker.symbolsAt(missing);
    missing.forEach((node, index) => this.#symbols.set(node, answers[index]));
    if (this.compiler.checker.isRemote) this.#resolveAliases(answers.filter((symbol) => symbol !== undefined));
  }

  #resolveAliases(symbols: readonly object[]): void {
    const missing = [...new Set(symbols)].filter((symbol) => !this.#targets.has(symbol));
    const targets = this.compiler.checker.resolveAliases(missing);
    missing.forEach((symbol, index) => this.#targets.set(symbol, targets[index] ?? symbol));
  }

  #symbolAt(node: TS.Node): object | undefined {
    const { checker } = this.compiler;
    return remember(this.#symbols, node, () =>
      this.#isShorthandName(node) ? checker.shorthandValueOf(node.parent) : checker.symbolsAt([node])[0],
    );
  }

  #isShorthandName(node: TS.Node): boolean {
    return this.compiler.ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
  }
}
