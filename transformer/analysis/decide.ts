import type TS from "typescript";
import { excerpt, isCaught } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Effects } from "../effects/effects";
import { type Cause, describeCause, type Verdict } from "../effects/verdict";
import { isBelow } from "../options/options";
import { mayRankAtOrAbove } from "../recognise/custom-levels";
import { marksSharedObject } from "../recognise/guard-request";
import type { Guard, LogCall } from "../recognise/log-call";
import type { Action } from "./action";
import type { DecisionContext } from "./context";
import { isEager } from "./cost";
import type { Directive, DirectiveKind } from "./directives";
import { type Check, isGuarded } from "./existing-guards";
import { type Attempt, findDeclaredGuard, planGuard, planStrip, planThunk } from "./forms";
import { type CallRewrite, type GuardRewrite, needsHelpers } from "./plan";

export type Refusal =
  | { readonly rule: "side-effect" | "unknown-call"; readonly message: string; readonly cause: Cause }
  | { readonly rule: "unsafe-position"; readonly message: string }
  /** Reported once per logger, with the number of calls that wait for it. */
  | { readonly rule: "no-guard" }
  /** The proof rests on other files, and this build could not take it back if they changed. */
  | { readonly rule: "other-files" };

export interface Outcome {
  readonly action: Action;
  readonly rewrite?: CallRewrite;
  readonly refusal?: Refusal;
}

export interface Decision extends Outcome {
  readonly call: LogCall;
  readonly checks: readonly Check[];
  readonly directives: readonly Directive[];
}

const ACTION_OF_FORM = { guard: "guarded", thunk: "thunked", strip: "stripped" } as const;

export function decide(
  context: DecisionContext,
  call: LogCall,
  checks: readonly Check[],
  directives: readonly Directive[],
): Outcome {
  const { view, settings } = context;
  const has = (kind: DirectiveKind): boolean => directives.some((directive) => directive.kind === kind);
  const isStripped =
    isBelow(call.level, settings.stripBelow) &&
    !mayRankAtOrAbove(view, call, settings.stripBelow) &&
    !mayRunCallback(view, call) &&
    !call.logger.isNeverStripped &&
    isCertain(context, call);
  const isCovered = isStripped || settings.levels.includes(call.level);
  // `super.debug(…)` is part of a logger, whose own callers are guarded.
  const isInner = call.receiver.kind === view.ts.SyntaxKind.SuperKeyword;
  if (isInner || !isCovered || has("ignore") || has("ignore-file") || call.logger.entry?.ignore)
    return { action: "ignored" };

  const unchanged = !isEagerCall(view, call) ? "cheap" : isGuarded(call, checks) ? "already-guarded" : undefined;
  if (unchanged && !isStripped) {
    const isWorthIt =
      call.logger.preset?.guardsCheapCalls?.(view) && !isGuarded(call, checks) && settings.strategy !== "thunk";
    const rewrite = isWorthIt ? planSilentGuard(context, { call, directives }) : undefined;
    return rewrite?.origin === "preset" ? { action: "guarded", rewrite } : { action: unchanged };
  }

  const refusal = has("force") ? undefined : findRefusal(context, call, isStripped ? "stripped" : "guarded");
  if (refusal) return { action: "refused", refusal };

  const attempt = isStripped ? planStrip(context, call) : planForm(context, call);
  if ((!attempt || (attempt.form !== "unsafe" && needsHelpers(attempt))) && context.runAsText.holds(call.node))
    return { action: "ignored" };
  if (!attempt) return { action: "refused", refusal: { rule: "no-guard" } };
  if (attempt.form !== "unsafe") return { action: ACTION_OF_FORM[attempt.form], rewrite: attempt };
  const message = `not ${isStripped ? "stripped" : "guarded"}: ${attempt.why}.`;
  return { action: "refused", refusal: { rule: "unsafe-position", message } };
}

/** A guard for a call that need not have one. Where there can be none, nothing is said. */
export function planSilentGuard(
  context: DecisionContext,
  { call, directives, rewrite }: Pick<Decision, "call" | "directives" | "rewrite">,
): GuardRewrite | undefined {
  if (rewrite?.form === "guard") return rewrite;
  const guard = findDeclaredGuard(context, call) ?? findOwnGuard(context, call);
  if (!guard || (!directives.some(({ kind }) => kind === "force") && findRefusal(context, call, "guarded")))
    return undefined;
  const attempt = planGuard(context, call, guard);
  return attempt.form === "guard" && !(needsHelpers(attempt) && context.runAsText.holds(call.node))
    ? attempt
    : undefined;
}

/** A tracer's `trace(name, work)` looks like a log call. A function in the place of the message is only a thunk. */
function mayRunCallback({ types }: ProgramView, { logger, payload }: LogCall): boolean {
  const isFunction = (node: TS.Expression): boolean => types.at(node).parts.some((part) => part.signatures.length > 0);
  return !logger.preset && !logger.isConsole && payload.slice(1).some(isFunction);
}

function isEagerCall(view: ProgramView, call: LogCall): boolean {
  return call.steps.length > 0 || call.arguments.some((argument) => isEager(view, argument));
}

/** A declared check comes first, then a thunk, each if the logger's code bears it out, and then a derived check. */
function planForm(context: DecisionContext, call: LogCall): Attempt | undefined {
  const { strategy } = context.settings;
  const declared = strategy === "thunk" ? undefined : findDeclaredGuard(context, call);
  const guarded = declared && planGuard(context, call, declared);
  if (guarded && guarded.form !== "unsafe") return guarded;
  const thunked = strategy === "guard" ? undefined : planThunk(context, call);
  if (declared || strategy === "thunk" || (thunked && thunked.form !== "unsafe")) return thunked ?? guarded;
  const own = findOwnGuard(context, call);
  return own ? planGuard(context, call, own) : thunked;
}

function findOwnGuard(context: DecisionContext, call: LogCall): Guard | undefined {
  return isWorthAsking(context, call) ? context.wrappers.guardFor(call) : undefined;
}

/** The run-time test alone is not added where it has no chance, or where the object is probably no logger. */
function isWorthAsking({ wrappers }: DecisionContext, call: LogCall): boolean {
  const { logger, level, steps } = call;
  if (logger.isConsole || steps.length > 0) return false;
  if (wrappers.offerFor(call).origin === "derived") return true;
  const isDebugging = isBelow(level, "info") || logger.hasFlag === true;
  return !logger.preset && (logger.guess !== "unnamed" || isDebugging || logger.needsCode === true);
}

/** A guess is borne out by a name that speaks of logging, together with a check in the code. */
export function isCertain({ view, wrappers }: DecisionContext, call: LogCall): boolean {
  const { guess, isNeverStripped } = call.logger;
  if (isNeverStripped && mayRunCallback(view, call)) return false;
  return guess === undefined || (guess === "named" && wrappers.offerFor(call).origin === "derived");
}

function findRefusal(context: DecisionContext, call: LogCall, form: "guarded" | "stripped"): Refusal | undefined {
  const { view, settings, effects } = context;
  const explain = (cause: Cause): string =>
    `not ${form}: ${describeCause(cause)} (${context.describePlace(cause.node)}).`;
  const verdict = judge(view, effects, call);
  const guess = (cause: Cause): Refusal => ({
    rule: "unknown-call",
    cause,
    message: `${explain(cause)} If that cannot happen here, add // lazy-log-force.`,
  });
  switch (verdict.kind) {
    case "effect":
      if (verdict.cause.isGuess) return guess(verdict.cause);
      return {
        rule: "side-effect",
        cause: verdict.cause,
        message: `${explain(verdict.cause)} Move it out of the log call, or add // lazy-log-force.`,
      };
    case "over-limit":
      return {
        rule: "unknown-call",
        cause: verdict.cause,
        message: `${explain(verdict.cause)} If it has no effect, add // lazy-log-force.`,
      };
    case "unknown":
      if (settings.unknownCalls === "assume-pure") break;
      if (verdict.cause.isGuess) return guess(verdict.cause);
      return {
        rule: "unknown-call",
        cause: verdict.cause,
        message: `${explain(verdict.cause)} If it has no effect, mark it /** @pure */, list it under "pure", or add // lazy-log-force.`,
      };
    case "pure":
  }
  if (verdict.validator && isCaught(call.node)) {
    const message = `${explain(verdict.validator)} The \`catch\` around the call may wait for that. Move it out of the log call, or add // lazy-log-force.`;
    return { rule: "unsafe-position", message };
  }
  return effects.restsElsewhere(verdict, call.node.getSourceFile()) ? { rule: "other-files" } : undefined;
}

function judge(view: ProgramView, effects: Effects, call: LogCall): Verdict {
  const [sole] = call.payload;
  if (sole && marksSharedObject(view, call)) {
    const reason = `is an object, \`${excerpt(sole)}\`, to which ${call.logger.name} adds a \`level\` even when it is off`;
    return { kind: "effect", cause: { chain: [], reason, node: sole } };
  }
  const argumentsOf = (serialises: boolean): TS.Expression[] =>
    call.steps.filter(({ builder }) => (builder.serialises ?? false) === serialises).flatMap((step) => step.arguments);
  return effects.judge([...argumentsOf(false), ...call.arguments], argumentsOf(true));
}
