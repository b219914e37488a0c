import { keyOf } from "../../compiler/constants";
import { isStockMethod, isWrittenAs } from "../evidence";
import { COMPUTED } from "../lines/argument";
import type { Line, Loss } from "../lines/line";
import { plainLosses } from "../lines/plain-lines";
import { type Preset, SIX_METHODS } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

const ERROR_ADVICE = "Pass it as a property, and name that in the message";

export const logtape: Preset<"logtape"> = {
  name: "logtape",
  types: { "@logtape/logtape": ["Logger"] },
  origins: ["@logtape/logtape.getLogger()"],
  childMethods: ["getChild"],
  methods: { ...SIX_METHODS, warning: "warn" },
  guard: (method, { isChain }) => callOnLogger(isChain ? isLogtapeWithOn : isLogtapeOn, method),
  isOftenInjected: true,
  runtime: { functions: [isLogtapeOn, isLogtapeWithOn] },
  sourceGuard: (method) => `$logger.isEnabledFor?.("${method === "warn" ? "warning" : method}") !== false`,
  builders: { with: {} },
  whenOff: "undefined",
  lines: {
    losses: findLosses,
    errorAdvice: () => ERROR_ADVICE,
    valueAdvice: () => "Write {name} in the message, and pass the value as that property",
  },
};

interface Logtape {
  /** Missing from version 1, and from any logger when a copy of version 1 was loaded first. */
  isEnabledFor(level: string): boolean;
}

function isLogtapeOn(logger: Perhaps<Logtape>, method: string): boolean {
  if (!logger || !isStockMethod(logger, method, "\\.logTemplate\\(|^warning\\([^{]*\\{\\s*(return )?this\\.warn\\("))
    return true;
  return !logger.isEnabledFor || logger.isEnabledFor(method === "warn" ? "warning" : method);
}

function isLogtapeWithOn(logger: Perhaps<Logtape>, method: string): boolean {
  return (
    !isWrittenAs(logger?.with, "^with\\([\\w$]+\\)\\s*\\{\\s*return new [\\w$]+\\(this\\b") ||
    isLogtapeOn(logger, method)
  );
}

function findLosses(line: Line): Loss[] {
  const isQuiet = ["trace", "debug", "info"].includes(line.method);
  const stacks = plainLosses(line, line.args, {
    losesStack: () => (isQuiet ? ["alone", "second"] : []),
    errorAdvice: ERROR_ADVICE,
  });
  return [...stacks, ...findMissingName(line)];
}

function findMissingName({ view, args: [text, fields] }: Line): Loss[] {
  const given = fields?.properties?.map((property) => keyOf(view, property)) ?? [];
  if (!text || given.includes(undefined) || given.length === 0) return [];
  const wanted = [...(text.text() ?? "").replace(/\{\{|\}\}/g, "").matchAll(/\{\s*([\w$]+)[^{}]*\}/g)];
  const [missing] =
    wanted.find(
      ([all, name]) => !all.includes(COMPUTED) && !given.includes(name) && !given.includes(all.slice(1, -1)),
    ) ?? [];
  const message = `the message names ${missing}, which is not among the properties passed with it. Add it, unless the logger's context supplies it.`;
  return missing === undefined ? [] : [{ kind: "value", at: text.node, message }];
}
