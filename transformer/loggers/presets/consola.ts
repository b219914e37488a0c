import { mentions } from "../../compiler/program-view";
import { isStockMethod, isWrittenAs } from "../evidence";
import { PRINTF } from "../lines/plain-lines";
import { type Preset, SIX_METHODS } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

export const consola: Preset<"consola"> = {
  name: "consola",
  types: { consola: ["ConsolaInstance", "Consola"] },
  origins: ["consola", "consola.consola", "consola.createConsola()", "consola.withTag()"],
  methods: {
    ...SIX_METHODS,
    verbose: "trace",
    log: "info",
    success: "info",
    fail: "info",
    ready: "info",
    start: "info",
    box: "info",
  },
  levelOption: { name: "types" },
  guard: (method, { isChain }) => callOnLogger(isChain ? isConsolaTagOn : isConsolaOn, method),
  isOftenInjected: true,
  runtime: { functions: [isConsolaOn, isConsolaTagOn] },
  bindsMethods: true,
  sourceGuard: (method) => `!(Number($logger.options.types.${method}.level) > $logger.level)`,
  adaptSource: (check, view) =>
    mentions(view, /\b(mockTypes|pauseLogs)\(/)
      ? { why: "the program calls mockTypes() or pauseLogs(), which consola's level does not show" }
      : check,
  checks: (method) => [`!($logger.options.types.${method}.level > $logger.level)`],
  builders: { withTag: {} },
  whenOff: "false",
  lines: PRINTF,
};

interface Consola {
  level: number;
  options: { types?: Record<string, { level?: number } | undefined> };
}

function isConsolaOn(logger: Perhaps<Consola>, method: string): boolean {
  if (!isStockMethod(logger, method, "\\._logFn\\(")) return true;
  // Negated, because consola writes everything when its level is NaN.
  return !((logger?.options?.types?.[method]?.level as number) > (logger?.level as number));
}

function isConsolaTagOn(logger: Perhaps<Consola>, method: string): boolean {
  return !isWrittenAs(logger?.withTag, "this\\.withDefaults\\(") || isConsolaOn(logger, method);
}
