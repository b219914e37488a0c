import path from "node:path";
import { isRecord } from "../common/records";

const PACKAGE_ROOT = path.resolve(__dirname, "../..");

/** Keys of a `plugins` entry that belong to ts-patch and ttypescript. */
const HOST_KEYS = new Set([
  "transform",
  "name",
  "type",
  "import",
  "after",
  "afterDeclarations",
  "transformProgram",
  "tsConfig",
  "isEsm",
  "resolvePathAliases",
]);

/** Finds this package in `compilerOptions.plugins`, by its name or by a path into it. */
export function findPluginEntry(plugins: unknown, directory: string): Record<string, unknown> | undefined {
  if (!Array.isArray(plugins)) return undefined;
  return plugins.filter(isRecord).find(({ transform }) => {
    if (typeof transform !== "string") return false;
    if (/(^|[\\/])ts-lazy-log([\\/]dist([\\/]index(\.js)?)?)?[\\/]?$/.test(transform)) return true;
    return /^(dist([\\/]index(\.js)?)?)?$/.test(path.relative(PACKAGE_ROOT, path.resolve(directory, transform)));
  });
}

export function withoutHostKeys(entry: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(entry).filter(([key, value]) => !HOST_KEYS.has(key) && value !== undefined));
}
