import type { TextOptions } from "../text/public-types";
import { RuntimeSource } from "../text/runtime";
import { withDefault } from "./options";

/** The part of Bun's plugin interface that is used here. Only `Bun.build` has a config. */
interface PluginBuilder {
  readonly config?: unknown;
  onLoad(
    options: { filter: RegExp },
    load: (file: { path: string }) => { contents: string; loader: string } | undefined,
  ): unknown;
}

interface BunPlugin {
  name: string;
  setup(build: unknown): void;
}

const OWN_SOURCE = /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?[jt]sx?$/;

let running: RuntimeSource | undefined;

function lazyLog(options: TextOptions = {}): BunPlugin {
  return {
    name: "ts-lazy-log",
    setup(given) {
      const build = given as PluginBuilder;
      const own = new RuntimeSource(options, true);
      // A plugin that the user registers takes the place of the one that loading this module registers.
      if (!build.config) running = own;
      build.onLoad({ filter: OWN_SOURCE }, ({ path }) => {
        const contents = (build.config ? own : running)?.of(path);
        const loader = /[jt]sx?$/.exec(path)?.[0] ?? "ts";
        return contents === undefined ? undefined : { contents, loader };
      });
    },
  };
}

(globalThis as { Bun?: { plugin(plugin: BunPlugin): unknown } }).Bun?.plugin(lazyLog());

export = withDefault(lazyLog);
