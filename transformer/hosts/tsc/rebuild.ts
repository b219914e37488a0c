import fs from "node:fs";
import type TS from "typescript";
import type { Trust } from "../../analysis/analyser";
import type { PlanHistory } from "../../compiler/changes/plan-history";
import type { Compiler } from "../../compiler/compiler";
import { isJavaScriptOutput } from "../../compiler/project";
import type { TypeScript } from "../../compiler/syntax";
import type { Inspection } from "../../inspect/inspection";
import { aboutFile, type Finding } from "../../inspect/report";
import type { Compilation } from "./compilation";
import { isCompilerCommand, isNestCommand, isWatching } from "./host";

/** Code in other files counts only where a change to it can be made to rebuild this one. */
export function trustOf({ host, compilerOptions }: Compilation, compiler: Compiler): Trust {
  if (host.trust) return host.trust(compiler);
  if (host.getProgram && isCompilerCommand(host.extras)) return "program";
  const { incremental, composite, watch } = compilerOptions;
  const keepsOutput = (incremental || composite) && !isNestCommand();
  return keepsOutput || watch || isWatching() ? "file" : "program";
}

/** Deals with the files that the host will not emit again although their plan has changed. Returns any warnings. */
export function mendEarlierOutput(
  { ts, host, buildInfo }: Compilation,
  inspection: Inspection,
  history: PlanHistory,
): Finding[] {
  // The Nest CLI cannot be made to emit a file again, so its next build must start afresh.
  if (buildInfo !== undefined && isNestCommand() && !isWatching()) discardAfterEmit(buildInfo);
  const hasPast = buildInfo !== undefined || !history.isEmpty;
  if (!hasPast || inspection.compiler.isolation || host.trust) return [];
  const program = host.getProgram?.();
  if (!program || !isCompilerCommand(host.extras)) return touchOutdated(inspection, history);
  emitOutdated(ts, program, inspection, history);
  return [];
}

/**
 * `tsc` does not emit a file again when only a body that it calls has changed, so this does. It is only for `tsc`
 * itself: another host may add transformers of its own, which this emit would leave out.
 */
function emitOutdated(ts: TypeScript, program: TS.Program, inspection: Inspection, history: PlanHistory): void {
  const buildInfo = ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions());
  // What an earlier process emitted is not on record, so any file that may hold a guard is emitted and compared.
  const inherited =
    buildInfo !== undefined && fs.existsSync(buildInfo)
      ? inspection.files().filter((file) => !history.has(file) && inspection.dependsOnOthers(file))
      : [];
  if (program.getCompilerOptions().outFile) return;
  for (const file of [...inherited, ...history.findOutdated(inspection, "changed")]) emitIfChanged(ts, program, file);
}

export function emitIfChanged(ts: TypeScript, program: TS.Program, file: TS.SourceFile): void {
  program.emit(file, (name, text, hasMark) => {
    if (isJavaScriptOutput(name) && ts.sys.readFile(name) !== text) ts.sys.writeFile(name, text, hasMark);
  });
}

function discardAfterEmit(buildInfo: string): void {
  const discard = (): void => fs.rmSync(buildInfo, { force: true });
  setImmediate(discard);
  process.once("exit", discard);
}

/** A loader cannot be told to rebuild a file, but its watcher does so when the file's time changes. */
function touchOutdated(inspection: Inspection, history: PlanHistory): Finding[] {
  return history.findOutdated(inspection, "lost").flatMap((file) => {
    const now = new Date();
    try {
      fs.utimesSync(file.fileName, now, now);
    } catch {
      // The warning says what to do.
    }
    const message =
      "a change elsewhere has made a guard in this file wrong. If the file is not rebuilt now, restart the build.";
    const [call] = inspection.callsIn(file);
    return call ? [aboutFile(call.file, "side-effect", "warning", message)] : [];
  });
}
