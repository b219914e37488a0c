// The functions behind derived checks. docs/own-loggers.md describes the format that they share between packages.
import { isLive, isWrittenAs } from "../loggers/evidence";
import type { Perhaps, Runtime } from "../loggers/runtime";

export const WRAPPER_RUNTIME: Runtime = {
  functions: [isOn, isCallableOn, isFlagOn, withCheck, bindingCheck, checkKey],
  variables: ["knownKey"],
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

interface Check {
  /** Not so for a proxy, or a copy of the properties. A field would make a cycle, in which a deep freeze never ends. */
  isFor(method: unknown): unknown;
  /** Bit n is set if `mayAct` looks at the method's argument n. */
  readonly reads?: number;
  mayAct(logger: unknown, caveats: number, ...args: unknown[]): unknown;
}

type Method = Readonly<Record<symbol, Check | undefined>> | undefined;

let knownKey: symbol | undefined;

function checkKey(): symbol {
  return knownKey || (knownKey = globalThis.Symbol.for("ts-lazy-log.check.v1"));
}

/** Could calling `method` on `logger` do anything? Bit n of `given` is set if argument n is known, and passed here. */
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
  const check = method?.[checkKey()];
  if (!check) return isLive(method);
  try {
    if (check.isFor(method) !== true || (check.reads && check.reads & ~(given || 0))) return true;
    // Engines would not inline this through `call`, so the logger is an argument.
    return check.mayAct(logger, caveats || 0, a, b, c, d) !== false;
  } catch {
    // The call will run into the same fault, in its own words.
    return true;
  }
}

/** For ports of `debug`. The flag counts only on a function whose text opens by testing it. */
export function isFlagOn(method: Perhaps<object>): boolean {
  const testsFlagFirst =
    "^[^{]*\\{(\\s|//.*\\n)*if ?\\((![\\w$]+\\.enabled\\)[\\s{]*return\\s*[;}]|" +
    "[\\w$]+\\.enabled\\)\\s*(\\{([^{}]|\\{[^{}]*\\})*\\}|([^;{}]|\\$\\{[^{}]*\\})*;?)\\s*\\}$)";
  return !isWrittenAs(method, testsFlagFirst) || !!method?.enabled || !("enabled" in (method as object));
}

export function isCallableOn(logger: unknown, method: Method & Perhaps<object>, caveats?: number): boolean {
  return isFlagOn(method) && isOn(logger, method, caveats);
}

/** Hangs a check on a function, and returns that function. */
export function withCheck<Target>(method: Target, ask: Check["mayAct"], reads?: number): Target {
  if (typeof method === "function" && globalThis.Object.isExtensible(method)) {
    const check: Check = { isFor: (other) => other === method, reads: reads || 0, mayAct: ask };
    globalThis.Object.defineProperty(method, checkKey(), { value: check, configurable: true });
  }
  return method;
}

interface Bindable {
  bind(self: unknown, first?: unknown): unknown;
}

/** Stands in front of `.bind(self)` or `.bind(self, level)`, so that the bound function asks the one behind it. */
export function bindingCheck(method: NonNullable<Method> & Bindable): Bindable {
  return {
    bind: function (self: unknown, first?: unknown): unknown {
      const given = arguments.length > 1 ? 1 : 0;
      const bound = given ? method.bind(self, first) : method.bind(self);
      return withCheck(bound, (_logger, caveats) => isOn(self, method, caveats, given, first));
    },
  };
}
