import type { Preset } from "../preset";

export const azure: Preset<"azure"> = {
  name: "azure",
  types: { "@azure/logger": ["AzureLogger"] },
  origins: ["@azure/logger.createClientLogger()"],
  methods: { verbose: "debug", info: "info", warning: "warn", error: "error" },
  guard: (method) => `$logger.${method}?.enabled !== false`,
  failsOpen: true,
  whenOff: "undefined",
  placeholders: "printf",
  losesStack: () => ["alone", "first"],
  stackAdvice: "Pass a message first, and the error after it",
};
