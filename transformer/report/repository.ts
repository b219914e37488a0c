import path from "node:path";
import { displayPath } from "../common/wording";
import { findUpwards } from "../options/find-config";

/** Code hosts match a finding to a file by its path from the repository's root. */
export function pathInRepository(file: string): string {
  const marker = findUpwards(".git", process.cwd());
  return marker === undefined ? file : displayPath(path.resolve(file), path.dirname(marker));
}
