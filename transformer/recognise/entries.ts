import path from "node:path";
import type TS from "typescript";
import { InputError } from "../common/input-error";
import type { Parser } from "../compiler/compiler";
import { declaredName, findNode, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Syntax } from "../compiler/syntax";
import type { Type } from "../compiler/type";
import { memberPaths, withLevel } from "../loggers/guard-text";
import type { Configuration } from "../options/configuration";
import type { LoggerEntry } from "../options/options";

/** A named declaration that a type is, extends, implements or takes a method from. */
export interface TypeName {
  readonly name: string;
  readonly declaration: TS.Node;
}

export function matchesType(
  view: ProgramView,
  configuration: Configuration,
  entry: LoggerEntry,
  names: readonly TypeName[],
): boolean {
  const { from } = entry;
  const isFrom = (declaration: TS.Node): boolean => {
    if (from === undefined || view.packages.declares(from.replace(/^(node:|@types\/)/, ""), declaration)) return true;
    const file = withoutExtension(path.resolve(declaration.getSourceFile().fileName));
    const wanted = configuration.directories.map((directory) => withoutExtension(path.resolve(directory, from)));
    return wanted.some((candidate) => file === candidate || file === path.join(candidate, "index"));
  };
  return names.some(({ name, declaration }) => name === entry.type && isFrom(declaration));
}

/** The interfaces that the type's classes say they implement. */
export function implementedNames({ ts, types }: ProgramView, type: Type): TypeName[] {
  const clauses = type.ancestry
    .flatMap((ancestor) => ancestor.declarations.filter(ts.isClassLike))
    .flatMap(
      (node) => node.heritageClauses?.filter((clause) => clause.token === ts.SyntaxKind.ImplementsKeyword) ?? [],
    );
  const declarations = clauses.flatMap((clause) =>
    clause.types.flatMap((node) => types.at(node).ancestry.flatMap((it) => it.declarations)),
  );
  return declarations.map((declaration) => ({ name: declaredName(ts, declaration) ?? "", declaration }));
}

/** Fails on a guard that is not one expression, or that uses syntax which cannot be emitted. */
export function validateGuards({ ts, parse }: Parser, configuration: Configuration): void {
  for (const [{ guard }, optionPath] of configuration.entries) {
    if (guard === undefined) continue;
    const fail = (problem: string): never => {
      throw new InputError(`option "${optionPath}.guard" ${problem}: ${guard}`);
    };
    const [statement, ...others] = parse(`(${withLevel(guard, "debug")});`)?.statements ?? [];
    const expression =
      statement && ts.isExpressionStatement(statement) && others.length === 0 ? statement.expression : undefined;
    if (!expression || !ts.isParenthesizedExpression(expression) || /[\r\n]/.test(guard))
      return fail("does not parse as one JavaScript expression on one line");
    const allowed = new Set<TS.SyntaxKind>(GUARD_SYNTAX.map((kind) => ts.SyntaxKind[kind]));
    const isOperator = (node: TS.Node): boolean =>
      node.kind >= ts.SyntaxKind.FirstPunctuation && node.kind <= ts.SyntaxKind.LastPunctuation;
    const unsupported = findNode(expression, (node) => !allowed.has(node.kind) && !isOperator(node));
    if (unsupported)
      fail(`uses \`${unsupported.getText()}\`, but may hold only names, literals, reads, calls and operators`);
    const stray = findNode(
      expression,
      (node) =>
        ts.isIdentifier(node) &&
        /^\$(?!logger$)\w/.test(node.text) &&
        !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node),
    );
    if (stray) fail(`uses ${stray.getText()}, but only $logger and $level are filled in`);
  }
}

/** The first member that the guard reads and the type does not have. */
export function findMissingMember(guard: string, type: Type): { name: string; known: string[] } | undefined {
  for (const names of memberPaths(guard)) {
    let current = type;
    for (const name of names) {
      if (
        current.isVague ||
        current.isPrimitive ||
        current.parts.some((part) => part.indexTypes.length + part.signatures.length > 0 && current !== type)
      )
        break;
      const member = current.parts.map((part) => part.members.get(name)).find(Boolean);
      if (!member && name in Object.prototype) break;
      if (!member) return { name, known: current.parts.flatMap((part) => [...part.members.keys()]) };
      current = member.type();
    }
  }
  return undefined;
}

const GUARD_SYNTAX = [
  "Identifier",
  "StringLiteral",
  "NumericLiteral",
  "TrueKeyword",
  "FalseKeyword",
  "NullKeyword",
  "InKeyword",
  "InstanceOfKeyword",
  "ArrayLiteralExpression",
  "PropertyAccessExpression",
  "ElementAccessExpression",
  "CallExpression",
  "ParenthesizedExpression",
  "PrefixUnaryExpression",
  "TypeOfExpression",
  "BinaryExpression",
  "ConditionalExpression",
  "ArrowFunction",
  "Parameter",
] as const;

function withoutExtension(file: string): string {
  return file.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
}

/** The receiver as an entry's `name` spells it. */
export function writtenName(ts: Syntax, receiver: TS.Expression): string {
  return unwrap(ts, receiver)
    .getText()
    .replace(/[\s?!]/g, "");
}
