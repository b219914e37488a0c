import { isLive, isStockMethod } from "../evidence";
import type { Preset } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

export const opentelemetry: Preset<"opentelemetry"> = {
  name: "opentelemetry",
  types: { "@opentelemetry/api": ["DiagAPI", "DiagLogger"] },
  origins: ["@opentelemetry/api.diag", "@opentelemetry/api.diag.createComponentLogger()"],
  methods: { verbose: "trace", debug: "debug", info: "info", warn: "warn", error: "error" },
  // Another major version would register its logger under another key.
  guard: (method, _site, major = 1) => (major === 1 ? callOnLogger(isDiagOn, method) : undefined),
  runtime: { functions: [isDiagOn], variables: ["diagKey"] },
  whenOff: "undefined",
};

type Registry = Record<symbol, { diag?: Perhaps<object> } | undefined>;

let diagKey: symbol | undefined;

/** `diag` and its component loggers forward to the registered logger, whose disabled methods are empty. */
function isDiagOn(logger: Perhaps<object>, method: string): boolean {
  const ownText = "\\(.diag.\\)[^]*\\]\\(\\.\\.\\.|^(\\w+)\\([^{]*\\{\\s*return [\\w$]+\\(.\\1., ?this\\._namespace,";
  if (!isStockMethod(logger, method, ownText)) return true;
  diagKey = diagKey || globalThis.Symbol.for("opentelemetry.js.api.1");
  const registered = (globalThis as Registry)[diagKey]?.diag;
  return !!registered && isLive(registered[method]);
}
