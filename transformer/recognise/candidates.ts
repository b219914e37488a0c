import type TS from "typescript";
import { memoize, once } from "../common/memo";
import {
  type Access,
  accessedName,
  calleeOf,
  type CallNode,
  coversAny,
  declaredName,
  isAccess,
  isFunction,
  nameAt,
  unwrap,
  walk,
} from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Syntax } from "../compiler/syntax";
import { COMMON_METHODS } from "../loggers/preset";
import { PRESETS } from "../loggers/presets";
import type { Settings } from "../options/options";
import { borrowedConsoleMethod } from "./console";
import { findCustomLevels } from "./custom-levels";
import { levelOfFunction, LOGGING_NAME } from "./guesses";
import { LEVEL_WORD, levelAmong } from "./level-arguments";
import { type LogFunctions, offsetsOf, tableAt } from "./log-functions";
import { soundOf } from "./names";

/** A call that its syntax does not rule out as a log call. */
export interface Candidate {
  readonly node: CallNode;
  readonly receiver: TS.Expression;
  /** "" when the receiver itself is called. */
  readonly member: string;
  /** The method is run through `call` or `apply`, so its arguments are not the call's. */
  readonly isBorrowed?: boolean;
  /** It could be a log call only as a call of a single function. */
  readonly isLone?: boolean;
}

/** A type with a call signature beside an `enabled` member. */
const FLAGGED_CALLABLE =
  /[{;\n]\s*\([^()]*\)\s*:\s*void[^{}]*\benabled\??:|\benabled\??:\s*boolean[^{}]*[;\n]\s*\([^()]*\)\s*:\s*void/;

/** Filters calls by name alone, so that a file without log calls costs the checker nothing. */
export class Candidates {
  constructor(
    private readonly view: ProgramView,
    private readonly settings: Settings,
    private readonly logFunctions: LogFunctions,
  ) {}

  in(file: TS.SourceFile): Candidate[] {
    const { CallExpression, TaggedTemplateExpression } = this.view.ts.SyntaxKind;
    const found: Candidate[] = [];
    const mention = this.#mention(file);
    const mayHoldCall =
      mention &&
      coversAny(
        [
          ...[...file.text.matchAll(mention)].map((match) => match.index),
          ...offsetsOf(this.logFunctions.otherNames(), file.text),
        ].sort((one, other) => one - other),
      );
    walk(file, (node) => {
      if (mayHoldCall?.(node) === false) return "skip";
      if (node.kind === CallExpression || node.kind === TaggedTemplateExpression)
        found.push(...this.at(node as CallNode), ...this.#loneAt(node));
      return undefined;
    });
    return found;
  }

  /** A call may be read both ways: as a level method, and as a logger kept in a property. */
  at(node: CallNode): Candidate[] {
    const { ts } = this.view;
    const written = calleeOf(ts, node);
    const callee = unwrap(ts, written);
    const borrowed = this.#hasConsoleEntry() ? borrowedConsoleMethod(this.view, callee) : undefined;
    const member = borrowed && accessedName(ts, borrowed);
    if (borrowed && member) return [{ node, receiver: borrowed.expression, member, isBorrowed: true }];
    const name = nameAt(ts, callee);
    // A table or a factory may give a logger that is a function.
    if (name === undefined || /^\d+$/.test(name))
      return this.#callableNames().size > 0 && tableAt(ts, callee) ? [{ node, receiver: written, member: "" }] : [];
    const found: Candidate[] = [];
    if (isAccess(ts, callee) && this.#methodNames().has(name))
      found.push({ node, receiver: callee.expression, member: name });
    const isBare = ts.isIdentifier(callee) || (callee as Access).expression.kind === ts.SyntaxKind.ThisKeyword;
    const mayBeFunction = isBare && (LOGGING_NAME.test(name) || this.#aliasesIn(node.getSourceFile()).includes(name));
    if (mayBeFunction || this.#callableNames().has(name)) found.push({ node, receiver: written, member: "" });
    return found;
  }

  #loneAt(node: TS.Node): Candidate[] {
    const { ts } = this.view;
    if (!ts.isCallExpression(node) || node.arguments.length === 0) return [];
    const callee = unwrap(ts, node.expression);
    if (!ts.isIdentifier(callee) && !isAccess(ts, callee) && !ts.isCallExpression(callee)) return [];
    // Only a sure name is worth a finding, or a look at work in front of the call.
    const isSure = soundOf(nameAt(ts, callee) ?? "")?.isCertain === true;
    const isTrivial = (it: TS.Node): boolean =>
      ts.isIdentifier(it) || ts.isStringLiteralLike(it) || ts.isNumericLiteral(it);
    const isKept =
      ts.isVariableDeclaration(node.parent) || ts.isPropertyAssignment(node.parent) || isAccess(ts, node.parent);
    if (isKept || (!isSure && node.arguments.every(isTrivial))) return [];
    const level = levelAmong(ts, node.arguments);
    if (!this.logFunctions.mayBeAt(callee) && !(level && this.settings.levels.includes(level))) return [];
    const member = ts.isPropertyAccessExpression(callee) ? callee.name.text : "";
    return [{ node, receiver: member ? (callee as Access).expression : node.expression, member, isLone: true }];
  }

  readonly #hasConsoleEntry = once(() => this.settings.loggers.some((entry) => entry.name === "console"));

  readonly #presets = once(() => {
    const { compiler, packages } = this.view;
    const installed = new Set(compiler.fileNames.map((file) => packages.ofFile(file)?.name));
    const named = new Set(this.settings.loggers.map((entry) => entry.preset));
    const texts = compiler.sourceFiles().map((file) => file.text);
    const isAvailable = (module: string): boolean =>
      installed.has(module) || (compiler.isolation !== undefined && texts.some((text) => text.includes(module)));
    return PRESETS.filter(
      ({ name, types, isUsedIn }) =>
        named.has(name) || (isUsedIn ? texts.some(isUsedIn) : Object.keys(types).some(isAvailable)),
    );
  });

  readonly #methodNames = once(() => {
    const tables = [
      COMMON_METHODS,
      ...this.#presets().flatMap((preset) => [preset.methods, findCustomLevels(this.view, preset)]),
      ...this.settings.loggers.map((entry) => entry.methods ?? {}),
    ];
    return new Set(["log", ...tables.flatMap((table) => Object.keys(table))].filter((name) => name !== ""));
  });

  /** Where loggers are functions: the names that hold a value which is not written as a function. */
  readonly #callableNames = once(() => {
    const { ts, compiler } = this.view;
    const names = new Set<string>();
    const isCallable = ({ methods }: { methods?: object }): boolean => methods !== undefined && "" in methods;
    const declaresCallable = ({ text }: TS.SourceFile): boolean =>
      text.includes("enabled") && FLAGGED_CALLABLE.test(text);
    const hasCallables =
      [...this.#presets(), ...this.settings.loggers].some(isCallable) || compiler.sourceFiles().some(declaresCallable);
    if (!hasCallables) return names;
    for (const { name } of this.settings.loggers) if (name !== undefined) names.add(name.split(".").at(-1) ?? name);
    for (const file of compiler.sourceFiles()) {
      walk(file, (node) => {
        const name = mayHoldLogger(ts, node) ? declaredName(ts, node) : undefined;
        if (name !== undefined) names.add(name);
      });
    }
    return names;
  });

  /** Finds a method's name in front of a call. Where loggers are functions, any call may be one. */
  #mention(file: TS.SourceFile): RegExp | undefined {
    if (this.#callableNames().size > 0) return undefined;
    const borrowers = this.#hasConsoleEntry() ? ["call", "apply"] : [];
    const names = [...this.#methodNames(), ...borrowers, ...this.#aliasesIn(file)].map((name) =>
      name.replace(/\W/g, "\\$&"),
    );
    return new RegExp(
      `(?:${names.join("|")}|(?:${LOGGING_NAME.source})\\w*)(?:["'\`]\\s*\\])?[\\s)!]*(?:[(<\`/[]|\\??\\.|as\\b)|${LEVEL_WORD.source}`,
      "gi",
    );
  }

  /** `import { debug as say }` */
  readonly #aliasesIn = memoize(({ statements }: TS.SourceFile): string[] => {
    const { ts } = this.view;
    return statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
      const bindings = importClause?.namedBindings;
      const elements = bindings && !ts.isNamespaceImport(bindings) ? bindings.elements : [];
      return elements
        .filter(({ propertyName }) => propertyName && levelOfFunction(propertyName.text))
        .map(({ name }) => name.text);
    });
  });
}

function mayHoldLogger(ts: Syntax, node: TS.Node): boolean {
  const kinds = ts.SyntaxKind;
  switch (node.kind) {
    case kinds.ImportClause:
      return /^["']\./.test((node.parent as TS.ImportDeclaration).moduleSpecifier.getText());
    case kinds.ImportSpecifier:
    case kinds.ExportSpecifier:
    case kinds.BindingElement:
      return (
        (node as TS.ImportSpecifier).propertyName !== undefined || /log|debug|trace/i.test(declaredName(ts, node) ?? "")
      );
    case kinds.VariableDeclaration:
    case kinds.PropertyDeclaration:
    case kinds.PropertySignature:
    case kinds.PropertyAssignment:
    case kinds.Parameter:
    case kinds.GetAccessor: {
      const { type, initializer } = node as TS.VariableDeclaration;
      if (type)
        return type.kind === kinds.TypeReference || type.kind === kinds.UnionType || type.kind === kinds.ImportType;
      return initializer !== undefined && !isFunction(ts, initializer);
    }
    default:
      return false;
  }
}
