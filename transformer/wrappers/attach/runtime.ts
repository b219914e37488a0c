// The functions that hang a check on a logger's method. Each returns what it was given, so that a bundler can drop both.
import type { Runtime } from "../../loggers/runtime";
import {
  type Check,
  checkKey,
  checkOf,
  isOn,
  type Method,
  type PropertyCheck,
  propertyCheckOf,
  registry,
  type Stamp,
} from "../ask/runtime";

export const ATTACH_RUNTIME: Runtime = {
  functions: [
    withCheck,
    withCheckOn,
    withMethodCheck,
    withStamp,
    findStamp,
    rationStamp,
    withRationedCheck,
    stopReadingTexts,
    bindingCheck,
    bindingStamp,
    bindAndStamp,
    askBound,
    withStampIfNew,
  ],
  variables: ["KnownStamp", "rationUsed"],
};

type Ask = Check["mayAct"];
type AskThunk = Check["takesThunk"];
type Attach = <Target>(method: Target, ask: Ask, reads?: number, askThunk?: AskThunk) => Target;

let KnownStamp: Stamp | undefined;
let rationUsed: number | undefined;

/** For a function that is made once. */
export function withCheck<Target>(method: Target, ask: Ask, reads?: number, askThunk?: AskThunk): Target {
  if (typeof method === "function" && globalThis.Object.isExtensible(method)) {
    const check: PropertyCheck = {
      isFor: (other) => other === method,
      reads: reads || 0,
      mayAct: ask,
      takesThunk: askThunk,
    };
    globalThis.Object.defineProperty(method, checkKey(), { value: check, configurable: true });
  }
  return method;
}

/** esbuild keeps any code that reads a property, so these two do the reading. */
export function withCheckOn(
  holder: Record<string, unknown>,
  name: string,
  ask: Ask,
  reads?: number,
  askThunk?: AskThunk,
): unknown {
  return withCheck(holder[name], ask, reads, askThunk);
}

export function withMethodCheck(
  owner: { prototype: Record<string, unknown> },
  name: string,
  ask: Ask,
  reads?: number,
  askThunk?: AskThunk,
): unknown {
  return withCheck(owner.prototype[name], ask, reads, askThunk);
}

/**
 * For a function that may be made for each request. Defining a hidden property would take ten times as long.
 * A second stamp throws, and a `try` would double the cost, so the build makes sure that there is none.
 */
export function withStamp<Target>(method: Target, ask: Ask, reads?: number, askThunk?: AskThunk): Target {
  new (KnownStamp || findStamp())(method, { reads: reads || 0, mayAct: ask, takesThunk: askThunk });
  return method;
}

function findStamp(): Stamp {
  // A base class that returns an object makes a subclass put its fields on that object.
  const Base = function (method: unknown): unknown {
    return method;
  } as unknown as new (method: unknown) => object;
  const Own = class extends Base {
    #check: Check;
    constructor(method: unknown, check: Check) {
      super(method);
      this.#check = check;
    }
    static read(method: unknown): Check | undefined {
      return typeof method === "function" && #check in method ? method.#check : undefined;
    }
  };
  // Compiled down, a private field is a WeakMap, which is slower still.
  if (!/\.#/.test(Own.read.toString())) return (KnownStamp = rationStamp as unknown as Stamp);
  const shared = registry();
  if (!shared.Stamp) shared.read = Own.read;
  return (KnownStamp = shared.Stamp = shared.Stamp || Own);
}

function rationStamp(method: unknown, check: Check): unknown {
  const ask: Ask = (logger, caveats, a, b, c, d, given) => check.mayAct(logger, caveats, a, b, c, d, given, method);
  return withRationedCheck(method, ask, check.reads, (logger, index) => check.takesThunk?.(logger, index));
}

/** In place of a stamp, without private fields. Loggers that last get their checks, and one per request stays quick. */
export function withRationedCheck<Target>(method: Target, ask: Ask, reads?: number, askThunk?: AskThunk): Target {
  rationUsed = (rationUsed || 0) + 1;
  if (rationUsed <= 10000) return withCheck(method, ask, reads, askThunk);
  if (rationUsed === 10001) stopReadingTexts();
  return method;
}

/** A guard would look at the text of each new function that has no check. One with parameters is seldom empty. */
function stopReadingTexts(): void {
  const read = registry().read;
  const always: Check = { mayAct: () => true };
  let last: unknown;
  registry().read = (method) =>
    read?.(method) ||
    (method === last || ((method as { length?: number } | undefined)?.length && (last = method)) ? always : undefined);
}

interface Bindable {
  bind(self: unknown, first?: unknown): unknown;
}

type BindableMethod = NonNullable<Method> & Bindable;

/** Stands in front of `.bind(self)` or `.bind(self, level)`, so that the bound function asks the one behind it. */
export function bindingCheck(method: BindableMethod, attach: Attach): Bindable {
  return {
    bind: function (self: unknown, first?: unknown): unknown {
      const shift = arguments.length > 1 ? 1 : 0;
      return attach(
        shift ? method.bind(self, first) : method.bind(self),
        (_logger, caveats, a, b, c, d, given) =>
          shift
            ? isOn(
                self,
                method,
                caveats,
                (((given as number) & 0x77) << 1) | ((given as number) & 256) | 1,
                first,
                a,
                b,
                c,
              )
            : isOn(self, method, caveats, given as number, a, b, c, d),
        0,
        (_logger, index) => checkOf(method)?.takesThunk?.(self, index + shift),
      );
    },
  };
}

/** The same for a `.bind(self)` that may run for each request. It makes no closure. */
export function bindingStamp(method: BindableMethod): Bindable & { method: BindableMethod } {
  return { method: method, bind: bindAndStamp };
}

interface BoundCheck extends Check {
  readonly self: unknown;
  readonly check: Check;
  readonly method: unknown;
}

function bindAndStamp(this: { method: BindableMethod }, self: unknown): unknown {
  const check = propertyCheckOf(this.method);
  if (!check || check.reads || check.takesThunk) return bindingCheck(this.method, withStampIfNew).bind(self);
  const own: BoundCheck = { reads: 0, mayAct: askBound, self: self, check: check, method: this.method };
  return new (KnownStamp || findStamp())(this.method.bind(self), own);
}

function askBound(
  this: BoundCheck,
  _logger: unknown,
  caveats: number,
  a: unknown,
  b: unknown,
  c: unknown,
  d: unknown,
  given: unknown,
): unknown {
  return this.check.mayAct(this.self, caveats, a, b, c, d, given, this.method);
}

/** The `bind` of a mock may give the same function each time. */
export function withStampIfNew<Target>(method: Target, ask: Ask, reads?: number, askThunk?: AskThunk): Target {
  try {
    return withStamp(method, ask, reads, askThunk);
  } catch {
    return method;
  }
}
