import type TS from "typescript";
import { InputError } from "../../common/input-error";
import type { TypeScript } from "../../compiler/syntax";
import { isTurnedOff, STAND_DOWN } from "../stand-down";
import { chooseCompiler } from "./choose-compiler";
import { type Compilation, compilerOptionsOf, configFileOf, describeCompilation, writtenOptions } from "./compilation";
import type { Host } from "./host";
import { announceFailure } from "./messages";

// A run that emits nothing, or that ts-jest serves from its cache, needs none of these.
const loadBuild = (): typeof import("./build") => require("./build");
const loadPending = (): typeof import("./pending-plans") => require("./pending-plans");
const loadRewriter = (): typeof import("../../rewrite/tree") => require("../../rewrite/tree");

/**
 * Puts a level check in front of the eager log calls of each file, and prints what it had to leave alone.
 *
 *     log.debug(dump(cart));  ->  if (log.isDebugEnabled()) log.debug(dump(cart));
 *
 * Whatever goes wrong, the file is emitted as it was written.
 */
export function createTransformer(host: Host): TS.TransformerFactory<TS.SourceFile> {
  return (context) => (file) => {
    if (process.env[STAND_DOWN] || isTurnedOff()) return file;
    let compilation: Compilation | undefined;
    try {
      compilation = describeCompilation(host, context, file);
      return transformSourceFile(compilation, context, file);
    } catch (error) {
      const configFile = configFileOf(compilerOptionsOf(host, context));
      announceFailure(error, file.fileName, host, configFile, compilation?.buildInfo);
      return file;
    }
  };
}

function transformSourceFile(
  compilation: Compilation,
  context: TS.TransformationContext,
  file: TS.SourceFile,
): TS.SourceFile {
  const { ts, host, compilerOptions } = compilation;
  const options = writtenOptions(compilerOptions, host.options);
  const source = getWrittenSource(ts, file);
  const pending = compilation.buildInfo === undefined ? undefined : loadPending().findPendingPlan(compilation, source);
  if (pending) return loadRewriter().rewriteTree(ts, context, file, pending, host.isForTests);
  const compiler = chooseCompiler(compilation, source);
  if (!compiler) return file;

  const build = loadBuild().buildFor(compilation, compiler, options);
  // ts-jest may have parsed the file again, and the checker knows only the program's own copy.
  const analysed = build.inspection.fileAt(source.fileName);
  if (!analysed) return file;

  build.start(compilation);
  const plan = build.takePlan(analysed);
  build.announceFindings(compilation, analysed);
  return loadRewriter().rewriteTree(ts, context, file, plan, host.isForTests);
}

/** An earlier transformer may have replaced the file. */
function getWrittenSource(ts: TypeScript, file: TS.SourceFile): TS.SourceFile {
  if (!ts.isSourceFile(file) || file.isDeclarationFile)
    throw new InputError("ts-lazy-log must run as a `before` transformer.");
  return ts.getOriginalNode(file, ts.isSourceFile) ?? file;
}
