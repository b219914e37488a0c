import type TS from "typescript";
import { memoize } from "../../common/memo";
import {
  type Callable,
  declaredName,
  findAncestor,
  findNode,
  isFunction,
  isInside,
  isLoop,
  isVariableUse,
  walk,
} from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";

/** Tells where a function's own variables and parameters still have their first values. */
export class Variables {
  readonly #leftBehind: TS.Node[] = [];

  constructor(
    private readonly view: ProgramView,
    private readonly target: Callable,
  ) {}

  /** Undefined for a name from outside the function. */
  declarationOf(node: TS.Identifier): TS.Node | undefined {
    const { target } = this;
    const [declaration] = this.view.types.localDeclarationsAt(node);
    // A function expression's own name exists only inside it.
    if (declaration === target) return this.view.ts.isFunctionExpression(target) ? target : undefined;
    return declaration && isInside(declaration, target) ? declaration : undefined;
  }

  /** Whether the function also uses the declaration's name for something else. */
  hasNamesake(declaration: TS.Node): boolean {
    const { ts } = this.view;
    const name = declaredName(ts, declaration);
    const isNamesake = (node: TS.Node): boolean =>
      ts.isIdentifier(node) &&
      node.text === name &&
      isVariableUse(ts, node) &&
      this.declarationOf(node) !== declaration;
    return findNode(this.target, isNamesake) !== undefined;
  }

  /** The names by which it is assigned, stepped or declared again. */
  readonly writesTo = memoize((declaration: TS.Node): TS.Node[] => {
    const { ts, index } = this.view;
    const name = declaredName(ts, declaration);
    const assigned = new Set<TS.Node>(index().assignedVariables.get(name ?? ""));
    const isWrite = (node: TS.Identifier): boolean => {
      const { parent } = node;
      if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
        return /^(\+\+|--)|(\+\+|--)$/.test(parent.getText());
      const declares = parent !== declaration && (parent as TS.NamedDeclaration).name === node;
      return (
        assigned.has(node) || (declares && (ts.isFunctionDeclaration(parent) || this.#varOf(parent) !== undefined))
      );
    };
    const writes: TS.Node[] = [];
    walk(this.target, (node) => {
      if (node.parent !== this.target && ts.isIdentifier(node) && node.text === name && isWrite(node))
        writes.push(node);
    });
    return writes;
  });

  isSetByClosure(declaration: TS.Node): boolean {
    return this.writesTo(declaration).some((write) => this.#isInClosure(write));
  }

  /** Once a check has got past code that always acts, that code was not run. */
  leaveBehind(node: TS.Node): void {
    this.#leftBehind.push(node);
  }

  /** `since` is where the value that is asked about was given, if not at the declaration. */
  isUnchangedAt(declaration: TS.Node, use: TS.Node, since = 0): boolean {
    const { ts } = this.view;
    const list = this.#varOf(declaration);
    // A `var` can be read where its declaration has not run.
    if (
      list &&
      (use.pos < declaration.end || !isInside(use, isLoop(ts, list.parent) ? list.parent : list.parent.parent))
    )
      return false;
    if (list && !isLoop(ts, list.parent) && !ts.isBlock(list.parent.parent)) return false;
    const repeatsBoth = (node: TS.Node): node is TS.Node =>
      isLoop(ts, node) && isInside(node, this.target) && isInside(use, node);
    // An assignment reads its own target, and its right side, before it writes.
    const endOf = (write: TS.Node): number =>
      ts.isBinaryExpression(write.parent) && write.parent.left === write ? write.parent.end : write.pos;
    const mayComeFirst = (write: TS.Node): boolean =>
      (write.pos >= since && endOf(write) <= use.pos) ||
      this.#isInClosure(write) ||
      findAncestor(write, repeatsBoth) !== undefined;
    const isLeftBehind = (write: TS.Node): boolean =>
      this.#leftBehind.some((it) => isInside(write, it) && it.end <= use.pos);
    return this.writesTo(declaration).every((write) => isLeftBehind(write) || !mayComeFirst(write));
  }

  #isInClosure(node: TS.Node): boolean {
    return findAncestor(node, (it) => isFunction(this.view.ts, it)) !== this.target;
  }

  /** The list of a declaration with `var`. */
  #varOf(declaration: TS.Node): TS.Node | undefined {
    const { ts } = this.view;
    let node = declaration;
    while (ts.isBindingElement(node)) node = node.parent.parent;
    const { parent } = node;
    const isVar = ts.isVariableDeclarationList(parent) && !(parent.flags & (ts.NodeFlags.Let | ts.NodeFlags.Const));
    return isVar ? parent : undefined;
  }
}
