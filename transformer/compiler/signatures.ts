import type { Syntax } from "./syntax";
import type { Member, Signature, Type } from "./type";

/** Whether calling the signature with this many arguments is allowed. */
export function takesArgumentCount(ts: Syntax, signature: Signature, count: number): boolean {
  const isOptional = (parameter: Member): boolean =>
    parameter
      .declarations()
      .some((node) => ts.isParameter(node) && (node.questionToken ?? node.initializer ?? node.dotDotDotToken));
  return signature.parameters().slice(count).every(isOptional);
}

/** What the argument at this place may be. */
export function partsOfParameter(ts: Syntax, signature: Signature, index: number): Type[] {
  const parameter = signature.parameters()[index];
  if (!parameter) return [];
  const isRest = parameter.declarations().some((node) => ts.isParameter(node) && node.dotDotDotToken);
  return (isRest ? parameter.type().indexTypes : [parameter.type()]).flatMap((type) => type.parts);
}
