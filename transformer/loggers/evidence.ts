// How guards tell a real logger from a mock, a spy or a look-alike without calling it: by a method's source text.
// Minifiers keep property names and strings, so patterns use only those.
import type { Runtime } from "./runtime";

export const EVIDENCE: Runtime = {
  functions: [isLive, readLiveness, isWrittenAs, readSource],
  variables: ["lastLive", "lastEmpty", "lastMatch", "lastPattern", "earlierMatch", "earlierPattern", "readings"],
};

// The latest answers are kept in plain variables, and the slow paths apart, so that engines inline the rest.
let lastLive: unknown;
let lastEmpty: unknown;
let lastMatch: unknown;
let lastPattern: string | undefined;
let earlierMatch: unknown;
let earlierPattern: string | undefined;
let readings: WeakMap<object, { pattern: string; matches: boolean }> | undefined;

/** False only for an empty function, which several loggers put in place of a disabled method. */
export function isLive(method: unknown): boolean {
  return method === undefined || (method !== lastEmpty && (method === lastLive || readLiveness(method)));
}

function readLiveness(method: unknown): boolean {
  const empty =
    /^(function[\w$\s]*\(\)|\(\)\s*=>|[\w$]+\s*\(\))\s*(\{\s*(return( undefined| void 0)?;?\s*)?\}|undefined|void 0)$/;
  const isEmpty = typeof method === "function" && method.length === 0 && empty.test(isLive.toString.call(method));
  if (isEmpty) lastEmpty = method;
  else lastLive = method;
  return !isEmpty;
}

/** Whether this is a function whose text matches the regular expression. */
export function isWrittenAs(method: unknown, pattern: string): boolean {
  if (method === lastMatch && pattern === lastPattern) return true;
  return (method === earlierMatch && pattern === earlierPattern) || readSource(method, pattern);
}

function readSource(method: unknown, pattern: string): boolean {
  if (typeof method !== "function") return false;
  readings = readings || new globalThis.WeakMap();
  let reading = readings.get(method);
  if (reading?.pattern !== pattern) {
    reading = { pattern, matches: readSource.toString.call(method).search(pattern) >= 0 };
    readings.set(method, reading);
  }
  if (!reading.matches) return false;
  earlierMatch = lastMatch;
  earlierPattern = lastPattern;
  lastMatch = method;
  lastPattern = pattern;
  return true;
}
