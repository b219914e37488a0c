import type TS from "typescript";
import { once } from "../common/memo";
import { type Callable, findAncestor, isFunction } from "../compiler/nodes";
import type { Effects, EffectsInput } from "../effects/effects";
import type { Guard, LogCall } from "../recognise/log-call";
import type { Recogniser } from "../recognise/recogniser";
import { allowsThunk } from "../recognise/thunk-types";
import { KnownLoggers } from "./ask/known-loggers";
import { type Offer, Offers } from "./ask/offers";
import { canAttach } from "./attach/attachable";
import type { CheckRewrite } from "./attach/attachment";
import { findLevelMethods } from "./attach/level-methods";
import { placeChecks } from "./attach/placement";
import type { WrapperContext } from "./context";
import { DeclaredChecks } from "./declared/declared-checks";
import { Shapes } from "./declared/shapes";
import { type ThunkOffer, Thunks } from "./declared/thunks";
import { Derivation } from "./derive/derivation";
import { Derivations } from "./derive/derivations";
import { askReplaceableOnThis } from "./derive/overrides";
import { Implementations } from "./implementations";
import { Reach } from "./reach";
import { findRelay, type Relay } from "./relay";
import type { RunAsText } from "./run-as-text";

export interface WrappersInput extends EffectsInput {
  readonly effects: Effects;
  readonly recogniser: Recogniser;
  readonly runAsText: RunAsText;
  /** Whether the options and comments allow a file to be changed. */
  isEditable(file: TS.SourceFile): boolean;
  isEager(argument: TS.Expression): boolean;
}

/** Derives checks where a team's own logger is written, and asks for them where it is called. */
export class Wrappers {
  readonly #context: WrapperContext;
  readonly #declaredChecks: DeclaredChecks;
  readonly #thunks: Thunks;
  readonly #offers: Offers;
  readonly #derivations = new Derivations((target, given) =>
    this.#canCarryCheck(target) || this.input.view.ts.isGetAccessorDeclaration(target)
      ? new Derivation(this.#context, target, given).run()
      : undefined,
  );

  constructor(private readonly input: WrappersInput) {
    const { view, dispatch, recogniser, effects, runAsText } = input;
    const knownLoggers = new KnownLoggers(view);
    const implementations = new Implementations(view, dispatch, knownLoggers);
    const reach = new Reach({ view, implementations });
    this.#context = {
      view,
      recogniser,
      implementations,
      runAsText,
      effects,
      knownLoggers,
      reach,
      declaredGuard: (call, failsOpen, caveats) => this.declaredGuardFor(call, failsOpen, caveats),
      derivations: this.#derivations,
    };
    this.#offers = new Offers(this.#context, () => this.#placement(), !input.tracksEvidence);
    this.#declaredChecks = new DeclaredChecks(this.#context, new Shapes(view, dispatch), reach);
    this.#thunks = new Thunks(this.#context, reach);
  }

  declaredGuardFor(call: LogCall, failsOpen: boolean, caveats?: () => string): Guard | undefined {
    const guard = this.#declaredChecks.guardFor(call, failsOpen);
    return guard && this.#offers.withTarget(guard, call, caveats);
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

  offerFor(call: LogCall): Offer {
    return this.#offers.offerFor(call);
  }

  guardFor(call: LogCall): Guard | undefined {
    return this.#offers.guardFor(call);
  }

  relayOf(call: LogCall): Relay | undefined {
    return this.#context.knownLoggers.installed().length > 0 ? findRelay(this.#context, call) : undefined;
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
    // Only the calls show which constants a check gets, whether a declared one is overruled, or a thunk is passed.
    const callsIn = (file: TS.SourceFile): readonly LogCall[] => {
      try {
        return recogniser.in(file).calls;
      } catch {
        // The fault is reported when that file has its turn, and must not cost the others their guards.
        return [];
      }
    };
    const calls = this.#files()
      .flatMap(callsIn)
      .filter(({ level, logger }) => settings.levels.includes(level) && !logger.entry?.ignore);
    // A name may hold the result of work that is skipped along with the call.
    const mayGain = ({ arguments: args, logger }: LogCall): boolean =>
      args.some((it) => (!logger.needsCode && ts.isIdentifier(it)) || this.input.isEager(it));
    const isAsked = (call: LogCall): boolean =>
      !call.logger.preset &&
      !call.logger.isConsole &&
      (this.isOverruled(call) || (!this.#declaredChecks.guardFor(call, false) && mayGain(call)));
    const consulted = calls.filter(isAsked).map(this.#offers.consult);
    const mayBeThunked = (call: LogCall): boolean =>
      settings.strategy === "auto" &&
      !call.logger.entry?.thunk &&
      allowsThunk(view, call) &&
      !(ts.isExpressionStatement(call.node.parent) && this.declaredGuardFor(call, false));
    const offers = (methods.length > 0 ? calls : [])
      .filter(mayBeThunked)
      .flatMap((call) => this.#thunks.offerFor(call) ?? [])
      .filter(({ marked }) => marked.every(({ target }) => this.#canCarryCheck(target)));
    return placeChecks(
      this.#context,
      methods.filter((it) => !it.hasOwnCheck),
      consulted,
      offers,
      this.#thunks,
    );
  });
}
