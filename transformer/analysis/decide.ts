import type TS from "typescript";
import { excerpt } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Effects } from "../effects/effects";
import { type Cause, describeCause, type Verdict } from "../effects/verdict";
import { isBelow } from "../options/options";
import { mayRankAtOrAbove } from "../recognise/custom-levels";
import { marksSharedObject } from "../recognise/guard-request";
import type { LogCall } from "../recognise/log-call";
import type { Action } from "./action";
import type { DecisionContext } from "./context";
import { isEager } from "./cost";
import type { Directive, DirectiveKind } from "./directives";
import type { Check } from "./existing-guards";
import { type Attempt, planGuard, planStrip, planThunk } from "./forms";
import type { Rewrite } from "./plan";

export type Refusal =
  | { readonly rule: "side-effect" | "unknown-call" | "unsafe-position"; readonly message: string }
  /** Reported once per logger, with the number of calls that wait for it. */
  | { readonly rule: "no-guard" }
  /** The proof rests on other files, and this build could not take it back if they changed. */
  | { readonly rule: "other-files" };

export interface Outcome {
  readonly action: Action;
  readonly rewrite?: Rewrite;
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
  const isStripped = isBelow(call.level, settings.stripBelow) && !mayRankAtOrAbove(view, call, settings.stripBelow);
  const isCovered = isStripped || settings.levels.includes(call.level);
  if (!isCovered || has("ignore") || has("ignore-file") || call.logger.entry?.ignore) return { action: "ignored" };

  const isGuarded = checks.some((check) => check.method === call.method);
  const unchanged = !isEagerCall(view, call) ? "cheap" : isGuarded ? "already-guarded" : undefined;
  if (unchanged && !isStripped) return { action: unchanged };

  const refusal = has("force") ? undefined : findRefusal(context, call, isStripped ? "stripped" : "guarded");
  if (refusal) return { action: "refused", refusal };

  const attempt = isStripped ? planStrip(context, call) : planForm(context, call);
  if (!attempt) return { action: "refused", refusal: { rule: "no-guard" } };
  if (attempt.form !== "unsafe") return { action: ACTION_OF_FORM[attempt.form], rewrite: attempt };
  const message = `not ${isStripped ? "stripped" : "guarded"}: ${attempt.why}.`;
  return { action: "refused", refusal: { rule: "unsafe-position", message } };
}

function isEagerCall(view: ProgramView, call: LogCall): boolean {
  return call.steps.length > 0 || call.arguments.some((argument) => isEager(view, argument));
}

function planForm(context: DecisionContext, call: LogCall): Attempt | undefined {
  const { view, settings } = context;
  const guarded = settings.strategy === "thunk" ? undefined : planGuard(context, call);
  if (settings.strategy === "guard" || (guarded && guarded.form !== "unsafe")) return guarded;
  return planThunk(view, call) ?? guarded;
}

function findRefusal(context: DecisionContext, call: LogCall, form: "guarded" | "stripped"): Refusal | undefined {
  const { view, settings, effects } = context;
  const explain = (cause: Cause): string =>
    `not ${form}: ${describeCause(cause)} (${context.describePlace(cause.node)}).`;
  const verdict = judge(view, effects, call);
  switch (verdict.kind) {
    case "effect":
      return {
        rule: "side-effect",
        message: `${explain(verdict.cause)} Move it out of the log call, or add // lazy-log-force.`,
      };
    case "over-limit":
      return { rule: "unknown-call", message: `${explain(verdict.cause)} If it has no effect, add // lazy-log-force.` };
    case "unknown":
      if (settings.unknownCalls === "assume-pure") break;
      return {
        rule: "unknown-call",
        message: `${explain(verdict.cause)} If it has no effect, mark it /** @pure */, list it under "pure", or add // lazy-log-force.`,
      };
    case "pure":
  }
  const file = call.node.getSourceFile();
  const reachesOut =
    effects.tracksEvidence && [...verdict.evidence].some((other) => other !== file && !other.isDeclarationFile);
  return reachesOut ? { rule: "other-files" } : undefined;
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
