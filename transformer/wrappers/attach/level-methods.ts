import type TS from "typescript";
import {
  accessedName,
  coversAny,
  declaredName,
  hasBody,
  hasModifier,
  isAccess,
  isExported,
  isFunction,
  isOperation,
  parametersOf,
  unwrap,
  walk,
} from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Syntax } from "../../compiler/syntax";
import type { Type } from "../../compiler/type";
import { PRESETS } from "../../loggers/presets";
import type { Level, Settings } from "../../options/options";
import { hasTwoLevels, isAmongLevelFunctions, levelOfFunction, levelOfMethod } from "../../recognise/guesses";
import { soundOf } from "../../recognise/names";
import { findOwnCheck } from "../../recognise/own-checks";
import { nameOfType } from "../../recognise/type-name";

/** A value that a program stores as a logger's method. */
export interface LevelMethod {
  readonly value: TS.Node;
  /** Its calls have a declared check or an entry, and need nothing more unless that is overruled. */
  readonly hasOwnCheck?: boolean;
}

/** A level's name that is not being called or read, a computed key, or a test of a flag. */
const MENTION =
  /(?:silly|trace|debug|verbose|log|\b(?:http|info))(?<!\.\w+)(?:_?(?:log|message|msg|line|print))?["']?\s*[(:=<,}?!]|\.(?:silly|trace|debug|verbose|http|info|log)\s*=(?!=)|\[\s*\w+\s*(?:,|\]\s*[=:])|\.enabled\b/gi;
const LEVEL_KEY = /level|lvl|severity|method/i;

/** Finds where a file makes the methods of a logger, whether or not this program calls them. */
export function findLevelMethods(view: ProgramView, settings: Settings, file: TS.SourceFile): LevelMethod[] {
  const { ts, types } = view;
  const mayHold = coversAny([...file.text.matchAll(MENTION)].map((match) => match.index + 1));
  const isCovered = (level: Level | undefined): boolean => level !== undefined && settings.levels.includes(level);
  const found: LevelMethod[] = [];
  walk(file, (node) => {
    if (!mayHold(node) || ts.isTypeNode(node) || ts.isInterfaceDeclaration(node)) return "skip";
    const stored = readStore(ts, node);
    if (!stored || !mayBeFunction(ts, stored.value) || !isLevelMethod(node, stored)) return undefined;
    const { value, name, owner } = stored;
    const isByLevel = name === "log" && takesLevel(ts, value);
    const hasOwnCheck = owner !== undefined && name !== undefined && hasCheck(node, owner, isByLevel ? "debug" : name);
    found.push({ value, hasOwnCheck });
    return undefined;
  });
  return found;

  function isLevelMethod(node: TS.Node, { name, key, owner, value }: Store): boolean {
    if (key) {
      if (!ts.isIdentifier(key) || !(isFunction(ts, unwrap(ts, value as TS.Expression)) || LEVEL_KEY.test(key.text)))
        return false;
      return (
        types.at(key).parts.some(({ literal }) => typeof literal === "string" && isCovered(levelOfMethod(literal))) ||
        (LEVEL_KEY.test(key.text) && types.at(key).is("string"))
      );
    }
    if (name === undefined) return false;
    // Another package may call it.
    const isOffered = isCovered(soundOf(name)?.isPlain ? soundOf(name)?.level : undefined) && isPublic(ts, node);
    if (isOffered && hasBody(ts, unwrap(ts, value as TS.Expression))) return true;
    if (owner) return isCovered(levelOfMethod(name)) && isOnLogger(node, owner, name);
    const testsOwnFlag = hasBody(ts, unwrap(ts, value as TS.Expression)) && value.getText().includes(`${name}.enabled`);
    return testsOwnFlag || (isCovered(levelOfFunction(name)) && isAmongLevelFunctions(view, node));
  }

  function isOnLogger(member: TS.Node, owner: TS.Node, name: string): boolean {
    if (hasModifier(member, ts.SyntaxKind.StaticKeyword) && ts.isClassLike(owner))
      return new Set(owner.members.map((it) => declaredName(ts, it) ?? "").filter(levelOfMethod)).size >= 2;
    const type = typeOf(owner);
    return type.parts.some(hasTwoLevels) || findOwnCheck(ts, type, name) !== undefined;
  }

  function isFacade(node: TS.Node): boolean {
    return PRESETS.some((it) => it.facade && Object.keys(it.types).some((name) => view.packages.declares(name, node)));
  }

  function typeOf(owner: TS.Node): Type {
    return ts.isClassLike(owner) ? types.instanceOf(owner) : types.at(owner);
  }

  function hasCheck(member: TS.Node, owner: TS.Node, name: string): boolean {
    if (hasModifier(member, ts.SyntaxKind.StaticKeyword)) return false;
    const type = typeOf(owner);
    // Calls on a type with a check or an entry use that, unless an interface hides it from them.
    const names = [nameOfType(ts, type), declaredName(ts, owner.parent)];
    const hasEntry = settings.loggers.some(
      (entry) => (entry.guard ?? entry.ignore) && names.includes(entry.type ?? entry.name),
    );
    const isHidden =
      ts.isClassLike(owner) &&
      implementedTypes(view, owner).some((it) => it.members.has(name) && !findOwnCheck(ts, it, name));
    const isBehindFacade = type.ancestry.some(({ declarations }) => declarations.some(isFacade));
    return !isHidden && !isBehindFacade && (hasEntry || type.parts.every((part) => findOwnCheck(ts, part, name)));
  }
}

interface Store {
  readonly value: TS.Node;
  readonly name?: string;
  /** Where the name is computed. */
  readonly key?: TS.Expression;
  /** A class, or an expression for the object. A function or a constant has none. */
  readonly owner?: TS.Node;
}

function readStore(ts: Syntax, node: TS.Node): Store | undefined {
  if (isOperation(ts, node, ts.SyntaxKind.EqualsToken) && isAccess(ts, node.left)) {
    const name = accessedName(ts, node.left);
    const key = name === undefined ? (node.left as TS.ElementAccessExpression).argumentExpression : undefined;
    return { value: node.right, name, key, owner: node.left.expression };
  }
  // An entry for `Object.fromEntries`.
  if (ts.isArrayLiteralExpression(node) && node.elements.length === 2)
    return { key: node.elements[0], value: node.elements[1] ?? node };
  if (ts.isFunctionDeclaration(node)) return node.body && { value: node, name: node.name?.text };
  if (ts.isVariableDeclaration(node))
    return node.initializer && { value: node.initializer, name: declaredName(ts, node) };
  const value = ts.isMethodDeclaration(node)
    ? node.body && node
    : ts.isShorthandPropertyAssignment(node)
      ? node.name
      : ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)
        ? node.initializer
        : undefined;
  const { name } = node as TS.NamedDeclaration;
  const key = name && ts.isComputedPropertyName(name) ? name.expression : undefined;
  return value && { value, name: declaredName(ts, node), key, owner: node.parent };
}

function mayBeFunction(ts: Syntax, written: TS.Node): boolean {
  const node = unwrap(ts, written as TS.Expression);
  return (
    isFunction(ts, node) ||
    ts.isIdentifier(node) ||
    ts.isCallExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isBinaryExpression(node) ||
    isAccess(ts, node)
  );
}

function isPublic(ts: Syntax, node: TS.Node): boolean {
  const isMember = ts.isClassLike(node.parent) && !hasModifier(node, ts.SyntaxKind.PrivateKeyword);
  return isExported(ts, isMember ? node.parent : node) && !declaredName(ts, node)?.startsWith("#");
}

function takesLevel(ts: Syntax, value: TS.Node): boolean {
  return isFunction(ts, value) && /level|severity/i.test(parametersOf(ts, value)[0]?.name.getText() ?? "");
}

function implementedTypes({ ts, types }: ProgramView, { heritageClauses }: TS.ClassLikeDeclaration): Type[] {
  const clauses = heritageClauses?.filter((clause) => clause.token === ts.SyntaxKind.ImplementsKeyword) ?? [];
  return clauses.flatMap((clause) => clause.types.map((node) => types.at(node)));
}
