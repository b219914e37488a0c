import { isLive } from "../is-live";
import { type Preset, SIX_METHODS } from "../preset";
import { nestjs } from "./nestjs";
import { pino } from "./pino";

// The `logger` getter follows the current request, so it is read on every call.
export const nestjsPino: Preset<"nestjs-pino"> = {
  name: "nestjs-pino",
  types: { "nestjs-pino": ["PinoLogger"] },
  methods: SIX_METHODS,
  guard: (method) => isLive(`$logger.logger?.${method}`),
  failsOpen: true,
  sourceGuard: (method) => `$logger.logger.isLevelEnabled("${method}")`,
  whenOff: "undefined",
  takesObjectFirst: true,
  placeholders: "pino",
  losesStack: pino.losesStack,
  stackAdvice: pino.stackAdvice,
  errorKey: pino.errorKey,
};

/** The adapter that has Nest's method names. */
export const nestjsPinoService: Preset<"nestjs-pino"> = {
  name: "nestjs-pino",
  types: { "nestjs-pino": ["Logger"] },
  methods: nestjs.methods,
  guard: (method) => isLive(`$logger.logger?.logger?.${nestjs.methods[method]}`),
  failsOpen: true,
  sourceGuard: () => undefined,
  whenOff: "undefined",
};
