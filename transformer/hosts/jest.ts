import path from "node:path";
import type TS from "typescript";
import type { Trust } from "../analysis/analyser";
import { fingerprint, listInputs } from "../compiler/changes/fingerprint";
import type { Compiler } from "../compiler/compiler";
import { withLinkedPackages } from "../compiler/siblings/linked-packages";
import { isInstalled } from "../compiler/siblings/sources";
import type { Options } from "../inspect/configure";
import { findUpwards } from "../options/find-config";
import { isTurnedOff } from "./stand-down";
import { isWatching } from "./tsc/host";
import { createTransformer } from "./tsc/transformer";

/** The part of ts-jest's compiler instance that is used here. */
interface JestCompiler {
  readonly program?: TS.Program;
  readonly configSet: { readonly compilerModule: typeof TS; readonly isolatedModules?: boolean };
}

const root = path.dirname(findUpwards("package.json", process.cwd()) ?? path.resolve("package.json"));
const inputs = new Set(withLinkedPackages(root).flatMap((folder) => listInputs(folder)));

export const name = "ts-lazy-log";

/** ts-jest keys its cache on this. It covers every source file, here and in linked packages. */
export const version: string = `${fingerprint([__filename, ...inputs])}${isWatching() ? "-watching" : ""}${isTurnedOff() ? "-off" : ""}`;

export function factory(compiler: JestCompiler, options?: Options): TS.TransformerFactory<TS.SourceFile> {
  // With `isolatedModules` its program is one file, so the project is loaded instead.
  const getProgram = compiler.configSet.isolatedModules ? undefined : (): TS.Program | undefined => compiler.program;
  return createTransformer({
    getProgram,
    options,
    extras: { ts: compiler.configSet.compilerModule },
    trust,
    notices,
    isForTests: true,
  });
}

/** A watching Jest reads `version` only once. */
function trust(compiler: Compiler): Trust {
  return compiler.sourceFiles().every(({ fileName }) => notices(fileName)) && !isWatching() ? "program" : "file";
}

function notices(fileName: string): boolean {
  return isInstalled(fileName) || inputs.has(path.resolve(fileName));
}
