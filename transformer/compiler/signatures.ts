import type { Syntax } from "./syntax";
import type { Member, Signature } from "./type";

/** Whether calling the signature with this many arguments is allowed. */
export function takesArgumentCount(ts: Syntax, signature: Signature, count: number): boolean {
  const isOptional = (parameter: Member): boolean =>
    parameter
      .declarations()
      .some((node) => ts.isParameter(node) && (node.questionToken ?? node.initializer ?? node.dotDotDotToken));
  return signature.parameters().slice(count).every(isOptional);
}
