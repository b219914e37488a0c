import { LEVELS } from "../../options/options";
import { isStockMethod } from "../evidence";
import { plainLines } from "../lines/plain-lines";
import { type Preset, SIX_METHODS } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

export const typescriptLogging: Preset<"typescript-logging"> = {
  name: "typescript-logging",
  types: {
    "typescript-logging": ["CoreLogger"],
    "typescript-logging-log4ts-style": ["Logger"],
    "typescript-logging-category-style": ["Category"],
  },
  origins: [
    "typescript-logging-log4ts-style.Log4TSProvider.createProvider().getLogger()",
    "typescript-logging-category-style.CategoryProvider.createProvider().getCategory()",
  ],
  methods: SIX_METHODS,
  guard: (method) => callOnLogger(isTsLoggingOn, method, numberOf(method)),
  runtime: { functions: [isTsLoggingOn] },
  sourceGuard: (method) => `!($logger.logLevel > ${numberOf(method)})`,
  takesThunk: true,
  whenOff: "undefined",
  lines: plainLines({ losesStack: () => ["later"], errorAdvice: "Pass it straight after the message" }),
};

function isTsLoggingOn(logger: Perhaps<{ logLevel: number }>, method: string, level: number): boolean {
  // A category hands the call to a logger of its own.
  if (!isStockMethod(logger, method, "^[^{]*\\{\\s*this\\.(logMessage|_logger\\.\\w+)\\([^;]*\\);?\\s*\\}$"))
    return true;
  return !((logger?.logLevel as number) > level);
}

function numberOf(method: string): number {
  return LEVELS.findIndex((level) => level === method);
}
