import { memberAccess } from "../guard-text";
import { isLive } from "../is-live";
import { type Preset, SIX_METHODS } from "../preset";

export const pino: Preset<"pino"> = {
  name: "pino",
  types: { pino: ["Logger", "BaseLogger"] },
  origins: ["pino()", "pino.pino()"],
  childMethods: ["child"],
  methods: SIX_METHODS,
  customLevels: {
    option: "customLevels",
    levelOf: (value) =>
      value < 20 ? "trace" : value < 30 ? "debug" : value < 40 ? "info" : value < 50 ? "warn" : "error",
  },
  guard: (method) => isLive(`$logger${memberAccess(method)}`),
  failsOpen: true,
  seesOverrides: true,
  sourceGuard: (method) => `$logger${memberAccess(method)}.name !== "noop"`,
  checks: (method) => [`$logger.${method} !== $logger.silent`],
  builders: { child: { watched: '$logger.onChild?.name !== "noop"', serialises: true } },
  whenOff: "undefined",
  takesObjectFirst: true,
  placeholders: "pino",
  losesStack: () => ["second", "later", "placeholder", "in-object"],
  stackAdvice: "Pass it first, or as { err }",
  errorKey: "err",
};
