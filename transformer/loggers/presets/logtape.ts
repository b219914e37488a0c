import { type Preset, SIX_METHODS } from "../preset";

const levelOf = (method: string): string => (method === "warn" ? "warning" : method);

export const logtape: Preset<"logtape"> = {
  name: "logtape",
  types: { "@logtape/logtape": ["Logger"] },
  origins: ["@logtape/logtape.getLogger()"],
  childMethods: ["getChild"],
  methods: { ...SIX_METHODS, warning: "warn" },
  // The method is missing from version 1, and from any logger when a copy of version 1 was loaded first.
  guard: (method) => `$logger.isEnabledFor?.("${levelOf(method)}") !== false`,
  failsOpen: true,
  builders: { with: {} },
  whenOff: "undefined",
  placeholders: "braces",
  losesStack: (method) => (["trace", "debug", "info"].includes(method) ? ["alone", "second"] : []),
  stackAdvice: "Pass it as a property, and name that in the message",
};
