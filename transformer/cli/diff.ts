import path from "node:path";
import { createTwoFilesPatch } from "diff";

export function displayPath(file: string): string {
  return path.relative(".", file).replaceAll(path.sep, "/");
}

/** A unified diff that `git apply` and `patch -p1` take. */
export function unifiedDiff(file: string, before: string, after: string): string {
  const name = displayPath(file);
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, { context: 2 }).replace(
    /^=+\n/,
    "",
  );
}
