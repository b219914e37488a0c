import type { Action } from "../analysis/action";
import { messageOf } from "../common/input-error";
import type { Level, RuleName, Severity } from "../options/options";

/** Lines and columns count from 1. The path is relative, with `/`. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface CallRecord extends Place {
  /** A preset's name, or the name of the logger's type. */
  logger: string;
  level: Level;
  action: Action;
}

export interface Finding extends Place {
  endLine?: number;
  endColumn?: number;
  /** `options` is about the tsconfig entry, and `internal` about a fault in this package. */
  rule: RuleName | "options" | "internal";
  severity: Severity;
  message: string;
}

export interface Report {
  version: 1;
  /** Inside a monorepo, the folder that the paths start from. `merge` uses it to tell packages apart. */
  directory?: string;
  calls: CallRecord[];
  findings: Finding[];
}

/** By code point and number, so that the order is the same on every machine. */
export function comparePlaces(one: Place, other: Place): number {
  if (one.file !== other.file) return one.file < other.file ? -1 : 1;
  return one.line - other.line || one.column - other.column;
}

export function internalFault(file: string, error: unknown): Finding {
  const message = `this file is left as it is, because ts-lazy-log failed on it: ${messageOf(error)}`;
  return { file, line: 1, column: 1, rule: "internal", severity: "warning", message };
}
