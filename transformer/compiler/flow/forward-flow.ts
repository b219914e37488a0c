import type TS from "typescript";
import { memoize } from "../../common/memo";
import {
  accessedName,
  declaredName,
  findAncestor,
  hasBody,
  isAccess,
  isAssignment,
  isBracketOrCast,
  isFunction,
  isOperation,
  parametersOf,
  unwrap,
} from "../nodes";
import type { Syntax } from "../syntax";
import type { Types } from "../types";
import type { References } from "./references";

/** Where a value goes from the place that makes it. */
export interface Reach {
  /** The expressions and names that it is seen to pass through. */
  readonly nodes: ReadonlySet<TS.Node>;
  /** It also goes where it was not followed. */
  readonly escapes: boolean;
}

interface Step {
  readonly node: TS.Node;
  /** How many calls it takes to get from this node's value to the one that is followed. */
  readonly calls: number;
  /** It came in as an argument. Returning it would lead to every caller of the function. */
  readonly isPassed: boolean;
}

const MOST_STEPS = 120;
const MOST_CALLS = 2;
const READERS = /^(Object\.(keys|values|entries|hasOwn)|JSON\.stringify|Array\.isArray|String)$/;

/** Follows a value forwards, through variables, fields, arguments and results. */
export class ForwardFlow {
  constructor(
    private readonly ts: Syntax,
    private readonly types: Types,
    private readonly references: References,
  ) {}

  readonly of = memoize((start: TS.Node): Reach => this.#follow({ node: start, calls: 0, isPassed: false }));

  /** From each `new` of a class. */
  readonly ofInstances = memoize((start: TS.Node): Reach => this.#follow({ node: start, calls: 1, isPassed: false }));

  #follow(start: Step): Reach {
    const seen = [new Set<TS.Node>(), new Set<TS.Node>(), new Set<TS.Node>()] as const;
    const steps = [start];
    let escapes = false;
    for (const step of steps) {
      const nodes = seen[step.calls];
      if (nodes?.has(step.node)) continue;
      nodes?.add(step.node);
      const next = step.calls > MOST_CALLS || steps.length > MOST_STEPS ? undefined : this.#after(step);
      escapes ||= next === undefined || this.#isPutInObject(step.node);
      for (const following of next ?? []) steps.push(following);
      if (steps.length <= MOST_STEPS && this.#isHandedBack(step.node)) steps.push({ ...step, node: step.node.parent });
    }
    return { nodes: seen[0], escapes };
  }

  /** Undefined where the value escapes. */
  #after(step: Step): Step[] | undefined {
    const { ts } = this;
    const { node, calls } = step;
    const { parent } = node;
    const to = (nodes: readonly TS.Node[], change?: Partial<Step>): Step[] =>
      nodes.map((it) => ({ ...step, node: it, ...change }));
    if (this.#isNamed(node)) return to(this.references.of(node));
    if ((parent as TS.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(parent))
      return ts.isIdentifier(node) || ts.isPrivateIdentifier(node) ? to(this.references.of(parent)) : undefined;
    if (this.#passesOn(parent, node)) return to([parent]);
    if (parent.kind === ts.SyntaxKind.SpreadAssignment) return to([parent.parent]);
    if (ts.isShorthandPropertyAssignment(parent)) return to(this.references.of(parent));
    if (ts.isExportAssignment(parent)) return to(this.references.of(parent));
    if ((parent as TS.VariableDeclaration).initializer === node) {
      const { name } = parent as TS.VariableDeclaration;
      return ts.isIdentifier(name) || ts.isPrivateIdentifier(name) ? to([name]) : undefined;
    }
    if (ts.isBinaryExpression(parent)) return this.#afterOperator(parent, node, to);
    if (ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === node)) {
      const giver = findAncestor(node, (it) => isFunction(ts, it));
      const isGetter = giver && ts.isGetAccessorDeclaration(giver);
      return giver && !step.isPassed ? to([giver], { calls: isGetter ? calls : calls + 1 }) : undefined;
    }
    if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
      if (parent.expression === node) return calls > 0 ? to([parent], { calls: calls - 1 }) : [];
      const callee = parent.expression.getText();
      if (callee === "Object.freeze") return to([parent]);
      const receivers = READERS.test(callee) ? [] : this.#parametersFor(parent, node);
      return receivers && to(receivers, { isPassed: true });
    }
    return this.#onlyReads(parent, node) ? [] : undefined;
  }

  /** An argument of a call whose type says that it returns the same object, perhaps with more on it. */
  #isHandedBack(node: TS.Node): boolean {
    const { parent } = node;
    if (!this.ts.isCallExpression(parent) || parent.expression === node) return false;
    const type = this.types.at(node);
    return !type.isVague && this.types.at(parent).parts.some((part) => part.ancestry.includes(type));
  }

  /** Whoever has the object can get at the value without naming it. */
  #isPutInObject(node: TS.Node): boolean {
    const { ts } = this;
    const { parent } = node;
    const target =
      ts.isBinaryExpression(parent) && parent.right === node && isAssignment(ts, parent) && unwrap(ts, parent.left);
    if (ts.isVariableDeclaration(parent) && parent.name === node) return this.references.isInHeldModule(parent);
    if (target) return isAccess(ts, target) && target.expression.kind !== ts.SyntaxKind.ThisKeyword;
    return ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent);
  }

  #isNamed(node: TS.Node): boolean {
    const { ts } = this;
    const isDeclaration = ts.isFunctionDeclaration(node) || node.kind === ts.SyntaxKind.ClassDeclaration;
    return isDeclaration || ts.isMethodDeclaration(node) || ts.isGetAccessorDeclaration(node);
  }

  #passesOn(parent: TS.Node, node: TS.Node): boolean {
    const { ts } = this;
    const { AmpersandAmpersandToken, AwaitExpression, BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
    return (
      isBracketOrCast(ts, parent) ||
      parent.kind === AwaitExpression ||
      (ts.isConditionalExpression(parent) && parent.condition !== node) ||
      isOperation(ts, parent, BarBarToken, QuestionQuestionToken, AmpersandAmpersandToken)
    );
  }

  #afterOperator(
    parent: TS.BinaryExpression,
    node: TS.Node,
    to: (nodes: readonly TS.Node[]) => Step[],
  ): Step[] | undefined {
    const { ts } = this;
    const operator = parent.operatorToken.getText();
    if (!/^(=|\|\|=|&&=|\?\?=|,)$/.test(operator) || (parent.left === node && operator === "=")) return [];
    if (parent.left === node || operator === ",") return to([parent]);
    const target = unwrap(ts, parent.left);
    const name = isAccess(ts, target) ? accessedName(ts, target) : undefined;
    if (name !== undefined) return to([parent, ...this.references.ofMember(name)]);
    const [variable] = ts.isIdentifier(target) ? this.types.declarationsAt(target) : [];
    return variable && to([parent, ...this.references.of(variable)]);
  }

  /** The parameter that an argument goes to, where the call has one known callee. */
  #parametersFor(call: TS.CallExpression | TS.NewExpression, argument: TS.Node): TS.Node[] | undefined {
    const { ts } = this;
    const args: readonly TS.Node[] = call.arguments ?? [];
    const declared = this.types.declarationsAt(unwrap(ts, call.expression));
    const callee = declared
      .flatMap((node): readonly TS.Node[] =>
        ts.isClassLike(node)
          ? node.members.filter(ts.isConstructorDeclaration)
          : [(node as TS.VariableDeclaration).initializer ?? node],
      )
      .find((node) => hasBody(ts, node));
    const parameter = callee && !args.some(ts.isSpreadElement) && parametersOf(ts, callee)[args.indexOf(argument)];
    const name = parameter && !parameter.dotDotDotToken ? declaredName(ts, parameter) : undefined;
    if (!parameter || name === undefined) return undefined;
    return [parameter.name, ...(parameter.modifiers ? this.references.ofMember(name) : [])];
  }

  #onlyReads(parent: TS.Node, node: TS.Node): boolean {
    const { ts } = this;
    const kinds = ts.SyntaxKind;
    if (isAccess(ts, parent))
      return parent.expression !== node || !/^(prototype|__proto__)$/.test(accessedName(ts, parent) ?? "");
    return [
      kinds.ConditionalExpression,
      kinds.Decorator,
      kinds.ExpressionStatement,
      kinds.ForInStatement,
      kinds.ForOfStatement,
      kinds.HeritageClause,
      kinds.IfStatement,
      kinds.PrefixUnaryExpression,
      kinds.SpreadElement,
      kinds.TemplateSpan,
      kinds.TypeOfExpression,
    ].includes(parent.kind);
  }
}
