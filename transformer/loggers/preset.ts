import type { Level } from "../options/options";

/** Where an Error stands among a call's arguments. */
export type ErrorPosition =
  | "alone"
  /** First, with more after it. */
  | "first"
  | "second"
  | "later"
  /** Consumed by a `%s`. */
  | "placeholder"
  | "in-object";

/** A step in front of the level method, such as `child({ id })`, that can be skipped along with the call. */
export interface Builder {
  /** An expression over `$logger` that is true when something would notice the step. */
  readonly watched?: string;
  /** Keys of its argument that would change the level. With any, the argument must be a literal without them. */
  readonly unsafeKeys?: readonly string[];
  /** The step turns its argument into JSON at once. */
  readonly serialises?: boolean;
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
  /** It describes the class's static methods. */
  readonly isStatic?: boolean;
  /** The name "" stands for calling the logger itself. */
  readonly methods: Readonly<Record<string, Level>>;
  /** A method that takes the level first. `names` gives the method for a level that is passed as a number. */
  readonly byLevel?: {
    readonly method: string;
    readonly arguments: number;
    readonly names?: readonly string[];
    readonly isCaseSensitive?: boolean;
  };
  /** The option whose keys become methods, and the level that each of its numbers stands for. */
  readonly customLevels?: { readonly option: string; levelOf(value: number): Level };

  /** Undefined where a disabled call still does something. */
  guard(method: string): string | undefined;
  /** The guard lets the call through, by itself, when what it reads is missing. */
  readonly failsOpen?: boolean;
  /** The guard sees at run time whether a subclass has replaced the method. */
  readonly seesOverrides?: boolean;
  /** What `fix` writes, where `guard` would not type-check. Undefined when nothing is fit for source code. */
  sourceGuard?(method: string): string | undefined;
  /** Further checks that people write by hand. */
  checks?(method: string): readonly string[];
  /** A sole string message may be given as a function. */
  readonly takesThunk?: boolean;
  readonly builders?: Readonly<Record<string, Builder>>;

  /** What a disabled call returns. */
  readonly whenOff: "undefined" | "false" | "logger" | "unknown";
  /** Even a disabled call writes to an object that it is given alone. */
  readonly marksSoleObject?: boolean;

  /** "printf" appends surplus arguments, "pino" drops them, and "braces" fills `{name}` from an object. */
  readonly placeholders?: "printf" | "pino" | "braces";
  /** An object may come before the message. */
  readonly takesObjectFirst?: boolean;
  /** Where an Error loses its stack in every set-up, and how to pass it instead. */
  losesStack?(method: string, major: number | undefined): readonly ErrorPosition[];
  readonly stackAdvice?: string;
  /** The one key under which an Error in an object keeps its stack, unless serializers are configured. */
  readonly errorKey?: string;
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
