import path from "node:path";
import type TS from "typescript";
import { remember } from "../../common/memo";
import { isStale } from "../../compiler/changes/stale-programs";
import { classicCompiler } from "../../compiler/classic/adapter";
import type { Compiler } from "../../compiler/compiler";
import { configure } from "../../inspect/configure";
import { type Compilation, writtenOptions } from "./compilation";

const MAY_LOG = /log|debug|trace|info|warn|verbose|silly/i;

const compilers = new WeakMap<TS.Program, Compiler>();

/** The best view of a file: the host's program, else the project on disk, else the file alone. */
export function chooseCompiler(compilation: Compilation, source: TS.SourceFile): Compiler | undefined {
  return fromHost(compilation, source) ?? fromDisk(compilation, source) ?? fromFileAlone(compilation, source);
}

function fromHost({ ts, host, compilerOptions }: Compilation, source: TS.SourceFile): Compiler | undefined {
  const program = host.getProgram?.();
  if (!program || isStale(program, source)) return undefined;
  const isWhole = !compilerOptions.noResolve || program.getRootFileNames().length > 1;
  return isWhole ? remember(compilers, program, () => classicCompiler(ts, program)) : undefined;
}

/** For a host that shares no program, or one that is out of date. */
function fromDisk(compilation: Compilation, source: TS.SourceFile): Compiler | undefined {
  const { ts, configFile } = compilation;
  if (configFile === undefined || isTranspiling(compilation)) return undefined;
  const { loadOwnCompiler }: typeof import("./own-project") = require("./own-project");
  const compiler = loadOwnCompiler(ts, configFile, source.fileName);
  const isSource = (file: TS.SourceFile): boolean =>
    file.text === source.text && path.resolve(file.fileName) === path.resolve(source.fileName);
  return compiler.sourceFiles().some(isSource) ? compiler : undefined;
}

/** A program for each file is costly, so a file that cannot hold a log call gets none. */
function fromFileAlone(
  { ts, host, compilerOptions, configFile }: Compilation,
  source: TS.SourceFile,
): Compiler | undefined {
  const { entries } = configure(writtenOptions(compilerOptions, host.options), configFile);
  if (entries.size === 0 && !MAY_LOG.test(source.text)) return undefined;
  const {
    isolatedCompiler,
  }: typeof import("../../compiler/classic/isolated") = require("../../compiler/classic/isolated");
  return isolatedCompiler(ts, source, compilerOptions);
}

/** `transpileModule` has a program of one file, and ts-loader's `transpileOnly` an empty one. */
function isTranspiling({ host, compilerOptions }: Compilation): boolean {
  const rootCount = host.getProgram?.()?.getRootFileNames().length ?? 1;
  return rootCount === 0 || (rootCount === 1 && compilerOptions.noResolve === true && !host.trust);
}
