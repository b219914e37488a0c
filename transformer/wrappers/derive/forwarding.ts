import type TS from "typescript";
import {
  type Access,
  accessedName,
  type Callable,
  declaredName,
  findNode,
  isAccess,
  isVariableUse,
  unwrap,
} from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { withLogger } from "../../loggers/guard-text";
import { isBelow } from "../../options/options";
import { marksSharedObject, mayBeSole } from "../../recognise/guard-request";
import { levelOfMethod } from "../../recognise/guesses";
import type { LogCall } from "../../recognise/log-call";
import { caveatsOf, mayBeShared } from "../ask/arguments";
import { CAVEATS_NAME, type Given, HOME_NAME, type WrapperContext } from "../context";
import { and, because, compound, type Formula, isAlways, type Need, NO, not, or, term, textOf } from "./formula";
import type { KnownValues } from "./known-values";
import { isPrivateMethod, privateCheckName } from "../private-methods";
import { runTimeTest } from "../ask/run-time-test";
import { ASKABLE_ARGUMENTS, CAVEATS } from "../ask/runtime";
import type { SkippedCode } from "./skipped-code";
import { type Known, operand, spellLiteral } from "./spelling";

/** A call in a wrapper, with `call` and `apply` seen through. */
interface Forwarded {
  readonly node: TS.CallExpression;
  readonly callee: TS.Expression;
  /** What the callee gets as `this`. */
  readonly self: TS.Expression | undefined;
  readonly args: readonly TS.Expression[];
  /** The arguments are items of a list, so their places are not known. */
  readonly isApplied: boolean;
}

/** Works out when a call that a wrapper makes would do anything, by asking whatever it calls. */
export class Forwarding {
  readonly #ts: Syntax;

  constructor(
    private readonly context: WrapperContext,
    private readonly target: Callable,
    private readonly values: KnownValues,
    private readonly skipped: SkippedCode,
  ) {
    this.#ts = context.view.ts;
  }

  /** For a call whose value is not used. Undefined if there is nobody to ask. */
  actsOf(node: TS.CallExpression): Formula | undefined {
    const call = this.#read(node);
    const logCall = this.context.recogniser.callAt(node);
    const callee = this.#calleeOf(call);
    const acts =
      (logCall && this.#askLogger(logCall)) ?? this.#askByLevel(call) ?? (callee && this.#askFunction(call, callee));
    const isOptional = callee && /\?\./.test(this.#withoutArguments(node));
    if (!acts && !isOptional) return undefined;
    const stepArguments = logCall?.steps.flatMap((step) => step.arguments) ?? [];
    const parts = [...stepArguments, ...node.arguments].map((argument) =>
      this.#evaluate(argument, stepArguments.includes(argument)),
    );
    const whole = or(parts.reduce(or, NO), acts ?? because(node));
    const reaching = this.skipped.overridesIn(node.expression);
    return or(reaching, isOptional ? and(compound(`${operand(callee)} != null`), whole) : whole);
  }

  #withoutArguments(node: TS.CallExpression): string {
    return node.getSourceFile().text.slice(node.getStart(), node.arguments.pos);
  }

  #evaluate(argument: TS.Expression, isFormatted: boolean): Formula {
    const ts = this.#ts;
    const isSpreadRest = ts.isSpreadElement(argument) && this.#parameterAt(argument) !== undefined;
    if (isSpreadRest || (ts.isIdentifier(unwrap(ts, argument)) && !isFormatted)) return NO;
    return this.skipped.add({ how: isFormatted || ts.isSpreadElement(argument) ? "format" : "run", node: argument });
  }

  #read(node: TS.CallExpression): Forwarded {
    const ts = this.#ts;
    const callee = unwrap(ts, node.expression);
    if (!isAccess(ts, callee)) return { node, callee, self: undefined, args: node.arguments, isApplied: false };
    const name = accessedName(ts, callee);
    const [self, ...args] = node.arguments;
    const isBorrowed =
      (name === "call" || name === "apply") &&
      self &&
      !ts.isSpreadElement(self) &&
      this.context.view.types.at(callee.expression).parts.every((part) => part.signatures.length > 0);
    // `apply` reads its list, which is harmless only for the function's own.
    if (isBorrowed && (name === "call" || args.every((list) => this.#parameterAt(list)?.dotDotDotToken)))
      return { node, callee: unwrap(ts, callee.expression), self, args, isApplied: name === "apply" };
    return { node, callee, self: callee.expression, args: node.arguments, isApplied: false };
  }

  #calleeOf({ callee }: Forwarded): Known | undefined {
    const ts = this.#ts;
    if (!ts.isPropertyAccessExpression(callee) || callee.expression.kind !== ts.SyntaxKind.SuperKeyword)
      return this.values.lasting(callee);
    const hasHome =
      ts.isMethodDeclaration(this.target) && ts.isClassLike(this.target.parent) && !isPrivateMethod(ts, this.target);
    const isMethod = !this.context.view.index().getters.has(callee.name.text);
    return hasHome && isMethod
      ? { text: `globalThis.Object.getPrototypeOf(${HOME_NAME}).${callee.name.text}`, isCompound: false }
      : undefined;
  }

  /** A logger that has a guard of its own. */
  #askLogger(call: LogCall): Formula | undefined {
    const { view } = this.context;
    const { inlining } = this.values;
    const receiver = call.logger.entry?.ignore ? undefined : this.values.lasting(call.receiver);
    const isOn = receiver && (inlining ? inlining.actsOfLogger(call, receiver) : this.#guardOf(call, receiver));
    return isOn && marksSharedObject(view, call) ? or(this.#isShared(call.payload, call.node), isOn) : isOn;
  }

  #guardOf(call: LogCall, receiver: Known): Formula | undefined {
    const guard = this.context.declaredGuard(call, true);
    if (!guard || (call.steps.length > 0 && !guard.coversSteps)) return undefined;
    const text = withLogger(guard.emitted, operand(receiver));
    return guard.origin === "preset" ? term(text) : compound(text);
  }

  /** `inner[level](…)`, `inner.log(level, …)` or `inner.log({ level, … })`, with a level that the check has too. */
  #askByLevel({ node, callee, self, args, isApplied }: Forwarded): Formula | undefined {
    const ts = this.#ts;
    if (!isAccess(ts, callee) || self !== callee.expression || isApplied) return undefined;
    const member = accessedName(ts, callee);
    const logger = this.context.recogniser.loggerOf(callee.expression, member ?? "info");
    const byLevel = logger?.preset?.byLevel;
    const takesLevel = byLevel !== undefined && byLevel.method === member && !byLevel.names;
    const [first] = args;
    const level =
      member === undefined
        ? (callee as TS.ElementAccessExpression).argumentExpression
        : takesLevel && first
          ? this.#levelIn(first, args)
          : undefined;
    const known = level && this.values.of(level);
    if (!logger || !level || !known) return undefined;

    const payload = member === undefined || level !== first ? args : args.slice(1);
    const literals = this.context.view.types.at(level).parts.map((part) => part.literal);
    const methods = Object.entries(logger.methods).filter(
      ([name, rank]) => isBelow(rank, "warn") && (literals.includes(name) || literals.includes(undefined)),
    );
    const answers = methods.flatMap(([method, rank]) => {
      const call = {
        node,
        logger,
        method,
        member: member ?? method,
        level: rank,
        receiver: callee.expression,
        steps: [],
        arguments: args,
        payload,
      };
      const acts = this.#askLogger(call);
      return acts ? [{ acts, isChosen: this.values.equals(level, known, spellLiteral(method), method) }] : [];
    });
    if (answers.length === 0) return undefined;
    return answers.reduceRight((rest, { acts, isChosen }) => and(or(not(isChosen), acts), rest), because(node));
  }

  #levelIn(first: TS.Expression, args: readonly TS.Expression[]): TS.Expression | undefined {
    const ts = this.#ts;
    if (!ts.isObjectLiteralExpression(first)) return ts.isSpreadElement(first) ? undefined : first;
    // A later spread could bring another level.
    const last = first.properties.findLast((property) => (declaredName(ts, property) ?? "level") === "level");
    if (!last || args.length > 1 || declaredName(ts, last) === undefined) return undefined;
    return ts.isPropertyAssignment(last)
      ? last.initializer
      : ts.isShorthandPropertyAssignment(last)
        ? last.name
        : undefined;
  }

  /** Any other function, through the check that hangs on it at run time. */
  #askFunction(call: Forwarded, callee: Known): Formula | undefined {
    const ts = this.#ts;
    const { context } = this;
    const self = this.#selfOf(call);
    if (!self) return undefined;
    const known = this.#knownArguments(call);
    const constants = call.args.map((argument) => this.values.constantOf(argument));
    const { inlining } = this.values;
    if (inlining) return inlining.actsOfFunction({ callee: call.callee, self, args: known, constants });
    const member = isAccess(ts, call.callee) ? accessedName(ts, call.callee) : undefined;
    const { functions, isOpen } = context.implementations.of(call.callee);
    // A function that calls itself would have a check that never ends.
    const isSameObject = !call.self || call.self.kind === ts.SyntaxKind.ThisKeyword;
    if (isSameObject && functions.some((helper) => context.derivations.wouldCircle(helper))) return undefined;
    const given: Given = {
      mask: known.reduce((mask, value, index) => (value ? mask | (1 << index) : mask), 0),
      constants,
    };
    const helpers = functions.map((helper) => ({ helper, ...context.derivations.of(helper, given) }));
    const useful = helpers.filter(({ acts }) => !isAlways(acts));
    const mayBeLogger =
      isOpen &&
      (member === undefined
        ? isAccess(ts, call.callee) || functions.length > 0
        : levelOfMethod(member) !== undefined || functions.length > 0);
    if (useful.length === 0 && !mayBeLogger) return undefined;

    const reads = useful.reduce(
      (mask, helper) => mask | helper.reads,
      mayBeLogger && member === "log" ? given.mask & 1 : 0,
    );
    const passed = known
      .slice(0, 32 - Math.clz32(reads))
      .map((value, index) => (value && reads & (1 << index) ? value.text : "undefined"));
    const needs = useful.map(({ helper, ...derived }): Need => ({ kind: "check", target: helper, derived }));
    const unknown = call.args.filter((_, index) => !(reads & (1 << index)));
    const caveats = this.#caveatsOf(unknown);
    const [only] = useful;
    if (only && isPrivateMethod(ts, only.helper)) {
      if (functions.length > 1 || member === undefined || call.self !== (call.callee as Access).expression)
        return undefined;
      return term(
        `${operand(self)}.${privateCheckName(member, only.reads)}(${[caveats, ...passed].join(", ")})`,
        needs,
      );
    }
    const isSoleShared = mayBeSole(ts, call.args) ? textOf(this.#isShared(call.args, call.node)) : "false";
    const isOwnMember =
      mayBeLogger &&
      member !== undefined &&
      isAccess(ts, call.callee) &&
      call.self === call.callee.expression &&
      call.self.kind !== ts.SyntaxKind.SuperKeyword &&
      !this.#withoutArguments(call.node).includes("?.");
    const test = runTimeTest({
      logger: operand(self),
      method: callee.text,
      caveats,
      given: reads,
      passed,
      known: isOwnMember ? { member, isSoleShared, presets: context.installedPresets() } : undefined,
    });
    return term(test.text, [
      ...needs,
      ...test.declarations.map((declaration): Need => ({ kind: "declaration", declaration })),
    ]);
  }

  #selfOf({ self }: Forwarded): Known | undefined {
    if (!self) return { text: "undefined", isCompound: false };
    return self.kind === this.#ts.SyntaxKind.SuperKeyword ? this.values.self : this.values.lasting(self);
  }

  #knownArguments({ args, isApplied }: Forwarded): (Known | undefined)[] {
    const spread = args.findIndex(this.#ts.isSpreadElement);
    const placed = isApplied ? [] : args.slice(0, spread < 0 ? ASKABLE_ARGUMENTS : Math.min(spread, ASKABLE_ARGUMENTS));
    return placed.map((argument) => this.values.lasting(argument));
  }

  /** The caller's own caveats, and those on the values that this function adds. */
  #caveatsOf(args: readonly TS.Expression[]): string {
    const own = args.filter((argument) => !this.#parameterAt(argument));
    const added = caveatsOf(this.context.view, own, (objects) => objects.every((it) => this.skipped.canFormat(it)));
    return added ? `${CAVEATS_NAME} | ${added}` : CAVEATS_NAME;
  }

  /** When the first of these may be an object that others hold. */
  #isShared([first]: readonly TS.Expression[], call: TS.Node): Formula {
    if (!first || !mayBeShared(this.context.view, first)) return NO;
    return this.#parameterAt(first) ? compound(`${CAVEATS_NAME} & ${CAVEATS.shared}`) : because(call);
  }

  /** The parameter that an argument hands on just as the caller gave it. */
  #parameterAt(argument: TS.Expression): TS.ParameterDeclaration | undefined {
    const ts = this.#ts;
    const node = unwrap(ts, ts.isSpreadElement(argument) ? argument.expression : argument);
    const [declaration] = ts.isIdentifier(node) ? this.context.view.types.localDeclarationsAt(node) : [];
    if (!declaration || !ts.isParameter(declaration) || declaration.parent !== this.target) return undefined;
    if (
      declaration.initializer ||
      this.values.isReassigned(declaration) ||
      !this.values.isUnknownLocal(node as TS.Identifier)
    )
      return undefined;
    if (!declaration.dotDotDotToken) return ts.isSpreadElement(argument) ? undefined : declaration;
    // The list is the function's own, which may add to it.
    const isOtherUse = (use: TS.Node): boolean =>
      ts.isIdentifier(use) &&
      use.text === node.getText() &&
      isVariableUse(ts, use) &&
      use !== node &&
      !ts.isSpreadElement(use.parent);
    return findNode(this.target, isOtherUse) ? undefined : declaration;
  }
}
