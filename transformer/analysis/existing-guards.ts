import type TS from "typescript";
import { memoize, remember } from "../common/memo";
import {
  accessedName,
  constantInitializer,
  findNode,
  isAccess,
  isFunction,
  isOperation,
  unwrap,
} from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Syntax } from "../compiler/syntax";
import { checkNameOf, failOpen, normaliseCheck, withoutLayout } from "../loggers/guard-text";
import { requestFor } from "../recognise/guard-request";
import type { LogCall, Logger } from "../recognise/log-call";
import { spellCondition } from "./conditions";

/** A level check that decides whether the call is reached. */
export interface Check {
  /** The method whose level it names. */
  readonly method: string;
  /** What it says of that level on the way to the call. A method that is not called says nothing. */
  readonly says: "on" | "off" | "nothing";
  readonly node: TS.Expression;
  /** The `if`, `&&` or `?:` that holds it. */
  readonly holder: TS.Node;
}

interface Fact {
  readonly condition: TS.Expression;
  readonly isTrue: boolean;
  readonly holder: TS.Node;
}

const LONGEST_CHECK = 600;

export function isGuarded(call: LogCall, checks: readonly Check[]): boolean {
  return checks.some(({ method, says }) => says === "on" && method === call.method);
}

/** Finds the checks that people have written by hand. */
export class ExistingGuards {
  readonly #ts: Syntax;

  constructor(private readonly view: ProgramView) {
    this.#ts = view.ts;
  }

  around(call: LogCall): Check[] {
    const checks: Check[] = [];
    const ts = this.#ts;
    for (
      let node: TS.Node = call.node;
      !isFunction(ts, node) && !ts.isClassLike(node) && node.parent;
      node = node.parent
    ) {
      for (const fact of this.#factsAt(node)) this.#collect(call, fact, checks);
    }
    return checks;
  }

  /** What is known on reaching a node, from its parent alone. */
  #factsAt(node: TS.Node): readonly Fact[] {
    const ts = this.#ts;
    const holder = node.parent;
    if (ts.isIfStatement(holder) && node !== holder.expression) {
      return [{ condition: holder.expression, isTrue: node === holder.thenStatement, holder }];
    }
    if (ts.isConditionalExpression(holder) && node !== holder.condition) {
      return [{ condition: holder.condition, isTrue: node === holder.whenTrue, holder }];
    }
    const { AmpersandAmpersandToken, BarBarToken } = ts.SyntaxKind;
    if (isOperation(ts, holder, AmpersandAmpersandToken, BarBarToken) && node === holder.right) {
      return [{ condition: holder.left, isTrue: holder.operatorToken.kind === AmpersandAmpersandToken, holder }];
    }
    return this.#exitsIn(holder).filter((exit) => exit.holder.end <= node.pos);
  }

  /** `if (!condition) return;` in a list of statements. */
  readonly #exitsIn = memoize((block: TS.Node): Fact[] => {
    const ts = this.#ts;
    const { statements = [] } = block as { statements?: readonly TS.Statement[] };
    return statements.filter(ts.isIfStatement).flatMap((holder) => {
      const leavesWhenTrue = leaves(ts, holder.thenStatement);
      const leavesWhenFalse = holder.elseStatement !== undefined && leaves(ts, holder.elseStatement);
      return leavesWhenTrue === leavesWhenFalse
        ? []
        : [{ condition: holder.expression, isTrue: leavesWhenFalse, holder }];
    });
  });

  #collect(call: LogCall, first: Fact, checks: Check[]): void {
    const ts = this.#ts;
    const kinds = ts.SyntaxKind;
    const seen = new Set<TS.Node>();
    const pending = [first];
    for (let fact = pending.pop(); fact; fact = pending.pop()) {
      const { isTrue, holder } = fact;
      const node = unwrap(ts, fact.condition);
      if (seen.has(node)) continue;
      seen.add(node);
      const next = (condition: TS.Expression, holds: boolean): number =>
        pending.push({ condition, isTrue: holds, holder });
      const check = this.#read(call, node, isTrue);
      if (check) checks.push({ ...check, node, holder });
      else if (ts.isPrefixUnaryExpression(node) && node.operator === kinds.ExclamationToken)
        next(node.operand, !isTrue);
      else if (isOperation(ts, node, isTrue ? kinds.AmpersandAmpersandToken : kinds.BarBarToken)) {
        next(node.left, isTrue);
        next(node.right, isTrue);
      } else if (isOperation(ts, node, kinds.EqualsEqualsEqualsToken, kinds.ExclamationEqualsEqualsToken)) {
        const isEqual = (node.operatorToken.kind === kinds.EqualsEqualsEqualsToken) === isTrue;
        if (node.right.kind === kinds.TrueKeyword) next(node.left, isEqual);
        if (node.right.kind === kinds.FalseKeyword) next(node.left, !isEqual);
      } else if (ts.isIdentifier(node)) {
        const value = constantInitializer(ts, this.view.types.localDeclarationsAt(node)[0]);
        if (value) next(value, isTrue);
      }
    }
  }

  #read(call: LogCall, node: TS.Expression, isTrue: boolean): Pick<Check, "method" | "says"> | undefined {
    const ts = this.#ts;
    if (node.end - node.pos > LONGEST_CHECK || ts.isIdentifier(node)) return undefined;
    const receiver = unwrap(ts, call.receiver);
    const lastName = ts.isPropertyAccessExpression(receiver) ? receiver.name : receiver;
    const written = node.getText();
    const mayNameLogger =
      !(ts.isIdentifier(lastName) || ts.isPrivateIdentifier(lastName)) || written.includes(lastName.text);
    // Only an entry's guard and Nest's static check can do without the logger.
    if (!mayNameLogger && call.logger.entry?.guard === undefined && !written.includes("Enabled")) return undefined;
    const names = [call.receiver, receiver].map((it) => withoutLayout(it.getText()));
    const spell = memoize((part: TS.Node) => names.reduce(replaceName, withoutLayout(part.getText())));
    const known = spellingsOf(this.view, call);
    const find = (holds: boolean): string | undefined =>
      spellCondition(this.view, node, holds, spell)
        .map((text) => known.get(normaliseCheck(text)))
        .find((method) => method !== undefined);
    const on = find(isTrue);
    // A level that is not equal to this one may still let it through.
    const isOpen = ts.isPrefixUnaryExpression(node) || /\.level ?[!=]=/.test(written);
    const method = on ?? (isOpen ? undefined : find(!isTrue));
    if (method === undefined) return undefined;
    if (spell(node).includes("$logger") && !this.#namesSameLogger(call.receiver, node)) return undefined;
    const isMethod = isAccess(ts, node) && this.view.types.at(node).parts.some((part) => part.signatures.length > 0);
    if (!isMethod) return { method, says: on === undefined ? "off" : "on" };
    // `if (log.debug)` asks whether there is such a method.
    return on !== undefined && accessedName(ts, node) !== method ? { method, says: "nothing" } : undefined;
  }

  /** The same text may name another variable in another scope. */
  #namesSameLogger(receiver: TS.Expression, check: TS.Node): boolean {
    const ts = this.#ts;
    let root = unwrap(ts, receiver);
    while (isAccess(ts, root) || ts.isCallExpression(root)) root = unwrap(ts, root.expression);
    if (!ts.isIdentifier(root)) return true;
    const { text } = root;
    const other = findNode(check, (node) => ts.isIdentifier(node) && node.text === text);
    return (
      other !== undefined &&
      this.view.types.localDeclarationsAt(other)[0] === this.view.types.localDeclarationsAt(root)[0]
    );
  }
}

const spellings = new WeakMap<Logger, Map<string, Map<string, string>>>();

/** Every way to check each of the logger's levels. Where two methods share a check, the call's own is preferred. */
function spellingsOf(view: ProgramView, call: LogCall): Map<string, string> {
  const { logger, method: own, member, steps } = call;
  const watched = [...new Set(steps.flatMap(({ builder }) => builder.watched ?? []))];
  const byMethod = remember(spellings, logger, () => new Map<string, Map<string, string>>());
  return remember(byMethod, [own, member, steps.length > 0, ...watched].join(), () => {
    const found = new Map<string, string>();
    for (const method of [...Object.keys(logger.methods), own]) {
      const guardOf = (failsOpen: boolean): string | undefined =>
        logger.guardFor(method, requestFor(view, method === own ? call : { ...call, member: method }, failsOpen))
          ?.emitted;
      const written = logger.preset?.sourceGuard?.(method);
      const checks = [
        `$logger.${checkNameOf(method)}()`,
        `$logger.isLevelEnabled("${method}")`,
        ...(logger.preset?.checks?.(method) ?? []),
        ...[false, true].map(guardOf),
        written,
        written && failOpen(written),
      ].filter((it) => it !== undefined);
      for (const check of checks.flatMap((it) => [it, [it, ...watched].join(" || ")])) {
        for (const whole of [check, `$logger && ${check}`]) found.set(normaliseCheck(whole), method);
      }
    }
    return found;
  });
}

function replaceName(text: string, name: string): string {
  const pattern = new RegExp(`(?<![\\w$.#])${name.replace(/\W/g, "\\$&")}(?![\\w$])`, "g");
  return text.replace(pattern, () => "$logger");
}

function leaves(ts: Syntax, statement: TS.Statement): boolean {
  const last = ts.isBlock(statement) ? statement.statements.at(-1) : statement;
  const { ReturnStatement, ThrowStatement, ContinueStatement, BreakStatement } = ts.SyntaxKind;
  return last !== undefined && [ReturnStatement, ThrowStatement, ContinueStatement, BreakStatement].includes(last.kind);
}
