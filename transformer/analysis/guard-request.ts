import type TS from "typescript";
import { declaredName, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { GuardRequest, LogCall } from "../recognise/log-call";

/** What a logger is told about a call when it is asked for a guard. */
export function requestFor(view: ProgramView, call: LogCall, failsOpen: boolean): GuardRequest {
  const values = [...call.steps.flatMap((step) => step.arguments), ...call.payload];
  return {
    member: call.member,
    isChain: call.steps.length > 0,
    mayPassKey: (key) => values.some((value) => mayHaveKey(view, value, key)),
    failsOpen,
  };
}

/** An object may have more properties than its type shows, so only a literal rules a key out. */
function mayHaveKey(view: ProgramView, written: TS.Expression, key: string): boolean {
  const { ts, types } = view;
  const node = unwrap(ts, written);
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return false;
  if (ts.isObjectLiteralExpression(node))
    return node.properties.some((property) => (declaredName(ts, property) ?? key) === key);
  return ts.isSpreadElement(node) || !types.at(node).isPrimitive;
}
