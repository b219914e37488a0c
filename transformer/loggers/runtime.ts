import { memberAccess } from "./guard-text";

/**
 * Code that is copied into the files that need it. A function here may use its parameters, the other functions and
 * variables of a `Runtime`, and globals by way of `globalThis`, since the user's file may declare any other name.
 * It throws for no input that the log call itself would accept.
 */
export interface Runtime {
  readonly functions: readonly GuardFunction[];
  /** Module-level variables with no initial value, in which the functions remember things. */
  readonly variables?: readonly string[];
}

type GuardFunction = (...args: never[]) => unknown;

/** The members that a guard reads from a real logger. What it is handed may be anything, so each may be missing. */
export type Perhaps<Logger> = (Partial<Logger> & Readonly<Record<string, unknown>>) | undefined;

/** In front of each name. A rewriter picks another if the file already uses it. */
export const PREFIX = "lazyLog$";
export const HELPER_NAME = /lazyLog\$\w+/g;

/** `lazyLog$isWinstonOn($logger, "debug")` */
export function callOnLogger<Args extends (string | number | boolean | undefined)[]>(
  guard: (logger: never, ...args: Args) => unknown,
  ...args: Args
): string {
  const given = args.slice(0, args.findLastIndex((value) => value !== undefined) + 1);
  return `${nameOf(guard)}(${["$logger", ...given.map((value) => JSON.stringify(value))].join(", ")})`;
}

/** `lazyLog$isLive($logger.debug)`. The method "" is the logger itself. */
export function callOnMethod(guard: (method: never) => boolean, method: string): string {
  return `${nameOf(guard)}($logger${method === "" ? "" : memberAccess(method)})`;
}

/** A variable or a function, as JavaScript, with the prefix on every name of the runtime. */
export interface Declaration {
  readonly name: string;
  readonly code: string;
  /** For one that is written for a project: all that is needed to write it again. */
  readonly recipe?: string;
}

/** The name under which a function is emitted. */
export function nameOf(guard: GuardFunction): string {
  return PREFIX + guard.name;
}
