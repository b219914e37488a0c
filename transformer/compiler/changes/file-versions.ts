import fs from "node:fs";

/** File names, as the compiler spells them, and the text to use in place of what is on disk. */
export type Overlay = ReadonlyMap<string, string>;

/** Changes when the file does. Undefined if it is gone. */
export function stampOf(file: string): string | undefined {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return stats && `${stats.mtimeMs}:${stats.size}`;
}
