import type TS from "typescript";
import { LIMITS } from "../../common/limits";
import { memoize, once } from "../../common/memo";
import {
  accessedName,
  calledName,
  constantInitializer,
  declaredName,
  hasModifier,
  isAccess,
  isAmbient,
  unwrap,
} from "../nodes";
import type { ProgramView } from "../program-view";
import type { Type } from "../type";
import { suppliedBy } from "./implementation";
import type { Outside } from "./outside";

const CHANGES_ARRAY = /^(push|unshift|splice|fill|copyWithin|sort|reverse)$/;

/** Finds the one literal, `new` or class that a constant or a fixed field stands for. */
export class ExactObjects {
  constructor(private readonly view: ProgramView) {}

  readonly of = memoize((source: TS.Node | undefined): TS.Node | undefined => {
    const { ts, types } = this.view;
    let node = source;
    for (let links = 0; node && links < LIMITS.nesting; links++) {
      node = unwrap(ts, node as TS.Expression);
      if (ts.isCallExpression(node) && node.expression.getText() === "Object.freeze") node = node.arguments[0];
      else if (ts.isIdentifier(node) || isAccess(ts, node)) node = this.#fixedValue(types.declarationsAt(node));
      else return this.#isExact(node) ? node : undefined;
    }
    return undefined;
  });

  /** The object's types, without the primitive ones. For an exact object that is the type it was made with. */
  partsOf({ type, source }: Outside): readonly Type[] {
    const { ts, types } = this.view;
    const origin = this.of(source);
    const exact = origin && (ts.isClassLike(origin) ? types.instanceOf(origin) : types.at(origin));
    return (exact ?? type).parts.filter((part) => !part.isPrimitive);
  }

  /** Whether `Object.assign` or its like is seen to go to objects of the type, which may then have any member. */
  isMergedInto(type: Type): boolean {
    return this.view.index().hierarchy.isRelated(type, this.#mergeTargets());
  }

  readonly #mergeTargets = once(() => {
    const { ts, types, index } = this.view;
    const targets = index().merges.map(({ target }) => unwrap(ts, target as TS.Expression));
    types.prefetchTypes(targets);
    return index().hierarchy.select(targets.flatMap((it) => types.at(it).parts));
  });

  /** By name, what a constant array or table holds, if the program only ever reads it. */
  readonly contentsOf = memoize((origin: TS.Node | undefined): readonly (readonly [string, TS.Node])[] | undefined => {
    const { ts, index } = this.view;
    if (!origin || !(ts.isArrayLiteralExpression(origin) || ts.isObjectLiteralExpression(origin))) return undefined;
    const parts = ts.isArrayLiteralExpression(origin)
      ? origin.elements.map((it, at) => [String(at), ts.isSpreadElement(it) ? undefined : it] as const)
      : origin.properties.map(
          (it) =>
            [declaredName(ts, it), it.kind === ts.SyntaxKind.GetAccessor ? undefined : suppliedBy(ts, it)] as const,
        );
    const isTraceable = ([, node]: readonly [unknown, TS.Node | undefined]): boolean =>
      node !== undefined &&
      this.view.types.at(node).parts.some((it) => it.signatures.length > 0 || it.members.has("lastIndex"));
    if (!parts.some(isTraceable) || parts.flat().includes(undefined) || /\bthis\b/.test(origin.getText()))
      return undefined;
    const { nodes, escapes } = index().forward.of(origin);
    const changes = (node: TS.Node): boolean => {
      const name = isAccess(ts, node.parent) ? accessedName(ts, node.parent) : undefined;
      const stores = name === undefined ? index().computedStores : (index().members.get(name) ?? []);
      return (
        stores.some(({ owner }) => owner === node && owner !== origin) ||
        (ts.isArrayLiteralExpression(origin) && CHANGES_ARRAY.test(name ?? ""))
      );
    };
    return escapes || [...nodes].some(changes) ? undefined : (parts as (readonly [string, TS.Node])[]);
  });

  #fixedValue(declarations: readonly TS.Node[]): TS.Node | undefined {
    const { ts, index } = this.view;
    const { PrivateKeyword, ReadonlyKeyword, Decorator } = ts.SyntaxKind;
    const [node] = declarations.filter(
      (it) => !ts.isInterfaceDeclaration(it) && it.kind !== ts.SyntaxKind.TypeAliasDeclaration,
    );
    if (!node || ts.isClassLike(node)) return node;
    if (!ts.isPropertyDeclaration(node)) return constantInitializer(ts, node);
    const name = declaredName(ts, node) ?? "";
    const isPrivate = name.startsWith("#") || hasModifier(node, PrivateKeyword);
    // A subclass or a look-alike may have a field of its own by a public name.
    const isAlone = (index().members.get(name) ?? []).every(
      (it) => it.node === node || (isPrivate && it.origin === "declared"),
    );
    const isFixed = isAlone && declarations.length === 1 && (isPrivate || hasModifier(node, ReadonlyKeyword));
    if (!isFixed || !node.initializer || hasModifier(node, Decorator) || !ts.isClassLike(node.parent)) return undefined;
    return !this.#isExact(unwrap(ts, node.initializer)) || this.isMergedInto(this.view.types.instanceOf(node.parent))
      ? undefined
      : node.initializer;
  }

  #isExact(node: TS.Node): boolean {
    const { ts, types } = this.view;
    if (ts.isObjectLiteralExpression(node)) return !node.properties.some(ts.isSpreadAssignment);
    if (ts.isClassLike(node)) return !isAmbient(ts, node) && this.view.index().hierarchy.isPlainClass(node);
    if (!ts.isNewExpression(node)) return ts.isArrayLiteralExpression(node) || ts.isRegularExpressionLiteral(node);
    const classes = types.declarationsAt(unwrap(ts, node.expression));
    return (
      calledName(ts, node) !== "Proxy" && classes.length > 0 && classes.every(this.view.index().hierarchy.isPlainClass)
    );
  }
}
