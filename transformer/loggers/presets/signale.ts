import { isStockMethod, isWrittenAs } from "../evidence";
import type { Preset } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

const INFO_METHODS = "fav info star success wait complete pending note start pause await watch log".split(" ");

export const signale: Preset<"signale"> = {
  name: "signale",
  types: { signale: ["Signale", "SignaleBase"] },
  origins: ["signale", "signale.Signale()"],
  childMethods: ["scope"],
  methods: {
    ...Object.fromEntries(INFO_METHODS.map((name) => [name, "info"])),
    // signale ranks it above info.
    debug: "info",
    warn: "warn",
    error: "error",
    fatal: "fatal",
  },
  levelOption: { name: "types" },
  guard: (method) => callOnLogger(isSignaleOn, method),
  runtime: { functions: [isSignaleOn] },
  bindsMethods: true,
  guardsCheapCalls: () => true,
  whenOff: "undefined",
};

interface Signale {
  _disabled: boolean;
  _generalLogLevel: string;
  _logLevels: Record<string, number>;
  _types: Record<string, { logLevel: string } | undefined>;
}

function isSignaleOn(logger: Perhaps<Signale>, method: string): boolean {
  // The methods are bound, which hides their text. A spy that is a proxy looks the same, apart from its `mock`.
  const bound = logger?.[method] as Perhaps<object>;
  if (!logger || !isStockMethod(logger, method, "\\[native code\\]") || bound?.name !== "bound _logger" || bound.mock)
    return true;
  if (!isWrittenAs(logger._log, "this\\._generalLogLevel\\]")) return true;
  const ranks = logger._logLevels;
  // A type with no level, or an unknown one, is at info, which ranks lowest.
  const rank = ranks?.[logger._types?.[method]?.logLevel as string] || 0;
  return !logger._disabled && !(rank < (ranks?.[logger._generalLogLevel as string] as number));
}
