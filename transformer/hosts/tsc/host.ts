import path from "node:path";
import type TS from "typescript";
import type { AnalysisMode, Trust } from "../../analysis/analyser";
import type { Compiler } from "../../compiler/compiler";
import type { TypeScript } from "../../compiler/syntax";

/** What ts-patch and ttypescript pass beside the program. */
export interface Extras {
  readonly ts?: TypeScript;
  /** ts-patch says which of the compiler's files is running. */
  readonly library?: string;
  addDiagnostic?(diagnostic: TS.Diagnostic): unknown;
}

/** What a host hands over. */
export interface Host {
  readonly extras: Extras;
  /** Options that win over those of the `plugins` entry. */
  readonly options: unknown;
  /** Undefined for a host that has types but does not share its program. */
  readonly getProgram?: () => TS.Program | undefined;
  /** A test runner, whose coverage should pass over the generated code. */
  readonly isForTests?: boolean;
  /** Set by a host that knows whether it rebuilds a file when others change. */
  readonly trust?: (compiler: Compiler) => Trust;
  readonly notices?: AnalysisMode["notices"];
}

/** Whether this process is `tsc` itself, under ts-patch or ttypescript. */
export function isCompilerCommand(extras: Extras): boolean {
  return extras.library === "tsc" || /^(tsc|tspc|ttsc)(\.js)?$/.test(path.basename(process.argv[1] ?? ""));
}

export function isNestCommand(): boolean {
  return /^nest(\.js)?$/.test(path.basename(process.argv[1] ?? ""));
}

export function isWatching(): boolean {
  const { WEBPACK_WATCH, WEBPACK_SERVE } = process.env;
  return (
    Boolean(WEBPACK_WATCH ?? WEBPACK_SERVE) ||
    process.argv.some((argument) => /^(-w|--watch(All)?(=true)?)$/.test(argument))
  );
}
