import type { Callable } from "../compiler/nodes";
import type { Syntax } from "../compiler/syntax";
import { PREFIX } from "../loggers/runtime";

export function isPrivateMethod(ts: Syntax, node: Callable): boolean {
  return ts.isMethodDeclaration(node) && ts.isPrivateIdentifier(node.name);
}

export function isPrivateMethodNamed(ts: Syntax, node: Callable, name: string): boolean {
  return isPrivateMethod(ts, node) && node.name?.getText() === name;
}

/** Nothing can replace a `#private` method, so its check is a private method beside it. */
export function privateCheckName(name: string, reads: number): string {
  return `#${PREFIX}${name.slice(1)}${reads ? `_${reads}` : ""}`;
}

/** A call of that check. It takes `given` second, and all but `reads` is code. */
export function privateQuestion(
  self: string,
  name: string,
  reads: number,
  caveats: string,
  given: string,
  passed: readonly string[],
): string {
  return `${self}.${privateCheckName(name, reads)}(${[caveats, given, ...passed].join(", ")})`;
}
