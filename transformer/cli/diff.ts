import { createTwoFilesPatch } from "diff";
import { displayPath } from "../common/wording";

/** A unified diff that `git apply` and `patch -p1` take. */
export function unifiedDiff(file: string, before: string, after: string): string {
  const name = displayPath(file);
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, { context: 2 }).replace(
    /^=+\n/,
    "",
  );
}
