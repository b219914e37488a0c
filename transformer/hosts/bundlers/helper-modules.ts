// How each bundler is given the modules that hold the functions that guards call.
import type { SpecifierOf } from "../../rewrite/shared-runtime";

/** By Rollup's convention, other plugins leave an id that starts with a null character alone. */
const VIRTUAL = "\0ts-lazy-log/";
const NAMESPACE = "ts-lazy-log";

export const virtualSpecifier: SpecifierOf = (recipe) => VIRTUAL + recipe;

export function loadHelpers(recipe: string, specifierOf: SpecifierOf = virtualSpecifier): string {
  const { sharedModule }: typeof import("../../rewrite/shared-runtime") = require("../../rewrite/shared-runtime");
  return sharedModule(recipe, specifierOf);
}

/** The part of a transform hook's context that is used here: Rollup's `resolve`, or else esbuild's. */
export interface HookContext {
  resolve?(id: string, importer: string, options: { skipSelf: false }): Promise<Resolved | null>;
  getNativeBuildContext?(): { build?: EsbuildHost };
}

interface Resolved {
  readonly external?: unknown;
}

/** For Rollup, Rolldown and Vite. */
export const ROLLUP_HOOKS = {
  resolveId: (id: string): string | undefined => (id.startsWith(VIRTUAL) ? id : undefined),
  load: (id: string): string | undefined =>
    id.startsWith(VIRTUAL) ? loadHelpers(id.slice(VIRTUAL.length)) : undefined,
};

/** The part of esbuild's plugin interface that is used here. */
export interface EsbuildHost {
  readonly initialOptions: { readonly bundle?: boolean };
  onResolve(
    options: { filter: RegExp },
    resolve: (args: { path: string }) => { path: string; namespace: string },
  ): void;
  onLoad(options: { filter: RegExp; namespace: string }, load: (args: { path: string }) => { contents: string }): void;
  resolve(id: string, options: { importer: string; kind: "import-statement" }): Promise<Resolved>;
}

export function serveToEsbuild(build: EsbuildHost): void {
  const filter = new RegExp(`^\\x00${VIRTUAL.slice(1)}`);
  build.onResolve({ filter }, ({ path }) => ({ path: path.slice(VIRTUAL.length), namespace: NAMESPACE }));
  build.onLoad({ filter: /^/, namespace: NAMESPACE }, ({ path }) => ({ contents: loadHelpers(path) }));
}

/** Whether an import of the modules would be bundled, and not left for run time as an external one. */
export async function wouldBundle(context: HookContext, importer: string): Promise<boolean> {
  const id = virtualSpecifier("common");
  const { build } = context.getNativeBuildContext?.() ?? {};
  if (build && !build.initialOptions.bundle) return false;
  const resolved = await (build?.resolve(id, { importer, kind: "import-statement" }) ??
    context.resolve?.(id, importer, { skipSelf: false }));
  return Boolean(resolved && !resolved.external);
}

/** The part of a loader's context that makes a request relative, so that no absolute path gets into a hash. */
export interface RequestContext {
  readonly context: string;
  readonly utils: { contextify(folder: string, request: string): string };
}

/** For webpack and Rspack. The loader's input is passed over, and is there only to be an ES module. */
export function loaderSpecifier({ context, utils }: RequestContext): SpecifierOf {
  const [loader, input] = [require.resolve("./helper-loader"), require.resolve("../../index.mjs")];
  return (recipe) => `!!${utils.contextify(context, `${loader}?${recipe}!${input}`)}`;
}

/** A function or a pattern among webpack's `externals` may claim any request. */
export function mayClaimAnything(externals: unknown): boolean {
  return [externals].flat().some((it) => typeof it === "function" || it instanceof RegExp);
}
