import type { TextOptions } from "../text/public-types";

/** Gives a plugin factory a `default`, so that every way to import or require it works. */
export function withDefault<Plugin>(
  create: (options?: TextOptions) => Plugin,
): typeof create & { default: typeof create } {
  return Object.assign(create, { default: create });
}
