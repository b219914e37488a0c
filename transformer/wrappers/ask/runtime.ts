// The functions with which a caller asks for a derived check. docs/own-loggers.md describes the format that they share between packages.
import { isLive, isWrittenAs } from "../../loggers/evidence";
import { isDebuglogOn } from "../../loggers/presets/debuglog";
import type { Perhaps, Runtime } from "../../loggers/runtime";

export const WRAPPER_RUNTIME: Runtime = {
  functions: [
    isOn,
    mayWrite,
    letThrough,
    isCallableOn,
    noteIfUnaskable,
    isFlagOn,
    isHeard,
    hasListener,
    thunkOrText,
    acceptsThunk,
    isPlainFunction,
    checkOf,
    propertyCheckOf,
    checkKey,
    registry,
    openRegistry,
  ],
  variables: ["knownKey", "knownRegistry", "lastPlain", "lastUnaskable"],
};

/** What a caller admits about the arguments that it would skip. The bits may be combined. */
export const CAVEATS = {
  /** One may be an object that others hold, which a logger could write to. */
  shared: 1,
  /** Making text of one may run code that has an effect. */
  sensitive: 2,
} as const;

/** How many of a method's first arguments its check can be given. */
export const ASKABLE_ARGUMENTS = 4;

/** The bits of `given`. Shifted left by n, the first two speak of argument n. */
export const GIVEN = {
  whole: 1,
  /** A copy of an object literal, with `null` for each field that is not known. */
  fields: 16,
  /** Unless the check says off, the call follows at once. So a first-use lookup may be run now. */
  atOnce: 256,
} as const;

export interface Check {
  /** Bit n is set if `mayAct` looks at the method's argument n. */
  readonly reads?: number;
  /** After the four arguments come `given` and the method itself. */
  mayAct(logger: unknown, caveats: number, ...args: unknown[]): unknown;
  /** Whether a function as that argument is called at once or never, and its result treated as the text would be. */
  takesThunk?(logger: unknown, index: number): unknown;
}

export interface PropertyCheck extends Check {
  /** Not so for a proxy, or a copy of the properties. A field would make a cycle, in which a deep freeze never ends. */
  isFor(method: unknown): unknown;
}

export type Stamp = new (method: unknown, check: Check) => object;

/** What all files share about the checks of functions that are made again and again. */
interface Registry {
  /** Gives the function a check in a private field. */
  Stamp?: Stamp;
  read?(method: unknown): Check | undefined;
  /** What a first-use lookup threw last. */
  thrown?: unknown;
}

export type Method = Readonly<Record<symbol, PropertyCheck | undefined>> | undefined;

let knownKey: symbol | undefined;
let knownRegistry: Registry | undefined;
let lastPlain: unknown;
let lastUnaskable: unknown;

export function checkKey(): symbol {
  return knownKey || (knownKey = globalThis.Symbol.for("ts-lazy-log.check.v1"));
}

export function registry(): Registry {
  return knownRegistry || (knownRegistry = openRegistry());
}

function openRegistry(): Registry {
  const key = globalThis.Symbol.for("ts-lazy-log.stamps.v1");
  const value = (globalThis as Record<symbol, Registry | undefined>)[key] || {};
  globalThis.Reflect.defineProperty(globalThis, key, { value: value, configurable: true });
  return value;
}

// Engines inline only so much into one function, so the common paths are short, and the rest stands apart.

export function checkOf(method: Method): Check | undefined {
  return (knownRegistry || registry()).read?.(method) || propertyCheckOf(method);
}

export function propertyCheckOf(method: Method): Check | undefined {
  const check = method?.[knownKey || checkKey()];
  // A proxy for remote calls gives a function for any key, and must not be called.
  return typeof check === "object" && check?.isFor(method) === true ? check : undefined;
}

/** Could calling `method` on `logger` do anything? `given` says which of its arguments are known, and passed here. */
export function isOn(
  logger: unknown,
  method: Method,
  caveats?: number,
  given?: number,
  a?: unknown,
  b?: unknown,
  c?: unknown,
  d?: unknown,
): boolean {
  try {
    const check = checkOf(method);
    if (!check) return isLive(method);
    if (check.reads && check.reads & ~(given as number)) return true;
    // Engines would not inline this through `call`, so the logger is an argument.
    return check.mayAct(logger, caveats || 0, a, b, c, d, given, method) !== false;
  } catch (error) {
    return letThrough(error, given);
  }
}

/** For a check that is no function's own, or is asked where the source might never have touched the logger. */
export function mayWrite(check: () => unknown, given?: number): unknown {
  try {
    return check();
  } catch (error) {
    return letThrough(error, given);
  }
}

/** The call will run into the same fault, in its own words. Only a lookup, which may have done part of its work, is not run again. */
function letThrough(error: unknown, given: number | undefined): boolean {
  if ((given as number) & 256 && error === registry().thrown) throw error;
  return true;
}

/** For `debug`, its ports and `debuglog`. The flag counts only on a function whose text is known to obey it. */
export function isFlagOn(method: unknown): boolean {
  if (typeof method !== "function" || !("enabled" in method)) return true;
  const testsFlagFirst =
    "^[^{]*\\{(\\s|//.*\\n)*if ?\\((![\\w$]+\\.enabled\\)[\\s{]*return\\s*[;}]|" +
    "[\\w$]+\\.enabled\\)\\s*(\\{([^{}]|\\{[^{}]*\\})*\\}|([^;{}]|\\$\\{[^{}]*\\})*;?)\\s*\\}$)";
  return isWrittenAs(method, testsFlagFirst) ? !!method.enabled : isDebuglogOn(method as unknown as Perhaps<object>);
}

/** For a function whose `this` the guard does not have, so that its check cannot be asked. */
export function isHeard(method: unknown): boolean {
  return isFlagOn(method) && isLive(method);
}

export function isCallableOn(
  logger: unknown,
  method: Method,
  caveats?: number,
  given?: number,
  a?: unknown,
  b?: unknown,
  c?: unknown,
  d?: unknown,
): boolean {
  return (
    method === lastUnaskable ||
    (isFlagOn(method) && isOn(logger, method, caveats, given, a, b, c, d) && noteIfUnaskable(method))
  );
}

/** Remembers a function that has no way to say off. It lets the call through. */
function noteIfUnaskable(method: Method): boolean {
  try {
    if (!checkOf(method) && !("enabled" in (method as object))) lastUnaskable = method;
  } catch {
    // The call will show what is wrong with it.
  }
  return true;
}

/** For Node's EventEmitter and eventemitter3. An "error" that nobody hears is thrown. */
export function hasListener(emitter: Perhaps<{ listenerCount(event: unknown): number }>, event: unknown): boolean {
  const stock =
    "^function emit\\([^]*(\\bdoError\\b[^]*this\\._events\\b|if \\(!this\\._events\\[evt\\]\\) return false)";
  return event === "error" || !isWrittenAs(emitter?.emit, stock) || emitter?.listenerCount?.(event) !== 0;
}

/** The message for argument `index`: the function itself if this method can take it, or else its result. */
export function thunkOrText(
  logger: unknown,
  method: Method,
  make: () => unknown,
  index?: number,
  isBelieved?: boolean,
): unknown {
  return acceptsThunk(logger, method, index || 0, isBelieved) ? make : make();
}

/** `isBelieved`: a method with no check is taken at its type's word, unless it looks like a mock, a spy or a proxy. */
export function acceptsThunk(logger: unknown, method: Method, index: number, isBelieved?: boolean): boolean {
  try {
    const check = checkOf(method);
    if (check?.takesThunk) return check.takesThunk(logger, index) === true;
    return isBelieved ? method === lastPlain || isPlainFunction(method) : !isLive(method);
  } catch {
    return false;
  }
}

/** Not a mock, which has members of its own, nor a proxy or a bound function, nor pino's, winston's or bunyan's method. */
function isPlainFunction(method: unknown): boolean {
  if (globalThis.Object.getOwnPropertyNames(method).length > 5) return false;
  const takesNoThunk = /\{\s*\[native code\]|\.headers\b[^]*\.socket\b|\._addDefaultMeta\(|\._emit\b[^]*\._level\b/;
  if (takesNoThunk.test(isPlainFunction.toString.call(method))) return false;
  lastPlain = method;
  return true;
}
