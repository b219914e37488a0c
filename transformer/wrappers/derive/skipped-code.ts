import type TS from "typescript";
import {
  type Callable,
  findAncestor,
  findNode,
  isFunction,
  isOperation,
  isVariableUse,
  parametersOf,
  unwrap,
} from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import type { Part } from "../../effects/evaluate/function-parts";
import { CAVEATS_NAME, type WrapperContext } from "../context";
import { because, compound, type Formula, NO, or } from "./formula";
import type { KnownValues } from "./known-values";
import { askReplaceable } from "./overrides";
import { CAVEATS } from "../ask/runtime";

/** The parts of a function that its check passes over. Together they must be as pure as a skipped argument. */
export class SkippedCode {
  readonly #parts: Part[] = [];
  /** How many of them work on values that the check does not have, and so could throw where it does not. */
  riskCount = 0;

  constructor(
    private readonly context: WrapperContext,
    private readonly target: Callable,
    private readonly values: KnownValues,
  ) {}

  /** When running the parameters' patterns and defaults would be noticed. */
  start(): Formula {
    const { ts } = this.context.view;
    const parameters = parametersOf(ts, this.target);
    const working = parameters.filter(({ name, initializer }) => initializer ?? !ts.isIdentifier(name));
    if (working.length > 0 && !this.#isPure([])) return because(working[0]);
    return working.some(({ name }) => !ts.isIdentifier(name)) ? IS_SENSITIVE : NO;
  }

  /** When running this would be noticed. */
  add(part: Part): Formula {
    if (!this.#isPure([part])) return because(part.node);
    this.#parts.push(part);
    const worked = part.how === "enter" ? part.node.expression : part.node;
    if (!isPassedOn(this.context.view.ts, worked)) this.riskCount++;
    return or(this.#looksIntoArguments(worked) ? IS_SENSITIVE : NO, this.overridesIn(worked));
  }

  /** For code that was proved pure, when that proof does not hold for the object at hand. */
  overridesIn(node: TS.Node): Formula {
    return this.values.inlining ? NO : askReplaceable(this.context, this.values, node);
  }

  run(node: TS.Node): Formula {
    const { ts } = this.context.view;
    // A callback's variables are not the function's, so only the value is judged.
    const isInCallback = findAncestor(node, (ancestor) => isFunction(ts, ancestor)) !== this.target;
    const isPlain = ts.isVariableDeclaration(node) && ts.isIdentifier(node.name);
    if (isInCallback && isPlain) return node.initializer ? this.add({ how: "run", node: node.initializer }) : NO;
    return this.add({ how: "run", node });
  }

  /** Whether another logger could make text of this value unnoticed. */
  canFormat(node: TS.Expression): boolean {
    return this.#isPure([{ how: "format", node }]);
  }

  #isPure(more: readonly Part[]): boolean {
    const { effects } = this.context;
    return effects.isProvedPure(
      effects.judgeParts([...this.#parts, ...more], this.target),
      this.target.getSourceFile(),
    );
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

const IS_SENSITIVE = compound(`${CAVEATS_NAME} & ${CAVEATS.sensitive}`);

/** A bare name, the spread of one, or a string. */
function isPassedOn(ts: Syntax, node: TS.Node): boolean {
  const inner = unwrap(ts, ts.isSpreadElement(node) ? node.expression : (node as TS.Expression));
  return ts.isIdentifier(inner) || ts.isStringLiteralLike(inner);
}
