import { isStockMethod, isWrittenAs } from "../evidence";
import { type Preset, SIX_METHODS } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

const NAMES = ["trace", "debug", "info", "log", "warn", "error", "fatal"];

export const ngxLogger: Preset<"ngx-logger"> = {
  name: "ngx-logger",
  types: { "ngx-logger": ["NGXLogger"] },
  methods: { ...SIX_METHODS, log: "info" },
  guard: (method) => callOnLogger(isNgxOn, method, NAMES.indexOf(method)),
  runtime: { functions: [isNgxOn, hasStockNgxRules], variables: ["ngxWriterRule", "ngxServerRule", "ngxMonitorRule"] },
  whenOff: "undefined",
};

type Rule = (level: number, config: unknown) => boolean;
type Rules = Record<"shouldCallWriter" | "shouldCallServer" | "shouldCallMonitor", Rule>;

interface Ngx {
  ruleService: Rules;
  configEngine: { getConfig(): unknown };
}

let ngxWriterRule: Rule | undefined;
let ngxServerRule: Rule | undefined;
let ngxMonitorRule: Rule | undefined;

/** Rules of the program's own may look at the message, so only the stock ones are asked. */
function isNgxOn(logger: Perhaps<Ngx>, method: string, level: number): boolean {
  if (!isStockMethod(logger, method, "^[^{]*\\{\\s*this\\._log\\(") || !logger?.ruleService || !logger.configEngine)
    return true;
  const rules = logger.ruleService;
  const isKnown =
    ngxMonitorRule &&
    rules.shouldCallMonitor === ngxMonitorRule &&
    rules.shouldCallWriter === ngxWriterRule &&
    rules.shouldCallServer === ngxServerRule;
  if (!isKnown && !hasStockNgxRules(rules)) return true;
  // The monitor is called whenever the console or the server is.
  return rules.shouldCallMonitor(level, logger.configEngine.getConfig()) !== false;
}

function hasStockNgxRules(rules: Rules): boolean {
  const opening = "^[^{]*\\{\\s*(//.*\\s*)?return ?";
  const writer = "![\\w$]+\\.disableConsoleLogging[\\w$\\s&>=]+\\.level[;\\s]*\\}$";
  const server = "!![\\w$]+\\.serverLoggingUrl[\\w$\\s&>=]+\\.serverLogLevel[;\\s]*\\}$";
  const monitor = "this\\.shouldCallWriter\\([^)]*\\) ?\\|\\| ?this\\.shouldCallServer\\([^)]*\\)[;\\s]*\\}$";
  if (
    !isWrittenAs(rules.shouldCallWriter, opening + writer) ||
    !isWrittenAs(rules.shouldCallServer, opening + server) ||
    !isWrittenAs(rules.shouldCallMonitor, opening + monitor)
  )
    return false;
  ngxWriterRule = rules.shouldCallWriter;
  ngxServerRule = rules.shouldCallServer;
  ngxMonitorRule = rules.shouldCallMonitor;
  return true;
}
