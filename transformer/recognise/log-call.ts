import type TS from "typescript";
import type { CallNode } from "../compiler/nodes";
import type { Type } from "../compiler/type";
import type { Builder, CallSite, Preset, Unfit } from "../loggers/preset";
import type { Declaration } from "../loggers/runtime";
import type { Level, LoggerEntry } from "../options/options";
import type { CheckOrigin } from "./check-origin";
import type { OwnCheck } from "./own-checks";

/** Expressions over `$logger`. */
export interface Guard {
  readonly emitted: string;
  /** Where that runs a lookup for the call: the guard to use if the call may not follow. */
  readonly ahead?: string;
  readonly origin: CheckOrigin;
  /** Set where it rests on no more than the type's word. */
  readonly declared?: OwnCheck;
  /** Functions that it calls, and that were written for this project. */
  readonly declarations?: readonly Declaration[];
  /** It is a preset's own, and so already allows for whatever may notice a skipped builder step. */
  readonly coversSteps?: boolean;
  /** What `fix` writes. Working that out may mean reading the whole program. */
  source(): string | Unfit;
}

export interface GuardRequest extends CallSite {
  /** The guard must let the call through when its check is missing. */
  readonly failsOpen: boolean;
}

export interface Logger {
  /** A preset's name, or the name of the type. */
  readonly name: string;
  readonly type: Type;
  readonly methods: Readonly<Record<string, Level>>;
  readonly preset?: Preset;
  /** The major version of the preset's package. */
  readonly major?: number;
  readonly entry?: LoggerEntry;
  readonly isConsole?: boolean;
  /** Set where it may be a look-alike: whether its name, at least, speaks of logging. */
  readonly guess?: "named" | "unnamed";
  /** Not even its level is known, or its type says nothing. */
  readonly isNeverStripped?: boolean;
  /** The guess is too slight for the run-time test alone. */
  readonly needsCode?: boolean;
  /** It is a function with an `enabled` flag, and so may its members be. */
  readonly hasFlag?: boolean;
  /** Why there is no guard, where the reason is not simply that the type has no check. */
  obstacle?(method: string): string | undefined;
  guardFor(method: string, request: GuardRequest): Guard | undefined;
}

export interface BuilderStep {
  readonly builder: Builder;
  readonly arguments: readonly TS.Expression[];
}

export interface LogCall {
  readonly node: CallNode;
  readonly logger: Logger;
  /** For `log("debug", …)` this is `debug`. It is "" when the logger itself is called. */
  readonly method: string;
  /** The member that the source calls. */
  readonly member: string;
  readonly level: Level;
  /** The logger to ask: the start of the chain, in front of any steps that can be skipped. */
  readonly receiver: TS.Expression;
  readonly steps: readonly BuilderStep[];
  readonly arguments: readonly TS.Expression[];
  /** The arguments after any that give the level. */
  readonly payload: readonly TS.Expression[];
}
