import type TS from "typescript";
import {
  accessedName,
  type Callable,
  findAncestor,
  isAccess,
  isFunction,
  isInside,
  isOperation,
  unwrap,
  walk,
} from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { nameOf } from "../../loggers/runtime";
import type { WrapperContext } from "../context";
import { and, compound, type Formula, isAlways, not, or, term, YES } from "./formula";
import type { Forwarding } from "./forwarding";
import { asFormula, type KnownValues, type Question, resultOf } from "./known-values";
import { lookupOfGetter, runningNow } from "./lookups";
import { forAny, type Loops } from "./loops";
import type { Path } from "./path";
import { mayAdvance } from "./runtime";
import type { SkippedCode } from "./skipped-code";
import { operand } from "./spelling";

const SEARCHES = /^(some|every|find|findIndex|filter|map)$/;

export interface Readers {
  readonly values: KnownValues;
  readonly skipped: SkippedCode;
  readonly forwarding: Forwarding;
  readonly loops: Loops;
  readonly path: Path;
}

/**
 * Finds the expressions that are harmless only in some states, and what tells those states at run time.
 *
 *     this.levelOf(name)     does nothing once its cache has the name, as its own check says
 *     pattern.test(name)     does nothing unless the pattern is global or sticky
 */
export class Questions {
  readonly #ts: Syntax;

  constructor(
    private readonly context: WrapperContext,
    private readonly target: Callable,
    private readonly readers: () => Readers,
  ) {
    this.#ts = context.view.ts;
  }

  /** Adds them to the known values. */
  findIn(root: TS.Node): void {
    const ts = this.#ts;
    const { values } = this.readers();
    const { QuestionQuestionToken, QuestionQuestionEqualsToken, BarBarToken, BarBarEqualsToken } = ts.SyntaxKind;
    walk(root, (node) => {
      if (isFunction(ts, node) || ts.isClassLike(node) || ts.isTypeNode(node) || values.questions.has(node))
        return "skip";
      const isChoice = isOperation(
        ts,
        node,
        QuestionQuestionToken,
        QuestionQuestionEqualsToken,
        BarBarToken,
        BarBarEqualsToken,
      );
      if (!isChoice && !ts.isCallExpression(node) && !isAccess(ts, node)) return undefined;
      if (values.isPure([node])) return "skip";
      // What is evaluated first may be all that stands in the way.
      this.findIn(isChoice ? node.left : node.expression);
      if (values.isPure([node])) return "skip";
      const question = isChoice
        ? this.#aboutChoice(node)
        : ts.isCallExpression(node)
          ? this.#aboutCall(node)
          : this.#aboutRead(node);
      if (question && !isAlways(question.acts)) values.questions.set(node, question);
      return values.questions.has(node) ? "skip" : undefined;
    });
  }

  /** `this.inner ??= make()` */
  #aboutChoice({ left, right, operatorToken }: TS.BinaryExpression): Question | undefined {
    const { values } = this.readers();
    const operator = operatorToken.getText();
    if (!operator.endsWith("=")) this.findIn(right);
    const known = !operator.endsWith("=") && values.isPure([right]) ? undefined : values.of(left);
    if (!known) return undefined;
    const acts = operator.startsWith("?") ? compound(`${operand(known)} == null`) : not(asFormula(known));
    return { acts, parts: [left], value: left };
  }

  #aboutCall(node: TS.CallExpression): Question | undefined {
    const ts = this.#ts;
    const { values, forwarding } = this.readers();
    const callee = unwrap(ts, node.expression);
    const parts = [...(isAccess(ts, callee) ? [callee.expression] : []), ...node.arguments];
    if (this.#findInCallback(node)) return undefined;
    const acts = this.#aboutPattern(node) ?? this.#aboutThrowing(node) ?? forwarding.actsForValue(node);
    return acts && !values.questions.has(node) ? { acts, parts } : undefined;
  }

  /** `patterns.some((pattern) => pattern.test(name))` asks for each item. */
  #findInCallback(node: TS.CallExpression): boolean {
    const { values, loops, path } = this.readers();
    const { round, callback } = loops.overCallback(node, SEARCHES) ?? {};
    const result = callback && resultOf(this.#ts, callback);
    if (!round || !callback) return false;
    path.isCertain = false;
    if (result) this.findIn(result);
    for (const [inner, question] of values.questions) {
      if (!isInside(inner, callback)) continue;
      const acts = or(round.acts, forAny(round, question.acts));
      values.questions.set(inner, { ...question, acts });
    }
    for (const parameter of callback.parameters) values.unbind(parameter);
    return true;
  }

  #aboutPattern({ expression, arguments: args }: TS.CallExpression): Formula | undefined {
    const ts = this.#ts;
    const { values, skipped } = this.readers();
    const callee = unwrap(ts, expression);
    if (!isAccess(ts, callee) || accessedName(ts, callee) !== "test") return undefined;
    const type = this.context.view.types.at(callee.expression);
    const known =
      type.isVague || type.parts.every(({ members }) => members.has("lastIndex"))
        ? values.of(callee.expression)
        : undefined;
    const formatting = known && args.map((node) => skipped.add({ how: "format", node }));
    return known && formatting?.reduce(or, term(`${nameOf(mayAdvance)}(${known.text})`));
  }

  #aboutRead(node: TS.PropertyAccessExpression | TS.ElementAccessExpression): Question | undefined {
    const acts = this.#aboutThrowing(node) ?? this.#aboutGetter(node);
    return acts && { acts, parts: [node.expression] };
  }

  /** The check runs it too, and an exception there lets the call through. */
  #aboutThrowing(node: TS.Expression): Formula | undefined {
    const known = this.readers().values.of(node, "rerun");
    return known && term(`(${known.text}, false)`);
  }

  /** A getter can carry no check, so it is taken to be as the program has it. */
  #aboutGetter(node: TS.PropertyAccessExpression | TS.ElementAccessExpression): Formula | undefined {
    const ts = this.#ts;
    const { values, path } = this.readers();
    const isPlain = ts.isPropertyAccessExpression(node) && !node.getText().includes("?.");
    const receiver = isPlain ? values.lasting(node.expression) : undefined;
    const found = receiver && lookupOfGetter(this.context, node as TS.PropertyAccessExpression);
    if (!receiver || !found) return undefined;
    const { lookup, getter } = found;
    const { field } = lookup;
    const isInReach = !field?.startsWith("#") || findAncestor(this.target, ts.isClassLike) === getter.parent;
    const isEmpty = field !== undefined && isInReach ? not(term(`${operand(receiver)}.${field}`)) : YES;
    const read = `${operand(receiver)}.${accessedName(ts, node)}`;
    return path.mayRun(node, [lookup]) ? and(isEmpty, not(runningNow(read, lookup))) : isEmpty;
  }
}
