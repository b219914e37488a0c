// How guards tell a real logger from a mock, a spy or a look-alike without calling it: by a method's source text.
// Minifiers keep property names and strings, so patterns use only those.
import type { Runtime } from "./runtime";

export const EVIDENCE: Runtime = {
  functions: [isLive, readLiveness, isWrittenAs, readSource, isStranger, noteIfStranger],
  variables: [
    "lastLive",
    "lastEmpty",
    "lastMatch",
    "lastPattern",
    "earlierMatch",
    "earlierPattern",
    "lastStranger",
    "readings",
  ],
};

// The latest answers are kept in plain variables, and the slow paths apart, so that engines inline the rest.
let lastLive: unknown;
let lastEmpty: unknown;
let lastMatch: unknown;
let lastPattern: string | undefined;
let earlierMatch: unknown;
let earlierPattern: string | undefined;
let lastStranger: unknown;
let readings: WeakMap<object, Record<string, boolean | undefined>> | undefined;

/** False only for an empty function, which several loggers put in place of a disabled method. */
export function isLive(method: unknown): boolean {
  return method === undefined || (method !== lastEmpty && (method === lastLive || readLiveness(method)));
}

function readLiveness(method: unknown): boolean {
  const empty =
    /^(function[\w$\s]*\([\w$\s,.]*\)|(\([\w$\s,.]*\)|[\w$]+)\s*=>|[\w$]+\s*\([\w$\s,.]*\))\s*(\{(\s|\/\/.*\n)*(return( undefined| void 0)?;?\s*)?\}|undefined|void 0)$/;
  const isEmpty = typeof method === "function" && empty.test(isLive.toString.call(method));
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
  let answers = readings.get(method);
  if (!answers) readings.set(method, (answers = {}));
  if (answers[pattern] === undefined) answers[pattern] = readSource.toString.call(method).search(pattern) >= 0;
  if (!answers[pattern]) return false;
  earlierMatch = lastMatch;
  earlierPattern = lastPattern;
  lastMatch = method;
  lastPattern = pattern;
  return true;
}

/** Whether this is the method in which, most lately, no known logger found its own text. */
export function isStranger(method: unknown): boolean {
  return method === lastStranger;
}

/** To be called once every known logger has been tried. It lets the call through. */
export function noteIfStranger(method: unknown): boolean {
  if (method === lastMatch || method === earlierMatch) return true;
  const answers = readings?.get(method as object);
  for (const pattern in answers) if (answers[pattern]) return true;
  lastStranger = method;
  return true;
}
