import type TS from "typescript";
import { containerItems, isMap } from "../../compiler/containers";
import { type Callable, findNode, isInside, unwrap } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import type { Type } from "../../compiler/type";
import { nameOf, PREFIX } from "../../loggers/runtime";
import type { WrapperContext } from "../context";
import { doing, type Flow } from "./flow";
import { type Formula, isAlways, isNever, needsOf, NO, not, or, term, textOf, YES } from "./formula";
import { type KnownValues, plainCallback } from "./known-values";
import { someIndex, someItem, someKey } from "./runtime";
import type { SkippedCode } from "./skipped-code";
import { operand } from "./spelling";

/** How a check goes through the same items as a loop. */
export interface Round {
  /** When starting the loop would be noticed. */
  readonly acts: Formula;
  /** Code for "this holds for some item". */
  some(test: string): string;
  /** The items were picked for this call, so that having any says something about its level. */
  readonly isFiltered?: boolean;
}

/** A loop over targets acts if it does for any of them. */
export class Loops {
  readonly #ts: Syntax;

  constructor(
    private readonly context: WrapperContext,
    private readonly values: KnownValues,
    private readonly skipped: SkippedCode,
    private readonly flowOf: (body: TS.Statement | TS.Expression) => Flow,
  ) {
    this.#ts = context.view.ts;
  }

  /** Undefined for other statements, and for other loops. */
  read(node: TS.Statement): Flow | undefined {
    const ts = this.#ts;
    const isOverItems = ts.isForOfStatement(node) || ts.isForInStatement(node);
    const round = isOverItems ? this.#overItems(node) : ts.isForStatement(node) ? this.#counting(node) : undefined;
    if (!round) return undefined;
    const { statement } = node as TS.IterationStatement;
    const { acts, goesOn } = this.flowOf(statement);
    // A counter that is a `var` can be read after the loop, where the check has no such name.
    this.values.unbind(node);
    const { BreakStatement, ContinueStatement } = ts.SyntaxKind;
    // Where only a `return` ends a round early, it ends the function too, as after finding a muted name.
    const onlyReturns = !findNode(statement, ({ kind }) => kind === BreakStatement || kind === ContinueStatement);
    return {
      ...doing(or(round.acts, forAny(round, acts))),
      goesOn: onlyReturns && goesOn.kind === "code" ? not(forAny(round, not(goesOn))) : YES,
    };
  }

  /** `targets.forEach((target) => …)` */
  forEach(node: TS.CallExpression): Formula | undefined {
    const { round, callback } = this.overCallback(node, /^forEach$/) ?? {};
    return round && callback?.body && or(round.acts, forAny(round, this.flowOf(callback.body).acts));
  }

  /** For a collection's method with one of these names. The callback's parameters are known from here on. */
  overCallback(node: TS.CallExpression, names: RegExp): { round: Round; callback: Callable } | undefined {
    const ts = this.#ts;
    const { view } = this.context;
    const { expression: callee, arguments: args } = node;
    const callback = args.length === 1 ? plainCallback(ts, args[0]) : undefined;
    if (!callback || !ts.isPropertyAccessExpression(callee) || !names.test(callee.name.text)) return undefined;
    const type = view.types.at(callee.expression);
    const maps = type.parts.filter((part) => isMap(view, part));
    const isCollection = type.parts.every((part) => containerItems(view, part));
    if (!(type.isVague || isCollection) || ![0, type.parts.length].includes(maps.length)) return undefined;
    const known = this.values.of(callee.expression);
    const list = known && (callee.questionDotToken ? `(${operand(known)} ?? [])` : operand(known));
    if (list === undefined || (!type.isVague && !this.#isRepeatable(callee.expression))) return undefined;

    const [item, key] = callback.parameters;
    const acts = this.skipped.overridesIn(callee.expression);
    if (maps.length > 0) {
      const entry = `${PREFIX}entry${node.pos}`;
      for (const [parameter, at] of [[item, 1] as const, [key, 0] as const])
        if (parameter) this.values.bind(parameter, { text: `${entry}[${at}]`, isCompound: false });
      return {
        callback,
        round: { acts, some: (test) => `globalThis.Array.from(${list}).some((${entry}) => ${test})` },
      };
    }
    const isArray = isList(type);
    const parameters = [item, isArray ? key : undefined].flatMap((it) => (it ? this.values.bindItem(it) : []));
    const some = (test: string): string =>
      `${isArray || type.isVague ? list : `globalThis.Array.from(${list})`}.some((${parameters.join(", ")}) => ${test})`;
    const isOther = type.isVague ? term(`!globalThis.Array.isArray(${list})`) : NO;
    return { callback, round: { acts: or(acts, isOther), some, isFiltered: list.includes(".filter(") } };
  }

  #overItems(node: TS.ForOfStatement | TS.ForInStatement): Round | undefined {
    const ts = this.#ts;
    const [item] = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations : [];
    const known = item && !(node as TS.ForOfStatement).awaitModifier ? this.values.of(node.expression) : undefined;
    if (!item || !known) return undefined;
    const type = this.context.view.types.at(node.expression);
    const helper = ts.isForInStatement(node) ? someKey : type.isVague ? someItem : undefined;
    if (!helper && !this.#isRepeatable(node.expression)) return undefined;
    // The check lists the keys too, so a proxy's trap may throw there.
    const { effects } = this.context;
    const listing =
      helper === someKey &&
      effects.judgeParts([{ how: "keys", node: node.expression }], undefined, this.values.passedOver());
    const isCollection = listing ? effects.isProvedPure(listing, node.getSourceFile(), "rerun") : helper === someItem;
    const isOther = helper === someItem ? term(`${nameOf(someItem)}(${known.text}, () => false)`) : NO;
    const acts = or(this.skipped.add({ how: "enter", node, isCollection }), isOther);
    const name = this.values.bindItem(item);
    const list = isList(type) ? operand(known) : `globalThis.Array.from(${known.text})`;
    return {
      acts,
      some: (test) =>
        helper ? `${nameOf(helper)}(${known.text}, (${name}) => ${test})` : `${list}.some((${name}) => ${test})`,
      isFiltered: known.text.includes(".filter("),
    };
  }

  /** `for (let i = 0; i < count; i++)`, upwards or downwards. */
  #counting({ initializer, condition, incrementor }: TS.ForStatement): Round | undefined {
    const ts = this.#ts;
    const { values, skipped } = this;
    const declarations = initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations : [];
    if (!condition || !incrementor || !ts.isBinaryExpression(condition)) return undefined;
    const name = condition.left.getText();
    const counter = declarations.find((it) => it.name.getText() === name);
    const sign = { "<": "+", "<=": "+", ">": "-", ">=": "-" }[condition.operatorToken.getText()];
    const steps = [`${name}${sign}${sign}`, `${sign}${sign}${name}`, `${name} ${sign}= 1`];
    if (!counter?.initializer || !steps.includes(incrementor.getText())) return undefined;
    const isInBody = (write: TS.Node): boolean => isInside(write, condition.parent) && !isInside(write, incrementor);
    // Another loop may share a `var`, and then has a header of its own.
    if (values.variables.writesTo(counter).some(isInBody) || values.variables.isSetByClosure(counter)) return undefined;

    const acts = declarations.map((it) => skipped.declare(it)).reduce(or);
    const start = this.context.view.types.at(counter.initializer).is("number") && values.of(counter.initializer);
    const limit = start && values.of(condition.right);
    if (!start || !limit) return undefined;
    const index = values.bindCounter(counter);
    const goesOn = `(${index}) => ${index} ${condition.operatorToken.getText()} ${operand(limit)}`;
    return {
      acts: or(acts, skipped.overridesIn(condition)),
      some: (test) => `${nameOf(someIndex)}(${start.text}, ${sign === "+" ? 1 : -1}, ${goesOn}, (${index}) => ${test})`,
    };
  }

  /** Whether going through this value twice would not be noticed. */
  #isRepeatable(node: TS.Expression): boolean {
    const { view, effects } = this.context;
    const { parts } = view.types.at(node);
    const isBuiltIn = (part: Type): boolean =>
      containerItems(view, part) !== undefined && !part.declarations.some(this.#ts.isClassLike);
    const isNew = this.#ts.isCallExpression(unwrap(this.#ts, node)) && effects.mayCreate(node);
    return parts.length > 0 && (isNew || parts.every(isBuiltIn));
  }
}

export function forAny({ some, isFiltered }: Round, holds: Formula): Formula {
  // A list that is empty only now and then is no level check.
  if (isNever(holds) || (isAlways(holds) && !isFiltered)) return holds;
  return term(some(textOf(holds)), needsOf(holds));
}

function isList({ parts }: Type): boolean {
  return parts.every((part) => part.members.has("concat"));
}
