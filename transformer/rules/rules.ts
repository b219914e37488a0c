import { concatInMessage } from "./concat-in-message";
import { eagerArgument } from "./eager-argument";
import { errorMessageOnly } from "./error-message-only";
import { guardMismatch } from "./guard-mismatch";
import { lostStack } from "./lost-stack";
import { noGuard } from "./no-guard";
import { objectAsMessage } from "./object-as-message";
import { placeholderCount } from "./placeholder-count";
import { sideEffect } from "./side-effect";
import { strayConsole } from "./stray-console";
import { unknownCall } from "./unknown-call";
import { unsafePosition } from "./unsafe-position";
import { unusedDirective } from "./unused-directive";

/** Findings at the same place are reported in this order. */
export const RULES = [
  sideEffect,
  unknownCall,
  unsafePosition,
  guardMismatch,
  lostStack,
  placeholderCount,
  objectAsMessage,
  errorMessageOnly,
  concatInMessage,
  strayConsole,
  eagerArgument,
  noGuard,
  unusedDirective,
] as const;
