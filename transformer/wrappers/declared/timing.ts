// A thunk runs later and deeper than its text would have. This looks for what could tell the difference, by names.
import type TS from "typescript";
import { memoize } from "../../common/memo";
import {
  calledName,
  findAncestor,
  isAccess,
  isAssignment,
  isFunction,
  isInside,
  unwrap,
  walk,
} from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Syntax } from "../../compiler/syntax";
import type { Reach } from "../reach";

const MUTATORS = /^(add|clear|delete|fill|pop|push|reverse|set|shift|sort|splice|unshift)$/;

/** What some code does, without the functions that it calls. */
interface Summary {
  readonly mentioned: Set<string>;
  readonly written: Set<string>;
  makesError: boolean;
}

export class Timing {
  constructor(
    private readonly view: ProgramView,
    private readonly reach: Reach,
  ) {}

  /** Whether the message may come out differently once the logger has run this code. */
  mayShow(message: TS.Node, before: readonly TS.Node[]): boolean {
    const [read, run] = [[message], before].map((starts) => this.reach.from(starts)?.map(this.#summaryOf));
    if (!read || !run) return true;
    const mentions = (name: string): boolean => read.some(({ mentioned }) => mentioned.has(name));
    const readsOwnStack = mentions("stack") && read.some(({ makesError }) => makesError);
    return readsOwnStack || run.some(({ written }) => [...written].some(mentions));
  }

  readonly #summaryOf = memoize((root: TS.Node): Summary => {
    const { ts, types } = this.view;
    const summary: Summary = { mentioned: new Set(), written: new Set(), makesError: false };
    const scope = isFunction(ts, root) ? root : (findAncestor(root, (it) => isFunction(ts, it)) ?? root);
    const isLocal = (name: TS.Node): boolean => types.localDeclarationsAt(name).some((it) => isInside(it, scope));
    walk(root, (node) => {
      if (ts.isTypeNode(node)) return "skip";
      if (ts.isIdentifier(node) || ts.isPrivateIdentifier(node)) summary.mentioned.add(node.text);
      if (ts.isCallExpression(node) || ts.isNewExpression(node))
        summary.makesError ||= /Error$|^captureStackTrace$/.test(calledName(ts, node) ?? "");
      let changed = changedBy(ts, node);
      for (; changed && isAccess(ts, changed); changed = unwrap(ts, changed.expression))
        if (ts.isPropertyAccessExpression(changed)) summary.written.add(changed.name.text);
      if (changed && ts.isIdentifier(changed) && !isLocal(changed)) summary.written.add(changed.text);
      return undefined;
    });
    return summary;
  });
}

function changedBy(ts: Syntax, node: TS.Node): TS.Expression | undefined {
  if (ts.isBinaryExpression(node)) return isAssignment(ts, node) ? unwrap(ts, node.left) : undefined;
  if (ts.isDeleteExpression(node)) return unwrap(ts, node.expression);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return [ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken].includes(node.operator)
      ? unwrap(ts, node.operand)
      : undefined;
  if (!ts.isCallExpression(node) || !isAccess(ts, node.expression)) return undefined;
  if (node.expression.getText() === "Object.assign") return node.arguments[0];
  return MUTATORS.test(calledName(ts, node) ?? "") ? unwrap(ts, node.expression.expression) : undefined;
}
