import { isWrittenAs } from "../evidence";
import { plainLines } from "../lines/plain-lines";
import type { Preset } from "../preset";
import { callOnMethod, type Perhaps } from "../runtime";

export const azure: Preset<"azure"> = {
  name: "azure",
  types: { "@azure/logger": ["AzureLogger"] },
  origins: ["@azure/logger.createClientLogger()"],
  methods: { verbose: "debug", info: "info", warning: "warn", error: "error" },
  guard: (method) => callOnMethod(isAzureOn, method),
  runtime: { functions: [isAzureOn] },
  sourceGuard: (method) => `$logger.${method}?.enabled !== false`,
  whenOff: "undefined",
  lines: plainLines({
    isPrintf: true,
    losesStack: () => ["alone", "first"],
    errorAdvice: "Pass a message first, and the error after it",
  }),
};

function isAzureOn(method: Perhaps<object>): boolean {
  return !isWrittenAs(method, "\\.enabled\\b[^]*\\.log\\(") || method?.enabled !== false;
}
