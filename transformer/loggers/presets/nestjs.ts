import { isWrittenAs } from "../evidence";
import type { Preset } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

export const nestjs: Preset<"nestjs"> = {
  name: "nestjs",
  types: { "@nestjs/common": ["Logger", "ConsoleLogger", "LoggerService"] },
  origins: ["@nestjs/common.Logger()", "@nestjs/common.ConsoleLogger()", "@nestjs/common.Logger"],
  methods: { verbose: "trace", debug: "debug", log: "info", warn: "warn", error: "error", fatal: "fatal" },
  guard: (method) => callOnLogger(isNestOn, method),
  runtime: { functions: [isNestOn] },
  seesOverrides: true,
  // `LoggerService` methods may return anything, and these return nothing when they are off.
  whenOff: "undefined",
  losesStack: (_method, major) => (major === 10 ? ["in-object"] : []),
  stackAdvice: "Pass error.stack as the second argument",
};

interface Nest {
  isBufferAttached: boolean;
  localInstance: Perhaps<Nest>;
  staticInstanceRef: Perhaps<Nest>;
  isLevelEnabled(level: string): boolean;
}

/**
 * `Logger.isLevelEnabled` is false by default in Nest 10 and 11, while every level prints. So this asks the logger
 * that would get the line, and only if its method opens with that very question, as ConsoleLogger's does.
 */
function isNestOn(logger: Perhaps<Nest>, method: string): boolean {
  let target = logger;
  if (logger && isWrittenAs(logger[method], "\\.isBufferAttached\\b[^]*\\.logBuffer\\b")) {
    const isStatic = typeof logger === "function";
    const owner: Partial<Nest> | undefined = isStatic ? logger : (logger.constructor as Partial<Nest>);
    if (owner?.isBufferAttached) return true;
    target = isStatic ? owner?.staticInstanceRef : logger.localInstance;
    if (target === undefined) return !("staticInstanceRef" in logger || "localInstance" in logger);
  }
  const asksFirst = "^(\\w+)\\([^{]*\\{\\s*if ?\\(!this\\.isLevelEnabled\\(.\\1.\\)\\)[\\s{]*return[;}]";
  return !isWrittenAs(target?.[method], asksFirst) || target?.isLevelEnabled?.(method) !== false;
}
