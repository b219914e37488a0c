import type { Callable } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Effects } from "../effects/effects";
import type { Preset } from "../loggers/preset";
import { PREFIX } from "../loggers/runtime";
import type { Recogniser } from "../recognise/recogniser";
import type { Derived } from "./formula";
import type { Implementations } from "./implementations";

export type Constant = string | number;

/** What the caller of a function knows in advance. */
export interface Given {
  /** Bit n is set if argument n is known at run time. */
  readonly mask: number;
  /** Those that are known already. They only ever show that a check would be of no use. */
  readonly constants?: readonly (Constant | undefined)[];
}

/** What the derivations in one program share. */
export interface WrapperContext {
  readonly view: ProgramView;
  readonly recogniser: Recogniser;
  readonly implementations: Implementations;
  readonly effects: Effects;
  /** For conditions, which a check evaluates ahead of the function itself. */
  readonly repeatableEffects: Effects;
  /** The known loggers that the project has, one of which may stand behind an interface. */
  installedPresets(): readonly Preset[];
  readonly derivations: { of(target: Callable, given: Given): Derived; wouldCircle(target: Callable): boolean };
}

/** The check's own parameters, and the object that holds a class's method. */
export const SELF_NAME = `${PREFIX}self`;
export const CAVEATS_NAME = `${PREFIX}caveats`;
export const HOME_NAME = `${PREFIX}home`;
