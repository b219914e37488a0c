import type TS from "typescript";
import { memoize } from "../../common/memo";
import { lookUp } from "../../common/records";
import { calleeOf, isAccess, unwrap } from "../../compiler/nodes";
import { memberAccess } from "../../loggers/guard-text";
import type { Unfit } from "../../loggers/preset";
import { mayPassForCrash } from "../../loggers/presets/winston/set-up";
import { nameOf } from "../../loggers/runtime";
import { mayBeSole, requestFor } from "../../recognise/guard-request";
import { levelOfMethod } from "../../recognise/guesses";
import type { Guard, LogCall } from "../../recognise/log-call";
import { isEmpty } from "../attach/attachable";
import type { Placement } from "../attach/placement";
import type { WrapperContext } from "../context";
import { isAlways, isNever, lookupsIn } from "../derive/formula";
import { mayNotice } from "../derive/interference";
import { isPrivateMethodNamed, privateQuestion } from "../private-methods";
import {
  caveatsOf,
  constantsReader,
  mayBeShared,
  NOTHING_PASSED,
  type Passed,
  readArguments,
  spellArguments,
} from "./arguments";
import { consult, type Consultation } from "./consult";
import { RISKS } from "./known-loggers";
import { type RunTimeTest, runTimeTest } from "./run-time-test";
import { GIVEN, hasListener, isHeard, mayWrite } from "./runtime";

/** What a team's own logger offers one call. */
export type Offer =
  | { readonly origin: "derived" | "run-time" }
  /** Every implementation acts at every level. `cause` does so in one of them, perhaps behind an `unread` condition. */
  | { readonly origin: undefined; readonly cause?: TS.Node; readonly unread?: TS.Node };

const LEFT_TO_BUILD: Unfit = { why: "its check is derived from the logger's code, or is looked for at run time" };

/** Works out what a call can ask at run time, and writes the guard that asks it. */
export class Offers {
  constructor(
    private readonly context: WrapperContext,
    private readonly placement: () => Placement,
    private readonly trustsOtherFiles: boolean,
  ) {}

  /** What the functions behind the call say, given its constant arguments. */
  readonly consult = memoize((call: LogCall): Consultation =>
    consult(this.context, this.#calleeOf(call), this.#passed(call)),
  );

  readonly offerFor = memoize((call: LogCall): Offer => {
    const { view, effects, implementations, knownLoggers } = this.context;
    const { logger, member } = call;
    const callee = this.#calleeOf(call);
    // The guard reads the method too.
    if (isAccess(view.ts, callee) && member !== "" && effects.mayRunGetter(callee)) return { origin: undefined };
    const { answers, useful, isAbstract } = this.consult(call);
    const { hasCheck } = this.placement();
    const checked = useful.filter(({ target }) => hasCheck(target));
    if (checked.some(({ derived }) => !isNever(derived.acts))) return { origin: "derived" };
    const isSwitched = checked.length > 0 || useful.some(({ target }) => isEmpty(view.ts, target));
    const mayBeKnown = (): boolean => isAbstract && knownLoggers.installed().some((it) => lookUp(it.methods, member));
    const mayBeOther = (): boolean => logger.hasFlag === true || mayBeKnown() || implementations.mayBeOther(callee);
    if (isSwitched || this.#eventOf(call) !== undefined || (!logger.needsCode && mayBeOther()))
      return { origin: "run-time" };
    const acts = answers[0]?.derived.acts;
    return acts && isAlways(acts)
      ? { origin: undefined, cause: acts.cause, unread: acts.unread }
      : { origin: undefined };
  });

  guardFor(call: LogCall): Guard | undefined {
    const { origin } = this.offerFor(call);
    const ahead = origin && this.#ask(call, false);
    if (!origin || !ahead) return undefined;
    const lookups = this.consult(call).useful.flatMap(({ derived }) => lookupsIn(derived.acts));
    // The arguments would be evaluated after a lookup, and not before it.
    const mayLookUp = lookups.length > 0 && !mayNotice(this.context, call.arguments, lookups);
    const emitted = (mayLookUp ? this.#ask(call, true) : ahead)?.text ?? ahead.text;
    return { origin, emitted, ahead: ahead.text, declarations: ahead.declarations, source: () => LEFT_TO_BUILD };
  }

  /** Makes a facade's guard ask the logger behind it too. */
  withTarget(guard: Guard, call: LogCall, caveats: () => string = () => this.#caveatsOf(call)): Guard {
    const { preset } = call.logger;
    if (guard.origin !== "preset" || !preset?.facade) return guard;
    const { text, declarations } = runTimeTest({
      logger: "$logger",
      method: "",
      caveats: caveats(),
      given: "0",
      passed: [],
      known: { test: this.context.knownLoggers.testBehind(preset, call.method), risks: this.#risksOf(call) },
    });
    return { ...guard, emitted: text, declarations };
  }

  #ask(call: LogCall, isAtOnce: boolean): RunTimeTest | undefined {
    const { view, implementations, knownLoggers } = this.context;
    const { member, payload, logger } = call;
    const callee = this.#calleeOf(call);
    const plain = (text: string): RunTimeTest => ({ text, declarations: [] });
    const event = this.#eventOf(call);
    if (event !== undefined) return plain(`${nameOf(hasListener)}($logger, ${event})`);
    // A function in a property gets an object as `this` that the guard does not have.
    if (member === "" && isAccess(view.ts, callee)) return plain(`${nameOf(isHeard)}($logger)`);

    const { useful, reads, isOpen, isAbstract } = this.consult(call);
    const caveats = this.#caveatsOf(call);
    const given = String(reads | (isAtOnce ? GIVEN.atOnce : 0));
    const [only] = useful;
    if (only && isPrivateMethodNamed(view.ts, only.target, member)) {
      const isPlaced = this.placement().hasCheck(only.target, only.derived.reads);
      const passed = spellArguments(this.#passed(call), only.derived.reads);
      const question = privateQuestion("$logger", member, only.derived.reads, caveats, given, passed);
      const text = `${nameOf(mayWrite)}(() => ${question}${isAtOnce ? `, ${GIVEN.atOnce}` : ""})`;
      return isPlaced ? plain(text) : undefined;
    }
    const mayBeOther = isOpen || isAbstract || implementations.mayBeOther(callee);
    const mayBeKnown =
      mayBeOther && !logger.hasFlag && levelOfMethod(member) && payload.length === call.arguments.length;
    return runTimeTest({
      logger: member === "" ? "undefined" : "$logger",
      method: member === "" ? "$logger" : `$logger${memberAccess(member)}`,
      caveats,
      given,
      passed: spellArguments(this.#passed(call), reads),
      known: mayBeKnown ? { test: knownLoggers.testFor(member), risks: this.#risksOf(call) } : undefined,
      mayHaveFlag: mayBeOther || logger.hasFlag,
    });
  }

  /** The name in `emitter.emit("debug", …)`, as code. */
  #eventOf(call: LogCall): string | undefined {
    const isEmit = call.member === "emit" && this.consult(call).functions.length === 0;
    const [event] = isEmit ? this.#passed(call).values : [];
    return event?.unknownFields ? undefined : event?.text;
  }

  #caveatsOf({ payload, node }: LogCall): string {
    const { view, effects } = this.context;
    const canFormat = (objects: readonly TS.Expression[]): boolean =>
      effects.isProvedPure(
        effects.judgeParts(objects.map((it) => ({ how: "format", node: it }))),
        node.getSourceFile(),
      );
    return String(caveatsOf(view, payload, canFormat));
  }

  #risksOf(call: LogCall): string {
    const { view } = this.context;
    const isSoleShared = mayBeSole(view.ts, call.payload) && call.payload.some((it) => mayBeShared(view, it));
    return String(
      (isSoleShared ? RISKS.soleShared : 0) | (mayPassForCrash(requestFor(view, call, true)) ? RISKS.crashKey : 0),
    );
  }

  readonly #passed = memoize(({ node, arguments: args }: LogCall): Passed => {
    const { view } = this.context;
    const mayRead = (file: TS.SourceFile): boolean => this.trustsOtherFiles || file === node.getSourceFile();
    const passed = readArguments(view.ts, args, constantsReader(view, mayRead));
    // A tag's first argument is its strings.
    return view.ts.isCallExpression(node) ? passed : NOTHING_PASSED;
  });

  #calleeOf({ node }: LogCall): TS.Expression {
    return unwrap(this.context.view.ts, calleeOf(this.context.view.ts, node));
  }
}
