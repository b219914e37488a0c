import type { Options } from "../../inspect/configure";

/** These win over the tsconfig entry, key by key. */
export interface BundlerOptions extends Options {
  /** A tsconfig or its folder. By default each file uses the nearest tsconfig.json above it. */
  project?: string;
}

/** Gives a plugin factory a `default`, so that every way to import or require it works. */
export function withDefault<Plugin>(
  create: (options?: BundlerOptions) => Plugin,
): typeof create & { default: typeof create } {
  return Object.assign((options?: BundlerOptions) => create(options), { default: create });
}
