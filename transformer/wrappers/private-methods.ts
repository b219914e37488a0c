import type { Callable } from "../compiler/nodes";
import type { Syntax } from "../compiler/syntax";
import { PREFIX } from "../loggers/runtime";

export function isPrivateMethod(ts: Syntax, node: Callable): boolean {
  return ts.isMethodDeclaration(node) && ts.isPrivateIdentifier(node.name);
}

/** Nothing can replace a `#private` method, so its check is a private method beside it. */
export function privateCheckName(name: string, reads: number): string {
  return `#${PREFIX}${name.slice(1)}${reads || ""}`;
}
