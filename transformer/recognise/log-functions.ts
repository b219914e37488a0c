import type TS from "typescript";
import { memoize, once } from "../common/memo";
import {
  accessedName,
  type Callable,
  calledName,
  coversAny,
  declaredName,
  findAncestor,
  findNode,
  hasModifier,
  isAccess,
  isBracketOrCast,
  isFunction,
  isOperation,
  nameAt,
  unwrap,
  walk,
} from "../compiler/nodes";
import { isPlatformFile } from "../compiler/packages";
import type { ProgramView } from "../compiler/program-view";
import type { Syntax } from "../compiler/syntax";
import { LOGGING_WORD, type Sound, soundOf } from "./names";

const IMPORTS_DEBUG = /(?:from\s*|require\()["']debug["']/;
const MOST_RENAMINGS = 3;

/** Finds single functions that log: by their names, under other names, and by what they forward to. */
export class LogFunctions {
  readonly #ts: Syntax;
  readonly #forwarders = new Map<TS.Node, Sound>();

  constructor(private readonly view: ProgramView) {
    this.#ts = view.ts;
  }

  /** Names that do not speak of logging, under which such a function may be called all the same. Syntax alone finds them. */
  readonly otherNames = once((): ReadonlySet<string> => new Set([...this.#renamed().keys(), ...this.#debugHolders()]));

  /** Whether the callee's spelling leaves that open. */
  mayBeAt(callee: TS.Expression): boolean {
    const ts = this.#ts;
    const name = nameAt(ts, callee);
    if (name !== undefined && (soundOf(name) || this.otherNames().has(name))) return true;
    const table = tableAt(ts, callee);
    return table !== undefined && (this.#debugHolders().has(table) || (name === undefined && namesTable(table)));
  }

  readonly soundAt = memoize((callee: TS.Expression): Sound | undefined => {
    const ts = this.#ts;
    const { types, index } = this.view;
    const name = nameAt(ts, callee);
    const isPlatforms = types.declarationsAt(callee).some((it) => isPlatformFile(this.view, it.getSourceFile()));
    if (isPlatforms || !types.at(callee).mayBeCallable) return undefined;
    const own = soundOf(name ?? "");
    if (own?.isPlain) return own;
    const table = (name === undefined && tableAt(ts, callee)) || "";
    const isTable = namesTable(table) || (this.#debugHolders().has(table) && types.at(callee).isVague);
    if (isTable || this.#mayBeDebug(callee)) return { level: "debug", isPlain: true };
    const nodes = this.#renamed().has(name ?? "") ? index().backward.direct(callee).nodes : [];
    const sounds = nodes.map((it) => soundOf(originalName(ts, it) ?? "") ?? this.#forwarders.get(it));
    return sounds.find((it) => it?.isPlain) ?? sounds.find(Boolean) ?? own;
  });

  /** Without its types, only the way that a value came shows that the `debug` package made it. */
  #mayBeDebug(callee: TS.Expression): boolean {
    const { types, index } = this.view;
    if (this.#debugHolders().size === 0 || !types.at(callee).isVague) return false;
    // In JavaScript, a variable that holds a `require` is an alias of the module.
    const sourcesOf = (node: TS.Node): TS.Node[] =>
      this.#ts.isIdentifier(node)
        ? types.localDeclarationsAt(node).map((it) => (it as TS.VariableDeclaration).initializer ?? it)
        : [node];
    const isFactory = (node: TS.Node): boolean => sourcesOf(node).some((it) => loadsDebug(this.#ts, it));
    return index()
      .backward.of(callee)
      .places.some(({ node, path }) => path.length > 0 && isFactory(node));
  }

  readonly #renamed = once(() => {
    const found = new Map<string, Sound>();
    let latest: ReadonlySet<string> | undefined;
    for (let round = 0; latest?.size !== 0 && round < MOST_RENAMINGS; round++) {
      const known = new Set(found.keys());
      this.#forEachName(latest, (node, name) => {
        const sound = known.has(name) ? found.get(name) : round === 0 ? soundOf(name) : undefined;
        const forwarder =
          sound && (sound.isPlain || known.has(name) || name === "info") && forwarderAround(this.#ts, node);
        if (forwarder) this.#forwarders.set(forwarder, { level: sound.level, isPlain: false });
        for (const other of sound ? this.#otherNamesOf(forwarder || node, false) : [])
          if (sound && !soundOf(other)?.isPlain && !found.has(other)) found.set(other, sound);
      });
      latest = new Set([...found.keys()].filter((name) => !known.has(name)));
    }
    return found;
  });

  /** The names of all that may be, hold or give an instance of `debug`. */
  readonly #debugHolders = once(() => {
    const ts = this.#ts;
    const found = new Set<string>();
    for (const file of this.view.compiler.sourceFiles().filter(({ text }) => IMPORTS_DEBUG.test(text)))
      walk(file, (node) => {
        const isUntyped = loadsDebug(ts, node) && this.view.types.at((node as TS.ImportClause).name ?? node).isVague;
        for (const name of isUntyped ? this.#otherNamesOf(node, true) : []) found.add(name);
      });
    let latest = new Set(found);
    for (let round = 0; latest.size > 0 && round < MOST_RENAMINGS; round++) {
      const known = new Set(found);
      this.#forEachName(latest, (node, name) => {
        for (const other of known.has(name) ? this.#otherNamesOf(node, true) : []) found.add(other);
      });
      latest = new Set([...found].filter((name) => !known.has(name)));
    }
    return found;
  });

  /** With no `names`, those that may speak of logging. */
  #forEachName(names: ReadonlySet<string> | undefined, visit: (node: TS.Node, name: string) => void): void {
    const ts = this.#ts;
    for (const file of this.view.compiler.sourceFiles()) {
      const mayHold = coversAny(
        names
          ? offsetsOf(names, file.text)
          : [...file.text.matchAll(new RegExp(LOGGING_WORD, "gi"))].map((match) => match.index),
      );
      walk(file, (node) => {
        if (!mayHold(node) || ts.isTypeNode(node)) return "skip";
        if (ts.isIdentifier(node) || ts.isPrivateIdentifier(node)) visit(node, node.text);
        return undefined;
      });
    }
  }

  /** What a value is stored or exported as. `goesThroughAll`: so is whatever is made of it, or holds it. */
  #otherNamesOf(start: TS.Node, goesThroughAll: boolean): string[] {
    const ts = this.#ts;
    const { EqualsToken, DefaultKeyword } = ts.SyntaxKind;
    const names: (string | undefined)[] = [];
    for (let node = start; node.parent; node = node.parent) {
      const { parent } = node;
      const target =
        isOperation(ts, parent, EqualsToken) && parent.right === node ? unwrap(ts, parent.left) : undefined;
      const isDefault =
        ts.isExportAssignment(parent) ||
        target?.getText() === "module.exports" ||
        [node, parent].some((it) => hasModifier(it, DefaultKeyword));
      if (isDefault) names.push(...this.#defaultImports());
      names.push(ts.isPropertyAccessExpression(node) ? undefined : declaredName(ts, node));
      if (target)
        names.push(
          nameAt(ts, target),
          goesThroughAll && isAccess(ts, target) ? nameAt(ts, target.expression) : undefined,
        );
      const { initializer, propertyName } = parent as Partial<TS.BindingElement>;
      if (initializer === node || propertyName === node) names.push(declaredName(ts, parent));
      const isStatement =
        ts.isExpressionStatement(parent) ||
        ts.isClassLike(parent) ||
        (ts.isBlock(parent) && !ts.isReturnStatement(node));
      if (goesThroughAll ? isStatement : !passesOn(ts, node)) break;
    }
    return names.filter((name) => name !== undefined);
  }

  readonly #defaultImports = once(() =>
    this.view.compiler
      .sourceFiles()
      .flatMap(({ text }) =>
        [...text.matchAll(/\b(?:import ([\w$]+)\b[^;"']*from ["']\.|([\w$]+) = require\(["']\.)/g)].map(
          (match) => match[1] ?? match[2],
        ),
      ),
  );
}

/** What a callee is taken from: the `a` of `a.b`, `a[b]`, `a.get(b)`, `a.extend(b)` or `a(b)`. */
export function tableAt(ts: Syntax, callee: TS.Expression): string | undefined {
  const source = ts.isCallExpression(callee) ? unwrap(ts, callee.expression) : undefined;
  if (source && !/^(get|at|extend)$/.test(isAccess(ts, source) ? (accessedName(ts, source) ?? "") : ""))
    return nameAt(ts, source);
  const access = source ?? callee;
  return isAccess(ts, access) ? nameAt(ts, unwrap(ts, access.expression)) : undefined;
}

/** As `tracers` in `tracers[operation](…)`. */
function namesTable(name: string): boolean {
  return /(log|logger|debug|debugger|trace|tracer)s$/i.test(name);
}

function originalName(ts: Syntax, node: TS.Node): string | undefined {
  const { propertyName } = node as Partial<TS.BindingElement>;
  return nameAt(ts, propertyName ?? node) ?? declaredName(ts, node);
}

/** Where the text has one of these names. A pattern of them all would be slow once there are thousands. */
export function offsetsOf(names: ReadonlySet<string>, text: string): number[] {
  const words = names.size > 0 ? [...text.matchAll(/#?[\w$]+/g)] : [];
  return words.filter(([word]) => names.has(word)).map((match) => match.index);
}

/** `require("debug")`, or a name that is imported from it. */
function loadsDebug(ts: Syntax, node: TS.Node): boolean {
  if (ts.isCallExpression(node)) return node.end - node.pos < 40 && /^require\(["']debug["']\)$/.test(node.getText());
  const isImported = /^(ImportClause|ImportSpecifier|NamespaceImport)$/.test(ts.SyntaxKind[node.kind]);
  return isImported && findAncestor(node, ts.isImportDeclaration)?.moduleSpecifier.getText().slice(1, -1) === "debug";
}

/** Whether the node's parent stands for the same function. */
function passesOn(ts: Syntax, node: TS.Node): boolean {
  const { parent } = node;
  const { BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
  if (ts.isPropertyAccessExpression(parent)) return parent.name === node || parent.name.text === "bind";
  if (ts.isCallExpression(parent)) return parent.expression === node && calledName(ts, parent) === "bind";
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  return isBracketOrCast(ts, parent) || isOperation(ts, parent, BarBarToken, QuestionQuestionToken);
}

/** The function that does nothing but call this name with a parameter of its own, perhaps after one test. */
function forwarderAround(ts: Syntax, name: TS.Node): Callable | undefined {
  const callee = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const { parent: call } = callee;
  const holder =
    ts.isCallExpression(call) && call.expression === callee
      ? findAncestor(call, (it) => isFunction(ts, it))
      : undefined;
  if (!holder?.body || ts.isConstructorDeclaration(holder)) return undefined;
  const isOnlyCall = (node: TS.Node | undefined): boolean => {
    if (!node || node === call) return node === call;
    if (ts.isIfStatement(node)) return !node.elseStatement && isOnlyCall(node.thenStatement);
    if (ts.isBinaryExpression(node)) return isOnlyCall(node.right);
    if (!ts.isBlock(node))
      return !ts.isCallExpression(node) && isOnlyCall((node as Partial<TS.ReturnStatement>).expression);
    const [first, second, ...others] = node.statements;
    const isExit =
      first !== undefined && ts.isIfStatement(first) && /^\{?\s*return;?\s*\}?$/.test(first.thenStatement.getText());
    return others.length === 0 && (second ? isExit && isOnlyCall(second) : isOnlyCall(first));
  };
  const parameters = holder.parameters.map((it) => declaredName(ts, it));
  const passesOwn = findNode(call, (it) => ts.isIdentifier(it) && parameters.includes(it.text)) !== undefined;
  return isOnlyCall(holder.body) && passesOwn ? holder : undefined;
}
