export const LEVELS = ["trace", "debug", "info", "warn", "error", "fatal"] as const;
export type Level = (typeof LEVELS)[number];

export const SEVERITIES = ["info", "warning", "error"] as const;
export type Severity = (typeof SEVERITIES)[number];

export type RuleSetting = Severity | "off";

/** The names that options may use. The lists of rules and presets supply them. */
export interface KnownNames {
  readonly rules: readonly string[];
  readonly presets: readonly string[];
}

/** Describes one of your own loggers. It matches by `type` or by `name`. */
export interface LoggerEntry<PresetName extends string = string> {
  /** The name of the class, interface or type alias. */
  type?: string;
  /** The package or file that declares `type`. */
  from?: string;
  /** The receiver as written, such as `log` or `this.logger`. */
  name?: string;
  preset?: PresetName;
  /** An expression over `$logger` and `$level` that is true when the level is on. */
  guard?: string;
  /** The logger calls a function passed as the message, at once or never. */
  thunk?: boolean;
  methods?: Record<string, Level>;
  ignore?: boolean;
}

/** The options that an override can change for some files. */
export interface FileOptions<RuleName extends string = string, PresetName extends string = string> {
  levels?: Level[];
  strategy?: "auto" | "guard" | "thunk";
  stripBelow?: Level;
  unknownCalls?: "skip" | "assume-pure";
  pure?: string[];
  impure?: string[];
  failOpen?: boolean;
  loggers?: LoggerEntry<PresetName>[];
  rules?: Partial<Record<RuleName, RuleSetting>>;
}

export interface Override<RuleName extends string = string, PresetName extends string = string> extends FileOptions<
  RuleName,
  PresetName
> {
  files: string[];
}

export interface Options<RuleName extends string = string, PresetName extends string = string> extends FileOptions<
  RuleName,
  PresetName
> {
  include?: string[];
  exclude?: string[];
  overrides?: Override<RuleName, PresetName>[];
}

/** The options in force for one file. Every default is filled in, except that each rule has its own. */
export type Settings = Required<FileOptions>;

export const DEFAULT_SETTINGS: Settings = {
  levels: ["trace", "debug", "info"],
  strategy: "auto",
  stripBelow: "trace",
  unknownCalls: "skip",
  pure: [],
  impure: [],
  failOpen: false,
  loggers: [],
  rules: {},
};

export function isBelow(level: Level, limit: Level): boolean {
  return LEVELS.indexOf(level) < LEVELS.indexOf(limit);
}
