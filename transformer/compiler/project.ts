import fs from "node:fs";
import { createRequire } from "node:module";
import type { Compiler, Parser } from "./compiler";
import { InputError } from "../common/input-error";
import type { Inspection } from "../inspect/inspection";

/** "No inputs were found" and "The 'files' list is empty", which a config that only has references may say. */
export const NO_INPUTS = new Set([18002, 18003]);

/** File names, as the compiler spells them, and the text to use in place of what is on disk. */
export type Overlay = ReadonlyMap<string, string>;

export interface TypeError {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

export interface OutputFile {
  readonly name: string;
  readonly text: string;
}

/** A tsconfig and the program that it describes, on whichever compiler is installed. */
export interface Project {
  readonly configFile: string;
  readonly references: readonly string[];
  /** Whether `tsc` leaves the output of unchanged files alone. */
  readonly isIncremental: boolean;
  readonly emitsJavaScript: boolean;
  /** Looks for changed files. It returns the same compiler as before if there are none. */
  load(overlay?: Overlay): Compiler;
  typeErrors(overlay: Overlay, files: readonly string[]): TypeError[];
  /** The JavaScript and source maps of these files, with their log calls rewritten. */
  emit(inspection: Inspection, files: readonly string[]): OutputFile[];
}

/** An installed TypeScript. */
export interface Toolchain {
  readonly version: string;
  readonly parser: Parser;
  /** The command that runs its `tsc`. */
  tsc(): readonly [string, ...string[]];
  /** `flags` are compiler options as `tsc` takes them. */
  open(configFile: string, flags?: readonly string[]): Project;
  close(): void;
}

export function findTypeScriptManifest(from: string): string | undefined {
  for (const base of [from, `${process.cwd()}/package.json`, __filename]) {
    try {
      return createRequire(base).resolve("typescript/package.json");
    } catch {
      // Try the next place.
    }
  }
  return undefined;
}

export function readVersion(manifest: string): string {
  return (JSON.parse(fs.readFileSync(manifest, "utf8")) as { version: string }).version;
}

export function requireSupported(version: string): void {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 4 || (major === 4 && minor < 9)) {
    throw new InputError(`TypeScript ${version} is not supported. Install 4.9 or later.`);
  }
  if (major === 7 && minor < 1)
    throw new InputError(`TypeScript ${version} has no API to build on. Install 7.1 or later.`);
}

/** Changes when the file does. Undefined if it is gone. */
export function stampOf(file: string): string | undefined {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return stats && `${stats.mtimeMs}:${stats.size}`;
}
