import type TS from "typescript";
import {
  type Access,
  accessedName,
  type Callable,
  calleeOf,
  declaredName,
  findNode,
  isAccess,
  isVariableUse,
  unwrap,
} from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { withLogger } from "../../loggers/guard-text";
import { type Declaration, nameOf } from "../../loggers/runtime";
import { isBelow } from "../../options/options";
import { marksSharedObject, mayBeSole } from "../../recognise/guard-request";
import { levelOfMethod } from "../../recognise/guesses";
import type { LogCall } from "../../recognise/log-call";
import {
  type ArgumentReader,
  caveatsOf,
  mayBeShared,
  NOTHING_PASSED,
  type Passed,
  readArguments,
  spellArguments,
} from "../ask/arguments";
import { type Answer, consult } from "../ask/consult";
import { RISKS } from "../ask/known-loggers";
import { runTimeTest } from "../ask/run-time-test";
import { ASKABLE_ARGUMENTS, CAVEATS, GIVEN, hasListener } from "../ask/runtime";
import { CAVEATS_NAME, GIVEN_NAME, HOME_NAME, type WrapperContext } from "../context";
import { isPrivateMethod, isPrivateMethodNamed, privateQuestion } from "../private-methods";
import {
  and,
  because,
  compound,
  type Formula,
  isAlways,
  lookupsIn,
  type Need,
  NO,
  not,
  or,
  term,
  textOf,
  YES,
} from "./formula";
import type { KnownValues } from "./known-values";
import type { Path } from "./path";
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

function declaring(declarations: readonly Declaration[] = []): Need[] {
  return declarations.map((declaration) => ({ kind: "declaration", declaration }));
}

/** Works out when a call that a wrapper makes would do anything, by asking whatever it calls. */
export class Forwarding {
  readonly #ts: Syntax;

  private readonly values: KnownValues;
  private readonly skipped: SkippedCode;
  private readonly path: Path;

  constructor(
    private readonly context: WrapperContext,
    private readonly target: Callable,
    { values, skipped, path }: { values: KnownValues; skipped: SkippedCode; path: Path },
    private readonly mustRepeat: boolean | undefined,
  ) {
    this.#ts = context.view.ts;
    [this.values, this.skipped, this.path] = [values, skipped, path];
  }

  /** For a call whose value is not used. Undefined if there is nobody to ask. */
  actsOf(node: TS.CallExpression): Formula | undefined {
    const logCall = this.context.recogniser.callAt(node);
    const steps = logCall?.steps.flatMap((step) => step.arguments) ?? [];
    return this.#around(node, steps, (call, callee) => {
      const byPreset = (logCall && this.#askLogger(logCall, callee)) ?? this.#askByLevel(call);
      return byPreset ?? (callee && (this.#askEmitter(call) ?? this.#askFunction(call, callee, this.mustRepeat)));
    });
  }

  /** For a call that the check would make as well, to use its value. */
  actsForValue(node: TS.CallExpression): Formula | undefined {
    const isInSight = this.context.implementations.of(unwrap(this.#ts, node.expression)).functions.length > 0;
    return isInSight
      ? this.#around(node, [], (call, callee) => callee && this.#askFunction(call, callee, true))
      : undefined;
  }

  /** Adds what is evaluated on the way to the call. */
  #around(
    node: TS.CallExpression,
    steps: readonly TS.Expression[],
    ask: (call: Forwarded, callee: Known | undefined) => Formula | undefined,
  ): Formula | undefined {
    const call = this.#read(node);
    // The receiver may be a first-use lookup, which running it finds out.
    const source = isAccess(this.#ts, call.callee) ? call.self : call.callee;
    const running = source && steps.length === 0 && !this.values.isPure([source]) ? this.skipped.run(source) : NO;
    const reaching = or(running, this.skipped.overridesIn(node.expression));
    const callee = this.#calleeOf(call);
    const parts = [...steps, ...node.arguments].map((argument) => this.#evaluate(argument, steps.includes(argument)));
    const acts = ask(call, callee);
    const isOptional = callee && /\?\./.test(this.#withoutArguments(node));
    if (!acts && !isOptional) return undefined;
    const whole = or(parts.reduce(or, NO), acts ?? because(node));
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
  #askLogger(call: LogCall, callee?: Known): Formula | undefined {
    const { view } = this.context;
    const { inlining, self } = this.values;
    const facade = call.receiver.kind === this.#ts.SyntaxKind.SuperKeyword ? call.logger.preset?.facade : undefined;
    if (facade && callee && !inlining && !this.context.implementations.of(calleeOf(this.#ts, call.node)).functions[0])
      return term(withLogger(facade.inherited(call.method), self.text).replace("$method", () => callee.text));
    const receiver = call.logger.entry?.ignore ? undefined : this.values.lasting(call.receiver);
    const isOn = receiver && (inlining ? inlining.actsOfLogger(call, receiver) : this.#guardOf(call, receiver));
    return isOn && marksSharedObject(view, call) ? or(this.#isShared(call.payload, call.node), isOn) : isOn;
  }

  #guardOf(call: LogCall, receiver: Known): Formula | undefined {
    const guard = this.context.declaredGuard(call, true, () => this.#caveatsOf(call.payload));
    if (!guard || (call.steps.length > 0 && !guard.coversSteps)) return undefined;
    const text = withLogger(guard.emitted, operand(receiver));
    return guard.origin === "preset" && !guard.declarations
      ? term(text)
      : compound(text, declaring(guard.declarations));
  }

  /** `this.emit("debug", text)` does nothing where nobody listens. */
  #askEmitter({ callee, self, args: [event], isApplied }: Forwarded): Formula | undefined {
    const { implementations } = this.context;
    const isEmit =
      isAccess(this.#ts, callee) && accessedName(this.#ts, callee) === "emit" && self === callee.expression;
    if (!isEmit || !self || !event || isApplied || this.values.inlining || implementations.of(callee).functions[0])
      return undefined;
    const [emitter, name] = [self, event].map((it) => this.values.lasting(it));
    return emitter && name && term(`${nameOf(hasListener)}(${emitter.text}, ${name.text})`);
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
  #askFunction(call: Forwarded, callee: Known, mustRepeat: boolean | undefined): Formula | undefined {
    const ts = this.#ts;
    const { context, values } = this;
    const self = this.#selfOf(call);
    if (!self) return undefined;
    const passed = call.isApplied ? NOTHING_PASSED : readArguments(ts, call.args, this.#reader);
    if (values.inlining) {
      const args = passed.values.slice(0, call.args.length).map((it) => (it?.unknownFields ? undefined : it));
      return values.inlining.actsOfFunction({
        callee: call.callee,
        self,
        args,
        constants: passed.given.constants ?? [],
      });
    }
    const member = isAccess(ts, call.callee) ? accessedName(ts, call.callee) : undefined;
    // A function that calls itself would have a check that never ends.
    const isSameObject = !call.self || call.self.kind === ts.SyntaxKind.ThisKeyword;
    if (
      isSameObject &&
      context.implementations.of(call.callee).functions.some((it) => context.derivations.wouldCircle(it))
    )
      return undefined;
    const { functions, answers, useful, reads } = consult(context, call.callee, passed);
    if (mustRepeat && !this.#wouldRepeat(call, passed, answers)) return undefined;
    const mayBeLogger = !mustRepeat && this.#mayBeLogger(call, member, functions.length > 0);
    const [only] = useful;
    // A logger's parent has the check that is being derived.
    const isParent = !isSameObject && functions.includes(this.target) && !mustRepeat;
    if (!only && !mayBeLogger && !isParent) return this.#blame(call, answers);

    const lookups = useful.flatMap(({ derived }) => lookupsIn(derived.acts));
    const mayLookUp = this.path.mayRun(call.node, lookups);
    const needs = [
      ...useful.map((answer): Need => ({ kind: "check", ...answer })),
      ...(mayLookUp ? lookups : []).map((lookup): Need => ({ kind: "lookup", lookup })),
    ];
    const given = mayLookUp ? `${reads} | ${GIVEN_NAME} & ${GIVEN.atOnce}` : String(reads);
    const caveats = this.#caveatsOf(
      call.args.filter((_, index) => index >= ASKABLE_ARGUMENTS || !(reads & (GIVEN.whole << index))),
    );
    const isOwnMember = member !== undefined && call.self === (call.callee as Access).expression;
    if (only && member !== undefined && isPrivateMethodNamed(ts, only.target, member)) {
      const args = spellArguments(passed, only.derived.reads);
      const question = privateQuestion(operand(self), member, only.derived.reads, caveats, given, args);
      return isOwnMember ? term(question, needs) : undefined;
    }
    const mayBeKnown =
      mayBeLogger && isOwnMember && levelOfMethod(member) && call.self?.kind !== ts.SyntaxKind.SuperKeyword;
    const test = runTimeTest({
      logger: operand(self),
      method: callee.text,
      caveats,
      given,
      passed: spellArguments(passed, reads),
      known: mayBeKnown ? { test: context.knownLoggers.testFor(member), risks: this.#risksOf(call) } : undefined,
      mayHaveFlag: mayBeLogger,
    });
    return term(test.text, [...needs, ...declaring(test.declarations)]);
  }

  readonly #reader: ArgumentReader = {
    valueOf: (node) => this.values.literalAt(node) ?? this.values.lasting(node),
    constantOf: (node) => this.values.constantOf(node),
  };

  /** A function has one check, so that must be right both for those who use its value and for those who do not. */
  #wouldRepeat({ callee }: Forwarded, passed: Passed, answers: readonly Answer[]): boolean {
    const strict = consult(this.context, callee, { ...passed, given: { ...passed.given, mustRepeat: true } }).answers;
    return answers.every(({ derived }, at) => textOf(derived.acts) === textOf(strict[at]?.derived.acts ?? YES));
  }

  #mayBeLogger({ callee }: Forwarded, member: string | undefined, hasCode: boolean): boolean {
    const { view, implementations, recogniser } = this.context;
    if (!implementations.mayBeOther(callee)) return false;
    const isComputed = member === undefined && !view.ts.isIdentifier(callee);
    return hasCode || isComputed || levelOfMethod(member ?? "") !== undefined || recogniser.mayBeLogFunction(callee);
  }

  /** Where a helper acts in every case, the reason is in there. Such a call may still be pure for these arguments. */
  #blame({ node }: Forwarded, [first]: readonly Answer[]): Formula | undefined {
    const isOwnCause = first && isAlways(first.derived.acts) && first.derived.acts.cause !== first.target;
    return isOwnCause && !this.skipped.canRun(node) ? first.derived.acts : undefined;
  }

  #risksOf({ args, node }: Forwarded): string {
    const isSoleShared = mayBeSole(this.#ts, args) ? this.#isShared(args, node) : NO;
    const sole =
      isSoleShared.kind === "code" ? ` | ${isSoleShared.text}` : isAlways(isSoleShared) ? ` | ${RISKS.soleShared}` : "";
    return `${RISKS.crashKey}${sole}`;
  }

  #selfOf({ self }: Forwarded): Known | undefined {
    if (!self) return { text: "undefined", isCompound: false };
    return self.kind === this.#ts.SyntaxKind.SuperKeyword ? this.values.self : this.values.lasting(self);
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
      this.values.variables.writesTo(declaration).length > 0 ||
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
