import path from "node:path";

/** The path from `root`, with `/` on every system. */
export function displayPath(file: string, root = "."): string {
  return path.relative(root, file).replaceAll(path.sep, "/");
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
