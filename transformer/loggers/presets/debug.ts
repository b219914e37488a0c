import { isWrittenAs } from "../evidence";
import { plainLines } from "../lines/plain-lines";
import type { Preset } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

export const debug: Preset<"debug"> = {
  name: "debug",
  types: { debug: ["Debugger"] },
  origins: ["debug()", "debug.debug()"],
  childMethods: ["extend"],
  methods: { "": "debug" },
  guard: () => callOnLogger(isDebugOn),
  isOftenInjected: true,
  runtime: { functions: [isDebugOn] },
  // `enabled` is undefined both while DEBUG is unset and on a bound instance, which has no namespace.
  sourceGuard: () => "$logger.enabled || !$logger.namespace",
  checks: () => ["$logger.enabled"],
  whenOff: "undefined",
  lines: plainLines({ isPrintf: true, ignoresEscape: true }),
};

function isDebugOn(logger: Perhaps<object>): boolean {
  return !isWrittenAs(logger, "\\.enabled\\b[^]*\\.formatArgs\\b") || !!logger?.enabled;
}
