// A proof of purity knows only this program's code. Another package, or a test, may put something else in the place of
// `this.format` or `config.format`, so each such helper is asked for a check of its own.
import type TS from "typescript";
import { type Callable, hasBody, hasModifier, isAmbient, isFunction, unwrap, walk } from "../../compiler/nodes";
import { nameOf } from "../../loggers/runtime";
import type { LogCall } from "../../recognise/log-call";
import { isOn } from "../ask/runtime";
import { CAVEATS_NAME, type WrapperContext } from "../context";
import { compound, type Formula, isAlways, type Need, NO, or } from "./formula";
import type { KnownValues } from "./known-values";
import { operand } from "./spelling";

interface Helper {
  readonly callee: TS.PropertyAccessExpression;
  readonly needs: readonly (Need & { kind: "check" })[];
}

/** When a helper that this code calls is not one of the program's own. */
export function askReplaceable(context: WrapperContext, values: KnownValues, root: TS.Node): Formula {
  const helpers = findReplaceable(context, root).filter(({ callee }) => !values.questions.has(callee.parent));
  const questions = helpers.map(({ callee, needs }) => {
    const self = values.of(callee) && values.of(callee.expression);
    return self ? compound(question(operand(self), callee.name.text, CAVEATS_NAME), needs) : NO;
  });
  return questions.reduce(or, NO);
}

/** The same for the guard of a log call inside a wrapper, as code. Only helpers that have a check can be asked. */
export function askReplaceableOnThis(
  context: WrapperContext,
  call: LogCall,
  hasCheck: (target: Callable) => boolean,
): string[] {
  return call.arguments
    .flatMap((argument) => findReplaceable(context, argument))
    .filter(
      ({ callee, needs }) =>
        /^this\.\w+$/.test(callee.getText()) &&
        !context.effects.mayRunGetter(callee) &&
        needs.every(({ target }) => hasCheck(target)),
    )
    .map(({ callee }) => question("this", callee.name.text, "0"));
}

/** An optional helper may be absent. */
function question(self: string, name: string, caveats: string): string {
  return `${self}?.${name} != null && ${nameOf(isOn)}(${self}, ${self}.${name}, ${caveats})`;
}

function findReplaceable({ view, implementations, derivations }: WrapperContext, root: TS.Node): Helper[] {
  const { ts, types } = view;
  const isPrivate = (node: TS.Node): boolean => hasModifier(node, ts.SyntaxKind.PrivateKeyword);
  const found: Helper[] = [];
  walk(root, (node) => {
    // There `this` is another object.
    if (isFunction(ts, node) && !ts.isArrowFunction(node)) return "skip";
    const callee = ts.isCallExpression(node) ? unwrap(ts, node.expression) : undefined;
    if (!callee || !ts.isPropertyAccessExpression(callee) || ts.isPrivateIdentifier(callee.name)) return undefined;
    const declarations = types.declarationsAt(callee);
    if (declarations.some((it) => isAmbient(ts, it) || (isPrivate(it) && hasBody(ts, it)))) return undefined;
    const needs = implementations
      .of(callee)
      .functions.map((target) => ({ kind: "check" as const, target, derived: derivations.of(target, { mask: 0 }) }));
    // One that is pure only for these arguments, or by someone's word, has no check to ask.
    if (needs.length > 0 && !needs.some(({ derived }) => isAlways(derived.acts))) found.push({ callee, needs });
    return undefined;
  });
  return found;
}
