import type TS from "typescript";
import { type Callable, isBracketOrCast, isInside, walk } from "../../compiler/nodes";
import type { WrapperContext } from "../context";
import type { Lookup } from "./formula";
import { mayNotice } from "./interference";

/** Tells whether a check may run a first-use lookup: only where the function is sure to run it next. */
export class Path {
  /** Until a condition is met with that the check cannot evaluate, or a loop, or a `try`. */
  isCertain = true;
  /** The expressions and declarations that the derivation has come to. */
  readonly followed = new Set<TS.Node>();

  constructor(
    private readonly context: WrapperContext,
    private readonly target: Callable,
  ) {}

  mayRun(node: TS.Node, lookups: readonly Lookup[]): boolean {
    if (!this.isCertain || lookups.length === 0 || !this.#isUnconditional(node)) return false;
    const earlier = this.#before(node);
    // The function evaluates these again, and would then see what the lookup has changed.
    if (earlier.length > 0 && !lookups.every((it) => it.isConfined)) return false;
    const { ts } = this.context.view;
    // What is only handed on is the caller's to answer for.
    const args = ts.isCallExpression(node)
      ? node.arguments.filter((it) => !ts.isIdentifier(it) && !ts.isSpreadElement(it))
      : [];
    return !mayNotice(this.context, [...earlier, ...args], lookups);
  }

  /** Within its own statement or condition. The derivation has followed the branches that lead there. */
  #isUnconditional(start: TS.Node): boolean {
    const { ts } = this.context.view;
    for (let node = start; !this.followed.has(node); node = node.parent) {
      const { parent } = node;
      if (node === this.target) return false;
      const isFirst = node.getStart() === parent.getStart();
      const isAlwaysRun = ts.isBinaryExpression(parent)
        ? isFirst || !/&&|\|\||\?\?/.test(parent.operatorToken.getText())
        : ts.isCallExpression(parent)
          ? isFirst || (!parent.expression.getText().includes("?.") && !parent.questionDotToken)
          : ts.isVariableDeclaration(parent)
            ? parent.initializer === node
            : isBracketOrCast(ts, parent) ||
              ts.isPrefixUnaryExpression(parent) ||
              ts.isPropertyAccessExpression(parent) ||
              (ts.isElementAccessExpression(parent) && (isFirst || !parent.getText().includes("?.")));
      if (!isAlwaysRun) return false;
    }
    return true;
  }

  /** The reads and calls that end in front of the node. */
  #before(node: TS.Node): TS.Node[] {
    const { ts, types } = this.context.view;
    const found: TS.Node[] = [];
    const isOuterVariable = (it: TS.Node): boolean =>
      ts.isIdentifier(it) &&
      types
        .declarationsAt(it)
        .some(
          (own) =>
            ts.isVariableDeclaration(own) && !(own.parent.flags & ts.NodeFlags.Const) && !isInside(own, this.target),
        );
    walk(this.target, (it) => {
      if (it.getStart() >= node.getStart() || ts.isTypeNode(it)) return "skip";
      const isRead = ts.isPropertyAccessExpression(it) || ts.isElementAccessExpression(it) || ts.isCallExpression(it);
      if (it.end > node.pos || !(isRead || isOuterVariable(it) || ts.isObjectBindingPattern(it))) return undefined;
      found.push(it);
      return "skip";
    });
    return found;
  }
}
