import { isStockMethod } from "../evidence";
import { plainLines } from "../lines/plain-lines";
import { type Preset, SIX_METHODS } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

const NAMES = ["silly", "trace", "debug", "info", "warn", "error", "fatal"];

export const tslog: Preset<"tslog"> = {
  name: "tslog",
  types: { tslog: ["Logger", "BaseLogger"] },
  origins: ["tslog.Logger()"],
  childMethods: ["getSubLogger"],
  methods: { ...SIX_METHODS, silly: "trace" },
  byLevel: { method: "log", arguments: 2, names: NAMES },
  guard: (method, { member }) => callOnLogger(isTslogOn, member, NAMES.indexOf(method)),
  isOftenInjected: true,
  runtime: { functions: [isTslogOn] },
  sourceGuard: (method) => `!(${NAMES.indexOf(method)} < $logger.settings?.minLevel)`,
  checks: (method) => [`$logger.isLevelEnabled(${NAMES.indexOf(method)})`],
  whenOff: "undefined",
  lines: plainLines({
    isPrintf: true,
    ignoresEscape: true,
    losesStack: ({ major }) => (major === 4 ? ["in-object"] : []),
  }),
};

function isTslogOn(logger: Perhaps<{ settings: { minLevel: number } }>, member: string, level: number): boolean {
  if (!isStockMethod(logger, member, "^[^{]*\\{\\s*return super\\.log\\(")) return true;
  // Negated, because tslog writes everything when `minLevel` is not a number.
  return !(logger?.settings !== undefined && level < logger.settings.minLevel);
}
