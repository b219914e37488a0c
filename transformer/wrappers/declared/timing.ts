// A thunk runs later and deeper than its text would have. This looks for what could tell the difference, by names.
import type TS from "typescript";
import { memoize } from "../../common/memo";
import { accessedName, calledName, isAccess, isAssignment, unwrap, walk } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import type { WrapperContext } from "../context";

const MUTATORS = /^(add|clear|delete|fill|pop|push|reverse|set|shift|sort|splice|unshift)$/;
const MOST_FUNCTIONS = 200;

/** What some code does, without the functions that it calls. */
interface Summary {
  readonly mentioned: ReadonlySet<string>;
  readonly written: ReadonlySet<string>;
  readonly callees: readonly TS.Node[];
  readonly makesError: boolean;
}

/** A function as far as an offset. */
export interface Lead {
  readonly target: TS.Node;
  readonly end: number;
}

export class Timing {
  constructor(private readonly context: Pick<WrapperContext, "view" | "implementations">) {}

  /** Whether the message may come out differently once the logger has run these leads. */
  mayShow(message: TS.Node, leads: readonly Lead[]): boolean {
    const read = this.#reach([this.#summaryOf(message)]);
    const run = this.#reach(leads.map(this.#summaryOfLead));
    if (!read || !run) return true;
    const mentions = (name: string): boolean => read.some(({ mentioned }) => mentioned.has(name));
    const readsOwnStack = mentions("stack") && read.some(({ makesError }) => makesError);
    return readsOwnStack || run.some(({ written }) => [...written].some(mentions));
  }

  #reach(starts: readonly Summary[]): Summary[] | undefined {
    const found = new Set(starts);
    for (const { callees } of found) {
      for (const callee of callees) found.add(this.#summaryOf(callee));
      if (found.size > MOST_FUNCTIONS) return undefined;
    }
    return [...found];
  }

  readonly #summaryOf = memoize((node: TS.Node) => this.#summarise({ target: node, end: node.end }));
  readonly #summaryOfLead = memoize((lead: Lead) => this.#summarise(lead));

  #summarise({ target, end }: Lead): Summary {
    const { view, implementations } = this.context;
    const { ts, types, index } = view;
    const summary = {
      mentioned: new Set<string>(),
      written: new Set<string>(),
      callees: [] as TS.Node[],
      makesError: false,
    };
    const isLocal = (name: TS.Node): boolean =>
      types
        .localDeclarationsAt(name)
        .some((it) => it.getSourceFile() === target.getSourceFile() && it.pos >= target.pos && it.end <= target.end);
    walk(target, (node) => {
      if (node.pos >= end || ts.isTypeNode(node)) return "skip";
      if (ts.isIdentifier(node) || ts.isPrivateIdentifier(node)) summary.mentioned.add(node.text);
      if (isAccess(ts, node))
        summary.callees.push(...(index().getters.get(accessedName(ts, node) ?? "") ?? []).map((it) => it.node));
      if (ts.isCallExpression(node) || ts.isNewExpression(node))
        summary.makesError ||= /Error$|^captureStackTrace$/.test(calledName(ts, node) ?? "");
      // A call that is not finished by the end has not begun.
      if (node.end > end) return undefined;
      if (ts.isCallExpression(node)) summary.callees.push(...implementations.of(unwrap(ts, node.expression)).functions);
      let changed = changedBy(ts, node);
      for (; changed && isAccess(ts, changed); changed = unwrap(ts, changed.expression))
        if (ts.isPropertyAccessExpression(changed)) summary.written.add(changed.name.text);
      if (changed && ts.isIdentifier(changed) && !isLocal(changed)) summary.written.add(changed.text);
      return undefined;
    });
    return summary;
  }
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
