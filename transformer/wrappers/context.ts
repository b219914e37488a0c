import type TS from "typescript";
import type { Callable } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Effects } from "../effects/effects";
import { PREFIX } from "../loggers/runtime";
import type { Guard, LogCall } from "../recognise/log-call";
import type { Recogniser } from "../recognise/recogniser";
import type { KnownLoggers } from "./ask/known-loggers";
import type { Derived, Formula, Outcomes } from "./derive/formula";
import type { Known } from "./derive/spelling";
import type { Implementations } from "./implementations";
import type { Reach } from "./reach";
import type { RunAsText } from "./run-as-text";

export type Constant = string | number;

/** What the caller of a function knows in advance. */
export interface Given {
  /** The arguments that are known at run time, as bits of `GIVEN`. */
  readonly mask: number;
  /** Those that are known already. They only ever show that a check would be of no use. */
  readonly constants?: readonly (Constant | undefined)[];
  /** Of each argument that is a literal, the fields that are not known. */
  readonly unknownFields?: readonly (readonly string[] | undefined)[];
  /** The caller's check uses the result, so a clock or a random number counts as acting. */
  readonly mustRepeat?: boolean;
  readonly inlining?: Inlining;
}

/** A call that a function makes, with what is known of its arguments. */
export interface InnerCall {
  readonly callee: TS.Expression;
  readonly self: Known;
  readonly args: readonly (Known | undefined)[];
  readonly constants: readonly (Constant | undefined)[];
}

/** What is known of the expressions in one function. */
export interface Values {
  of(node: TS.Expression): Known | undefined;
  lasting(node: TS.Expression): Known | undefined;
  constantOf(node: TS.Expression): Constant | undefined;
  readonly self: Known;
}

/** Reads a function in its caller's terms, to find out at build time what it does. Nothing is left to ask at run time. */
export interface Inlining {
  readonly self: Known;
  readonly args: readonly (Known | undefined)[];
  /** A name from outside the function, spelled alike wherever it is used. */
  spellName(node: TS.Expression): Known;
  /** For a condition that `values` knows. `evaluate` takes a part of it. */
  outcomesOf(node: TS.Expression, values: Values, evaluate: (part: TS.Expression) => Outcomes): Outcomes;
  actsOfFunction(call: InnerCall): Formula | undefined;
  actsOfLogger(call: LogCall, receiver: Known): Formula | undefined;
}

/** What the derivations in one program share. */
export interface WrapperContext {
  readonly view: ProgramView;
  readonly recogniser: Recogniser;
  readonly implementations: Implementations;
  readonly runAsText: RunAsText;
  readonly effects: Effects;
  readonly knownLoggers: KnownLoggers;
  readonly reach: Reach;
  /** The guard that a preset, an entry or a type gives, unless code in sight speaks against it. */
  declaredGuard(call: LogCall, failsOpen: boolean, caveats: () => string): Guard | undefined;
  readonly derivations: { of(target: Callable, given: Given): Derived; wouldCircle(target: Callable): boolean };
}

/** The check's own parameters, and the object that holds a class's method. */
export const SELF_NAME = `${PREFIX}self`;
export const CAVEATS_NAME = `${PREFIX}caveats`;
export const HOME_NAME = `${PREFIX}home`;
export const GIVEN_NAME = `${PREFIX}given`;
export const METHOD_NAME = `${PREFIX}method`;
export const INDEX_NAME = `${PREFIX}index`;
