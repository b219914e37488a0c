import type MagicString from "magic-string";
import type TS from "typescript";
import type { Overlay } from "./changes/file-versions";
import type { Compiler, Parser } from "./compiler";
import type { TypeScript } from "./syntax";

/** "No inputs were found" and "The 'files' list is empty", which a config that only has references may say. */
export const NO_INPUTS = new Set([18002, 18003]);

export function isJavaScriptOutput(name: string): boolean {
  return /\.[cm]?jsx?(\.map)?$/.test(name);
}

export interface TypeDiagnostic {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

export interface OutputFile {
  readonly name: string;
  readonly text: string;
  /** Under `outFile`, every source. */
  readonly sources: readonly string[];
}

/** TypeScript 4.9 to 6 emit through a transformer. Version 7 has none, so it is given edited text. */
export interface Rewriter {
  transformer(ts: TypeScript): TS.TransformerFactory<TS.SourceFile>;
  /** Undefined if there is nothing to rewrite. */
  edit(file: TS.SourceFile): MagicString | undefined;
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
  syntaxErrors(files: readonly TS.SourceFile[]): TypeDiagnostic[];
  typeErrors(overlay: Overlay, files: readonly string[]): TypeDiagnostic[];
  /** The JavaScript and source maps of these files, with their log calls rewritten. */
  emit(files: readonly TS.SourceFile[], rewriter: Rewriter): OutputFile[];
  /** Lets go of what `load` has made, so that a workspace does not hold all its programs at once. */
  unload(): void;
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
