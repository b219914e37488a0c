import { isWrittenAs } from "../evidence";
import { type Preset, SIX_METHODS } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

export const logtape: Preset<"logtape"> = {
  name: "logtape",
  types: { "@logtape/logtape": ["Logger"] },
  origins: ["@logtape/logtape.getLogger()"],
  childMethods: ["getChild"],
  methods: { ...SIX_METHODS, warning: "warn" },
  guard: (method, { isChain }) => callOnLogger(isChain ? isLogtapeWithOn : isLogtapeOn, method),
  runtime: { functions: [isLogtapeOn, isLogtapeWithOn] },
  sourceGuard: (method) => `$logger.isEnabledFor?.("${method === "warn" ? "warning" : method}") !== false`,
  builders: { with: {} },
  whenOff: "undefined",
  placeholders: "braces",
  losesStack: (method) => (["trace", "debug", "info"].includes(method) ? ["alone", "second"] : []),
  stackAdvice: "Pass it as a property, and name that in the message",
};

interface Logtape {
  /** Missing from version 1, and from any logger when a copy of version 1 was loaded first. */
  isEnabledFor(level: string): boolean;
}

function isLogtapeOn(logger: Perhaps<Logtape>, method: string): boolean {
  if (!logger || !isWrittenAs(logger[method], "\\.logTemplate\\(|^warning\\([^{]*\\{\\s*(return )?this\\.warn\\("))
    return true;
  return !logger.isEnabledFor || logger.isEnabledFor(method === "warn" ? "warning" : method);
}

function isLogtapeWithOn(logger: Perhaps<Logtape>, method: string): boolean {
  return (
    !isWrittenAs(logger?.with, "^with\\([\\w$]+\\)\\s*\\{\\s*return new [\\w$]+\\(this\\b") ||
    isLogtapeOn(logger, method)
  );
}
