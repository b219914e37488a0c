import type TS from "typescript";
import { isFunction, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Syntax } from "../compiler/syntax";
import type { Effects } from "../effects/effects";
import type { LogCall } from "../recognise/log-call";
import { CAVEATS } from "./runtime";

export function isPrimitiveArgument({ ts, types }: ProgramView, argument: TS.Expression): boolean {
  const node = unwrap(ts, argument);
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return true;
  if (!ts.isSpreadElement(node)) return !ts.isObjectLiteralExpression(node) && types.at(argument).isPrimitive;
  const { parts } = types.at(node.expression);
  return parts.every(({ indexTypes }) => indexTypes.length > 0 && indexTypes.every((item) => item.isPrimitive));
}

export function mayBeShared(view: ProgramView, argument: TS.Expression): boolean {
  const { ts } = view;
  const node = unwrap(ts, argument);
  const isNew = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || isFunction(ts, node);
  return !isNew && !isPrimitiveArgument(view, argument);
}

/** Whether the callee may get just one argument. winston writes to an object that it gets alone. */
export function mayBeSole(ts: Syntax, args: readonly TS.Expression[]): boolean {
  return args.length > 0 && args.slice(1).every(ts.isSpreadElement);
}

/** What a log call must admit about the arguments that it would skip. */
export function caveatsOf(view: ProgramView, effects: Effects, call: LogCall): number {
  const objects = call.payload.filter((argument) => !isPrimitiveArgument(view, argument));
  if (objects.length === 0) return 0;
  const verdict = effects.judgeParts(objects.map((node) => ({ how: "format", node })));
  const shared = objects.some((argument) => mayBeShared(view, argument)) ? CAVEATS.shared : 0;
  return shared | (effects.isProvedPure(verdict, call.node.getSourceFile()) ? 0 : CAVEATS.sensitive);
}
