import type TS from "typescript";
import { InputError } from "../../common/input-error";
import { displayPath } from "../../common/wording";
import { walk } from "../nodes";

/** The compiler parses, binds and emits by recursion. Where its stack runs out, the error names the file. */
export function namingOverflow<Result>(fileName: () => string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!/^RangeError: Maximum call stack/.test(String(error))) throw error;
    throw new InputError(
      `${displayPath(fileName())} nests too deeply for the TypeScript compiler. Split it up, or exclude it.`,
    );
  }
}

export function mostDeeplyNested(files: readonly TS.SourceFile[]): string {
  let deepest = { fileName: "", depth: -1 };
  for (const file of files) {
    const depths = new Map<TS.Node, number>();
    walk(file, (node) => {
      const depth = depths.get(node) ?? 0;
      if (depth > deepest.depth) deepest = { fileName: file.fileName, depth };
      node.forEachChild((child) => void depths.set(child, depth + 1));
    });
  }
  return deepest.fileName;
}
