import type { Action } from "../analysis/action";
import { messageOf } from "../common/input-error";
import type { Level, Severity } from "../options/options";
import type { CheckOrigin } from "../recognise/check-origin";
import type { RuleName } from "./names";

/** What a report can hold beside the findings of rules. None can be configured. */
export const NOTICES = [
  { name: "options", description: "The options do not fit the project." },
  { name: "unchecked", description: "A file or a logger could not be read, so its calls were not checked." },
  { name: "internal", description: "ts-lazy-log failed on a file." },
] as const;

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
  /** For a guarded call. */
  check?: CheckOrigin;
}

export interface Finding extends Place {
  endLine?: number;
  endColumn?: number;
  rule: RuleName | (typeof NOTICES)[number]["name"];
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

/** A finding on a file as a whole. */
export function aboutFile(file: string, rule: Finding["rule"], severity: Severity, message: string): Finding {
  return { file, line: 1, column: 1, rule, severity, message };
}

export function internalFault(file: string, error: unknown): Finding {
  const message = `this file is left as it is, because ts-lazy-log failed on it: ${messageOf(error)}`;
  return aboutFile(file, "internal", "warning", message);
}
