import { isWrittenAs } from "../evidence";
import { PRINTF } from "../lines/plain-lines";
import type { Preset } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

export const debuglog: Preset<"debuglog"> = {
  name: "debuglog",
  types: { util: ["DebugLogger"] },
  origins: ["util.debuglog()", "util.debug()"],
  isUsedIn: (text) => /util["']/.test(text) && /\b(debuglog|DebugLogger|util\.debug)\b/.test(text),
  methods: { "": "debug" },
  guard: () => callOnLogger(isDebuglogOn),
  runtime: { functions: [isDebuglogOn] },
  // The function that Node hands to the callback has no `enabled`.
  sourceGuard: () => "$logger.enabled !== false",
  whenOff: "undefined",
  lines: PRINTF,
};

export function isDebuglogOn(logger: Perhaps<object>): boolean {
  return !isWrittenAs(logger, "\\bSafeArrayIterator\\b") || logger?.enabled !== false;
}
