import { isLive, isStockMethod } from "../evidence";
import { NEST_METHODS, type Preset, SIX_METHODS } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";
import { pinoLines } from "./pino/lines";

export const nestjsPino: Preset<"nestjs-pino"> = {
  name: "nestjs-pino",
  types: { "nestjs-pino": ["PinoLogger"] },
  methods: SIX_METHODS,
  guard: (method) => callOnLogger(isPinoLoggerOn, method),
  runtime: { functions: [isPinoLoggerOn] },
  sourceGuard: (method) => `$logger.logger.${method}.name !== "noop"`,
  checks: (method) => [`$logger.logger.isLevelEnabled("${method}")`],
  whenOff: "undefined",
  lines: pinoLines,
};

/** The adapter that has Nest's method names. */
export const nestjsPinoService: Preset<"nestjs-pino"> = {
  name: "nestjs-pino",
  types: { "nestjs-pino": ["Logger"] },
  methods: NEST_METHODS,
  guard: (method) => callOnLogger(isNestPinoOn, method, NEST_METHODS[method] ?? method),
  runtime: { functions: [isNestPinoOn] },
  whenOff: "undefined",
};

interface Holder {
  logger: Perhaps<Holder>;
}

/** The `logger` getter follows the current request, so it is read on every call. */
function isPinoLoggerOn(holder: Perhaps<Holder>, level: string): boolean {
  return !isStockMethod(holder, level, "^[^{]*\\{\\s*this\\.call\\(") || isLive(holder?.logger?.[level]);
}

function isNestPinoOn(service: Perhaps<Holder>, method: string, level: string): boolean {
  const isStock =
    isStockMethod(service, method, "^[^{]*\\{\\s*this\\.call\\(") && !!service?.isWrongExceptionsHandlerContract;
  return !isStock || isPinoLoggerOn(service?.logger, level);
}
