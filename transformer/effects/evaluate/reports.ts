// A helper's `catch` may print what it caught. If only an accident leads there, that line need not be printed either.
import type TS from "typescript";
import { remember } from "../../common/memo";
import { findAncestor, isAmbient, isFunction } from "../../compiler/nodes";
import type { Cause } from "../verdict";
import type { Run } from "./run";
import type { Frame } from "./values";

const PRINTER = /^(console\.(debug|error|info|log|trace|warn)|process\.std(err|out)\.write)$/;

/** A function, or the block of a `try` statement. */
type Region = Frame | TS.Node;

/** The lines that `catch` clauses print in one run, and which `try` blocks may throw on purpose. */
export class Reports {
  readonly #lines = new Map<Region, Cause>();
  readonly #callers = new Map<Region, Set<Region>>();
  readonly #failing = new Set<Region>();
  readonly #open: TS.Node[] = [];

  get isEmpty(): boolean {
    return this.#lines.size === 0;
  }

  add(attempt: TS.TryStatement, line: Cause): void {
    remember(this.#lines, attempt, () => line);
  }

  within(attempt: TS.Node, executeBlock: () => void): void {
    this.#open.push(attempt);
    executeBlock();
    this.#open.pop();
  }

  noteCall(caller: Frame, callee: Frame): void {
    const callers = remember(this.#callers, callee, () => new Set<Region>());
    for (const region of [caller, ...this.#open]) callers.add(region);
  }

  /** A `throw`, a validator or unseen code is met. Without a frame, the exception does not leave its function. */
  noteFailure(frame?: Frame): void {
    for (const region of frame ? [frame, ...this.#open] : this.#open) this.#failing.add(region);
  }

  /** A line that is printed on a path that the program expects to take. */
  findExpected(): Cause | undefined {
    for (const region of this.#failing) {
      const line = this.#lines.get(region);
      if (line) return line;
      // A generator throws where it is advanced, which need not be where it was called.
      const isGenerator = "node" in region && (region.node as TS.FunctionLikeDeclaration | undefined)?.asteriskToken;
      for (const caller of isGenerator ? this.#lines.keys() : (this.#callers.get(region) ?? []))
        this.#failing.add(caller);
    }
    return undefined;
  }
}

/** The `try` statement in a helper whose exception this call reports, if it does no more than print. */
export function findReported(
  { ts, types, frame, context, reports }: Run,
  call: TS.CallExpression,
): TS.TryStatement | undefined {
  const isHolder = (node: TS.Node): node is TS.Node => ts.isCatchClause(node) || isFunction(ts, node);
  const clause = reports && frame.node && ts.isExpressionStatement(call.parent) && findAncestor(call, isHolder);
  if (!clause || !ts.isCatchClause(clause)) return undefined;
  let root: TS.Node = call.expression;
  while (ts.isPropertyAccessExpression(root)) root = root.expression;
  const isPrinter =
    PRINTER.test(call.expression.getText()) && types.declarationsAt(root).every((it) => isAmbient(ts, it));
  return isPrinter || context.isLogCall(call) ? clause.parent : undefined;
}
