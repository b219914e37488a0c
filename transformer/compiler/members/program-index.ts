import type TS from "typescript";
import { append } from "../../common/memo";
import type { Compiler } from "../compiler";
import {
  accessedName,
  baseOf,
  declaredName,
  hasBody,
  isAccess,
  isAmbient,
  isAssignment,
  isParameterProperty,
  unwrap,
  walk,
} from "../nodes";
import type { Syntax } from "../syntax";
import type { Types } from "../types";

/** The name of a member that stands for every name, such as a proxy trap. */
export const EVERY_NAME = "*";
/** The name of a member whose key is a symbol of the program's own. */
export const SYMBOL_NAME = "@symbol";

/** A place where the program gives some object a member. */
export interface Implementation {
  readonly name: string;
  readonly role: "method" | "getter" | "value";
  readonly node: TS.Node;
  /** The function or the expression that supplies the member, where there is one to see. */
  readonly value: TS.Node | undefined;
  /** A class or an object literal. Where `origin` is not "declared", an expression for the object. */
  readonly owner: TS.Node;
  readonly origin: "declared" | "assigned" | "proxied";
}

/** `{ ...a, ...b }` or `Object.assign(a, b)`: members of the sources end up in the results. */
export interface Composition {
  readonly sources: readonly TS.Node[];
  readonly results: readonly TS.Node[];
}

/** What could stand behind a member name anywhere in the program. Types are structural, so any object may. */
export interface ProgramIndex {
  readonly members: Map<string, Implementation[]>;
  readonly getters: Map<string, Implementation[]>;
  readonly subclasses: TS.ClassLikeDeclaration[];
  readonly compositions: Composition[];
  /** `object[key] = value`, where only the key's type can give the name. */
  readonly keyedWrites: TS.BinaryExpression[];
  readonly assignedVariables: Map<string, TS.Identifier[]>;
  /** Names whose value may come from outside the program: imports, ambient declarations and `new` targets. */
  readonly foreignNames: TS.Node[];
}

export function indexProgram(compiler: Compiler, types: Types): ProgramIndex {
  const indexer = new Indexer(compiler.ts, types);
  for (const file of compiler.sourceFiles()) walk(file, (node) => indexer.visit(node));
  return indexer.index;
}

const READING_TRAPS = new Set(["get", "has", "ownKeys", "getOwnPropertyDescriptor", "getPrototypeOf"]);

class Indexer {
  readonly index: ProgramIndex = {
    members: new Map(),
    getters: new Map(),
    subclasses: [],
    compositions: [],
    keyedWrites: [],
    assignedVariables: new Map(),
    foreignNames: [],
  };

  constructor(
    private readonly ts: Syntax,
    private readonly types: Types,
  ) {}

  visit(node: TS.Node): "skip" | undefined {
    const kinds = this.ts.SyntaxKind;
    switch (node.kind) {
      case kinds.Identifier:
      case kinds.StringLiteral:
      case kinds.TypeReference:
      case kinds.InterfaceDeclaration:
      case kinds.TypeAliasDeclaration:
        return "skip";
      case kinds.ClassDeclaration:
      case kinds.ClassExpression:
        return this.#addClass(node as TS.ClassLikeDeclaration);
      case kinds.ObjectLiteralExpression:
        this.#addLiteral(node as TS.ObjectLiteralExpression);
        break;
      case kinds.BinaryExpression:
        this.#addAssignment(node as TS.BinaryExpression);
        break;
      case kinds.ForOfStatement:
      case kinds.ForInStatement:
        if (!this.ts.isVariableDeclarationList((node as TS.ForOfStatement).initializer))
          this.#addDestructured((node as TS.ForOfStatement).initializer);
        break;
      case kinds.CallExpression:
        this.#addReflection(node as TS.CallExpression);
        break;
      case kinds.NewExpression:
        this.#addConstruction(node as TS.NewExpression);
        break;
      case kinds.ImportClause:
      case kinds.ImportSpecifier:
      case kinds.NamespaceImport:
      case kinds.ImportEqualsDeclaration:
        this.#addForeignName(node);
        break;
      case kinds.FunctionDeclaration:
      case kinds.VariableDeclaration:
        if (!(node as TS.FunctionDeclaration).body && !(node as TS.VariableDeclaration).initializer) {
          if (isAmbient(this.ts, node)) this.#addForeignName(node);
        }
    }
    return undefined;
  }

  #addForeignName(declaration: TS.Node): void {
    const { name } = declaration as TS.NamedDeclaration;
    if (name) this.index.foreignNames.push(name);
  }

  #addClass(node: TS.ClassLikeDeclaration): "skip" | undefined {
    const { ts } = this;
    if (isAmbient(ts, node)) {
      this.#addForeignName(node);
      return "skip";
    }
    if (baseOf(ts, node)) this.index.subclasses.push(node);
    for (const member of node.members) {
      if (!ts.isConstructorDeclaration(member)) this.#addMember(member, node, "declared");
      else for (const parameter of member.parameters) this.#addParameterProperty(parameter, node);
    }
    return undefined;
  }

  #addParameterProperty(node: TS.ParameterDeclaration, owner: TS.Node): void {
    const name = isParameterProperty(this.ts, node) ? declaredName(this.ts, node) : undefined;
    if (name !== undefined) this.#add({ name, role: "value", node, value: undefined, owner, origin: "declared" });
  }

  #addLiteral(node: TS.ObjectLiteralExpression): void {
    const sources: TS.Node[] = [];
    for (const property of node.properties) {
      if (this.ts.isSpreadAssignment(property)) sources.push(property.expression);
      else this.#addMember(property, node, "declared");
    }
    if (sources.length > 0) this.index.compositions.push({ sources, results: [node] });
  }

  #addMember(node: TS.Node, owner: TS.Node, origin: Implementation["origin"]): void {
    const { ts } = this;
    const value = valueOf(ts, node);
    if (!value || ts.isSetAccessorDeclaration(node)) return;
    const role = ts.isGetAccessorDeclaration(node) ? "getter" : value === node ? "method" : "value";
    const name = declaredName(ts, node) ?? this.#computedName(node, value);
    if (name !== undefined) this.#add({ name, role, node, value, owner, origin });
  }

  /** Data under a computed key is common and runs no code, so only functions are worth a question. */
  #computedName(member: TS.Node, value: TS.Node): string | undefined {
    const { name } = member as TS.NamedDeclaration;
    if (!name || !this.ts.isComputedPropertyName(name) || !hasBody(this.ts, value)) return undefined;
    const key = this.types.at(name.expression);
    return key.literal?.toString() ?? (key.is("other-primitive") ? SYMBOL_NAME : EVERY_NAME);
  }

  #addAssignment(node: TS.BinaryExpression): void {
    const { ts } = this;
    if (!isAssignment(ts, node)) return;
    const target = unwrap(ts, node.left);
    if (ts.isIdentifier(target)) append(this.index.assignedVariables, target.text, target);
    else if (isAccess(ts, target)) {
      const name = accessedName(ts, target);
      if (name === undefined) this.index.keyedWrites.push(node);
      else this.#addAssigned(name, "value", node, node.right, target.expression);
    } else this.#addDestructured(target);
  }

  #addDestructured(pattern: TS.Node): void {
    const { ts } = this;
    walk(pattern, (node) => {
      if (ts.isIdentifier(node)) append(this.index.assignedVariables, node.text, node);
      if (!isAccess(ts, node)) return undefined;
      const name = accessedName(ts, node);
      if (name !== undefined) this.#addAssigned(name, "value", node, undefined, node.expression);
      return "skip";
    });
  }

  #addReflection(node: TS.CallExpression): void {
    const { ts } = this;
    const callee = node.expression;
    if (!ts.isPropertyAccessExpression(callee) || !ts.isIdentifier(callee.expression)) return;
    if (!["Object", "Reflect", "Proxy"].includes(callee.expression.text)) return;
    const [target, second, third] = node.arguments;
    if (!target || !second) return;
    const method = callee.name.text;
    if (method === "assign") this.index.compositions.push({ sources: node.arguments, results: [node, target] });
    if (method === "revocable") this.#addProxy(target, second);
    if (method === "defineProperty" && third) {
      this.#addDescriptor(this.types.at(second).literal?.toString() ?? EVERY_NAME, third, target);
    }
    if (method === "defineProperties" && ts.isObjectLiteralExpression(second)) {
      for (const property of second.properties.filter(ts.isPropertyAssignment)) {
        this.#addDescriptor(declaredName(ts, property) ?? EVERY_NAME, property.initializer, target);
      }
    }
  }

  #addDescriptor(name: string, descriptor: TS.Node, target: TS.Expression): void {
    const { ts } = this;
    for (const [part, role] of [
      ["get", "getter"],
      ["value", "value"],
      ["set", "value"],
    ] as const) {
      for (const node of this.types.at(descriptor).members.get(part)?.declarations() ?? []) {
        const value = valueOf(ts, node);
        if (value) this.#addAssigned(part === "set" ? `set ${name}` : name, role, node, value, target);
      }
    }
  }

  #addConstruction(node: TS.NewExpression): void {
    const handler = node.arguments?.[1];
    if (handler && this.ts.isIdentifier(node.expression) && node.expression.text === "Proxy") {
      this.#addProxy(node, handler);
    } else this.index.foreignNames.push(node.expression);
  }

  #addProxy(owner: TS.Node, handler: TS.Node): void {
    const traps = [...this.types.at(handler).members.values()].filter((member) => READING_TRAPS.has(member.name));
    for (const declaration of traps.flatMap((trap) => trap.declarations())) {
      const value = valueOf(this.ts, declaration);
      const node = value ? declaration : handler;
      this.#add({ name: EVERY_NAME, role: "getter", node, value, owner, origin: "proxied" });
    }
  }

  #addAssigned(
    name: string,
    role: "getter" | "value",
    node: TS.Node,
    value: TS.Node | undefined,
    owner: TS.Node,
  ): void {
    this.#add({ name, role, node, value, owner, origin: "assigned" });
  }

  #add(implementation: Implementation): void {
    append(this.index.members, implementation.name, implementation);
    if (implementation.role === "getter") append(this.index.getters, implementation.name, implementation);
  }
}

function valueOf(ts: Syntax, member: TS.Node): TS.Node | undefined {
  if (ts.isPropertyAssignment(member) || ts.isPropertyDeclaration(member)) return member.initializer;
  if (ts.isShorthandPropertyAssignment(member)) return member.name;
  return hasBody(ts, member) ? member : undefined;
}
