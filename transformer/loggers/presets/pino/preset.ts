import { mentions } from "../../../compiler/program-view";
import { isLive, isWrittenAs } from "../../evidence";
import { memberAccess } from "../../guard-text";
import { atOrBelow, type Preset, SIX_METHODS } from "../../preset";
import { callOnLogger, callOnMethod, type Perhaps } from "../../runtime";
import { pinoLines } from "./lines";

export const pino: Preset<"pino"> = {
  name: "pino",
  types: { pino: ["Logger", "BaseLogger"] },
  origins: ["pino()", "pino.pino()"],
  childMethods: ["child"],
  methods: SIX_METHODS,
  levelOption: {
    name: "customLevels",
    addsMethods: true,
    levelOf: (value) =>
      value < 20 ? "trace" : value < 30 ? "debug" : value < 40 ? "info" : value < 50 ? "warn" : "error",
    reorderedBy: "levelComparison",
  },
  // A disabled method is empty. Unlike `isLevelEnabled`, that holds in the browser build, and under Fastify with no logger.
  guard: (method, { isChain }) => (isChain ? callOnLogger(isPinoChildOn, method) : callOnMethod(isLive, method)),
  runtime: { functions: [isPinoChildOn] },
  seesOverrides: true,
  sourceGuard: (method) => `$logger${memberAccess(method)}.name !== "noop"`,
  exactChecks: (method, view) =>
    mentions(view, /\b(transmit|levelComparison|customLevels)\b/) ? [] : [`$logger.isLevelEnabled("${method}")`],
  checks: (method) => [
    `$logger.${method} !== $logger.silent`,
    `$logger.level === "${method}"`,
    ...atOrBelow("$logger.levelVal", method),
  ],
  builders: { child: { watched: '$logger.onChild?.name !== "noop"', serialises: true } },
  whenOff: "undefined",
  lines: pinoLines,
};

function isPinoChildOn(logger: Perhaps<object>, method: string): boolean {
  return isLive(logger?.[method]) || !isWrittenAs(logger?.child, "bindings for child Pino") || isLive(logger?.onChild);
}
