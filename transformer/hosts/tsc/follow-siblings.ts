// tsc builds a project again when a sibling's declarations change, but a guard may rest on a body behind them.
import fs from "node:fs";
import path from "node:path";
import type TS from "typescript";
import { remember } from "../../common/memo";
import { isRecord } from "../../common/records";
import { FileWatcher } from "../../compiler/changes/file-watcher";
import { siblingSourcesOf } from "../../compiler/changes/project-inputs";
import type { TypeScript } from "../../compiler/syntax";
import type { Inspection } from "../../inspect/inspection";
import type { Compilation } from "./compilation";
import { isWatching } from "./host";
import { emitIfChanged } from "./rebuild";

/** In a `.tsbuildinfo`, the kind of pending emit that takes in the JavaScript. */
const JAVASCRIPT = 1;

const watchers = new Map<string | undefined, FileWatcher>();
let finishLast: (() => void) | undefined;

/** Call it when a project's emit starts. It acts once that is over: at the next project, in a pause, or at exit. */
export function followSiblings(compilation: Compilation, program: TS.Program, inspection: Inspection): void {
  if (finishLast) finishLast();
  else process.once("exit", () => finishLast?.());
  let isDone = false;
  const finish = (): void => {
    if (isDone) return;
    isDone = true;
    finishLast = () => undefined;
    const sources = siblingSourcesOf(inspection.compiler);
    const files = sources.length > 0 ? filesToEmitAgain(inspection) : [];
    if (files.length > 0) leavePending(compilation, program, files);
    if (!isWatching()) return;
    remember(watchers, compilation.configFile, () => new FileWatcher()).watch(sources, () => {
      if (hasChanged(compilation.ts, inspection)) emitFromDisk(compilation.ts, program, files);
    });
  };
  finishLast = finish;
  setImmediate(finish);
}

/** One would do to have this package called. With all of them, a plain tsc that comes next leaves no guard behind. */
function filesToEmitAgain(inspection: Inspection): TS.SourceFile[] {
  const files = inspection.files().filter((file) => inspection.dependsOnOthers(file));
  const rewritten = files.filter((file) => inspection.rewritesIn(file).length > 0);
  return rewritten.length > 0 ? rewritten : files.slice(0, 1);
}

/** Keeps the next build from finding the project up to date, since tsc would then call no transformer. */
function leavePending({ buildInfo }: Compilation, program: TS.Program, files: readonly TS.SourceFile[]): void {
  if (buildInfo !== undefined) {
    if (!addPendingEmit(buildInfo, files)) fs.rmSync(buildInfo, { force: true });
  } else if (process.argv.some((argument) => /^(-b|--build)$/.test(argument))) {
    // Before 5.6, a project that is not incremental is up to date if all its output is newer than its source.
    program.emit(files[0], (name) => fs.existsSync(name) && fs.utimesSync(name, 1, 1));
  }
}

/** False if the file is not in a form that is known. Its type check stays valid, which deleting it would lose. */
function addPendingEmit(buildInfo: string, files: readonly TS.SourceFile[]): boolean {
  try {
    const info: unknown = JSON.parse(fs.readFileSync(buildInfo, "utf8"));
    const state = isRecord(info) && isRecord(info.program) ? info.program : info;
    if (!isRecord(state) || !Array.isArray(state.fileNames) || !isRecord(state.options) || state.options.outFile)
      return false;
    const names = state.fileNames.map((name) => path.resolve(path.dirname(buildInfo), String(name)).toLowerCase());
    const ids = files.map(({ fileName }) => names.indexOf(path.resolve(fileName).toLowerCase()) + 1);
    const pending: unknown[] = Array.isArray(state.affectedFilesPendingEmit) ? state.affectedFilesPendingEmit : [];
    // An entry that is there already may ask for more, and the later of two wins.
    state.affectedFilesPendingEmit = [...ids.map((id) => [id, JAVASCRIPT]), ...pending];
    fs.writeFileSync(buildInfo, JSON.stringify(info));
    return !ids.includes(0);
  } catch {
    return false;
  }
}

function hasChanged(ts: TypeScript, { compiler }: Inspection): boolean {
  const imported = compiler.sourceFiles().filter((file) => !compiler.isOwn(file));
  return compiler.siblings?.areCurrent() === false || imported.some((it) => ts.sys.readFile(it.fileName) !== it.text);
}

/** This compiler is patched, so the emit comes through this package, which mends the other files as well. */
function emitFromDisk(ts: TypeScript, last: TS.Program, files: readonly TS.SourceFile[]): void {
  const program = ts.createProgram({
    rootNames: last.getRootFileNames(),
    options: last.getCompilerOptions(),
    projectReferences: last.getProjectReferences(),
  });
  for (const file of files.flatMap(({ fileName }) => program.getSourceFile(fileName) ?? []))
    emitIfChanged(ts, program, file);
}
