import { createUnplugin, type UnpluginMessage, type UnpluginOptions } from "unplugin";
import { hashOf } from "../../common/hash";
import type { Finding } from "../../inspect/report";
import { compilerLine } from "../../report/compiler-line";
import type { Audience } from "../../rewrite/text";
import type { TextOptions } from "../text/public-types";
import { isSourceModule, Session } from "../text/session";
import { linesOf, transformText } from "../text/transform";
import {
  type HookContext,
  mayClaimAnything,
  ROLLUP_HOOKS,
  serveToEsbuild,
  virtualSpecifier,
  wouldBundle,
} from "./helper-modules";

/** The part of Vite's development server that is used here. */
interface DevServer {
  readonly moduleGraph: { onFileChange(file: string): void };
  readonly watcher: { emit(event: "change", file: string): unknown };
}

/** The part of a webpack or Rspack compiler that is used here. */
interface LoaderHost {
  readonly options: { module: { rules: unknown[] }; externals?: unknown };
  readonly hooks: Record<"thisCompilation", { tap(name: string, listener: () => void): void }>;
}

type KeyGenerator = (file: { id: string; sourceCode: string }) => string | false | undefined;

/** The part of what Vitest gives a plugin that is used here. Before version 5 the name had a prefix. */
type VitestContext = Partial<
  Record<`${"" | "experimental_"}defineCacheKeyGenerator`, (generator: KeyGenerator) => void>
>;

const NAME = "ts-lazy-log";

export const plugin = createUnplugin<TextOptions | undefined, false>((options = {}, { framework }) => {
  const session = new Session(options);
  return framework === "webpack" || framework === "rspack"
    ? withLoader(session)
    : withTransformHook(session, framework);
});

function withTransformHook(session: Session, framework: string): UnpluginOptions {
  let server: DevServer | undefined;
  let audience: Audience = "build";
  /** What the look at a file for Vitest's cache has found, since notices are given only once. */
  const pending = new Map<string, readonly Finding[]>();
  const vite = {
    ...ROLLUP_HOOKS,
    configureServer(started: DevServer) {
      server = started;
    },
    configureVitest(context: VitestContext) {
      audience = "test";
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(({ id, sourceCode }) => {
        if (!isSourceModule(id)) return undefined;
        const { code, findings } = transformText(session, sourceCode, id, audience);
        if (findings.length > 0) pending.set(id, findings);
        // A file that is served from the cache would lose its warnings.
        return findings.length === 0 && hashOf(code);
      });
    },
  };
  return {
    name: NAME,
    enforce: "pre",
    buildStart: () => session.invalidate(),
    transformInclude: isSourceModule,
    async transform(source, id) {
      const canShare = !server && audience === "build" && (await wouldBundle(this as HookContext, id));
      const specifierOf = canShare ? virtualSpecifier : undefined;
      const { code, map, findings: own, dependencies } = transformText(session, source, id, audience, specifierOf);
      const findings = [...(pending.get(id) ?? []).filter(({ rule }) => rule === "options"), ...own];
      pending.delete(id);
      // Vite's server would take these for imports, so it is told in `watchChange` instead.
      if (!server) for (const file of dependencies) this.addWatchFile(file);
      // Without a place, esbuild would point at the importer.
      const locate = (finding: Finding): string | UnpluginMessage =>
        framework === "esbuild"
          ? {
              message: compilerLine(finding),
              loc: { file: finding.file, line: finding.line, column: finding.column - 1 },
            }
          : compilerLine(finding);
      for (const finding of findings) if (finding.severity === "warning") this.warn(locate(finding));
      const errors = linesOf(findings, "error");
      if (errors.length > 0) this.error([...new Set(errors)].join("\n"));
      return map && { code, map };
    },
    watchChange(changed) {
      session.invalidate();
      if (!server || !/\.([cm]?[jt]sx?|json)$/.test(changed)) return;
      for (const file of session.takeOutdated()) {
        server.moduleGraph.onFileChange(file);
        server.watcher.emit("change", file);
      }
    },
    vite,
    rollup: ROLLUP_HOOKS,
    rolldown: ROLLUP_HOOKS,
    esbuild: { setup: serveToEsbuild },
  };
}

/** unplugin's own loader drops the source map of a first loader, and under Rspack also its dependencies. */
function withLoader(session: Session): UnpluginOptions {
  const install = ({ options, hooks }: LoaderHost): void => {
    const use = [
      {
        loader: require.resolve("./loader"),
        options: { session, canShare: () => !mayClaimAnything(options.externals) },
      },
    ];
    options.module.rules.push({ enforce: "pre", resource: isSourceModule, use });
    hooks.thisCompilation.tap(NAME, () => session.invalidate());
  };
  return { name: NAME, webpack: install, rspack: install };
}
