import type TS from "typescript";
import { type Access, accessedName, type Callable, isAccess, unwrap } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { levelOfMethod } from "../../recognise/guesses";
import { type ArgumentReader, NOTHING_PASSED, type Passed, readArguments, spellArguments } from "../ask/arguments";
import { type Answer, consult } from "../ask/consult";
import { runTimeTest } from "../ask/run-time-test";
import { ASKABLE_ARGUMENTS, GIVEN } from "../ask/runtime";
import { GIVEN_NAME, type WrapperContext } from "../context";
import { isPrivateMethodNamed, privateQuestion } from "../private-methods";
import {
  and,
  because,
  compound,
  declaring,
  type Formula,
  isAlways,
  lookupsIn,
  type Need,
  NO,
  or,
  term,
  textOf,
  YES,
} from "./formula";
import type { KnownValues } from "./known-values";
import type { Path } from "./path";
import type { SkippedCode } from "./skipped-code";
import { type Known, operand } from "./spelling";

import { type Forwarded, Handover } from "./handover";
import { InnerLoggers } from "./inner-loggers";

/** Works out when a call that a wrapper makes would do anything, by asking whatever it calls. */
export class Forwarding {
  readonly #ts: Syntax;
  readonly #handover: Handover;
  readonly #loggers: InnerLoggers;

  constructor(
    private readonly context: WrapperContext,
    private readonly target: Callable,
    private readonly values: KnownValues,
    private readonly skipped: SkippedCode,
    private readonly path: Path,
    private readonly mustRepeat: boolean | undefined,
  ) {
    this.#ts = context.view.ts;
    this.#handover = new Handover(context, target, values, skipped);
    this.#loggers = new InnerLoggers(context, values, this.#handover);
  }

  /** For a call whose value is not used. Undefined if there is nobody to ask. */
  actsOf(node: TS.CallExpression): Formula | undefined {
    const logCall = this.context.recogniser.callAt(node);
    const steps = logCall?.steps.flatMap((step) => step.arguments) ?? [];
    return this.#around(node, steps, (call, callee) => {
      const byPreset = (logCall && this.#loggers.askLogger(logCall, callee)) ?? this.#loggers.askByLevel(call);
      return (
        byPreset ?? (callee && (this.#loggers.askEmitter(call) ?? this.#askFunction(call, callee, this.mustRepeat)))
      );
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
    const call = this.#handover.read(node);
    // The receiver may be a first-use lookup, which running it finds out.
    const source = isAccess(this.#ts, call.callee) ? call.self : call.callee;
    const running = source && steps.length === 0 && !this.values.isPure([source]) ? this.skipped.run(source) : NO;
    const reaching = or(running, this.skipped.overridesIn(node.expression));
    const callee = this.#handover.calleeOf(call);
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
    const isSpreadRest = ts.isSpreadElement(argument) && this.#handover.parameterAt(argument) !== undefined;
    if (isSpreadRest || (ts.isIdentifier(unwrap(ts, argument)) && !isFormatted)) return NO;
    return this.skipped.add({ how: isFormatted || ts.isSpreadElement(argument) ? "format" : "run", node: argument });
  }

  /** Any other function, through the check that hangs on it at run time. */
  #askFunction(call: Forwarded, callee: Known, mustRepeat: boolean | undefined): Formula | undefined {
    const ts = this.#ts;
    const { context, values } = this;
    const self = this.#handover.selfOf(call);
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
    const caveats = this.#handover.caveatsOf(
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
      known: mayBeKnown
        ? { test: context.knownLoggers.testFor(member), risks: this.#handover.risksOf(call) }
        : undefined,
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
}
