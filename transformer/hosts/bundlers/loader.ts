import type { TextOptions } from "../text/public-types";
import { isSourceModule, type Session } from "../text/session";
import { linesOf, sessionFor, transformText, withInlineMap } from "../text/transform";
import { loaderSpecifier, type RequestContext } from "./helper-modules";

/** The part of a loader's context that is used here. Turbopack has less of it than webpack and Rspack. */
interface LoaderContext extends RequestContext {
  readonly resourcePath: string;
  readonly resource?: string;
  readonly sourceMap?: boolean;
  readonly loaders?: readonly { readonly path?: string }[];
  getOptions(): TextOptions;
  callback(error: unknown, code?: string, map?: unknown): void;
  addDependency(file: string): void;
  emitWarning(warning: Error): void;
  emitError(error: Error): void;
}

export = function loader(this: LoaderContext, source: string, inputMap?: unknown): void {
  if (!isSourceModule(this.resource ?? this.resourcePath)) return this.callback(null, source, inputMap);
  // The plugins pass their own session.
  const { session, canShare, ...options } = this.getOptions() as TextOptions & {
    session?: Session;
    canShare?(): boolean;
  };
  const { code, map, findings, dependencies } = transformText(
    session ?? sessionFor(options),
    source,
    this.resourcePath,
    "build",
    canShare?.() ? loaderSpecifier(this) : undefined,
  );
  for (const file of dependencies) this.addDependency(file);
  for (const warning of linesOf(findings, "warning")) this.emitWarning(asProblem(warning));
  for (const error of linesOf(findings, "error")) this.emitError(asProblem(error));
  // Edits keep every line in place, so an earlier loader's map stays right by line.
  if (!map || inputMap || this.sourceMap === false) return this.callback(null, code, inputMap);
  // esbuild-loader ignores a map that it is handed, but esbuild reads one in the text.
  const needsInlineMap = this.loaders?.some(({ path }) => path?.includes("esbuild-loader"));
  this.callback(null, needsInlineMap ? withInlineMap(code, map) : code, map);
};

function asProblem(message: string): Error {
  return Object.assign(new Error(message), { stack: "" });
}
