import fs from "node:fs";
import type TS from "typescript";
import { isRewritten } from "../../analysis/action";
import type { PlanHistory } from "../../compiler/changes/plan-history";
import { isJavaScriptOutput } from "../../compiler/classic/project";
import type { TypeScript } from "../../compiler/syntax";
import type { Inspection } from "../../inspect/inspection";
import type { Finding } from "../../inspect/report";
import { isBelow } from "../../options/options";

/**
 * `tsc` does not emit a file again when only a body that it calls has changed, so this does. It is only for `tsc`
 * itself: another host may add transformers of its own, which this emit would leave out.
 */
export function emitOutdated(ts: TypeScript, program: TS.Program, inspection: Inspection, history: PlanHistory): void {
  const buildInfo = ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions());
  // What an earlier process emitted is not on record, so any file that may hold a guard is emitted and compared.
  const mayHoldGuard = (file: TS.SourceFile): boolean =>
    inspection
      .callsIn(file)
      .some(({ action, level }) => isRewritten(action) || action === "refused" || isBelow(level, "warn"));
  const inherited =
    buildInfo !== undefined && fs.existsSync(buildInfo)
      ? inspection.files().filter((file) => !history.has(file) && mayHoldGuard(file))
      : [];
  const writeIfChanged: TS.WriteFileCallback = (name, text, hasMark) => {
    if (isJavaScriptOutput(name) && ts.sys.readFile(name) !== text) ts.sys.writeFile(name, text, hasMark);
  };
  if (program.getCompilerOptions().outFile) return;
  for (const file of [...inherited, ...history.findOutdated(inspection, "changed")]) program.emit(file, writeIfChanged);
}

/** A loader cannot be told to rebuild a file, but its watcher does so when the file's time changes. */
export function touchOutdated(inspection: Inspection, history: PlanHistory): Finding[] {
  return history.findOutdated(inspection, "lost").flatMap((file) => {
    const now = new Date();
    try {
      fs.utimesSync(file.fileName, now, now);
    } catch {
      // The warning says what to do.
    }
    const message =
      "a change elsewhere has made a guard in this file wrong. If the file is not rebuilt now, restart the build.";
    return inspection
      .callsIn(file)
      .slice(0, 1)
      .map(({ file: name }): Finding => ({
        file: name,
        line: 1,
        column: 1,
        rule: "side-effect",
        severity: "warning",
        message,
      }));
  });
}
