import type { ProgramView } from "../compiler/program-view";
import type { Level } from "../options/options";
import type { Lines } from "./lines/line";
import type { Runtime } from "./runtime";

/** A step in front of the level method, such as `child({ id })`, that can be skipped along with the call. */
export interface Builder {
  /** For a guard that is not the preset's own: an expression that is true when something would notice the step. */
  readonly watched?: string;
  /** Keys of its argument that would change the level. With any, the argument must be a literal without them. */
  readonly unsafeKeys?: readonly string[];
  /** The step turns its argument into JSON at once. */
  readonly serialises?: boolean;
}

/** What a guard may need to know about one call. */
export interface CallSite {
  /** The member that is called, which is `log` in `log("debug", …)`. */
  readonly member: string;
  /** Builder steps are skipped along with the call, so the guard must vouch for those too. */
  readonly isChain: boolean;
  /** Whether the entry may have a property by this name. */
  mayPassKey(key: string): boolean;
  /** Whether the program is known to pass this test. */
  shows(fact: Fact): boolean;
}

/** Something about the whole program that lets a guard say off more often. */
export type Fact = (view: ProgramView) => boolean;

/** For a logger that hands each line to another, which the program chooses at run time. */
export interface Facade {
  /** As the preset's own guard. */
  guard(method: string): string;
  /** An expression for that other logger, which may be undefined. */
  target(method: string): string;
  /** The known loggers that it may be. */
  readonly presets: readonly Preset[];
  /** The guard for `super.method(…)`, over `$logger` and `$method`. */
  inherited(method: string): string;
}

/** Why `fix` leaves a call to the build, as a sentence without its full stop. */
export interface Unfit {
  readonly why: string;
}

/** An option with which a program ranks levels itself, such as pino's `customLevels`. */
export interface LevelOption {
  readonly name: string;
  /** Its keys become methods. */
  readonly addsMethods?: boolean;
  /** Where a number in the option puts a method. Without this, a method that the option names may stand anywhere. */
  levelOf?(value: number, table: Readonly<Record<string, number | undefined>>): Level;
  /** Another option, with which the numbers say nothing about the order. */
  readonly reorderedBy?: string;
}

/** What one kind of logger does. Guards are expressions over `$logger`. */
export interface Preset<Name extends string = string> {
  readonly name: Name;
  /** By package, the classes, interfaces, aliases and namespaces that are this logger or declare its methods. */
  readonly types: Readonly<Record<string, readonly string[]>>;
  /** How a file comes by one, for builds without types. `pino()` is a call of the package's default export. */
  readonly origins?: readonly string[];
  /** Methods that make another logger of the same kind, for builds without types. */
  readonly childMethods?: readonly string[];
  /** For a logger in Node itself, whose types every project has: whether a file's text may use it. */
  isUsedIn?(text: string): boolean;
  /** The name "" stands for calling the logger itself. */
  readonly methods: Readonly<Record<string, Level>>;
  /** A method that takes the level first. `names` gives the method for a level that is passed as a number. */
  readonly byLevel?: {
    readonly method: string;
    readonly arguments: number;
    readonly names?: readonly string[];
    readonly isCaseSensitive?: boolean;
  };
  readonly levelOption?: LevelOption;

  /**
   * False only when a real logger of this kind says that the level is off. Undefined where a disabled call still does
   * something. `major` is the version of the logger's package, where that is known.
   */
  guard(method: string, site: CallSite, major: number | undefined): string | undefined;
  readonly facade?: Facade;
  /** A library's users often hand one in, so it is looked for even where the project does not list it. */
  readonly isOftenInjected?: boolean;
  /** Why no guard would be right in this program. */
  obstacle?(view: ProgramView): string | undefined;
  /** The functions that the guard calls, apart from those in evidence.ts. */
  readonly runtime?: Runtime;
  /** The guard is right even if a subclass in the program has replaced the method. */
  readonly seesOverrides?: boolean;
  /** Each logger has methods of its own, which stay tied to it when they are put on another. */
  readonly bindsMethods?: boolean;
  /** What `fix` writes: a check through the logger's public type. */
  sourceGuard?(method: string): string | undefined;
  /** That check throws if a member is missing, so `failOpen` adds a test for it. */
  readonly sourceNeedsMembers?: boolean;
  /** That check, widened or withdrawn where it is inexact for what the program does. */
  adaptSource?(check: string, view: ProgramView, site: CallSite): string | Unfit;
  /** Public checks that are as exact as that one in this program, so that a wrapper's own check may rest on them. */
  exactChecks?(method: string, view: ProgramView): readonly string[];
  /** Further checks that people write by hand. In a comparison, `LEVELS.debug` stands for any constant by that name. */
  checks?(method: string): readonly string[];
  /** A sole string message may be given as a function. */
  readonly takesThunk?: boolean;
  readonly builders?: Readonly<Record<string, Builder>>;

  /** For a logger whose disabled call costs far more than the guard, even with a constant message. */
  guardsCheapCalls?(view: ProgramView): boolean;
  /** What a disabled call returns. */
  readonly whenOff: "undefined" | "false" | "logger" | "unknown";
  /** Without arguments, a level method logs nothing and returns whether its level is on. */
  readonly answersBareCall?: boolean;
  /** Even a disabled call writes to an object that it is given alone. */
  readonly marksSoleObject?: boolean;

  /** What it makes of a call's arguments. Without this, no finding speaks of them. */
  readonly lines?: Lines;
}

export const SIX_METHODS = {
  trace: "trace",
  debug: "debug",
  info: "info",
  warn: "warn",
  error: "error",
  fatal: "fatal",
} as const;

/** Names that count as level methods on a logger that no preset describes. */
export const COMMON_METHODS: Readonly<Record<string, Level>> = {
  ...SIX_METHODS,
  silly: "trace",
  verbose: "debug",
  http: "debug",
  warning: "warn",
};

export const NEST_METHODS: Readonly<Record<string, Level>> = {
  verbose: "trace",
  debug: "debug",
  log: "info",
  warn: "warn",
  error: "error",
  fatal: "fatal",
};

/** The numbers of pino's and bunyan's levels. */
export const TENS: Readonly<Record<string, number>> = {
  trace: 10,
  debug: 20,
  info: 30,
  warn: 40,
  error: 50,
  fatal: 60,
};

/** The ways to write that a level in tens lets a method through. */
export function atOrBelow(level: string, method: string): string[] {
  const number = TENS[method];
  const byNumber = number === undefined ? [] : [`${level} <= ${number}`, `${level} < ${number + 10}`];
  return [...byNumber, `${level} <= LEVELS.${method}`];
}
