import fs from "node:fs";
import path from "node:path";
import type TS from "typescript";
import { isRecord } from "../../common/records";

/** In a `.tsbuildinfo`, the kind of pending emit that takes in the JavaScript. */
const JAVASCRIPT = 1;

/** Has the next build emit these files again. One that found the project up to date would call no transformer. */
export function leavePending(program: TS.Program, buildInfo: string | undefined, fileNames: readonly string[]): void {
  const [first] = fileNames;
  if (first === undefined) return;
  if (buildInfo !== undefined) {
    if (!addPendingEmit(buildInfo, fileNames)) fs.rmSync(buildInfo, { force: true });
  } else if (process.argv.some((argument) => /^(-b|--build)$/.test(argument))) {
    // Before 5.6, a project that is not incremental is up to date if all its output is newer than its source.
    program.emit(program.getSourceFile(first), (name) => fs.existsSync(name) && fs.utimesSync(name, 1, 1));
  }
}

/** False if the file is not in a form that is known. Deleting it works too, but loses the type check that it holds. */
function addPendingEmit(buildInfo: string, fileNames: readonly string[]): boolean {
  const spell = (name: unknown): string => path.resolve(path.dirname(buildInfo), String(name)).toLowerCase();
  try {
    const info: unknown = JSON.parse(fs.readFileSync(buildInfo, "utf8"));
    const state = isRecord(info) && isRecord(info.program) ? info.program : info;
    if (!isRecord(state) || !Array.isArray(state.fileNames) || !isRecord(state.options) || state.options.outFile)
      return false;
    const known = state.fileNames.map(spell);
    const ids = fileNames.map((name) => known.indexOf(spell(path.resolve(name))) + 1);
    const pending: unknown[] = Array.isArray(state.affectedFilesPendingEmit) ? state.affectedFilesPendingEmit : [];
    // An entry that is there already may ask for more, and the later of two wins.
    state.affectedFilesPendingEmit = [...ids.map((id) => [id, JAVASCRIPT]), ...pending];
    fs.writeFileSync(buildInfo, JSON.stringify(info));
    return !ids.includes(0);
  } catch {
    return false;
  }
}
