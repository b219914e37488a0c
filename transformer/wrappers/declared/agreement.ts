import type TS from "typescript";
import { memoize, remember } from "../../common/memo";
import {
  accessedName,
  type Callable,
  constantInitializer,
  findAncestor,
  findNode,
  hasModifier,
  isAccess,
  isFunction,
  isLoop,
  isOperation,
  unwrap,
  withWrapping,
} from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { withLogger } from "../../loggers/guard-text";
import { requestFor } from "../../recognise/guard-request";
import { patchesOf } from "../../recognise/guards";
import type { LogCall } from "../../recognise/log-call";
import type { OwnCheck } from "../../recognise/own-checks";
import type { Constant, Given, InnerCall, Values, WrapperContext } from "../context";
import { Derivation } from "../derive/derivation";
import { and, EITHER, type Formula, isNever, NO, or, type Outcomes, outcomesOf, YES } from "../derive/formula";
import { literalOf } from "../derive/known-values";
import { type Known, operand, spellLiteral, UNDEFINED } from "../derive/spelling";
import { atomOf, plainAccess } from "./conditions";
import type { Shape, Shapes } from "./shapes";

const DEEPEST_HELPER = 8;
const MOST_CONDITIONS = 8;
const MOST_STEPS = 500;

/** One level method of one kind of object, and the check that its type declares. */
export interface Pair {
  readonly shape: Shape;
  readonly method: Callable;
  /** The level, where the method takes it first. */
  readonly level: Constant | undefined;
  readonly declared: OwnCheck;
  /** Undefined where the check has no code in sight. */
  readonly check: Callable | undefined;
}

/**
 * Finds out whether a method does nothing whenever its check says off. It tries each way in which the check's own
 * conditions can turn out, and derives the method with those filled in.
 */
export class Agreement {
  /** The calls on other loggers whose declared checks the answer rests on. */
  readonly reliedOn = new Set<LogCall>();
  readonly #ts: Syntax;
  readonly #self: Known;
  readonly #ids = new Map<TS.Node, number>();
  #assumed: ReadonlyMap<string, boolean> = new Map();
  /** The conditions that were met with, and are not assumed. */
  #open: string[] = [];
  #depth = 0;
  #steps = 0;

  constructor(
    private readonly context: WrapperContext,
    private readonly shapes: Shapes,
    private readonly pair: Pair,
  ) {
    this.#ts = context.view.ts;
    // A literal's methods may reach it by the name of its constant.
    const { owner } = pair.shape;
    const holder = this.#ts.isObjectLiteralExpression(owner) ? withWrapping(this.#ts, owner).parent : undefined;
    this.#self = this.#spellDeclaration(holder && constantInitializer(this.#ts, holder) === owner ? holder : owner);
  }

  holds(): boolean {
    const { check, args } = this.pair.declared;
    const asked = withLogger(check, this.#self.text);
    return this.#holdsGiven(new Map([[asked, false]]), args ?? []);
  }

  #holdsGiven(assumed: ReadonlyMap<string, boolean>, checkArgs: readonly Constant[]): boolean {
    const { method, check, level } = this.pair;
    this.#assumed = assumed;
    this.#open = [];
    if (check && isNever(this.#resultOf(check, this.#callWith(checkArgs)).mayBeFalse)) return true;
    const [next] = this.#open;
    const call = { ...this.#callWith(level === undefined ? [] : [level]), isComplete: false };
    if (isNever(this.#actsOf(method, call))) return true;
    if (next === undefined || assumed.size > MOST_CONDITIONS) return false;
    return [true, false].every((value) => this.#holdsGiven(new Map([...assumed, [next, value]]), checkArgs));
  }

  #callWith(constants: readonly Constant[]): Arguments {
    return { self: this.#self, args: constants.map(spellLiteral), constants, isComplete: true };
  }

  #actsOf(target: Callable, call: Arguments): Formula {
    return this.#within(YES, () => new Derivation(this.context, target, this.#given(target, call)).run().acts);
  }

  #resultOf(target: Callable, call: Arguments): Outcomes {
    const ts = this.#ts;
    const hidesReturn = (node: TS.Node): boolean => isLoop(ts, node) || node.kind === ts.SyntaxKind.LabeledStatement;
    if (findNode(target, hidesReturn) || hasModifier(target, ts.SyntaxKind.AsyncKeyword)) return EITHER;
    const mayReturn = (outcome: keyof Outcomes): Formula =>
      new Derivation(this.context, target, this.#given(target, call)).mayReturn(outcome);
    return this.#within(EITHER, () => ({ mayBeTrue: mayReturn("mayBeTrue"), mayBeFalse: mayReturn("mayBeFalse") }));
  }

  #within<Result>(tooDeep: Result, read: () => Result): Result {
    if (this.#depth >= DEEPEST_HELPER || ++this.#steps > MOST_STEPS) return tooDeep;
    this.#depth++;
    const result = read();
    this.#depth--;
    return result;
  }

  #given(target: Callable, { self, args, constants, isComplete }: Arguments): Given {
    const passed = isComplete
      ? target.parameters.map((_, index) => (index < args.length ? args[index] : UNDEFINED))
      : args;
    return {
      mask: -1,
      constants,
      inlining: {
        self: this.#thisIn(target, self),
        args: passed,
        spellName: this.#spellName,
        outcomesOf: (node, values, evaluate) => this.#outcomesOf(node, values, evaluate),
        actsOfFunction: (call) => this.#actsOfFunction(call),
        actsOfLogger: (call, receiver) => this.#actsOfLogger(call, receiver),
      },
    };
  }

  /** An arrow function has the object as `this` only if it is made as a member of `this`. */
  #thisIn(target: Callable, receiver: Known): Known {
    const ts = this.#ts;
    if (!ts.isArrowFunction(target)) return receiver;
    const { parent } = withWrapping(ts, target);
    const isStored = isOperation(ts, parent, ts.SyntaxKind.EqualsToken) && /^this\.[#\w]+$/.test(parent.left.getText());
    if (isStored || ts.isPropertyDeclaration(parent)) return receiver;
    const owner = findAncestor(
      target,
      (it): it is TS.Node => ts.isPropertyDeclaration(it) || (isFunction(ts, it) && !ts.isArrowFunction(it)),
    );
    return { text: `this${this.#spellDeclaration(owner ?? target.getSourceFile()).text}`, isCompound: false };
  }

  #outcomesOf(node: TS.Expression, values: Values, evaluate: (part: TS.Expression) => Outcomes): Outcomes {
    const ts = this.#ts;
    const { types } = this.context.view;
    const { QuestionQuestionToken, EqualsEqualsEqualsToken, TrueKeyword, FalseKeyword } = ts.SyntaxKind;
    if (isOperation(ts, node, QuestionQuestionToken) && node.right.kind === FalseKeyword) return evaluate(node.left);
    if (
      isOperation(ts, node, EqualsEqualsEqualsToken) &&
      node.right.kind === TrueKeyword &&
      types.at(node.left).is("boolean")
    )
      return evaluate(node.left);
    const [declaration] = ts.isIdentifier(node) ? types.localDeclarationsAt(node) : [];
    const holder = findAncestor(node, (it) => isFunction(ts, it));
    const isLocal = declaration && findAncestor(declaration, (it) => isFunction(ts, it)) === holder;
    const value = isLocal ? constantInitializer(ts, declaration) : undefined;
    if (value) return evaluate(value);

    const { text, isNegated } = atomOf(this.context.view, node, values);
    if (/^(true|false|undefined)$/.test(text)) return outcomesOf(text === "true" ? YES : NO);
    const result = ts.isCallExpression(node) ? this.#resultOfCall(node, values) : EITHER;
    const assumed = this.#assumed.get(text);
    if (assumed === undefined) this.#open.push(text);
    const own = assumed === undefined ? EITHER : outcomesOf(assumed !== isNegated ? YES : NO);
    return { mayBeTrue: and(own.mayBeTrue, result.mayBeTrue), mayBeFalse: and(own.mayBeFalse, result.mayBeFalse) };
  }

  #resultOfCall(node: TS.CallExpression, values: Values): Outcomes {
    const ts = this.#ts;
    const callee = unwrap(ts, node.expression);
    const self = isAccess(ts, callee) ? values.of(callee.expression) : UNDEFINED;
    const [only, ...others] = (self && this.#functionsBehind(callee, self)) ?? [];
    if (!self || !only || others.length > 0 || node.getText().includes("?.") || node.arguments.some(ts.isSpreadElement))
      return EITHER;
    const args = node.arguments.map((argument) => values.lasting(argument));
    return this.#resultOf(only, {
      self,
      args,
      constants: node.arguments.map((it) => values.constantOf(it)),
      isComplete: true,
    });
  }

  #actsOfFunction(call: InnerCall): Formula | undefined {
    const functions = this.#functionsBehind(call.callee, call.self);
    return functions?.map((helper) => this.#actsOf(helper, { ...call, isComplete: false })).reduce(or, NO);
  }

  /** Undefined unless all are known, and no two of them could be told apart only by the call that made them. */
  #functionsBehind(callee: TS.Expression, self: Known): readonly Callable[] | undefined {
    const ts = this.#ts;
    const { shapes, context } = this;
    const { shape } = this.pair;
    const name =
      isAccess(ts, callee) && callee.expression.kind !== ts.SyntaxKind.SuperKeyword && accessedName(ts, callee);
    const own = name && self.text === this.#self.text ? shapes.membersOf(shape, name) : [];
    if (own.length > 0) return shapes.functionsOf(shape, own);
    const named = shapes.functionAt(callee);
    if (named) return [named];
    const { functions, bindings, isOpen, isAbstract } = context.implementations.of(callee);
    const isPlain = (it: Callable): boolean =>
      !it.asteriskToken &&
      !hasModifier(it, ts.SyntaxKind.Decorator) &&
      !findAncestor(it, (outer) => isFunction(ts, outer));
    return isOpen || isAbstract || bindings.length > 0 || functions.length === 0 || !functions.every(isPlain)
      ? undefined
      : functions;
  }

  /** Nothing, where a check of that logger is assumed to say off. */
  #actsOfLogger(call: LogCall, receiver: Known): Formula | undefined {
    const { view } = this.context;
    const { logger, method, steps, node } = call;
    const guard = steps.length > 0 ? undefined : logger.guardFor(method, requestFor(view, call, false));
    if (!guard) return undefined;
    const { preset } = logger;
    const plain = preset?.sourceGuard?.(method);
    const isExact =
      plain !== undefined &&
      guard.origin === "preset" &&
      guard.source() === plain &&
      patchesOf(view, logger.type, call.member).length === 0;
    const checks = isExact
      ? [plain, ...(preset?.exactChecks?.(method, view) ?? [])]
      : [guard.declared?.check ?? guard.emitted];
    // A check that reads through a logger which the method finds absent would throw.
    const isOptional = /\?\./.test(node.getSourceFile().text.slice(call.receiver.end, call.arguments[0]?.pos));
    const saysOff = (check: string): boolean =>
      (isOptional ? ["$logger?."] : ["$logger.", "$logger?."]).some(
        (start) =>
          this.#assumed.get(plainAccess(withLogger(check.replace("$logger.", start), operand(receiver)))) === false,
      );
    if (!checks.some(saysOff)) return undefined;
    if (guard.declared) this.reliedOn.add(call);
    return NO;
  }

  readonly #spellName = memoize((node: TS.Expression): Known => {
    const { view } = this.context;
    const [declaration] = view.types.declarationsAt(node);
    const value = literalOf(view, constantInitializer(this.#ts, declaration) ?? node);
    if (value !== undefined) return spellLiteral(value);
    return declaration ? this.#spellDeclaration(declaration) : { text: node.getText(), isCompound: false };
  });

  #spellDeclaration(declaration: TS.Node): Known {
    return { text: `@${remember(this.#ids, declaration, () => this.#ids.size)}`, isCompound: false };
  }
}

/** `isComplete`: there are no arguments but these. */
type Arguments = Omit<InnerCall, "callee"> & { readonly isComplete: boolean };
