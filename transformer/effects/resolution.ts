import type TS from "typescript";
import { LIMITS } from "../common/limits";
import type { CallTargets } from "../compiler/flow/call-targets";
import { EVERY_NAME, type Implementation } from "../compiler/flow/implementation";
import { type Outside, placeOf } from "../compiler/flow/outside";
import { packageObjectsBehind } from "../compiler/flow/package-objects";
import {
  type Access,
  accessedName,
  constantInitializer,
  declaredName,
  findAncestor,
  hasBody,
  hasModifier,
  isAccess,
  isAmbient,
  isFunction,
  isInJavaScript,
  isOperation,
  unwrap,
} from "../compiler/nodes";
import { memberDeclarations, type ProgramView } from "../compiler/program-view";
import { isHandedOnBySibling, isInSibling } from "../compiler/siblings/members";
import type { Syntax } from "../compiler/syntax";
import { builtInName, findLookAlikes, readersOf } from "./built-ins/names";
import type { ListedName, PackageNames } from "./built-ins/package-names";
import type { Opinion, Vouching } from "./vouching";

/** What a call may run. */
export type Target =
  | { readonly kind: "body"; readonly node: TS.FunctionLikeDeclaration; readonly isBound: boolean }
  | { readonly kind: "class"; readonly node: TS.ClassLikeDeclaration }
  | { readonly kind: "built-in"; readonly name: string; readonly isBound: boolean }
  /** The program's members by this name that the object may have. They are listed only if need be. */
  | { readonly kind: "namesakes"; readonly name: string; readonly object: Outside }
  | { readonly kind: "vouched" }
  | { readonly kind: "distrusted" }
  /** `why` completes "calls f(), …". `node` is where the trail ends, if that is not at the call. */
  | { readonly kind: "opaque"; readonly why: string; readonly node?: TS.Node };

export interface TracingContext {
  readonly view: ProgramView;
  readonly dispatch: CallTargets;
  readonly vouching: Vouching;
  readonly packageNames: PackageNames;
  /** Whatever could run counts. Without this only what a type or an assignment leads to does, which tells a fact from a guess. */
  readonly guesses: boolean;
}

/** With no body in the program, these are taken to have no effect. */
export const CONVERSION_NAMES: ReadonlySet<string> = new Set(["toString", "toJSON", "valueOf"]);

const DECORATED = "which a decorator may replace";
const ONLY_DECLARED = "whose code is not in the program";

/** Traces functions that exist outside the log call to their code. */
export class Resolution {
  readonly targets: Target[] = [];
  readonly evidence = new Set<TS.SourceFile>();
  /** Some target is opaque only because it is in a sibling package. */
  reachesSibling = false;
  readonly #ts: Syntax;
  readonly #seen = new Set<TS.Node>();
  readonly #seenBound = new Set<TS.Node>();
  #isBound = false;
  #depth = 0;

  constructor(private readonly context: TracingContext) {
    this.#ts = context.view.ts;
  }

  addExpression(written: TS.Node): this {
    const node = unwrap(this.#ts, written as TS.Expression);
    const seen = this.#isBound ? this.#seenBound : this.#seen;
    if (seen.has(node)) return this;
    seen.add(node);
    this.evidence.add(node.getSourceFile());
    if (++this.#depth > LIMITS.nesting) this.#addOpaque("which is too many steps from its code");
    else this.#trace(node);
    this.#depth--;
    return this;
  }

  /** The member `name` of an outside object. `declarations` are those that the call's own types point to. */
  addMember(object: Outside, name: string, declarations: readonly TS.Node[]): this {
    const { dispatch, view } = this.context;
    const ts = this.#ts;
    const isDeclaredOnly = (node: TS.Node): boolean =>
      !hasBody(ts, node) && !view.compiler.isDefaultLibrary(node.getSourceFile());
    if (this.#addOpinion(declarations.filter(isDeclaredOnly), "pure")) return this;
    if (this.#addOpinion(declarations, "impure")) return this;

    const origin = dispatch.exact.of(object.source);
    const type = origin && !ts.isClassLike(origin) ? view.types.at(origin) : object.type;
    const own = type.parts.flatMap((part) => part.members.get(name)?.declarations() ?? []);
    const declared = origin && own.length > 0 ? own : [...new Set([...declarations, ...own])];
    const readers = declared.length === 0 ? readersOf(view, object.type, name) : [];
    for (const reader of readers) this.targets.push({ kind: "built-in", name: reader, isBound: this.#isBound });
    this.addCandidates(object, name, readers.length > 0 ? (it) => dispatch.pointsTo.isSeenOn(object, it) : undefined);
    if (declared.length + readers.length === 0) return this.#addOpaque("on a value whose type does not declare it");
    const addKnown = (nodes: readonly TS.Node[]): boolean =>
      this.#addBuiltIns(nodes) || this.#addListedMethods(nodes, object);
    if (!addKnown(declared)) for (const node of declared) this.#addDeclaredMember(node, object, name);
    const isPinned = dispatch.pointsTo.isPinned(object);
    // No package extends a class of the program.
    const isOwnClass = isPinned && !origin && declared.every((node) => hasBody(ts, node));
    const foreign = isOwnClass ? [] : packageObjectsBehind(view, object, name, !isPinned);
    for (const { node, declarations: theirs } of foreign) {
      const isKnown = theirs.length > 0 && (theirs.every((it) => declared.includes(it)) || addKnown(theirs));
      if (isKnown || this.#addOpinion(theirs)) continue;
      for (const declaration of theirs) this.#noteSibling(declaration);
      this.#addOpaque("which a package's object may supply", node);
    }
    return this;
  }

  /** The program's members that a call of `object[name]` may run. */
  addCandidates(object: Outside, name: string, applies?: (member: Implementation) => boolean): this {
    const { dispatch, guesses } = this.context;
    const isShared =
      guesses &&
      !applies &&
      this.#depth === 0 &&
      dispatch.named(name).length > 1 &&
      !dispatch.pointsTo.isPinned(object);
    if (isShared) this.targets.push({ kind: "namesakes", name, object });
    // Which name a computed one is can only be guessed.
    const isFact = (member: Implementation): boolean =>
      (member.name === name || member.origin === "proxied") && dispatch.pointsTo.isCertainlyOn(object, member);
    const named = isShared ? [] : dispatch.namesakesOn(object, name);
    for (const member of [...named, ...dispatch.namelessOn(object, name)])
      if ((applies?.(member) ?? true) && (guesses || isFact(member))) this.addImplementation(member);
    return this;
  }

  addImplementation({ name, node, role, value }: Implementation): this {
    const { types } = this.context.view;
    const ts = this.#ts;
    const overloads = ts.isMethodDeclaration(node) ? types.declarationsAt(node.name) : [];
    this.evidence.add(node.getSourceFile());
    if (this.#addOpinion([node, ...overloads])) return this;
    if (role === "method") return this.#addBody(node);
    if (role === "value" && hasModifier(node, ts.SyntaxKind.Decorator)) return this.#addOpaque(DECORATED, node);
    if (role === "value" && value) return this.addExpression(value);
    if (name === EVERY_NAME) return this.#addOpaque("which a proxy or a computed member may supply", node);
    const isData =
      (ts.isGetAccessorDeclaration(node) || ts.isParameter(node)) &&
      !isInJavaScript(node) &&
      !types.at(node.name).mayBeCallable;
    return isData ? this : this.#addOpaque("which is supplied at run time", node);
  }

  /** A name or a module's export, or a member that is not looked up on its object (`super.name`). */
  addDeclarations(all: readonly TS.Node[]): this {
    const ts = this.#ts;
    const declarations = all.filter(
      (node) =>
        !ts.isInterfaceDeclaration(node) &&
        !ts.isModuleDeclaration(node) &&
        node.kind !== ts.SyntaxKind.TypeAliasDeclaration,
    );
    if (this.#addOpinion(declarations) || this.#addBuiltIns(declarations)) return this;
    const declaration = declarations.find((node) => hasBody(ts, node)) ?? declarations[0];
    this.#noteSibling(declaration);
    if (!declaration || isAmbient(ts, declaration)) return this.#addOpaque(ONLY_DECLARED);
    const writes = this.#writesTo(declaration);
    if (writes.length > 0) return this.#addAssigned(declaration, writes);
    if (ts.isClassLike(declaration) || hasBody(ts, declaration)) return this.#addBody(declaration);
    const value = ts.isExportAssignment(declaration) ? declaration.expression : constantInitializer(ts, declaration);
    if (value) return this.addExpression(value);
    if (ts.isParameter(declaration)) return this.#addOpaque("which is a parameter", declaration);
    if (ts.isBindingElement(declaration)) return this.#addDestructured(declaration);
    return this.#addOpaque(ts.isVariableDeclaration(declaration) ? "which can be reassigned" : ONLY_DECLARED);
  }

  #trace(node: TS.Expression): void {
    const ts = this.#ts;
    const { types } = this.context.view;
    const { BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
    const opinion = this.context.vouching.ofName(node);
    if (opinion) this.targets.push(targetOf(opinion));
    else if (this.#addListedExport(node)) return;
    else if (isFunction(ts, node) || ts.isClassLike(node)) {
      if (!this.#addOpinion([node])) this.#addBody(node);
    } else if (ts.isIdentifier(node)) {
      if (node.text !== "undefined") this.addDeclarations(types.declarationsAt(node));
    } else if (isAccess(ts, node)) this.#addAccess(node);
    else if (ts.isConditionalExpression(node)) this.addExpression(node.whenTrue).addExpression(node.whenFalse);
    else if (isOperation(ts, node, BarBarToken, QuestionQuestionToken))
      this.addExpression(node.left).addExpression(node.right);
    else if (!this.#addBound(node) && node.kind !== ts.SyntaxKind.NullKeyword)
      this.#addOpaque("which is supplied at run time", node);
  }

  #addAccess(node: Access): void {
    const ts = this.#ts;
    const { types } = this.context.view;
    const name = accessedName(ts, node);
    if (name === undefined) return void this.#addOpaque("which is chosen at run time");
    const declarations = memberDeclarations(this.context.view, node, name);
    const object: Outside = { kind: "outside", type: types.at(node.expression), source: unwrap(ts, node.expression) };
    if (node.expression.kind === ts.SyntaxKind.SuperKeyword) return void this.addDeclarations(declarations);
    if (!declarations.some((declaration) => isBinding(ts, declaration)))
      return void this.addMember(object, name, declarations);
    this.addDeclarations(declarations).#addPatches(object, name);
  }

  /** What the program puts in the place of a module's export. */
  #addPatches(object: Outside, name: string): void {
    const { dispatch } = this.context;
    const isPatch = (it: Implementation): boolean => it.origin === "assigned" && dispatch.pointsTo.isSeenOn(object, it);
    for (const member of [...dispatch.named(name), ...dispatch.named(EVERY_NAME)].filter(isPatch))
      this.addImplementation(member);
    if (object.type.parts.some((part) => dispatch.exact.isMergedInto(part)))
      this.#addOpaque("which a merge may replace");
  }

  /** `f.bind(object)` */
  #addBound(node: TS.Expression): boolean {
    const ts = this.#ts;
    if (!ts.isCallExpression(node) || node.arguments.length > 1 || !ts.isPropertyAccessExpression(node.expression))
      return false;
    const [declaration] = this.context.view.types.declarationsAt(node.expression);
    if (!declaration || !builtInName(this.context.view, declaration)?.endsWith("Function.bind")) return false;
    const wasBound = this.#isBound;
    this.#isBound = true;
    this.addExpression(node.expression.expression);
    this.#isBound = wasBound;
    return true;
  }

  /** `const { stringify } = JSON` */
  #addDestructured(element: TS.BindingElement): this {
    const ts = this.#ts;
    const source = element.initializer ? undefined : constantInitializer(ts, element.parent.parent);
    const name = element.propertyName ? undefined : declaredName(ts, element);
    const members = source && name && this.context.view.types.at(source).members.get(name)?.declarations();
    this.evidence.add(element.getSourceFile());
    for (const member of members || []) this.#noteSibling(member);
    const isFixed =
      members &&
      (this.#addBuiltIns(members) ||
        (members.every((node) => ts.isFunctionDeclaration(node)) && this.addDeclarations(members)));
    return isFixed ? this : this.#addOpaque("which is supplied at run time");
  }

  #addDeclaredMember(node: TS.Node, object: Outside, name: string): void {
    const ts = this.#ts;
    const { view, dispatch } = this.context;
    if (isAmbient(ts, node) && this.#addOpinion([node])) return;
    this.#noteSibling(node);
    if (isAmbient(ts, node)) return void (builtInName(view, node) || this.#addOpaque(ONLY_DECLARED));
    if (isBinding(ts, node)) return void this.addDeclarations([node]);
    if (view.compiler.isReferenced(node.getSourceFile())) return void this.#addOpaque(ONLY_DECLARED);
    if (node.kind === ts.SyntaxKind.MethodSignature || node.kind === ts.SyntaxKind.PropertySignature) {
      for (const { name: builtIn, description, changes } of findLookAlikes(object.type, name)) {
        if (changes) this.#addOpaque(`and its object may be ${description}`);
        else this.targets.push({ kind: "built-in", name: builtIn, isBound: this.#isBound });
      }
    }
    // A namesake on some unrelated object must not make up for an implementation that is missing.
    const named = dispatch.named(name);
    const isImplemented =
      hasBody(ts, node) ||
      named.some((it) => it.node === node || (dispatch.looksLike(object, it) && dispatch.mayHave(object, it))) ||
      named.some((it) => dispatch.isLikelyOn(object, it));
    if (!isImplemented) this.#addOpaque("which nothing in the program implements");
  }

  #addBody(node: TS.Node): this {
    const ts = this.#ts;
    this.#noteSibling(node);
    if (this.context.view.compiler.isReferenced(node.getSourceFile())) return this.#addOpaque(ONLY_DECLARED);
    if (hasModifier(node, ts.SyntaxKind.Decorator)) return this.#addOpaque(DECORATED, node);
    if (ts.isClassLike(node)) this.targets.push({ kind: "class", node });
    else if (isFunction(ts, node)) this.targets.push({ kind: "body", node, isBound: this.#isBound });
    return this;
  }

  /** Whether every declaration is a built-in's, or the program's own overload of one. */
  #addBuiltIns(declarations: readonly TS.Node[]): boolean {
    const { view } = this.context;
    const names = new Set(declarations.map((node) => builtInName(view, node)));
    const isComplete = names.size > 0 && !names.delete(undefined);
    for (const name of names)
      if (name !== undefined) this.targets.push({ kind: "built-in", name, isBound: this.#isBound });
    return isComplete;
  }

  /** Whether the node stands for a package's function that the table lists, and for nothing else. */
  #addListedExport(node: TS.Expression): boolean {
    const { packageNames, vouching, view } = this.context;
    const listed = packageNames.ofExport(node);
    if (!listed && isHandedOnBySibling(view, node)) this.reachesSibling = true;
    if (!listed) return false;
    const opinions = [vouching.ofExport(listed.exported)];
    for (const step of listed.via) {
      this.evidence.add(step.getSourceFile());
      opinions.push(vouching.ofName(step as TS.Expression));
      if (!isAccess(view.ts, step)) continue;
      const source = unwrap(view.ts, step.expression);
      this.#addPatches({ kind: "outside", type: view.types.at(source), source }, accessedName(view.ts, step) ?? "");
    }
    const opinion = opinions.includes("impure") ? "impure" : opinions.find((it) => it !== undefined);
    if (opinion) return this.targets.push(targetOf(opinion)) > 0;
    return this.#addOpinion([...view.types.declarationsAt(node), ...listed.via]) || this.#addListed(listed);
  }

  #addListedMethods(declarations: readonly TS.Node[], object: Outside): boolean {
    const listed = declarations.map((node) => this.context.packageNames.ofMethod(node, placeOf(object)?.node));
    return listed.length > 0 && listed.every((it) => it !== undefined) && listed.every((it) => this.#addListed(it));
  }

  #addListed({ name, alteration }: ListedName): boolean {
    if (alteration) this.#addOpaque("whose package the program alters", alteration);
    else this.targets.push({ kind: "built-in", name, isBound: this.#isBound });
    return !alteration;
  }

  #addOpinion(declarations: readonly TS.Node[], only?: "pure" | "impure"): boolean {
    const opinions = declarations.map((node) => this.context.vouching.ofDeclaration(node));
    const opinion = opinions.includes("impure") ? "impure" : opinions.includes("pure") ? "pure" : undefined;
    if (!opinion || (only && opinion !== only)) return false;
    this.targets.push(targetOf(opinion));
    return true;
  }

  #addOpaque(why: string, node?: TS.Node): this {
    this.targets.push({ kind: "opaque", why, node });
    return this;
  }

  #noteSibling(declaration: TS.Node | undefined): void {
    if (declaration && isInSibling(this.context.view, declaration)) this.reachesSibling = true;
  }

  /** `let toHex = portable; if (hasBuffer) toHex = fast;` Only its own module can assign to such a variable. */
  #addAssigned(declaration: TS.Node, writes: readonly TS.Node[]): this {
    const ts = this.#ts;
    const values = writes.flatMap(({ parent }) =>
      isOperation(ts, parent, ts.SyntaxKind.EqualsToken) ? [parent.right] : [],
    );
    const file = declaration.getSourceFile();
    const isInModule =
      ts.isVariableDeclaration(declaration) &&
      declaration.parent.parent.parent === file &&
      file.statements.some((it) => ts.isImportDeclaration(it) || hasModifier(it, ts.SyntaxKind.ExportKeyword));
    const isAtLoad = writes.every((name) => !findAncestor(name, (it) => isFunction(ts, it)));
    if (!isInModule || !isAtLoad || values.length < writes.length) return this.#addOpaque("which is reassigned");
    this.evidence.add(file);
    for (const value of [declaration.initializer ?? [], values].flat()) this.addExpression(value);
    return this;
  }

  #writesTo(declaration: TS.Node): TS.Node[] {
    const { types, index } = this.context.view;
    const writes = index().assignedVariables.get(declaredName(this.#ts, declaration) ?? "") ?? [];
    const file = declaration.getSourceFile();
    return writes.filter((name) => name.getSourceFile() === file && types.declarationsAt(name).includes(declaration));
  }
}

/** An export of a module or namespace, which no object can override. */
export function isBinding(ts: Syntax, node: TS.Node): boolean {
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isClassLike(node) ||
    ts.isExportAssignment(node)
  );
}

export function targetOf(opinion: NonNullable<Opinion>): Target {
  return { kind: opinion === "pure" ? "vouched" : "distrusted" };
}
