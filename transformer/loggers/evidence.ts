// How guards tell a real logger from a mock, a spy or a look-alike without calling it: by a method's source text.
// Minifiers keep property names and strings, so patterns use only those.
import type { Perhaps, Runtime } from "./runtime";

export const EVIDENCE: Runtime = {
  functions: [isLive, readLiveness, isWrittenAs, isStockMethod, readSource, isMoved, isStranger, noteIfStranger],
  variables: [
    "lastLive",
    "lastEmpty",
    "lastMatch",
    "lastPattern",
    "lastName",
    "earlierMatch",
    "earlierPattern",
    "earlierName",
    "lastStranger",
    "readings",
  ],
};

// The latest answers are kept in plain variables, and the slow paths apart, so that engines inline the rest.
let lastLive: unknown;
let lastEmpty: unknown;
let lastMatch: unknown;
let lastPattern: string | undefined;
let lastName: string | undefined;
let earlierMatch: unknown;
let earlierPattern: string | undefined;
let earlierName: string | undefined;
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

/** The same for a level method. Its siblings have its text too, so it must also be in its own place. */
export function isStockMethod(logger: Perhaps<object>, name: string, pattern: string): boolean {
  const method = logger?.[name];
  if (method === lastMatch && pattern === lastPattern && name === lastName) return true;
  if (method === earlierMatch && pattern === earlierPattern && name === earlierName) return true;
  return readSource(method, pattern, logger, name);
}

function readSource(method: unknown, pattern: string, logger?: object, name?: string): boolean {
  if (typeof method !== "function") return false;
  readings = readings || new globalThis.WeakMap();
  let answers = readings.get(method);
  if (!answers) readings.set(method, (answers = {}));
  if (answers[pattern] === undefined) answers[pattern] = readSource.toString.call(method).search(pattern) >= 0;
  if (!answers[pattern]) return false;
  if (name && answers[name] === undefined) answers[name] = !isMoved(method, logger, name);
  if (name && !answers[name]) return false;
  earlierMatch = lastMatch;
  earlierPattern = lastPattern;
  earlierName = lastName;
  lastMatch = method;
  lastPattern = pattern;
  lastName = name;
  return true;
}

/** After `log.debug = log.info`, the function has a second name, or hides the one that the logger inherits. */
function isMoved(method: unknown, logger: object | undefined, name: string): boolean {
  const objects = globalThis.Object;
  const isOwn = objects.getOwnPropertyDescriptor(logger, name);
  const showsMove = (holder: object): boolean =>
    objects
      .getOwnPropertyNames(holder)
      .some((key) =>
        objects.getOwnPropertyDescriptor(holder, key)?.value === method
          ? key !== name
          : key === name && isOwn && holder !== logger,
      );
  let holder = logger;
  while (holder && !showsMove(holder)) holder = objects.getPrototypeOf(holder);
  return !!holder;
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
