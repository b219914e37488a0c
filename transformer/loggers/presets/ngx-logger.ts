import { isWrittenAs } from "../evidence";
import { type Preset, SIX_METHODS } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

const NAMES = ["trace", "debug", "info", "log", "warn", "error", "fatal"];

export const ngxLogger: Preset<"ngx-logger"> = {
  name: "ngx-logger",
  types: { "ngx-logger": ["NGXLogger"] },
  methods: { ...SIX_METHODS, log: "info" },
  guard: (method) => callOnLogger(isNgxOn, method, NAMES.indexOf(method)),
  runtime: { functions: [isNgxOn] },
  whenOff: "undefined",
};

interface Ngx {
  ruleService: { shouldCallMonitor(level: number, config: unknown): boolean };
  configEngine: { getConfig(): unknown };
}

/** Rules of the program's own may look at the message, so only the stock ones are asked. */
function isNgxOn(logger: Perhaps<Ngx>, method: string, level: number): boolean {
  if (!isWrittenAs(logger?.[method], "^[^{]*\\{\\s*this\\._log\\(") || !logger?.ruleService || !logger.configEngine)
    return true;
  const stockRules =
    "\\{\\s*return ?![\\w$]+\\.disableConsoleLogging[\\w$\\s&>=]+\\.level[;\\s]*\\}[^]*" +
    "\\{\\s*return ?!![\\w$]+\\.serverLoggingUrl[\\w$\\s&>=]+\\.serverLogLevel[;\\s]*\\}[^]*" +
    "\\{\\s*(//.*\\s*)?return this\\.shouldCallWriter\\([^)]*\\) ?\\|\\| ?this\\.shouldCallServer\\([^)]*\\)[;\\s]*\\}";
  if (!isWrittenAs(logger.ruleService.constructor, stockRules)) return true;
  // The monitor is called whenever the console or the server is.
  return logger.ruleService.shouldCallMonitor(level, logger.configEngine.getConfig()) !== false;
}
