import type TS from "typescript";
import {
  type Callable,
  declaredName,
  findAncestor,
  findNode,
  isVariableUse,
  parametersOf,
  propertyName,
  spanOf,
  unwrap,
} from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Syntax } from "../../compiler/syntax";
import { memberAccess } from "../../loggers/guard-text";
import { PREFIX } from "../../loggers/runtime";
import { type Constant, type Given, type Inlining, SELF_NAME, type Values, type WrapperContext } from "../context";
import { compound, type Formula, NO, type Reference, term, YES } from "./formula";
import { isPrivateMethod } from "../private-methods";
import { type Known, operand, spellOperation } from "./spelling";

/** Tells which expressions in a function do not depend on the caller's arguments, and spells them for its check. */
export class KnownValues implements Values {
  readonly references: Reference[] = [];
  /** How the check spells the function's `this`. */
  readonly self: Known;
  readonly inlining: Inlining | undefined;
  readonly #ts: Syntax;
  readonly #bound = new Map<TS.Node, Known>();
  readonly #constants = new Map<TS.Node, Constant>();

  constructor(
    private readonly context: WrapperContext,
    private readonly target: Callable,
    given: Given,
  ) {
    this.#ts = context.view.ts;
    const sharesThis = this.#ts.isArrowFunction(target) || isPrivateMethod(this.#ts, target);
    const { inlining } = given;
    this.inlining = inlining;
    this.self = inlining?.self ?? { text: sharesThis ? "this" : SELF_NAME, isCompound: false };
    parametersOf(this.#ts, target).forEach((parameter, index) => {
      const isGiven = given.mask & (1 << index) && !parameter.dotDotDotToken && !parameter.initializer;
      const constant = given.constants?.[index];
      const passed = inlining?.args[index];
      if (isGiven && passed) this.bind(parameter, passed);
      else if (isGiven && !inlining) this.#bindToItself(parameter);
      if (this.#bound.has(parameter) && constant !== undefined) this.#constants.set(parameter, constant);
    });
  }

  /** Undefined unless the check can evaluate it too, unnoticed and with the same result. */
  of(node: TS.Expression): Known | undefined {
    const known = this.#spell(node);
    const { repeatableEffects: effects } = this.context;
    return known && effects.isProvedPure(effects.judge([node]), node.getSourceFile()) ? known : undefined;
  }

  /** As `of`, for a value that is kept or passed on. A new object could be changed, and the check's copy would not be. */
  lasting(node: TS.Expression): Known | undefined {
    const known = this.of(node);
    return known && (this.context.view.types.at(node).isPrimitive || !this.context.effects.mayCreate(node))
      ? known
      : undefined;
  }

  constantOf(written: TS.Expression): Constant | undefined {
    const ts = this.#ts;
    const node = unwrap(ts, written);
    const declaration = ts.isIdentifier(node) ? this.#localDeclaration(node) : undefined;
    return declaration ? this.#constants.get(declaration) : literalOf(this.context.view, node);
  }

  /** Whether both sides are equal, where that is known. */
  equals(node: TS.Expression, known: Known, other: Known, otherConstant: Constant | undefined): Formula {
    const constant = this.#constants.size > 0 ? this.constantOf(node) : undefined;
    if (constant !== undefined && otherConstant !== undefined) return constant === otherConstant ? YES : NO;
    return compound(`${operand(known)} === ${operand(other)}`);
  }

  /** From here on, the declaration's names stand for this value or its properties. */
  bind(declaration: TS.VariableDeclaration | TS.ParameterDeclaration | TS.BindingElement, value: Known): void {
    const ts = this.#ts;
    const { name } = declaration;
    if (ts.isIdentifier(name)) {
      if (!this.isReassigned(declaration)) this.#bound.set(declaration, value);
      return;
    }
    for (const element of ts.isObjectBindingPattern(name) ? name.elements : []) {
      const key =
        element.initializer || element.dotDotDotToken
          ? undefined
          : propertyName(ts, element.propertyName ?? element.name);
      if (key !== undefined && /^\w+$/.test(key) && !this.#mayRunGetter(name, key))
        this.bind(element, { text: operand(value) + memberAccess(key), isCompound: false });
    }
  }

  /** For a variable that the check declares as well. Returns its name, unless that could be mistaken for another. */
  #bindToItself(declaration: TS.VariableDeclaration | TS.ParameterDeclaration): string | undefined {
    const ts = this.#ts;
    if (!ts.isIdentifier(declaration.name) || declaration.name.text.includes("$")) return undefined;
    const { text } = declaration.name;
    const isNamesake = (node: TS.Node): boolean =>
      ts.isIdentifier(node) &&
      node.text === text &&
      isVariableUse(ts, node) &&
      this.#localDeclaration(node) !== declaration;
    if (findNode(this.target, isNamesake) || this.isReassigned(declaration)) return undefined;
    this.#bound.set(declaration, { text, isCompound: false });
    return text;
  }

  /** For an item that the check goes through as well. Returns the name that it has there. */
  bindItem(declaration: TS.VariableDeclaration | TS.ParameterDeclaration): string {
    const own = this.#bindToItself(declaration);
    const name = own ?? `${PREFIX}item${declaration.pos}`;
    if (!own) this.bind(declaration, { text: name, isCompound: false });
    return name;
  }

  /** An index that only the loop's own header changes. */
  bindCounter(declaration: TS.VariableDeclaration, text: string): void {
    this.#bound.set(declaration, { text, isCompound: false });
  }

  isReassigned(declaration: TS.Node, within: TS.Node = this.target): boolean {
    const ts = this.#ts;
    const name = declaredName(ts, declaration);
    const isVar =
      ts.isVariableDeclaration(declaration) && !(declaration.parent.flags & (ts.NodeFlags.Let | ts.NodeFlags.Const));
    const writes = new Set<TS.Node>(this.context.view.index().assignedVariables.get(name ?? ""));
    const isStep = ({ parent }: TS.Node): boolean =>
      (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) && /\+\+|--/.test(parent.getText());
    const isWrite = (node: TS.Node): boolean =>
      ts.isIdentifier(node) && node.text === name && (writes.has(node) || isStep(node));
    return isVar || findNode(within, isWrite) !== undefined;
  }

  /** Whether the name is one of the function's own parameters or variables, and of a value that the check lacks. */
  isUnknownLocal(node: TS.Identifier): boolean {
    const declaration = this.#localDeclaration(node);
    return node.text === "arguments" || (declaration !== undefined && !this.#bound.has(declaration));
  }

  /** Destructuring is not an expression that could be judged, so any getter by that name rules it out. */
  #mayRunGetter(pattern: TS.Node, key: string): boolean {
    return this.context.view.index().getters.has(key) || this.context.effects.mayRunTrap(pattern);
  }

  #localDeclaration(node: TS.Identifier): TS.Node | undefined {
    const { target } = this;
    const [declaration] = this.context.view.types.localDeclarationsAt(node);
    // A function expression's own name exists only inside it.
    if (declaration === target) return this.#ts.isFunctionExpression(target) ? target : undefined;
    return (
      declaration && findAncestor(declaration, (ancestor): ancestor is TS.Node => ancestor === target) && declaration
    );
  }

  /** The expression on one line, without types. Undefined for syntax that checks do not use. */
  #spell(written: TS.Expression): Known | undefined {
    const ts = this.#ts;
    const node = unwrap(ts, written);
    if (node.kind === ts.SyntaxKind.ThisKeyword) return this.self;
    if (ts.isIdentifier(node)) {
      const declaration = this.#localDeclaration(node);
      if (node.text === "arguments") return undefined;
      return declaration ? this.#bound.get(declaration) : this.#refer(node);
    }
    // The compiler inlines a constant enum's member only if it sees the whole access.
    if (isEnumMember(this.context.view, node)) return this.#refer(node);
    if (ts.isArrowFunction(node)) return this.#spellCallback(node);
    // A function that was read into a variable is called without its object.
    const callee = ts.isCallExpression(node) && unwrap(ts, node.expression);
    if (callee && ts.isIdentifier(callee) && this.#localDeclaration(callee)) return undefined;
    return spellOperation(ts, node, (part) => this.#spell(part));
  }

  #spellCallback({ parameters, body, modifiers }: TS.ArrowFunction): Known | undefined {
    if (this.#ts.isBlock(body) || modifiers?.length || parameters.some((it) => it.initializer ?? it.dotDotDotToken))
      return undefined;
    const names = parameters.map((parameter) => this.bindItem(parameter));
    const result = this.#spell(body);
    for (const parameter of parameters) this.#bound.delete(parameter);
    return result && { text: `(${names.join(", ")}) => ${result.text}`, isCompound: true };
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
