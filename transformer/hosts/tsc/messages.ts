import fs from "node:fs";
import path from "node:path";
import type TS from "typescript";
import { displayPath } from "../../common/wording";
import type { TypeScript } from "../../compiler/syntax";
import type { Finding } from "../../inspect/report";
import { compilerLine } from "../../report/compiler-line";

/** What ts-patch and ttypescript pass beside the program. */
export interface Extras {
  readonly ts?: TypeScript;
  /** ts-patch says which of the compiler's files is running. */
  readonly library?: string;
  addDiagnostic?(diagnostic: TS.Diagnostic): unknown;
}

/** Carries error findings to a host that notices only exceptions. It has no stack for the host to print. */
export class BuildFailure extends Error {
  override readonly stack = this.message;
}

const ERROR_CATEGORY: TS.DiagnosticCategory = 1;
const DIAGNOSTIC_CODE = 99001;

const printedOnce = new Set<string>();
let doomedBuildInfo: Set<string | undefined> | undefined;

/** Whether this process is `tsc` itself, under ts-patch or ttypescript. */
export function isCompilerCommand(extras: Extras): boolean {
  return extras.library === "tsc" || /^(tsc|tspc|ttsc)(\.js)?$/.test(path.basename(process.argv[1] ?? ""));
}

/** Prints warnings, and fails the build on an error in whichever way the host will notice. */
export function announce(findings: readonly Finding[], extras: Extras, buildInfo?: string): void {
  const errors = findings.filter((finding) => finding.severity === "error").map(compilerLine);
  const isCommand = isCompilerCommand(extras);
  // Not `addDiagnostic`: ts-patch fails the build on any diagnostic, and ttypescript drops them all.
  for (const finding of findings) {
    if (finding.severity === "warning" || (finding.severity === "error" && isCommand)) print(compilerLine(finding));
  }
  if (errors.length === 0) return;
  if (isCommand) return failAtExit(buildInfo);
  // Loaders ignore the diagnostics of an emit, so under ts-patch only an exception reaches them.
  if (!extras.addDiagnostic || extras.library) throw new BuildFailure(errors.join("\n"));
  for (const messageText of errors) {
    extras.addDiagnostic({
      category: ERROR_CATEGORY,
      code: DIAGNOSTIC_CODE,
      messageText,
      file: undefined,
      start: undefined,
      length: undefined,
    });
  }
}

/** For what concerns the whole build, in hosts that make a new program for each file. */
export function firstTime(findings: readonly Finding[], extras: Extras): Finding[] {
  return findings.filter((finding) => {
    const line = compilerLine(finding);
    const mustThrowAgain = finding.severity === "error" && !isCompilerCommand(extras);
    return mustThrowAgain || (!printedOnce.has(line) && printedOnce.add(line));
  });
}

export function aboutOptions(configFile: string | undefined, severity: Finding["severity"], message: string): Finding {
  const file = displayPath(configFile ?? "tsconfig.json");
  return { file, line: 1, column: 1, rule: "options", severity, message };
}

function print(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** The build info goes too, or the next incremental build would find nothing to do and pass. */
function failAtExit(buildInfo: string | undefined): void {
  if (!doomedBuildInfo) {
    const files = (doomedBuildInfo = new Set<string | undefined>());
    process.on("exit", (code) => {
      process.exitCode = code || 2;
      for (const file of files) if (file !== undefined) fs.rmSync(file, { force: true });
    });
  }
  doomedBuildInfo.add(buildInfo);
}
