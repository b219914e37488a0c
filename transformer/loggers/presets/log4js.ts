import { isStockMethod } from "../evidence";
import { checkNameOf } from "../guard-text";
import { PRINTF } from "../lines/plain-lines";
import { type Preset, SIX_METHODS } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

export const log4js: Preset<"log4js"> = {
  name: "log4js",
  types: { log4js: ["Logger"] },
  origins: ["log4js.getLogger()", "log4js.configure().getLogger()"],
  methods: SIX_METHODS,
  byLevel: { method: "log", arguments: 1 },
  levelOption: { name: "levels" },
  guard: (method, { member }) => callOnLogger(isLog4jsOn, member, checkNameOf(method)),
  isOftenInjected: true,
  runtime: { functions: [isLog4jsOn] },
  sourceGuard: (method) => `$logger.${checkNameOf(method)}()`,
  sourceNeedsMembers: true,
  exactChecks: (method) => [`$logger.isLevelEnabled("${method}")`],
  whenOff: "undefined",
  lines: PRINTF,
};

function isLog4jsOn(logger: Perhaps<object>, member: string, checkName: string): boolean {
  // Either `log` itself, or a level method that does nothing but call it.
  const ownText =
    "\\.validIdentifier\\(|^function ?\\(\\.\\.\\.([\\w$]+)\\)\\s*\\{\\s*this\\.log\\([\\w$]+, ?\\.\\.\\.\\1\\);?\\s*\\}$";
  if (!isStockMethod(logger, member, ownText)) return true;
  return (logger as Record<string, (() => boolean) | undefined>)[checkName]?.() !== false;
}
