export const LEVELS = ["trace", "debug", "info", "warn", "error", "fatal"] as const;
export type Level = (typeof LEVELS)[number];

export const SEVERITIES = ["info", "warning", "error"] as const;
export type Severity = (typeof SEVERITIES)[number];

export const PRESET_NAMES = [
  "pino",
  "fastify",
  "winston",
  "log4js",
  "bunyan",
  "loglevel",
  "debug",
  "debuglog",
  "nestjs",
  "nestjs-pino",
  "consola",
  "tslog",
  "logtape",
  "loglayer",
  "typescript-logging",
  "powertools",
  "azure",
] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

export const DEFAULT_RULES = {
  "side-effect": "warning",
  "unknown-call": "warning",
  "unsafe-position": "warning",
  "no-guard": "warning",
  "guard-mismatch": "warning",
  "lost-stack": "warning",
  "placeholder-count": "warning",
  "error-message-only": "info",
  "concat-in-message": "info",
  "stray-console": "info",
  "unused-directive": "info",
  "eager-argument": "off",
} as const;
export type RuleName = keyof typeof DEFAULT_RULES;

/** Describes one of your own loggers. It matches by `type` or by `name`. */
export interface LoggerEntry {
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
export interface FileOptions {
  levels?: Level[];
  strategy?: "auto" | "guard" | "thunk";
  stripBelow?: Level;
  unknownCalls?: "skip" | "assume-pure";
  pure?: string[];
  impure?: string[];
  failOpen?: boolean;
  loggers?: LoggerEntry[];
  rules?: Partial<Record<RuleName, Severity | "off">>;
}

export interface Override extends FileOptions {
  files: string[];
}

export interface Options extends FileOptions {
  include?: string[];
  exclude?: string[];
  overrides?: Override[];
}

/** The options in force for one file, with every default filled in. */
export interface Settings extends Required<FileOptions> {
  rules: Record<RuleName, Severity | "off">;
}

export const DEFAULT_SETTINGS: Settings = {
  levels: ["trace", "debug", "info"],
  strategy: "auto",
  stripBelow: "trace",
  unknownCalls: "skip",
  pure: [],
  impure: [],
  failOpen: false,
  loggers: [],
  rules: DEFAULT_RULES,
};

export function isBelow(level: Level, limit: Level): boolean {
  return LEVELS.indexOf(level) < LEVELS.indexOf(limit);
}
