import { lookUp } from "../../common/records";
import { isStockMethod } from "../evidence";
import { plainLines } from "../lines/plain-lines";
import type { Preset } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

// A disabled `error` or `critical` still flushes the buffer, so those have no number here and no guard.
const NUMBERS: Record<string, number> = { trace: 6, debug: 8, info: 12, warn: 16 };

export const powertools: Preset<"powertools"> = {
  name: "powertools",
  types: { "@aws-lambda-powertools/logger": ["Logger"] },
  origins: ["@aws-lambda-powertools/logger.Logger()"],
  methods: { trace: "trace", debug: "debug", info: "info", warn: "warn", error: "error", critical: "fatal" },
  guard(method) {
    const level = lookUp(NUMBERS, method);
    return level === undefined ? undefined : callOnLogger(isPowertoolsOn, method, level);
  },
  isOftenInjected: true,
  runtime: { functions: [isPowertoolsOn] },
  sourceGuard: (method) =>
    `!($logger.level > ${NUMBERS[method]}) || $logger["shouldBufferLog"]?.("", ${NUMBERS[method]}) !== false`,
  guardsCheapCalls: () => true,
  whenOff: "undefined",
  lines: plainLines({
    losesStack: () => ["alone", "first"],
    errorAdvice: "Pass a message first, and the error after it",
    valueAdvice: "Pass the values in an object after the message",
  }),
};

interface Powertools {
  level: number;
  shouldBufferLog(traceId: string, level: number): boolean;
}

function isPowertoolsOn(logger: Perhaps<Powertools>, method: string, level: number): boolean {
  if (!isStockMethod(logger, method, "^[^{]*\\{\\s*this\\.processLogItem\\(")) return true;
  // A line below the level may be buffered, to be printed if an error follows.
  return !((logger?.level as number) > level) || logger?.shouldBufferLog?.("", level) !== false;
}
