import type TS from "typescript";
import { hasModifier, isFunction, unwrap, walk } from "../compiler/nodes";
import { nameOf } from "../loggers/runtime";
import { CAVEATS_NAME, type WrapperContext } from "./context";
import { type Formula, isAlways, NO, or, term } from "./formula";
import type { KnownValues } from "./known-values";
import { isOn } from "./runtime";

/**
 * When one of the methods that this code calls on its own object is not as this program has it. A subclass in another
 * package may have given `this.format()` an effect, so each such method is asked for a check of its own.
 */
export function askOverridable(context: WrapperContext, values: KnownValues, root: TS.Node): Formula {
  const { ts, types } = context.view;
  let acts = NO;
  const ask = (callee: TS.PropertyAccessExpression): Formula => {
    const isPrivate = (node: TS.Node): boolean => hasModifier(node, ts.SyntaxKind.PrivateKeyword);
    if (ts.isPrivateIdentifier(callee.name) || types.declarationsAt(callee).some(isPrivate)) return NO;
    const needs = context.implementations.of(callee).functions.map((target) => ({
      kind: "check" as const,
      target,
      derived: context.derivations.of(target, { mask: 0 }),
    }));
    // One that is pure only for these arguments, or by someone's word, has no check to ask.
    if (needs.length === 0 || needs.some(({ derived }) => isAlways(derived.acts))) return NO;
    const [self, method] = [values.of(callee.expression), values.of(callee)];
    return self && method ? term(`${nameOf(isOn)}(${self.text}, ${method.text}, ${CAVEATS_NAME})`, needs) : NO;
  };
  walk(root, (node) => {
    const callee = ts.isCallExpression(node) ? unwrap(ts, node.expression) : undefined;
    if (callee && ts.isPropertyAccessExpression(callee) && /^this(\.#?\w+)+$/.test(callee.getText()))
      acts = or(acts, ask(callee));
    // There `this` is another object.
    return isFunction(ts, node) && !ts.isArrowFunction(node) ? "skip" : undefined;
  });
  return acts;
}
