import type TS from "typescript";
import { memoize, once } from "../common/memo";
import { lookUp } from "../common/records";
import { type Callable, calleeOf, findAncestor, isAccess, isFunction, unwrap } from "../compiler/nodes";
import { Effects, type EffectsInput } from "../effects/effects";
import { memberAccess } from "../loggers/guard-text";
import type { Unfit } from "../loggers/preset";
import { nameOf } from "../loggers/runtime";
import { mayBeSole } from "../recognise/guard-request";
import { levelOfMethod } from "../recognise/guesses";
import type { Guard, LogCall } from "../recognise/log-call";
import type { Recogniser } from "../recognise/recogniser";
import { allowsThunk } from "../recognise/thunk-types";
import { caveatsOf, levelArgument, mayBeShared } from "./ask/arguments";
import { canAttach } from "./attach/attachable";
import type { CheckRewrite } from "./attach/attachment";
import type { WrapperContext } from "./context";
import { DeclaredChecks } from "./declared/declared-checks";
import { Reach } from "./declared/reach";
import { Shapes } from "./declared/shapes";
import { type ThunkOffer, Thunks } from "./declared/thunks";
import { Derivation } from "./derive/derivation";
import { Derivations } from "./derive/derivations";
import { isAlways, isNever } from "./derive/formula";
import { Implementations } from "./implementations";
import { findLevelMethods } from "./attach/level-methods";
import { askReplaceableOnThis } from "./derive/overrides";
import { placeChecks } from "./attach/placement";
import { findRelay, type Relay } from "./relay";
import type { RunAsText } from "./run-as-text";
import { findInstalledPresets, runTimeTest } from "./ask/run-time-test";
import { isCallableOn, isFlagOn } from "./ask/runtime";
import { spellLiteral } from "./derive/spelling";

export interface WrappersInput extends EffectsInput {
  readonly effects: Effects;
  readonly recogniser: Recogniser;
  readonly runAsText: RunAsText;
  /** Whether the options and comments allow a file to be changed. */
  isEditable(file: TS.SourceFile): boolean;
}

/** What a team's own logger offers one call. */
export type Offer =
  | { readonly origin: "derived" | "run-time" }
  /** Every implementation acts at every level. `cause` is the code that does so in one of them. */
  | { readonly origin: undefined; readonly cause: TS.Node | undefined };

const LEFT_TO_BUILD: Unfit = { why: "its check is derived from the logger's code, or is looked for at run time" };

/** Derives checks where a team's own logger is written, and asks for them where it is called. */
export class Wrappers {
  readonly #context: WrapperContext;
  readonly #declaredChecks: DeclaredChecks;
  readonly #thunks: Thunks;
  readonly #derivations = new Derivations((target, given) =>
    this.#canCarryCheck(target) ? new Derivation(this.#context, target, given).run() : undefined,
  );

  constructor(private readonly input: WrappersInput) {
    const { view, dispatch, recogniser, effects, runAsText } = input;
    this.#context = {
      view,
      recogniser,
      implementations: new Implementations(view, dispatch),
      runAsText,
      effects,
      repeatableEffects: new Effects({ ...input, mustRepeat: true }),
      installedPresets: once(() => findInstalledPresets(view)),
      declaredGuard: (call, failsOpen) => this.declaredGuardFor(call, failsOpen),
      derivations: this.#derivations,
    };
    const reach = new Reach(this.#context);
    this.#declaredChecks = new DeclaredChecks(this.#context, new Shapes(view, dispatch), reach);
    this.#thunks = new Thunks(this.#context, reach);
  }

  declaredGuardFor(call: LogCall, failsOpen: boolean): Guard | undefined {
    return this.#declaredChecks.guardFor(call, failsOpen);
  }

  /** Whether the type declares a check, and code in sight speaks against it. */
  isOverruled(call: LogCall): boolean {
    return this.#declaredChecks.isOverruled(call);
  }

  /** For a call whose type allows a thunk. A function in sight gets one only if it says at run time that it may. */
  thunkFor(call: LogCall): ThunkOffer | undefined {
    const offer = this.#thunks.offerFor(call);
    return offer?.marked.every(({ target }) => this.#placement().takesThunk(target)) ? offer : undefined;
  }

  checksIn(file: TS.SourceFile): readonly CheckRewrite[] {
    return this.#placement().byFile.get(file) ?? [];
  }

  /** Whether a change elsewhere could give this file a check, or take one from it. */
  mayHoldChecks(file: TS.SourceFile): boolean {
    return this.#levelMethods().has(file) || this.checksIn(file).length > 0 || this.#derivations.hasLookedAt(file);
  }

  readonly offerFor = memoize((call: LogCall): Offer => {
    const context = this.#context;
    const { ts } = context.view;
    const callee = unwrap(ts, calleeOf(ts, call.node));
    // The guard reads the method too.
    if (isAccess(ts, callee) && call.member !== "" && context.effects.mayRunGetter(callee))
      return { origin: undefined, cause: undefined };
    const { functions, bindings, isOpen, isAbstract } = context.implementations.of(callee);
    const { hasCheck } = this.#placement();
    const level = levelArgument(context.view, call);
    const given = level === undefined ? { mask: 0 } : { mask: 1, constants: [level] };
    // Behind a binding the level may be given.
    const results = functions.map((target) => ({
      target,
      acts: this.#derivations.of(target, bindings.length > 0 ? { mask: 1 } : given).acts,
    }));
    const useful = results.filter(({ acts }) => !isAlways(acts));
    if (useful.some(({ target, acts }) => hasCheck(target) && !isNever(acts))) return { origin: "derived" };
    const mayBeKnown = isAbstract && context.installedPresets().some((preset) => lookUp(preset.methods, call.member));
    if (isOpen || mayBeKnown || useful.length > 0 || call.logger.hasFlag) return { origin: "run-time" };
    const [first] = results;
    return { origin: undefined, cause: first && isAlways(first.acts) ? first.acts.cause : undefined };
  });

  guardFor(call: LogCall): Guard | undefined {
    const { origin } = this.offerFor(call);
    if (!origin) return undefined;
    const { view, effects, implementations, installedPresets } = this.#context;
    const { ts } = view;
    const { member, payload, logger } = call;
    const callee = unwrap(ts, calleeOf(ts, call.node));
    const shared = { origin, source: () => LEFT_TO_BUILD };
    // A function in a property gets an object as `this` that the guard does not have, so only its flag can be asked.
    if (member === "" && isAccess(ts, callee)) return { ...shared, emitted: `${nameOf(isFlagOn)}($logger)` };
    const canFormat = (objects: readonly TS.Expression[]): boolean =>
      effects.isProvedPure(
        effects.judgeParts(objects.map((node) => ({ how: "format", node }))),
        call.node.getSourceFile(),
      );
    const caveats = String(caveatsOf(view, payload, canFormat));
    const [self, method] = member === "" ? ["undefined", "$logger"] : ["$logger", `$logger${memberAccess(member)}`];
    if (logger.hasFlag)
      return {
        ...shared,
        emitted: `${nameOf(isCallableOn)}(${self}, ${method}${caveats === "0" ? "" : `, ${caveats}`})`,
      };

    const level = levelArgument(view, call);
    const { isOpen, isAbstract } = implementations.of(callee);
    const isSoleShared = String(mayBeSole(ts, payload) && payload.some((argument) => mayBeShared(view, argument)));
    const { text, declarations } = runTimeTest({
      logger: self,
      method,
      caveats,
      given: level === undefined ? 0 : 1,
      passed: level === undefined ? [] : [spellLiteral(level).text],
      known:
        (isOpen || isAbstract) && levelOfMethod(member) && payload.length === call.arguments.length
          ? { member, isSoleShared, presets: installedPresets() }
          : undefined,
    });
    return { ...shared, emitted: text, declarations };
  }

  relayOf(call: LogCall): Relay | undefined {
    return this.#context.installedPresets().length > 0 ? findRelay(this.#context, call) : undefined;
  }

  isInLevelMethod(node: TS.Node): boolean {
    const { ts } = this.input.view;
    return (
      findAncestor(node, (it): it is Callable => isFunction(ts, it) && this.#placement().hasCheck(it)) !== undefined
    );
  }

  /** More reasons to let a call through, if it stands in a method that has a check. */
  exceptionsFor(call: LogCall): string[] {
    const { ts } = this.input.view;
    const { hasCheck } = this.#placement();
    const holder = findAncestor(call.node, (node) => isFunction(ts, node));
    return holder && hasCheck(holder) ? askReplaceableOnThis(this.#context, call, hasCheck) : [];
  }

  #canCarryCheck(target: Callable): boolean {
    const { view, isEditable, runAsText } = this.input;
    return canAttach(view, target) && isEditable(target.getSourceFile()) && !runAsText.holds(target);
  }

  readonly #files = once(() => {
    const { view, settings, isEditable } = this.input;
    const all = settings.strategy === "thunk" ? [] : view.compiler.sourceFiles();
    return all.filter((file) => view.compiler.isOwn(file) && isEditable(file));
  });

  readonly #levelMethods = once(() => {
    const found = this.#files().map(
      (file) => [file, findLevelMethods(this.input.view, this.input.settings, file)] as const,
    );
    return new Map(found.filter(([, methods]) => methods.length > 0));
  });

  readonly #placement = once(() => {
    const { view, settings, recogniser } = this.input;
    const { ts } = view;
    const methods = [...this.#levelMethods().values()].flat();
    // Only its calls show whether a declared check is overruled, or a thunk is passed.
    const calls = (methods.length > 0 ? this.#files() : [])
      .flatMap((file) => recogniser.in(file).calls)
      .filter(({ level, logger }) => settings.levels.includes(level) && !logger.entry?.ignore);
    const overruled = calls
      .filter((call) => this.isOverruled(call))
      .map((call) => ({
        value: unwrap(ts, calleeOf(ts, call.node)),
        takesLevel: levelArgument(view, call) !== undefined,
      }));
    const mayBeThunked = (call: LogCall): boolean =>
      settings.strategy === "auto" &&
      !call.logger.entry?.thunk &&
      allowsThunk(view, call) &&
      !(ts.isExpressionStatement(call.node.parent) && this.declaredGuardFor(call, false));
    const offers = calls
      .filter(mayBeThunked)
      .flatMap((call) => this.#thunks.offerFor(call) ?? [])
      .filter(({ marked }) => marked.every(({ target }) => this.#canCarryCheck(target)));
    return placeChecks(this.#context, [...methods.filter((it) => !it.hasOwnCheck), ...overruled], offers, this.#thunks);
  });
}
