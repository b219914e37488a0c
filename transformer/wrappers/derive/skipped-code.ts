import type TS from "typescript";
import {
  type Callable,
  findAncestor,
  findNode,
  isFunction,
  isInside,
  isOperation,
  isVariableUse,
  parametersOf,
  unwrap,
} from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import type { Use } from "../../effects/effects";
import type { Part } from "../../effects/evaluate/function-parts";
import { CAVEATS } from "../ask/runtime";
import { CAVEATS_NAME, type WrapperContext } from "../context";
import { listInVariable } from "./assignments";
import { because, compound, type Formula, NO, or } from "./formula";
import type { KnownValues } from "./known-values";
import { askReplaceable } from "./overrides";

/** The parts of a function that its check passes over. Together they must be as pure as a skipped argument. */
export class SkippedCode {
  readonly #parts: Part[] = [];
  /** How many of them work on values that the check does not have, and so could throw where it does not. */
  riskCount = 0;

  constructor(
    private readonly context: WrapperContext,
    private readonly target: Callable,
    private readonly values: KnownValues,
    private readonly use: Use,
    private readonly findQuestions: (node: TS.Node) => void,
  ) {}

  /** When running the parameters' patterns and defaults would be noticed. */
  start(): Formula {
    const { ts } = this.context.view;
    const parameters = parametersOf(ts, this.target);
    const working = parameters.filter(({ name, initializer }) => initializer ?? !ts.isIdentifier(name));
    if (working.length > 0 && this.#findObstacle([])) return because(working[0]);
    return working.some(({ name }) => !ts.isIdentifier(name)) ? IS_SENSITIVE : NO;
  }

  /** When running this would be noticed. */
  add(part: Part): Formula {
    const worked = part.how === "enter" ? part.node.expression : part.node;
    let obstacle = this.#findObstacle([part]);
    if (obstacle && !this.values.inlining) {
      this.findQuestions(worked);
      if (this.values.questionsIn(worked).length > 0) obstacle = this.#findObstacle([part]);
    }
    if (obstacle) return because(this.#innermostStatement(obstacle, part.node));
    this.#parts.push(part);
    if (!isPassedOn(this.context.view.ts, worked)) this.riskCount++;
    return or(this.#looksIntoArguments(worked) ? IS_SENSITIVE : NO, this.overridesIn(worked));
  }

  /** For code that was proved pure, when that proof does not hold for the object at hand. */
  overridesIn(node: TS.Node): Formula {
    if (this.values.inlining) return NO;
    const questions = this.values.questionsIn(node).map(({ acts }) => acts);
    return [...questions, askReplaceable(this.context, this.values, node)].reduce(or);
  }

  /** Runs a declaration, and makes its names known if the check can work out their values too. */
  declare(node: TS.VariableDeclaration): Formula {
    const acts = this.run(node);
    const value =
      listInVariable(this.context.view, this.values, node) ??
      (node.initializer && (this.values.literalAt(node.initializer) ?? this.values.lasting(node.initializer)));
    if (value) this.values.bind(node, value);
    return acts;
  }

  run(node: TS.Node): Formula {
    const { ts } = this.context.view;
    // A callback's variables are not the function's, so only the value is judged.
    const isInCallback = findAncestor(node, (ancestor) => isFunction(ts, ancestor)) !== this.target;
    const isPlain = ts.isVariableDeclaration(node) && ts.isIdentifier(node.name);
    if (isInCallback && isPlain) return node.initializer ? this.add({ how: "run", node: node.initializer }) : NO;
    return this.add({ how: "run", node });
  }

  canRun(node: TS.Expression): boolean {
    return !this.#findObstacle([{ how: "run", node }]);
  }

  /** Whether another logger could make text of this value unnoticed. */
  canFormat(node: TS.Expression): boolean {
    return !this.#findObstacle([{ how: "format", node }]);
  }

  /** The place that keeps these from being skipped along with the others. */
  #findObstacle(more: readonly Part[]): TS.Node | undefined {
    const { target, values } = this;
    const { effects } = this.context;
    const parts = [...this.#parts, ...more];
    // The arguments of an asked call are evaluated like any others.
    const inner = parts.flatMap((part) => values.questionsIn(part.how === "enter" ? part.node.expression : part.node));
    const running = inner.flatMap((it) => it.parts).map((node): Part => ({ how: "run", node }));
    const verdict = effects.judgeParts([...parts, ...running], target, values.passedOver());
    if (effects.isProvedPure(verdict, target.getSourceFile(), this.use)) return undefined;
    return verdict.kind === "pure" ? (more[0]?.node ?? target) : verdict.cause.node;
  }

  /** In this function. Code further in is not where the user would return early. */
  #innermostStatement(obstacle: TS.Node, whole: TS.Node): TS.Node {
    const { ts } = this.context.view;
    const isSimple = (node: TS.Node): node is TS.Node =>
      ts.isExpressionStatement(node) || ts.isVariableDeclaration(node) || ts.isReturnStatement(node);
    const inner = isInside(obstacle, whole) ? (findAncestor(obstacle, isSimple) ?? obstacle) : undefined;
    if (inner) return isInside(inner, whole) ? inner : whole;
    const first = findNode(
      whole,
      (node) => node !== whole && isSimple(node) && !!this.#findObstacle([{ how: "run", node }]),
    );
    return first ? this.#innermostStatement(obstacle, first) : whole;
  }

  /** The proof here cannot see the getters and conversions of a caller in another package. */
  #looksIntoArguments(root: TS.Node): boolean {
    const { ts, types } = this.context.view;
    const { EqualsEqualsEqualsToken, ExclamationEqualsEqualsToken } = ts.SyntaxKind;
    const looksInto = (node: TS.Node): boolean =>
      ts.isIdentifier(node) &&
      isVariableUse(ts, node) &&
      !ts.isTypeOfExpression(node.parent) &&
      !isOperation(ts, node.parent, EqualsEqualsEqualsToken, ExclamationEqualsEqualsToken) &&
      this.values.isUnknownLocal(node) &&
      !types.at(node).isPrimitive;
    return !isPassedOn(ts, root) && findNode(root, looksInto, ts.isTypeNode) !== undefined;
  }
}

export const IS_SENSITIVE = compound(`${CAVEATS_NAME} & ${CAVEATS.sensitive}`);

/** A bare name, the spread of one, or a string. */
function isPassedOn(ts: Syntax, node: TS.Node): boolean {
  const inner = unwrap(ts, ts.isSpreadElement(node) ? node.expression : (node as TS.Expression));
  return ts.isIdentifier(inner) || ts.isStringLiteralLike(inner);
}
