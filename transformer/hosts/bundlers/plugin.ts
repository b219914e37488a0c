import { createUnplugin, type UnpluginOptions } from "unplugin";
import type { BundlerOptions } from "./options";
import { isSourceModule, Session } from "./session";

/** The part of Vite's development server that is used here. */
interface DevServer {
  readonly moduleGraph: { onFileChange(file: string): void };
  readonly watcher: { emit(event: "change", file: string): unknown };
}

/** The part of a webpack or Rspack compiler that is used here. */
interface LoaderHost {
  readonly options: { module: { rules: unknown[] } };
  readonly hooks: Record<"thisCompilation" | "done", { tap(name: string, listener: () => void): void }>;
}

const NAME = "ts-lazy-log";

export const plugin = createUnplugin<BundlerOptions | undefined, false>((options = {}, { framework }) => {
  const session = new Session(options);
  return framework === "webpack" || framework === "rspack" ? withLoader(session) : withTransformHook(session);
});

function withTransformHook(session: Session): UnpluginOptions {
  let server: DevServer | undefined;
  return {
    name: NAME,
    enforce: "pre",
    buildStart: () => session.invalidate(),
    transformInclude: isSourceModule,
    async transform(code, id) {
      const { output, warnings, error, dependencies } = await session.transform(code, id);
      // Vite's server would take these for imports, so it is told in `watchChange` instead.
      if (!server) for (const file of dependencies) this.addWatchFile(file);
      for (const warning of warnings) this.warn(warning);
      if (error !== undefined) this.error(error);
      return output;
    },
    watchChange(changed) {
      session.invalidate();
      if (!server || !/\.([cm]?[jt]sx?|json)$/.test(changed)) return;
      for (const file of session.takeOutdated()) {
        server.moduleGraph.onFileChange(file);
        server.watcher.emit("change", file);
      }
    },
    buildEnd() {
      if (!server) session.release();
    },
    vite: {
      configureServer(started: DevServer) {
        server = started;
      },
      closeBundle: () => session.release(),
    },
  };
}

/** unplugin's own loader drops the source map of a first loader, and under Rspack also its dependencies. */
function withLoader(session: Session): UnpluginOptions {
  const install = ({ options, hooks }: LoaderHost): void => {
    const use = [{ loader: require.resolve("./loader"), options: { session } }];
    options.module.rules.push({ enforce: "pre", resource: isSourceModule, use });
    hooks.thisCompilation.tap(NAME, () => session.invalidate());
    hooks.done.tap(NAME, () => session.release());
  };
  return { name: NAME, webpack: install, rspack: install };
}
