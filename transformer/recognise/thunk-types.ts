import type { ProgramView } from "../compiler/program-view";
import { partsOfParameter, takesArgumentCount } from "../compiler/signatures";
import type { Syntax } from "../compiler/syntax";
import type { Signature, Type } from "../compiler/type";
import type { LogCall } from "./log-call";

/** Whether an entry or the logger's type allows a function in the place of this message. */
export function allowsThunk({ ts, types }: ProgramView, call: LogCall): boolean {
  const { node, logger, payload } = call;
  const [message] = payload;
  if (!message || !ts.isCallExpression(node) || ts.isSpreadElement(message) || logger.guess) return false;
  const isAllowed = !logger.preset || (logger.preset.takesThunk === true && payload.length === 1);
  const isAccepted = (part: Type): boolean =>
    (part.members.get(call.member)?.type().parts ?? [])
      .flatMap((it) => it.signatures)
      .some((it) => takesThunk(ts, it, call, () => types.at(message)));
  // A value that is itself a function would be called once as written, and never when wrapped.
  return (
    (logger.entry?.thunk ?? (isAllowed && logger.type.parts.every(isAccepted))) && !types.at(message).mayBeCallable
  );
}

/** Whether the message parameter names a function of no arguments whose result can stand for this message. */
function takesThunk(ts: Syntax, signature: Signature, call: LogCall, message: () => Type): boolean {
  if (!takesArgumentCount(ts, signature, call.arguments.length)) return false;
  const parts = partsOfParameter(ts, signature, call.arguments.length - call.payload.length);
  const direct = parts.filter((part) => part.signatures.length === 0);
  // An overload that is only for functions may give the later arguments another meaning.
  if (direct.length === 0 && call.payload.length > 1) return false;
  const results = parts
    .flatMap((part) => part.signatures)
    .filter((it) => it.parameters().length === 0)
    .map((it) => it.returnType());
  if (results.length === 0) return false;
  if (message().is("string"))
    return results.some((result) => result.isVague || result.parts.some((part) => part.kind === "string"));
  return direct.length > 0 && results.some((result) => direct.every((part) => result.parts.includes(part)));
}
