import type TS from "typescript";
import { containerItems, isMap } from "../../compiler/containers";
import { isOperation, unwrap } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import type { Type } from "../../compiler/type";
import { PREFIX } from "../../loggers/runtime";
import type { WrapperContext } from "../context";
import { type Formula, isAlways, isNever, needsOf, or, term, textOf } from "./formula";
import type { KnownValues } from "./known-values";
import type { SkippedCode } from "./skipped-code";
import { operand } from "./spelling";

/** A loop over targets acts if it does for any of them. */
export class Loops {
  readonly #ts: Syntax;

  constructor(
    private readonly context: WrapperContext,
    private readonly values: KnownValues,
    private readonly skipped: SkippedCode,
    private readonly actsOfBody: (body: TS.Statement | TS.Expression) => Formula,
  ) {
    this.#ts = context.view.ts;
  }

  /** Undefined for other statements, and for other loops. */
  actsOf(node: TS.Statement): Formula | undefined {
    const ts = this.#ts;
    if (ts.isForOfStatement(node)) {
      const [item] = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations : [];
      const list = item && !node.awaitModifier ? this.#listOf(node.expression) : undefined;
      if (!item || !list) return undefined;
      const entering = this.skipped.add({ how: "enter", node });
      return or(entering, this.#forAny(list, this.values.bindItem(item), node.statement));
    }
    const counted = ts.isForStatement(node) ? readCountedLoop(ts, node) : undefined;
    const list =
      counted && !this.values.isReassigned(counted.counter, counted.body) ? this.#listOf(counted.list) : undefined;
    if (!counted || !list) return undefined;
    const name = `${PREFIX}index${node.pos}`;
    const starting = or(this.skipped.run(counted.counter), this.skipped.overridesIn(counted.list));
    this.values.bindCounter(counted.counter, name);
    return or(starting, this.#forAny(`globalThis.Array.from(${list})`, `${PREFIX}item, ${name}`, counted.body));
  }

  /** `targets.forEach((target) => …)` */
  forEach({ expression, arguments: [callback, ...rest] }: TS.CallExpression): Formula | undefined {
    const ts = this.#ts;
    if (!ts.isPropertyAccessExpression(expression) || expression.name.text !== "forEach" || expression.questionDotToken)
      return undefined;
    if (!callback || !ts.isArrowFunction(callback) || rest.length > 0 || callback.parameters.length > 1)
      return undefined;
    const [item] = callback.parameters;
    const { view } = this.context;
    const isPlain = !item || (ts.isIdentifier(item.name) && !item.initializer && !item.dotDotDotToken);
    const { parts } = view.types.at(expression.expression);
    const maps = parts.filter((part) => isMap(view, part));
    const isCollection = parts.every((part) => containerItems(view, part)) && [0, parts.length].includes(maps.length);
    const list = isPlain && isCollection ? this.#listOf(expression.expression, maps.length > 0) : undefined;
    if (list === undefined) return undefined;
    const entering = this.skipped.overridesIn(expression.expression);
    return or(entering, this.#forAny(list, item ? this.values.bindItem(item) : "", callback.body));
  }

  /** An array for the check to go through, if going through this value twice would not be noticed. */
  #listOf(node: TS.Expression, takesValues = false): string | undefined {
    const { view } = this.context;
    const known = this.values.of(node);
    const { parts } = view.types.at(node);
    const isBuiltIn = (part: Type): boolean =>
      containerItems(view, part) !== undefined && !part.declarations.some(this.#ts.isClassLike);
    const isNew = known && this.context.effects.mayCreate(node) && this.#ts.isCallExpression(unwrap(this.#ts, node));
    if (!known || parts.length === 0 || !(isNew || parts.every(isBuiltIn))) return undefined;
    if (takesValues) return `globalThis.Array.from(${operand(known)}.values())`;
    return parts.every((part) => part.members.has("concat")) ? operand(known) : `globalThis.Array.from(${known.text})`;
  }

  #forAny(list: string, parameters: string, body: TS.Statement | TS.Expression): Formula {
    const acts = this.actsOfBody(body);
    // A list that is empty only now and then is no level check, unless it was filtered for this call.
    if (isNever(acts) || (isAlways(acts) && !list.includes(".filter("))) return acts;
    return term(`${list}.some((${parameters}) => ${textOf(acts)})`, needsOf(acts));
  }
}

/** `for (let i = 0; i < list.length; i++)` */
function readCountedLoop(
  ts: Syntax,
  { initializer, condition, incrementor, statement }: TS.ForStatement,
): { counter: TS.VariableDeclaration; list: TS.Expression; body: TS.Statement } | undefined {
  const [counter, ...others] = initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations : [];
  if (!counter || others.length > 0 || counter.initializer?.getText() !== "0") return undefined;
  const name = counter.name.getText();
  const isStep = [`${name}++`, `++${name}`, `${name} += 1`].includes(incrementor?.getText() ?? "");
  if (
    !isStep ||
    !condition ||
    !isOperation(ts, condition, ts.SyntaxKind.LessThanToken) ||
    condition.left.getText() !== name
  )
    return undefined;
  const { right } = condition;
  return ts.isPropertyAccessExpression(right) && right.name.text === "length"
    ? { counter, list: right.expression, body: statement }
    : undefined;
}
