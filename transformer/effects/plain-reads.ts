import type TS from "typescript";
import { EVERY_NAME, suppliedBy } from "../compiler/flow/implementation";
import { isFunction, unwrap } from "../compiler/nodes";
import { hasSiblingGetter, isSiblingObject } from "../compiler/siblings/members";
import type { TracingContext } from "./resolution";

/**
 * The parts of log arguments that could run code. Most arguments only gather variables and properties into a
 * literal, and where the program has no getter by those names, the checker need not be asked about them.
 */
export function withoutPlainReads(
  { view, dispatch, vouching }: TracingContext,
  expressions: readonly TS.Expression[],
): TS.Expression[] {
  const { ts, compiler } = view;
  const mayRunCode = ({ expression, name }: TS.PropertyAccessExpression): boolean =>
    vouching.distrustsAny ||
    compiler.isolation !== undefined ||
    dispatch.gettersNamed(name.text).length + dispatch.gettersNamed(EVERY_NAME).length > 0 ||
    (compiler.siblings !== undefined && hasSiblingGetter(view, view.types.at(expression), name.text));
  const isPlainRead = (start: TS.Expression): boolean => {
    let node = start;
    while (ts.isPropertyAccessExpression(node) && !mayRunCode(node)) node = unwrap(ts, node.expression);
    return (
      (ts.isIdentifier(node) &&
        dispatch.gettersNamed(node.text).length === 0 &&
        (node === start || !isSiblingObject(view, node))) ||
      ts.isStringLiteralLike(node) ||
      node.kind === ts.SyntaxKind.ThisKeyword
    );
  };
  const partsOf = (written: TS.Expression): TS.Expression[] => {
    const node = unwrap(ts, written);
    if (isPlainRead(node)) return [];
    if (!ts.isObjectLiteralExpression(node)) return [written];
    const values = node.properties.map((it) =>
      ts.isSpreadAssignment(it) || isFunction(ts, it) || ts.isComputedPropertyName(it.name)
        ? undefined
        : suppliedBy(ts, it),
    );
    return values.includes(undefined) ? [written] : values.flatMap((value) => partsOf(value as TS.Expression));
  };
  return expressions.flatMap(partsOf);
}
