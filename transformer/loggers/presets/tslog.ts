import { type Preset, SIX_METHODS } from "../preset";

const NAMES = ["silly", "trace", "debug", "info", "warn", "error", "fatal"];

export const tslog: Preset<"tslog"> = {
  name: "tslog",
  types: { tslog: ["Logger", "BaseLogger"] },
  origins: ["tslog.Logger()"],
  childMethods: ["getSubLogger"],
  methods: { ...SIX_METHODS, silly: "trace" },
  byLevel: { method: "log", arguments: 2, names: NAMES },
  // Negated, because tslog writes everything when `minLevel` is not a number.
  guard: (method) => `!(${NAMES.indexOf(method)} < $logger.settings?.minLevel)`,
  failsOpen: true,
  checks: (method) => [`$logger.isLevelEnabled(${NAMES.indexOf(method)})`],
  whenOff: "undefined",
  placeholders: "printf",
  losesStack: (_method, major) => (major === 4 ? ["in-object"] : []),
  stackAdvice: "Pass it as an argument of its own",
};
