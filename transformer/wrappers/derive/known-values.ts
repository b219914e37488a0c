import type TS from "typescript";
import { append } from "../../common/memo";
import {
  type Callable,
  findNode,
  isFunction,
  isInside,
  parametersOf,
  propertyName,
  spanOf,
  unwrap,
} from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Syntax } from "../../compiler/syntax";
import type { Use } from "../../effects/effects";
import { memberAccess } from "../../loggers/guard-text";
import { PREFIX } from "../../loggers/runtime";
import { GIVEN } from "../ask/runtime";
import { type Constant, type Given, type Inlining, SELF_NAME, type Values, type WrapperContext } from "../context";
import { isPrivateMethod } from "../private-methods";
import { compound, type Formula, NO, type Reference, term, YES } from "./formula";
import { type Known, operand, spellOperation, UNDEFINED } from "./spelling";
import { Variables } from "./variables";

type Declaration = TS.VariableDeclaration | TS.ParameterDeclaration | TS.BindingElement;

/** For an expression that could not be proved pure: when it would be noticed after all, as found out at run time. */
export interface Question {
  readonly acts: Formula;
  /** The expressions in it that the question does not speak for. */
  readonly parts: readonly TS.Expression[];
  /** Where it does not act, it has the value of this. */
  readonly value?: TS.Expression;
}

/** Tells which expressions in a function do not depend on the caller's arguments, and spells them for its check. */
export class KnownValues implements Values {
  readonly references: Reference[] = [];
  /** The check must have asked these before it evaluates their expressions. */
  readonly questions = new Map<TS.Node, Question>();
  readonly variables: Variables;
  /** How the check spells the function's `this`. */
  readonly self: Known;
  readonly inlining: Inlining | undefined;
  readonly #ts: Syntax;
  readonly #bound = new Map<TS.Node, Known>();
  /** By variable, the values that it is given later on, with the offsets from which they hold. */
  readonly #rebound = new Map<TS.Node, { readonly since: number; readonly value: Known }[]>();
  readonly #counters = new Set<TS.Node>();
  readonly #constants = new Map<TS.Node, Constant>();

  constructor(
    private readonly context: WrapperContext,
    target: Callable,
    given: Given,
  ) {
    this.#ts = context.view.ts;
    this.variables = new Variables(context.view, target);
    const sharesThis = this.#ts.isArrowFunction(target) || isPrivateMethod(this.#ts, target);
    this.inlining = given.inlining;
    this.self = given.inlining?.self ?? { text: sharesThis ? "this" : SELF_NAME, isCompound: false };
    parametersOf(this.#ts, target).forEach((parameter, index) => {
      const value = parameter.dotDotDotToken ? undefined : this.#argumentFor(parameter, index, given);
      const constant = given.constants?.[index];
      if (value) this.#bindOrDefault(parameter, value);
      if (this.#bound.has(parameter) && constant !== undefined) this.#constants.set(parameter, constant);
    });
  }

  /** Undefined unless the check can evaluate it too, unnoticed and with the same result. */
  of(node: TS.Expression, use: Use = "repeat"): Known | undefined {
    const known = this.#spell(node);
    const parts = known && [node, ...this.questionsIn(node).flatMap((it) => it.parts)];
    return parts && this.isPure(parts, use) ? known : undefined;
  }

  /** Apart from what the questions speak for. */
  isPure(nodes: readonly TS.Expression[], use: Use = "repeat"): boolean {
    const { effects } = this.context;
    const verdict = effects.judgeQuickly(nodes, this.passedOver());
    return nodes.every((node) => effects.isProvedPure(verdict, node.getSourceFile(), use));
  }

  passedOver(): ReadonlySet<TS.Node> | undefined {
    return this.questions.size > 0 ? new Set(this.questions.keys()) : undefined;
  }

  /** In the order in which they were found, which is the order in which they must be asked. */
  questionsIn(root: TS.Node): Question[] {
    return [...this.questions].filter(([node]) => isInside(node, root)).map(([, question]) => question);
  }

  /** As `of`, for a value that is kept or passed on. A new object could be changed, and the check's copy would not be. */
  lasting(node: TS.Expression): Known | undefined {
    const { view, effects } = this.context;
    const known = this.of(node);
    return known && (view.types.at(node).isPrimitive || !effects.mayCreate(node, this.passedOver()))
      ? known
      : undefined;
  }

  /** For a name that holds a caller's literal, of which some fields are known. */
  literalAt(written: TS.Expression): Known | undefined {
    const known = this.#boundAt(unwrap(this.#ts, written));
    return known?.unknownFields && known;
  }

  constantOf(written: TS.Expression): Constant | undefined {
    const ts = this.#ts;
    const node = unwrap(ts, written);
    const declaration = ts.isIdentifier(node) ? this.variables.declarationOf(node) : undefined;
    if (!declaration) return literalOf(this.context.view, node);
    return this.#boundAt(node) === this.#bound.get(declaration) ? this.#constants.get(declaration) : undefined;
  }

  /** Whether both sides are equal, where that is known. */
  equals(node: TS.Expression, known: Known, other: Known, otherConstant: Constant | undefined): Formula {
    const constant = this.#constants.size > 0 ? this.constantOf(node) : undefined;
    if (constant !== undefined && otherConstant !== undefined) return constant === otherConstant ? YES : NO;
    return compound(`${operand(known)} === ${operand(other)}`);
  }

  /** From here on, the declaration's names stand for this value or its properties, until they are assigned. */
  bind(declaration: Declaration, value: Known): void {
    const ts = this.#ts;
    const { name } = declaration;
    if (ts.isIdentifier(name)) return void this.#bound.set(declaration, value);
    const isList = !ts.isObjectBindingPattern(name);
    // An array pattern would use up an iterator.
    if (isList && !this.context.view.types.at(name).parts.every(({ members }) => members.has("concat"))) return;
    name.elements.forEach((element, index) => {
      if (!ts.isBindingElement(element) || !element.name || element.dotDotDotToken) return;
      const key = isList ? String(index) : propertyName(ts, element.propertyName ?? element.name);
      if (
        key === undefined ||
        !/^\w+$/.test(key) ||
        value.unknownFields?.includes(key) ||
        this.#mayRunGetter(name, key)
      )
        return;
      this.#bindOrDefault(element, { text: operand(value) + memberAccess(key), isCompound: false });
    });
  }

  /** For an item that the check goes through as well. Returns the name that it has there. */
  bindItem(declaration: TS.VariableDeclaration | TS.ParameterDeclaration): string {
    const text = this.#ownName(declaration) ?? `${PREFIX}item${declaration.pos}`;
    this.bind(declaration, { text, isCompound: false });
    return text;
  }

  /** For an index that only the loop's own header changes. */
  bindCounter(declaration: TS.VariableDeclaration): string {
    this.#counters.add(declaration);
    return this.bindItem(declaration);
  }

  /** For an assignment that every run gets to, and only once. */
  rebind(name: TS.Identifier, value: Known, since: number): void {
    const declaration = this.variables.declarationOf(name);
    if (declaration) append(this.#rebound, declaration, { since, value });
  }

  unbind(declaration: TS.Node): void {
    for (const node of this.#bound.keys()) if (isInside(node, declaration)) this.#bound.delete(node);
  }

  /** Whether the name is one of the function's own parameters or variables, and of a value that the check lacks. */
  isUnknownLocal(node: TS.Identifier): boolean {
    const known = this.#boundAt(node);
    if (known) return known.unknownFields !== undefined;
    return node.text === "arguments" || this.variables.declarationOf(node) !== undefined;
  }

  #argumentFor(parameter: TS.ParameterDeclaration, index: number, given: Given): Known | undefined {
    const isWhole = (given.mask & (GIVEN.whole << index)) !== 0;
    if (given.inlining) return isWhole && !parameter.initializer ? given.inlining.args[index] : undefined;
    const unknownFields = given.mask & (GIVEN.fields << index) ? (given.unknownFields?.[index] ?? []) : undefined;
    const isNamed = !this.#ts.isIdentifier(parameter.name) || this.#ownName(parameter) !== undefined;
    if (index > 3 || !isNamed || (!isWhole && !unknownFields)) return undefined;
    return { text: parameterName(this.#ts, parameter, index), isCompound: false, unknownFields };
  }

  #bindOrDefault(declaration: TS.ParameterDeclaration | TS.BindingElement, value: Known): void {
    const { initializer } = declaration;
    if (!initializer || value.unknownFields) return this.bind(declaration, value);
    // Writing to a parameter's object counts as acting, so it does not matter that a default may be a new one.
    const fallback = this.of(initializer);
    const text = fallback && `${value.text} === undefined ? ${operand(fallback)} : ${value.text}`;
    if (text !== undefined) this.bind(declaration, { text, isCompound: true });
  }

  /** A variable's name, for the check to declare as well, unless that could be mistaken for another. */
  #ownName(declaration: Declaration): string | undefined {
    const { name } = declaration;
    const isPlain = this.#ts.isIdentifier(name) && !name.text.includes("$");
    return isPlain && !this.variables.hasNamesake(declaration) ? name.text : undefined;
  }

  #boundAt(node: TS.Node): Known | undefined {
    const declaration = this.#ts.isIdentifier(node) ? this.variables.declarationOf(node) : undefined;
    const later = declaration && this.#rebound.get(declaration)?.findLast(({ since }) => since <= node.pos);
    const known = declaration && (later?.value ?? this.#bound.get(declaration));
    return known && (this.#counters.has(declaration) || this.variables.isUnchangedAt(declaration, node, later?.since))
      ? known
      : undefined;
  }

  /** Destructuring is not an expression that could be judged, so any getter by that name rules it out. */
  #mayRunGetter(pattern: TS.Node, key: string): boolean {
    return this.context.view.index().getters.has(key) || this.context.effects.mayRunTrap(pattern);
  }

  /** The expression on one line, without types. Undefined for syntax that checks do not use. */
  #spell(written: TS.Expression): Known | undefined {
    const ts = this.#ts;
    const node = unwrap(ts, written);
    const simpler = this.questions.get(node)?.value;
    if (simpler) return this.#spell(simpler);
    if (node.kind === ts.SyntaxKind.ThisKeyword) return this.self;
    if (ts.isIdentifier(node)) {
      if (this.isUnknownLocal(node)) return undefined;
      return this.#boundAt(node) ?? (node.text === "undefined" ? UNDEFINED : this.#refer(node));
    }
    // The compiler inlines a constant enum's member only if it sees the whole access.
    if (isEnumMember(this.context.view, node)) return this.#refer(node);
    if (isFunction(ts, node)) return this.#spellCallback(node);
    const literal = ts.isPropertyAccessExpression(node) ? this.literalAt(node.expression) : undefined;
    if (literal) {
      const { text } = (node as TS.PropertyAccessExpression).name;
      const isKnown = /^\w+$/.test(text) && !literal.unknownFields?.includes(text) && !(text in Object.prototype);
      return isKnown ? { text: `${literal.text}.${text}`, isCompound: false } : undefined;
    }
    // A function that was read into a variable is called without its object.
    const callee = ts.isCallExpression(node) && unwrap(ts, node.expression);
    if (callee && ts.isIdentifier(callee) && this.variables.declarationOf(callee)) return undefined;
    return spellOperation(ts, node, (part) => this.#spell(part));
  }

  #spellCallback(node: Callable): Known | undefined {
    const value = plainCallback(this.#ts, node) && resultOf(this.#ts, node);
    if (!value) return undefined;
    const names = node.parameters.map((parameter) => this.bindItem(parameter));
    const result = this.#spell(value);
    for (const parameter of node.parameters) this.unbind(parameter);
    return (
      result && {
        text: `(${names.join(", ")}) => ${result.text.startsWith("{") ? operand(result) : result.text}`,
        isCompound: true,
      }
    );
  }

  #refer(node: TS.Expression): Known {
    if (this.inlining) return this.inlining.spellName(node);
    const text = node.getText().replace(/\s+/g, "");
    const index = this.references.findIndex((reference) => reference.text === text);
    return {
      text: `$ref${index >= 0 ? index : this.references.push({ ...spanOf(node), text }) - 1}`,
      isCompound: false,
    };
  }
}

/** What a check calls the function's parameter. */
export function parameterName(ts: Syntax, { name }: TS.ParameterDeclaration, index: number): string {
  return ts.isIdentifier(name) ? name.text : `${PREFIX}argument${index}`;
}

/** The function, if it is written in place and an arrow function with simple parameters could stand for it. */
export function plainCallback(ts: Syntax, node: TS.Node | undefined): Callable | undefined {
  if (!node || !(ts.isArrowFunction(node) || ts.isFunctionExpression(node))) return undefined;
  const usesOwnThis = ts.isFunctionExpression(node) && findNode(node, (it) => it.kind === ts.SyntaxKind.ThisKeyword);
  const isOdd = node.modifiers?.length ?? node.asteriskToken ?? usesOwnThis;
  return isOdd || node.parameters.some((it) => it.initializer ?? it.dotDotDotToken) ? undefined : node;
}

/** Of a function that does nothing but return. */
export function resultOf(ts: Syntax, { body }: Callable): TS.Expression | undefined {
  if (!body || !ts.isBlock(body)) return body;
  const [only, ...others] = body.statements;
  return only && ts.isReturnStatement(only) && others.length === 0 ? only.expression : undefined;
}

export function asFormula({ text, isCompound }: Known): Formula {
  return isCompound ? compound(text) : term(text);
}

/** The value of a literal or of an enum's member. */
export function literalOf(view: ProgramView, written: TS.Expression): Constant | undefined {
  const { ts, types } = view;
  const node = unwrap(ts, written);
  if (ts.isStringLiteralLike(node)) return node.text;
  return ts.isNumericLiteral(node) || isEnumMember(view, node) ? types.at(node).literal : undefined;
}

function isEnumMember({ ts, types }: ProgramView, node: TS.Expression): boolean {
  if (
    !ts.isPropertyAccessExpression(node) ||
    !/^[\w$]+(\.[\w$]+)+$/.test(node.getText()) ||
    node.getText().startsWith("this.")
  )
    return false;
  return types.declarationsAt(node)[0]?.kind === ts.SyntaxKind.EnumMember;
}
