// The functions that hang a check on a logger's method. Each returns what it was given, so that a bundler can drop both.
import type { Runtime } from "../loggers/runtime";
import { type Check, checkKey, checkOf, isOn, type Method, type PropertyCheck, registry } from "./runtime";

export const ATTACH_RUNTIME: Runtime = {
  functions: [
    withCheck,
    withCheckOn,
    withMethodCheck,
    withStamp,
    defineStamp,
    withRationedCheck,
    bindingCheck,
    bindChecked,
  ],
  variables: ["rationUsed"],
};

type Ask = Check["mayAct"];
type AskThunk = Check["takesThunk"];
type Attach = <Target>(method: Target, ask: Ask, reads?: number, askThunk?: AskThunk) => Target;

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

/** For a function that may be made for each request. Defining a hidden property would take ten times as long. */
export function withStamp<Target>(method: Target, ask: Ask, reads?: number, askThunk?: AskThunk): Target {
  const shared = registry();
  if (shared.Stamp === undefined) defineStamp();
  if (!shared.Stamp) return withRationedCheck(method, ask, reads, askThunk);
  try {
    new shared.Stamp(method as object, { reads: reads || 0, mayAct: ask, takesThunk: askThunk });
  } catch {
    // It has its stamp already, if the code was rewritten twice.
  }
  return method;
}

function defineStamp(): void {
  // A base class that returns an object makes a subclass put its fields on that object.
  const Base = function (method: object): object {
    return method;
  } as unknown as new (method: object) => object;
  const Stamp = class extends Base {
    #check: Check;
    constructor(method: object, check: Check) {
      super(method);
      this.#check = check;
    }
    static read(method: object): Check | undefined {
      return #check in method ? method.#check : undefined;
    }
  };
  // Compiled down, a private field is a WeakMap, which is slower still.
  const isNative = /\.#/.test(Stamp.read.toString());
  registry().Stamp = isNative && Stamp;
  if (isNative) registry().read = Stamp.read;
}

/** In place of a stamp, without private fields. Loggers that last get their checks, and one per request stays quick. */
export function withRationedCheck<Target>(method: Target, ask: Ask, reads?: number, askThunk?: AskThunk): Target {
  rationUsed = (rationUsed || 0) + 1;
  if (rationUsed <= 10000) return withCheck(method, ask, reads, askThunk);
  registry().isFull = true;
  return method;
}

interface Bindable {
  bind(self: unknown, first?: unknown): unknown;
}

interface Binding extends Bindable {
  readonly method: NonNullable<Method> & Bindable;
  readonly attach: Attach;
}

/** Stands in front of `.bind(self)` or `.bind(self, level)`, so that the bound function asks the one behind it. */
export function bindingCheck(method: Binding["method"], attach: Attach): Binding {
  return { method: method, attach: attach, bind: bindChecked };
}

function bindChecked(this: Binding, self: unknown, first?: unknown): unknown {
  const method = this.method;
  const given = arguments.length > 1 ? 1 : 0;
  const bound = given ? method.bind(self, first) : method.bind(self);
  const check = checkOf(method);
  if (!check || check.reads) return this.attach(bound, (_logger, caveats) => isOn(self, method, caveats, given, first));
  return this.attach(
    bound,
    (_logger, caveats) => check.mayAct(self, caveats),
    0,
    check.takesThunk && ((_logger, index) => check.takesThunk?.(self, index + given)),
  );
}
