import fs from "node:fs";
import type TS from "typescript";
import { InputError } from "../../common/input-error";
import { displayPath } from "../../common/wording";
import { aboutFile, type Finding, internalFault } from "../../inspect/report";
import { compilerLine } from "../../report/compiler-line";
import { type Extras, type Host, isCompilerCommand } from "./host";

/** Carries error findings to a host that notices only exceptions. It has no stack for the host to print. */
class BuildFailure extends Error {
  override readonly stack = this.message;
}

const ERROR_CATEGORY: TS.DiagnosticCategory = 1;
const DIAGNOSTIC_CODE = 99001;

const printedOnce = new Set<string>();
let doomedBuildInfo: Set<string | undefined> | undefined;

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

/** Bad input fails the build. A fault of this package's own is a warning, since the file is emitted as written. */
export function announceFailure(
  error: unknown,
  fileName: string,
  { extras }: Host,
  configFile: string | undefined,
  buildInfo?: string,
): void {
  if (error instanceof BuildFailure) throw error;
  const finding =
    error instanceof InputError
      ? aboutOptions(configFile, "error", error.message)
      : internalFault(displayPath(fileName), error);
  announce(firstTime([finding], extras), extras, buildInfo);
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
  return aboutFile(displayPath(configFile ?? "tsconfig.json"), "options", severity, message);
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
