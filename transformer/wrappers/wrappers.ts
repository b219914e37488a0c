import type TS from "typescript";
import { memoize, once } from "../common/memo";
import { lookUp } from "../common/records";
import { type Callable, calleeOf, findAncestor, isAccess, isFunction, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import { Effects, type EffectsInput } from "../effects/effects";
import { memberAccess } from "../loggers/guard-text";
import type { Unfit } from "../loggers/preset";
import { nameOf } from "../loggers/runtime";
import { mayBeSole } from "../recognise/guard-request";
import { levelOfMethod } from "../recognise/guesses";
import type { Guard, LogCall } from "../recognise/log-call";
import type { Recogniser } from "../recognise/recogniser";
import { caveatsOf, mayBeShared } from "./arguments";
import { canAttach, type CheckRewrite } from "./attachment";
import type { Constant, WrapperContext } from "./context";
import { Derivation } from "./derivation";
import { Derivations } from "./derivations";
import { isAlways, isNever } from "./formula";
import { Implementations } from "./implementations";
import { literalOf } from "./known-values";
import { findLevelMethods } from "./level-methods";
import { askReplaceableOnThis } from "./overrides";
import { placeChecks } from "./placement";
import { findRelay, type Relay } from "./relay";
import { findInstalledPresets, runTimeTest } from "./run-time-test";
import { isCallableOn, isFlagOn } from "./runtime";
import { spellLiteral } from "./spelling";

export interface WrappersInput extends EffectsInput {
  readonly effects: Effects;
  readonly recogniser: Recogniser;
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
  readonly #derivations = new Derivations((target, given) =>
    canAttach(this.input.view, target) && this.input.isEditable(target.getSourceFile())
      ? new Derivation(this.#context, target, given).run()
      : undefined,
  );

  constructor(private readonly input: WrappersInput) {
    const { view, dispatch, recogniser, effects } = input;
    this.#context = {
      view,
      recogniser,
      implementations: new Implementations(view, dispatch),
      effects,
      repeatableEffects: new Effects({ ...input, mustRepeat: true }),
      installedPresets: once(() => findInstalledPresets(view)),
      derivations: this.#derivations,
    };
  }

  checksIn(file: TS.SourceFile): readonly CheckRewrite[] {
    return this.#placement().byFile.get(file) ?? [];
  }

  /** Whether a change elsewhere could give this file a check, or take one from it. */
  mayHoldChecks(file: TS.SourceFile): boolean {
    return this.checksIn(file).length > 0 || this.#derivations.hasLookedAt(file);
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

  readonly #placement = once(() => {
    const { view, settings, isEditable } = this.input;
    const { compiler } = view;
    const files =
      settings.strategy === "thunk"
        ? []
        : compiler.sourceFiles().filter((file) => compiler.isOwn(file) && isEditable(file));
    return placeChecks(
      this.#context,
      files.flatMap((file) => findLevelMethods(view, settings, file)),
    );
  });
}

/** The constant in `log("debug", …)`. */
function levelArgument(view: ProgramView, { arguments: [first], payload }: LogCall): Constant | undefined {
  return first && first !== payload[0] ? literalOf(view, first) : undefined;
}
