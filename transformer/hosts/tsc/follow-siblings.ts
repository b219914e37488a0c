// tsc builds a project again when a sibling's declarations change, but a guard may rest on a body behind them.
import type TS from "typescript";
import { InputError } from "../../common/input-error";
import { remember } from "../../common/memo";
import { FileWatcher } from "../../compiler/changes/file-watcher";
import { importedSourcesOf, siblingSourcesOf } from "../../compiler/changes/project-inputs";
import type { TypeScript } from "../../compiler/syntax";
import type { Inspection } from "../../inspect/inspection";
import { afterEmit } from "./after-emit";
import type { Compilation } from "./compilation";
import { isWatching } from "./host";
import { leavePending } from "./pending-emit";
import { storePendingPlans } from "./pending-plans";
import { emitIfChanged } from "./rebuild";

const watchers = new Map<string | undefined, FileWatcher>();

/** Sees to it that the project is decided again when the source of a sibling changes. */
export function followSiblings(compilation: Compilation, program: TS.Program, inspection: Inspection): void {
  const { ts, configFile, buildInfo } = compilation;
  afterEmit(() => {
    const sources = siblingSourcesOf(inspection.compiler);
    const files = sources.length > 0 ? filesToEmitAgain(inspection) : [];
    const fileNames = files.map((file) => file.fileName);
    leavePending(program, buildInfo, fileNames);
    if (isWatching()) {
      remember(watchers, configFile, () => new FileWatcher()).watch(sources, () => {
        if (hasChanged(ts, inspection)) emitFromDisk(ts, program, fileNames);
      });
    } else if (files.length > 0) {
      const plans = Object.fromEntries(files.map((file) => [file.fileName, inspection.rewritesIn(file)]));
      storePendingPlans(compilation, program, inspection.compiler, plans);
    }
  });
}

/** One would do to have this package called. With all of them, a plain tsc that comes next leaves no guard behind. */
function filesToEmitAgain(inspection: Inspection): TS.SourceFile[] {
  try {
    const files = inspection.files().filter((file) => inspection.dependsOnOthers(file));
    const rewritten = files.filter((file) => inspection.rewritesIn(file).length > 0);
    return rewritten.length > 0 ? rewritten : files.slice(0, 1);
  } catch (error) {
    // It has failed the build already, and the next one starts afresh.
    if (error instanceof InputError) return [];
    throw error;
  }
}

function hasChanged(ts: TypeScript, { compiler }: Inspection): boolean {
  const imported = importedSourcesOf(compiler);
  return compiler.siblings?.areCurrent() === false || imported.some((it) => ts.sys.readFile(it.fileName) !== it.text);
}

/** This compiler is patched, so the emit comes through this package, which mends the other files as well. */
function emitFromDisk(ts: TypeScript, last: TS.Program, fileNames: readonly string[]): void {
  const program = ts.createProgram({
    rootNames: last.getRootFileNames(),
    options: last.getCompilerOptions(),
    projectReferences: last.getProjectReferences(),
  });
  for (const file of fileNames.flatMap((name) => program.getSourceFile(name) ?? [])) emitIfChanged(ts, program, file);
}
