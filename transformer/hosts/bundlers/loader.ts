import type { Session } from "./session";

/** The part of webpack's and Rspack's loader context that is used here. */
interface LoaderContext {
  readonly resource: string;
  readonly sourceMap?: boolean;
  readonly loaders: readonly { readonly path: string }[];
  readonly query: { readonly session: Session };
  async(): (error: unknown, code?: string, map?: unknown) => void;
  addDependency(file: string): void;
  emitWarning(warning: Error): void;
  emitError(error: Error): void;
}

export = function loader(this: LoaderContext, code: string, inputMap: unknown): void {
  const done = this.async();
  this.query.session.transform(code, this.resource).then(({ output, warnings, error, dependencies }) => {
    for (const file of dependencies) this.addDependency(file);
    for (const warning of warnings) this.emitWarning(asProblem(warning));
    if (error !== undefined) this.emitError(asProblem(error));
    // Edits keep every line in place, so an earlier loader's map stays right by line.
    if (!output || inputMap || !this.sourceMap) return done(null, output?.code ?? code, inputMap);
    // esbuild-loader ignores a map that it is handed, but esbuild reads one in the text.
    const needsInlineMap = this.loaders.some(({ path }) => path.includes("esbuild-loader"));
    done(null, needsInlineMap ? `${output.code}\n//# sourceMappingURL=${output.map.toUrl()}` : output.code, {
      ...output.map,
    });
  }, done);
};

function asProblem(message: string): Error {
  return Object.assign(new Error(message), { stack: "" });
}
