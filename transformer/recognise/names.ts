// What a name alone says about a function.
import { memoize } from "../common/memo";
import { lookUp } from "../common/records";
import { COMMON_METHODS } from "../loggers/preset";
import type { Level } from "../options/options";

export interface Sound {
  /** Debug where the name does not say. */
  readonly level: Level;
  /** It names a log, as `logDebug` and `viewLog` do, but not `traceRoute`. */
  readonly isPlain: boolean;
  /** It has no word for anything else, as `appendLog` has. */
  readonly isCertain?: boolean;
}

/** Each such name has one of these in it. */
export const LOGGING_WORD = /log|debug|dbg|trace|verbose|silly|info/i;

const LOGGING = /^([dv]?logf?|(debug|trace)(log|f|ln)?|log(debug|trace)|dbg|verbose|silly)$/;
const HOLDER = /^(log|logger|logging|debugger)s?$/;
const FILLER = /^(message|msg|line|text|print|write|fn)$/;
/** These look after a log, or mean something else with "log". */
const OTHER_VERB =
  /^(get|set|create|make|is|has|should|can|enable|disable|use|with|init|clear|parse|read|format|flush)$/;
const OTHER_PHRASE = /^log(in|out|on|off)$/;

function wordsOf(name: string): string[] {
  return (
    name
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  );
}

export function speaksOfLogging(name: string): boolean {
  return wordsOf(name).some((word) => HOLDER.test(word));
}

/** Undefined for a name that does not speak of logging, debugging or tracing. */
export const soundOf = memoize((name: string): Sound | undefined => {
  if (!LOGGING_WORD.test(name)) return undefined;
  const words = wordsOf(name);
  const [first = "", second = ""] = words;
  const levelOf = (word: string): Level | undefined => (word === "http" ? undefined : lookUp(COMMON_METHODS, word));
  const isLogger = words.length === 1 && /^(logger|tracer)$/.test(first);
  if (OTHER_VERB.test(first) || OTHER_PHRASE.test(first + second)) return undefined;
  if (!isLogger && !words.some((word) => LOGGING.test(word)))
    return words.length === 1 && first === "info" ? { level: "info", isPlain: false } : undefined;
  const isCertain = isLogger || words.every((word) => LOGGING.test(word) || FILLER.test(word) || levelOf(word));
  const isPlain = isCertain || LOGGING.test(words.at(-1) ?? "");
  return { level: words.map(levelOf).findLast(Boolean) ?? "debug", isPlain, isCertain };
});
