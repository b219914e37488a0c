import type TS from "typescript";
import { lookUp } from "../../common/records";
import { type Callable, findNode, isFunction, isOperation, unwrap } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import type { Constant, Given, WrapperContext } from "../context";
import { followAssignment } from "./assignments";
import { bothTrue, branch, doing, either, eitherTrue, type Evaluation, type Flow, followedBy, IDLE } from "./flow";
import {
  and,
  because,
  type Derived,
  EITHER,
  type Formula,
  isAlways,
  isNever,
  NO,
  not,
  or,
  type Outcomes,
  outcomesOf,
  unreadable,
  YES,
} from "./formula";
import { Forwarding } from "./forwarding";
import { asFormula, KnownValues } from "./known-values";
import { findLookup, runningNow, spellRun } from "./lookups";
import { Loops } from "./loops";
import { Path } from "./path";
import { Questions, type Readers } from "./questions";
import { withArguments } from "./reads";
import { SkippedCode } from "./skipped-code";

/**
 * Derives a function's check: its body with the formatting taken out.
 *
 *     if (this.level > 1) return; print(format(text));  ->  !(this.level > 1)
 *
 * It errs only towards "acts". Whatever it cannot follow must be pure, or else counts as acting.
 */
export class Derivation {
  readonly #ts: Syntax;
  readonly #values: KnownValues;
  readonly #skipped: SkippedCode;
  readonly #forwarding: Forwarding;
  readonly #loops: Loops;
  readonly #path: Path;
  /** Set while returning such a value counts as acting. */
  #sought: keyof Outcomes | undefined;

  constructor(
    private readonly context: WrapperContext,
    private readonly target: Callable,
    private readonly given: Given,
  ) {
    this.#ts = context.view.ts;
    const values = new KnownValues(context, target, given);
    const questions = new Questions(context, target, () => readers);
    const use = given.mustRepeat ? "repeat" : "skip";
    const skipped = new SkippedCode(context, target, values, use, (node) => questions.findIn(node));
    const path = new Path(context, target);
    const forwarding = new Forwarding(context, target, values, skipped, path, given.mustRepeat);
    const loops = new Loops(context, values, skipped, (body) => this.#flowOfRound(body));
    const readers: Readers = { values, skipped, forwarding, loops, path };
    [this.#values, this.#skipped, this.#forwarding, this.#loops, this.#path] = [
      values,
      skipped,
      forwarding,
      loops,
      path,
    ];
  }

  run(): Derived {
    const { context, target, given } = this;
    const obvious = findPlainEffect(this.#ts, target);
    const start = obvious ? because(obvious) : this.#skipped.start();
    const plain = isAlways(start) || !target.body ? start : or(start, this.#flowOf(target.body).acts);
    const lookup = given.inlining ? undefined : findLookup(context, target, this.#values, plain);
    const code = lookup && spellRun(this.#ts, target, this.#values, given.mask);
    const acts = lookup && code ? and(plain, not(runningNow(code, lookup))) : plain;
    return { ...withArguments(this.#ts, target, given.mask, acts), references: this.#values.references, lookup };
  }

  /** When the function may return a truthy or a falsy value. It must have no loop, since those are not followed to a `return`. */
  mayReturn(outcome: keyof Outcomes): Formula {
    const { body } = this.target;
    this.#sought = outcome;
    if (!body || !this.#ts.isBlock(body)) return body ? this.#returning(body) : YES;
    const { acts, goesOn } = this.#statement(body);
    return outcome === "mayBeFalse" ? or(acts, goesOn) : acts;
  }

  #returning(value: TS.Expression | undefined): Formula {
    if (!this.#sought) return value ? this.#expression(value, true).acts : NO;
    const result = value ? this.#expression(value, false) : { ...outcomesOf(NO), acts: NO };
    return or(result.acts, result[this.#sought]);
  }

  /** A function's body, or a loop's. */
  #flowOf(body: TS.Statement | TS.Expression): Flow {
    const { kind, parent } = body;
    const isConcise = this.#ts.isArrowFunction(parent) && kind !== this.#ts.SyntaxKind.Block;
    return isConcise
      ? doing(this.#expression(body as TS.Expression, true).acts)
      : this.#statement(body as TS.Statement);
  }

  #flowOfRound(body: TS.Statement | TS.Expression): Flow {
    this.#path.isCertain = false;
    return this.#flowOf(body);
  }

  #branch(node: TS.Statement | undefined): Flow {
    const flow = node ? this.#statement(node) : IDLE;
    if (node && isAlways(flow.acts) && !flow.acts.unread && !this.given.inlining)
      this.#values.variables.leaveBehind(node);
    return flow;
  }

  #list(statements: readonly TS.Statement[]): Flow {
    const flows: Flow[] = [];
    for (const statement of statements) {
      const flow = this.#statement(statement);
      flows.push(flow);
      const isOnlyOnce = statement.parent === this.target.body && !this.given.inlining;
      if (isOnlyOnce && !isAlways(flow.acts)) followAssignment(this.#ts, this.#values, statement);
      if (isAlways(flow.acts) || isNever(flow.goesOn)) break;
    }
    return flows.reduceRight((rest, first) => followedBy(first, rest), IDLE);
  }

  #statement(node: TS.Statement): Flow {
    const ts = this.#ts;
    const kinds = ts.SyntaxKind;
    if (ts.isBlock(node)) return this.#list(node.statements);
    if (ts.isExpressionStatement(node)) return doing(this.#expression(node.expression, true).acts);
    if (ts.isReturnStatement(node)) return { ...doing(this.#returning(node.expression)), goesOn: NO };
    if (ts.isIfStatement(node)) {
      const condition = this.#expression(node.expression, false);
      return branch(condition, this.#branch(node.thenStatement), this.#branch(node.elseStatement));
    }
    const hasLabel = (node as Partial<TS.BreakStatement>).label !== undefined;
    if (node.kind === kinds.ContinueStatement && !hasLabel) return { ...IDLE, goesOn: NO };
    if (node.kind === kinds.BreakStatement && !hasLabel) return { acts: NO, goesOn: NO, breaks: YES };
    if (node.kind === kinds.VariableStatement) return this.#declarations(node as TS.VariableStatement);
    if (node.kind === kinds.TryStatement) return this.#try(node as TS.TryStatement);
    if (node.kind === kinds.SwitchStatement) return this.#switch(node as TS.SwitchStatement);
    const looping = this.#loops.read(node);
    if (looping) return looping;
    this.#path.isCertain &&= !findNode(node, ts.isReturnStatement);
    const acts = this.#skipped.run(node);
    if (isAlways(acts) && node.kind === kinds.WhileStatement) return this.#while(node as TS.WhileStatement, acts);
    // What is passed over whole may still leave a loop or a switch around it.
    const mayBreak = findNode(node, ({ kind }) => kind === kinds.BreakStatement);
    return { ...doing(acts), breaks: mayBreak ? YES : NO };
  }

  /** One that is never entered does nothing. */
  #while({ expression }: TS.WhileStatement, whenEntered: Formula): Flow {
    return branch(this.#expression(expression, false), doing(whenEntered), IDLE);
  }

  #declarations(node: TS.VariableStatement): Flow {
    if (!/^(const|let|var)\b/.test(node.getText())) return doing(because(node));
    const { declarations } = node.declarationList;
    for (const declaration of declarations) this.#path.followed.add(declaration);
    return doing(declarations.map((declaration) => this.#skipped.declare(declaration)).reduce(or, NO));
  }

  #try({ tryBlock, catchClause, finallyBlock }: TS.TryStatement): Flow {
    const { riskCount } = this.#skipped;
    this.#path.isCertain = false;
    const tried = this.#list(tryBlock.statements);
    // What the check itself evaluates throws there too, and that lets the call through.
    const handler = this.#skipped.riskCount > riskCount ? catchClause : undefined;
    const binding = handler?.variableDeclaration ? this.#skipped.run(handler.variableDeclaration) : NO;
    const handled = handler ? branch({ ...EITHER, acts: binding }, tried, this.#list(handler.block.statements)) : tried;
    if (!finallyBlock) return handled;
    const last = this.#list(finallyBlock.statements);
    return { acts: or(handled.acts, last.acts), goesOn: handled.goesOn, breaks: or(handled.breaks, last.breaks) };
  }

  #switch({ expression, caseBlock: { clauses } }: TS.SwitchStatement): Flow {
    const value = this.#values.of(expression);
    this.#path.isCertain = false;
    const from = (index: number): Flow => {
      const { acts, goesOn, breaks } = this.#list(clauses.slice(index).flatMap(({ statements }) => [...statements]));
      return { acts, goesOn: or(goesOn, breaks), breaks: NO };
    };
    const cases = clauses.flatMap((clause, index) =>
      "expression" in clause && clause.kind === this.#ts.SyntaxKind.CaseClause
        ? [{ label: clause.expression, index }]
        : [],
    );
    const start = value ? this.#skipped.overridesIn(expression) : this.#skipped.run(expression);
    const fallback = clauses.findIndex(({ kind }) => kind === this.#ts.SyntaxKind.DefaultClause);
    const chosen = cases.reduceRight(
      (rest, { label, index }) => {
        const other = this.#values.of(label);
        const outcomes =
          value && other
            ? outcomesOf(this.#values.equals(expression, value, other, this.#values.constantOf(label)))
            : EITHER;
        return branch(
          { ...outcomes, acts: other ? this.#skipped.overridesIn(label) : this.#skipped.run(label) },
          from(index),
          rest,
        );
      },
      fallback < 0 ? IDLE : from(fallback),
    );
    return followedBy(doing(start), chosen);
  }

  /** `isDiscarded`: not even the truth of its value matters. */
  #expression(written: TS.Expression, isDiscarded: boolean): Evaluation {
    const ts = this.#ts;
    const kinds = ts.SyntaxKind;
    const node = unwrap(ts, written);
    if (ts.isVoidExpression(node) && isDiscarded) return this.#expression(node.expression, true);
    if (ts.isPrefixUnaryExpression(node) && node.operator === kinds.ExclamationToken) {
      const { acts, mayBeTrue, mayBeFalse } = this.#expression(node.operand, false);
      return { acts, mayBeTrue: mayBeFalse, mayBeFalse: mayBeTrue };
    }
    if (ts.isConditionalExpression(node)) {
      const condition = this.#expression(node.condition, false);
      return either(
        condition,
        this.#expression(node.whenTrue, isDiscarded),
        this.#expression(node.whenFalse, isDiscarded),
      );
    }
    if (isOperation(ts, node, kinds.AmpersandAmpersandToken, kinds.BarBarToken)) {
      const left = this.#expression(node.left, false);
      const right = this.#expression(node.right, isDiscarded);
      return node.operatorToken.kind === kinds.BarBarToken ? eitherTrue(left, right) : bothTrue(left, right);
    }
    this.#path.followed.add(node);
    if (isDiscarded && ts.isCallExpression(node)) {
      const acts = this.#loops.forEach(node) ?? this.#forwarding.actsOf(node);
      if (acts) return { ...EITHER, acts };
    }
    if (isDiscarded) return { ...EITHER, acts: this.#skipped.run(node) };
    const plain = this.#values.of(node);
    // Running it finds the questions on which it can be evaluated after all.
    const acts = plain ? this.#skipped.overridesIn(node) : this.#skipped.run(node);
    const known = plain ?? (this.#values.questionsIn(node).length > 0 ? this.#values.of(node) : undefined);
    this.#path.isCertain &&= known !== undefined;
    if (!known) return { ...unreadable(node), acts };
    const folded = this.#fold(node);
    const inlined = folded
      ? undefined
      : this.given.inlining?.outcomesOf(node, this.#values, (it) => this.#expression(it, false));
    return { ...(inlined ?? outcomesOf(folded ?? asFormula(known))), acts };
  }

  /** `level === "debug"`, where the level is one of the given constants. */
  #fold(node: TS.Expression): Formula | undefined {
    const ts = this.#ts;
    if (!this.given.constants || !ts.isBinaryExpression(node)) return undefined;
    const [left, right] = [node.left, node.right].map((side) => this.#values.constantOf(side));
    const compare = lookUp(COMPARISONS, node.operatorToken.getText());
    return left === undefined || right === undefined || !compare ? undefined : compare(left, right) ? YES : NO;
  }
}

/** A `throw`, or a write to a field, that every run gets to. Most look-alikes are then spared the proof. */
function findPlainEffect(ts: Syntax, { body }: Callable): TS.Node | undefined {
  for (const statement of body && ts.isBlock(body) ? body.statements : []) {
    if (findNode(statement, ts.isReturnStatement, (it) => isFunction(ts, it))) return undefined;
    const node = ts.isExpressionStatement(statement) ? statement.expression : statement;
    const isWrite = isOperation(ts, node, ts.SyntaxKind.EqualsToken) && /^this\.[#\w]+$/.test(node.left.getText());
    if (isWrite || node.kind === ts.SyntaxKind.ThrowStatement) return node;
  }
  return undefined;
}

const COMPARISONS: Readonly<Record<string, (left: Constant, right: Constant) => boolean>> = {
  "===": (left, right) => left === right,
  "!==": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};
