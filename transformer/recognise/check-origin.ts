/**
 * Where a guard comes from: a check that the type declares, a preset, a `loggers` entry, a check derived from the
 * logger's code, or only a test of whatever is there at run time.
 */
export type CheckOrigin = "type" | "preset" | "entry" | "derived" | "run-time";
