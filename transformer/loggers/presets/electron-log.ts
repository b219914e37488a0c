import { isStockMethod, isWrittenAs } from "../evidence";
import type { Preset } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

export const electronLog: Preset<"electron-log"> = {
  name: "electron-log",
  types: { "electron-log": ["Logger", "MainLogger", "NodeLogger", "RendererLogger", "LogFunctions"] },
  origins: ["electron-log", "electron-log/main", "electron-log/node", "electron-log/renderer"],
  childMethods: ["create"],
  methods: {
    silly: "trace",
    debug: "debug",
    verbose: "debug",
    log: "info",
    info: "info",
    warn: "warn",
    error: "error",
  },
  guard: (method) => callOnLogger(isElectronLogOn, method),
  runtime: { functions: [isElectronLogOn] },
  bindsMethods: true,
  guardsCheapCalls: () => true,
  whenOff: "undefined",
};

interface ElectronLog {
  /** Missing from what `scope()` returns. */
  transports: Record<string, { level?: string | false } | null>;
  buffering: { enabled: boolean };
  compareLevels(threshold: unknown, level: string): boolean;
}

/** There is no level but that of each transport. */
function isElectronLogOn(logger: Perhaps<ElectronLog>, method: string): boolean {
  const ownText = "=> ?this\\.logData\\(";
  // `info` has `log` as a second name from the start.
  const isStock =
    method === "info" || method === "log"
      ? isWrittenAs(logger?.info, ownText) &&
        logger?.info === logger?.log &&
        logger?.info !== logger?.warn &&
        logger?.info !== logger?.error
      : isStockMethod(logger, method, ownText);
  if (!isStock || !logger?.transports || logger.buffering?.enabled) return true;
  for (const name in logger.transports) {
    const transport = logger.transports[name];
    const threshold = typeof transport === "function" && (transport as { level?: string | false }).level;
    if (threshold !== false && logger.compareLevels?.(threshold, method === "log" ? "info" : method) !== false)
      return true;
  }
  return false;
}
