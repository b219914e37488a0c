import type TS from "typescript";
import { append } from "../../common/memo";
import type { Compiler } from "../compiler";
import {
  accessedName,
  baseOf,
  calledName,
  declaredName,
  hasBody,
  hasModifier,
  isAccess,
  isAmbient,
  isAssignment,
  isExported,
  isInJavaScript,
  isParameterProperty,
  unwrap,
  walk,
} from "../nodes";
import type { Syntax } from "../syntax";
import type { Types } from "../types";
import { type ComputedStore, EVERY_NAME, type Implementation, type Merge, suppliedBy } from "./implementation";
import { namesOfKey } from "./keys";

/** What one walk over the program's syntax finds. */
export interface Scan {
  readonly members: Map<string, Implementation[]>;
  readonly getters: Map<string, Implementation[]>;
  readonly subclasses: TS.ClassLikeDeclaration[];
  readonly computedStores: ComputedStore[];
  readonly merges: Merge[];
  /** Calls that may be of `Object.defineProperty`, `new Proxy` and their like, by the name alone. */
  readonly reflections: (TS.CallExpression | TS.NewExpression)[];
  /** The other names that the program gives to those functions. */
  readonly renamed: Map<string, string>;
  /** Calls of `name(…)` and `name.member(…)`, by that name. */
  readonly calls: Map<string, TS.CallExpression[]>;
  /** Each `object.name` and `object["name"]`, and each key in a pattern, by that name. */
  readonly accesses: Map<string, TS.Node[]>;
  /** The namespace imports, `import()`s and `require()`s, through which exports can be had without their names. */
  readonly modules: (TS.NamespaceImport | TS.CallExpression)[];
  /** Class members that have a decorator, by their names. */
  readonly decorated: Map<string, TS.Node[]>;
  readonly renamedExports: Set<string>;
  hasDecorators: boolean;
  readonly assignedVariables: Map<string, TS.Identifier[]>;
  /** Names whose value may come from outside the program: imports and ambient declarations. */
  readonly foreignNames: TS.Node[];
}

const REFLECTIONS = new Set(
  "assign create defineProperty defineProperties fromEntries inherits setPrototypeOf Proxy revocable __defineGetter__ __defineSetter__".split(
    " ",
  ),
);

/** What packages call a function that replaces a member, as in `stub(object, "name")`. */
export const PATCHERS = /^(set(Path|In|Property|Value|With)?|stub|spy|spyOn|method|replace|wrap)$/;

export function scanProgram(compiler: Compiler, types: Types): Scan {
  const scanner = new Scanner(compiler.ts, types);
  for (const file of compiler.sourceFiles()) walk(file, (node) => scanner.visit(node));
  return scanner.scan;
}

export function addImplementation(scan: Scan, implementation: Implementation): void {
  append(scan.members, implementation.name, implementation);
  if (implementation.role === "getter") append(scan.getters, implementation.name, implementation);
}

class Scanner {
  readonly scan: Scan = {
    members: new Map(),
    getters: new Map(),
    subclasses: [],
    computedStores: [],
    merges: [],
    reflections: [],
    renamed: new Map(),
    calls: new Map(),
    accesses: new Map(),
    modules: [],
    decorated: new Map(),
    renamedExports: new Set(["default"]),
    hasDecorators: false,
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
      case kinds.PropertyAccessExpression:
        append(this.scan.accesses, (node as TS.PropertyAccessExpression).name.text, node);
        break;
      case kinds.ElementAccessExpression:
        this.#addKey(node as TS.ElementAccessExpression);
        break;
      case kinds.ClassDeclaration:
      case kinds.ClassExpression:
        return this.#addClass(node as TS.ClassLikeDeclaration);
      case kinds.ObjectLiteralExpression:
        for (const property of (node as TS.ObjectLiteralExpression).properties) this.#addMember(property, node);
        break;
      case kinds.Decorator:
        this.scan.hasDecorators = true;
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
      case kinds.NewExpression:
        this.#addCall(node as TS.CallExpression | TS.NewExpression);
        break;
      case kinds.ImportClause:
      case kinds.ImportSpecifier:
      case kinds.ImportEqualsDeclaration:
        this.#addForeignName(node);
        break;
      case kinds.NamespaceImport:
        this.#addForeignName(node);
        this.scan.modules.push(node as TS.NamespaceImport);
        break;
      case kinds.ExportSpecifier:
        if ((node as TS.ExportSpecifier).propertyName)
          this.scan.renamedExports.add((node as TS.ExportSpecifier).name.text);
        this.#addExport(node, declaredName(this.ts, node), (node as TS.ExportSpecifier).name);
        break;
      case kinds.FunctionDeclaration:
      case kinds.VariableDeclaration:
        this.#addDeclaration(node as TS.FunctionDeclaration | TS.VariableDeclaration);
        break;
      case kinds.BindingElement:
        this.#addKey(node as TS.BindingElement);
        this.#addDeclaration(node as TS.BindingElement);
    }
    return undefined;
  }

  #addKey(node: TS.ElementAccessExpression | TS.BindingElement): void {
    const { ts, scan } = this;
    if (ts.isElementAccessExpression(node)) {
      if (ts.isStringLiteralLike(node.argumentExpression)) append(scan.accesses, node.argumentExpression.text, node);
    } else if (ts.isObjectBindingPattern(node.parent)) {
      const key = node.propertyName ?? node.name;
      if (ts.isIdentifier(key) || ts.isStringLiteralLike(key)) append(scan.accesses, key.text, key);
    }
  }

  #addDeclaration(node: TS.FunctionDeclaration | TS.VariableDeclaration | TS.BindingElement): void {
    const { ts } = this;
    const { name } = node;
    if (!name || !ts.isIdentifier(name)) return;
    const value = ts.isFunctionDeclaration(node) ? node.body : ts.isBindingElement(node) ? node : node.initializer;
    if (!value && isAmbient(ts, node)) return this.#addForeignName(node);
    if (value && ts.isCallExpression(value) && calledName(ts, value) === "require") this.#addForeignName(node);
    const original = ts.isBindingElement(node)
      ? node.propertyName
      : value && ts.isPropertyAccessExpression(value)
        ? value.name
        : undefined;
    if (original && ts.isIdentifier(original) && REFLECTIONS.has(original.text))
      this.scan.renamed.set(name.text, original.text);
    if (isExported(ts, node)) this.#addExport(node, name.text, name);
  }

  /** A module or a namespace is an object like any other to whoever is handed it. */
  #addExport(node: TS.Node, name: string | undefined, value: TS.Node): void {
    if (name === undefined) return;
    addImplementation(this.scan, { name, role: "value", node, value, owner: node.getSourceFile(), origin: "declared" });
  }

  #addForeignName(declaration: TS.Node): void {
    const { name } = declaration as TS.NamedDeclaration;
    if (name) this.scan.foreignNames.push(name);
  }

  #addClass(node: TS.ClassLikeDeclaration): "skip" | undefined {
    const { ts } = this;
    if (isAmbient(ts, node)) {
      this.#addForeignName(node);
      return "skip";
    }
    if (baseOf(ts, node)) this.scan.subclasses.push(node);
    for (const member of node.members) {
      if (hasModifier(member, ts.SyntaxKind.Decorator))
        append(this.scan.decorated, declaredName(ts, member) ?? EVERY_NAME, member);
      if (!ts.isConstructorDeclaration(member)) this.#addMember(member, node);
      else for (const parameter of member.parameters) this.#addParameterProperty(parameter, node);
    }
    return undefined;
  }

  #addParameterProperty(node: TS.ParameterDeclaration, owner: TS.Node): void {
    const name = isParameterProperty(this.ts, node) ? declaredName(this.ts, node) : undefined;
    if (name !== undefined)
      addImplementation(this.scan, { name, role: "value", node, value: undefined, owner, origin: "declared" });
  }

  #addMember(node: TS.Node, owner: TS.Node): void {
    const { ts, scan } = this;
    const value = suppliedBy(ts, node);
    const isInjected = ts.isPropertyDeclaration(node) && hasModifier(node, ts.SyntaxKind.Decorator);
    if (!(value || isInjected) || ts.isSetAccessorDeclaration(node)) return;
    const role = ts.isGetAccessorDeclaration(node) ? "getter" : value === node ? "method" : "value";
    const name = declaredName(ts, node);
    if (name === "__proto__" && value) scan.merges.push({ target: owner, sources: [value] });
    if (name !== undefined) return addImplementation(scan, { name, role, node, value, owner, origin: "declared" });
    const written = (node as TS.NamedDeclaration).name;
    if (!written || !ts.isComputedPropertyName(written)) return;
    if (!value || !hasBody(ts, value))
      return void scan.computedStores.push({ node, owner, key: written.expression, value });
    for (const key of namesOfKey({ ts, types: this.types }, written.expression))
      addImplementation(scan, { name: key, role, node, value, owner, origin: "declared" });
  }

  #addAssignment(node: TS.BinaryExpression): void {
    const { ts } = this;
    if (!isAssignment(ts, node)) return;
    const target = unwrap(ts, node.left);
    if (ts.isIdentifier(target)) append(this.scan.assignedVariables, target.text, target);
    else if (isAccess(ts, target)) this.#addWrite(node, target, node.right);
    else this.#addDestructured(target, node.right);
  }

  #addDestructured(pattern: TS.Node, source?: TS.Node): void {
    const { ts } = this;
    walk(pattern, (node) => {
      if (ts.isIdentifier(node)) append(this.scan.assignedVariables, node.text, node);
      if (!isAccess(ts, node)) return undefined;
      const isListed = ts.isArrayLiteralExpression(pattern) && source && ts.isArrayLiteralExpression(source);
      const elements = isListed && !source.elements.some(ts.isSpreadElement) ? source.elements : [];
      this.#addWrite(node, node, isListed ? elements[pattern.elements.indexOf(node)] : undefined);
      return "skip";
    });
  }

  #addWrite(node: TS.Node, target: TS.PropertyAccessExpression | TS.ElementAccessExpression, value?: TS.Node): void {
    const { scan } = this;
    const owner = target.expression;
    const name = accessedName(this.ts, target);
    if (name === undefined) {
      scan.computedStores.push({ node, owner, key: (target as TS.ElementAccessExpression).argumentExpression, value });
      return;
    }
    addImplementation(scan, { name, role: "value", node, value, owner, origin: "assigned" });
    if (value && (name === "__proto__" || name === "prototype")) scan.merges.push({ target: owner, sources: [value] });
  }

  #addCall(node: TS.CallExpression | TS.NewExpression): void {
    const { ts, scan } = this;
    const name = calledName(ts, node) ?? "";
    if (REFLECTIONS.has(name) || PATCHERS.test(name)) scan.reflections.push(node);
    if (ts.isNewExpression(node)) return;
    if (node.expression.kind === ts.SyntaxKind.ImportKeyword || (name === "require" && isInJavaScript(node)))
      scan.modules.push(node);
    const start = ts.isPropertyAccessExpression(node.expression) ? node.expression.expression : node.expression;
    if (ts.isIdentifier(start)) append(scan.calls, start.text, node);
  }
}
