import type { Span } from "../compiler/nodes";
import type { Unfit } from "../loggers/preset";
import { type Declaration, PREFIX } from "../loggers/runtime";
import type { CheckOrigin } from "../recognise/check-origin";
import type { CheckRewrite } from "../wrappers/attach/attachment";

export type Position =
  /** The call is the whole statement. Outside a list, it is the body of an `if`, a loop or a label. */
  | { readonly kind: "statement"; readonly statement: Span; readonly isInList: boolean }
  /** `opensStatement`: text put in front of the call could join the previous line. */
  | {
      readonly kind: "expression";
      readonly whenOff: "undefined" | "false" | "logger";
      readonly opensStatement: boolean;
    };

export interface Receiver extends Span {
  /** The receiver on one line, if it can be repeated. Otherwise it must be evaluated once and kept. */
  readonly text: string | undefined;
}

export interface GuardRewrite {
  readonly form: "guard";
  readonly call: Span;
  readonly position: Position;
  readonly receiver: Receiver;
  /** An expression over `$logger`. */
  readonly guard: string;
  /** The same for a place from which the call may not be reached. It runs no first-use lookup. */
  readonly guardAhead: string;
  readonly origin: CheckOrigin;
  /** Functions that the guard calls, and that were written for this project. */
  readonly declarations: readonly Declaration[];
  /** The same check in a form that type-checks, or why there is none. */
  readonly sourceGuard: string | Unfit;
  /** Strings and templates that span lines, which must not be indented. */
  readonly literals: readonly Span[];
}

export interface ThunkRewrite {
  readonly form: "thunk";
  readonly call: Span;
  readonly message: Span;
  /** Code over `$logger` and `$make` with which a build gives the text to a method that takes no thunk. */
  readonly choice?: { readonly code: string; readonly receiver: Receiver; readonly opensStatement: boolean };
  /** Set where the bare thunk must not be written into the source. */
  readonly unfit?: Unfit;
}

export interface StripRewrite {
  readonly form: "strip";
  readonly call: Span;
  readonly position: Position;
  /** A receiver that must still be evaluated. */
  readonly kept: Span | undefined;
  /** Imported names in the removed code. If edited text lost them, a compiler would drop their imports. */
  readonly imports: readonly string[];
}

/** One guard around statements that exist only for their log calls. */
export interface RegionRewrite extends Pick<GuardRewrite, "receiver" | "guard" | "declarations"> {
  readonly form: "region";
  /** They follow one another. */
  readonly statements: Span;
  readonly isInList: boolean;
  /** Locals further up, with other statements in between. The guard is asked once, in front of the first. */
  readonly earlier: { readonly statement: Span; readonly values: readonly Span[] } | undefined;
}

/** What to do to one call, as plain data that the AST rewriter and the text rewriter both follow. */
export type CallRewrite = GuardRewrite | ThunkRewrite | StripRewrite;

export type Rewrite = CallRewrite | RegionRewrite | CheckRewrite;

/** The call, the statements, or the function that gets a check. */
export function extentOf(rewrite: Rewrite): Span {
  return rewrite.form === "check" ? rewrite.target : rewrite.form === "region" ? rewrite.statements : rewrite.call;
}

export function isFitForSource(rewrite: Rewrite): boolean {
  return rewrite.form !== "check" && rewrite.form !== "region" && whyUnfit(rewrite) === undefined;
}

export function whyUnfit(rewrite: CallRewrite): string | undefined {
  if (rewrite.form === "guard") return typeof rewrite.sourceGuard === "string" ? undefined : rewrite.sourceGuard.why;
  return rewrite.form === "thunk" ? rewrite.unfit?.why : undefined;
}

/** The code that a rewrite adds in place. */
export function codeOf(rewrite: Rewrite): string {
  if (rewrite.form === "thunk") return rewrite.choice?.code ?? "";
  return "guard" in rewrite ? rewrite.guard : "code" in rewrite ? rewrite.code : "";
}

/** Whether that code calls any of the functions that a build adds to the file. */
export function needsHelpers(rewrite: Rewrite): boolean {
  return codeOf(rewrite).includes(PREFIX);
}
