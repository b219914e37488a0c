import type TS from "typescript";
import { isFunction, unwrap } from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { LogCall } from "../../recognise/log-call";
import type { Constant } from "../context";
import { literalOf } from "../derive/known-values";
import { CAVEATS } from "./runtime";

function isPrimitiveArgument({ ts, types }: ProgramView, argument: TS.Expression): boolean {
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

/** What a caller must admit about the arguments that it would skip. `canFormat` is asked about those that are objects. */
export function caveatsOf(
  view: ProgramView,
  args: readonly TS.Expression[],
  canFormat: (objects: readonly TS.Expression[]) => boolean,
): number {
  const objects = args.filter((argument) => !isPrimitiveArgument(view, argument));
  if (objects.length === 0) return 0;
  const shared = objects.some((argument) => mayBeShared(view, argument)) ? CAVEATS.shared : 0;
  return shared | (canFormat(objects) ? 0 : CAVEATS.sensitive);
}

/** The constant in `log("debug", …)`. */
export function levelArgument(view: ProgramView, { arguments: [first], payload }: LogCall): Constant | undefined {
  return first && first !== payload[0] ? literalOf(view, first) : undefined;
}
