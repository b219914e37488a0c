import { mentions } from "../../../compiler/program-view";
import { LEVELS } from "../../../options/options";
import { checkNameOf } from "../../guard-text";
import type { CallSite, Preset } from "../../preset";
import { callOnLogger } from "../../runtime";
import { isWinstonChildOn, isWinstonModuleOn, isWinstonOn, WINSTON_RUNTIME } from "./guard";
import { instrumentsWithoutHook } from "./instrumentation";
import { winstonLines } from "./lines";
import { findPromotion } from "./promotion";
import { adaptToSetUp, mayPassForCrash, NPM_LEVELS, orUnknownLevel } from "./set-up";

export const winston: Preset<"winston"> = {
  name: "winston",
  types: { winston: ["Logger"] },
  origins: ["winston.createLogger()", "winston.loggers.get()", "winston.loggers.add()"],
  childMethods: ["child"],
  methods: {
    silly: "trace",
    debug: "debug",
    verbose: "debug",
    http: "debug",
    info: "info",
    notice: "info",
    warn: "warn",
    warning: "warn",
    error: "error",
    crit: "fatal",
    alert: "fatal",
    emerg: "fatal",
  },
  byLevel: { method: "log", arguments: 1, isCaseSensitive: true },
  levelOption: {
    name: "levels",
    // A lower number is more severe.
    levelOf: (value, table) => LEVELS.findLast((level) => value <= (table[level] ?? -Infinity)) ?? "trace",
  },
  guard: (method, site) => callOnLogger(site.isChain ? isWinstonChildOn : isWinstonOn, ...guardArguments(method, site)),
  obstacle: findPromotion,
  isOftenInjected: true,
  runtime: WINSTON_RUNTIME,
  sourceGuard: (method) => `$logger.isLevelEnabled("${method}")`,
  adaptSource: adaptToSetUp,
  exactChecks: (method) => [`$logger.${checkNameOf(method)}()`],
  checks: (method) => [
    orUnknownLevel(`$logger.isLevelEnabled("${method}")`),
    `$logger.level === "${method}"`,
    `$logger.levels[$logger.level] >= LEVELS.${method}`,
    `$logger.levels[$logger.level] >= ${NPM_LEVELS.indexOf(method)}`,
  ],
  builders: { child: {} },
  // `format.ms()` prints the time since the last entry, disabled or not.
  guardsCheapCalls: (view) => !mentions(view, /\bms\(\)/),
  whenOff: "logger",
  marksSoleObject: true,
  lines: winstonLines,
};

/** `winston.debug(…)`, which forwards to a logger that it does not export. */
export const winstonModule: Preset<"winston"> = {
  ...winston,
  types: { winston: ["winston"] },
  origins: ["winston"],
  guard: (method, site) => callOnLogger(isWinstonModuleOn, ...guardArguments(method, site)),
  isOftenInjected: false,
  bindsMethods: true,
  sourceGuard: undefined,
  builders: undefined,
  whenOff: "unknown",
};

/** Only what is out of the ordinary is spelled out. */
function guardArguments(
  method: string,
  site: CallSite,
): [level: string, mayBeCrash?: boolean, member?: string, hasNoHook?: boolean] {
  const mayBeCrash = mayPassForCrash(site);
  if (site.shows(instrumentsWithoutHook)) return [method, mayBeCrash, site.member, true];
  return site.member === method ? [method, mayBeCrash || undefined] : [method, mayBeCrash, site.member];
}
