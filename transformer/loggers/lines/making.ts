// Reads how a logger was made. What is read here decides on findings, and never on a rewrite.
import type TS from "typescript";
import { remember } from "../../common/memo";
import { followConstant, keyOf } from "../../compiler/constants";
import { suppliedBy } from "../../compiler/flow/implementation";
import { calledName, declaredName, isAccess, isAmbient, isOperation, makesObject, unwrap } from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";

export type Creation = TS.CallExpression | TS.NewExpression;

/** One way in which a receiver came about: the call that made the logger, then each `child()` on the way. */
export interface Making {
  readonly root: Creation;
  readonly children: readonly TS.CallExpression[];
}

/** An options object, by key. A key has several values where the program chooses among them. */
export type Options = ReadonlyMap<string, readonly TS.Node[]>;

const DEEPEST_SEARCH = 8;

const traced = new WeakMap<ProgramView, Map<TS.Node, TS.Node[]>>();

/** The makings that are seen to reach the receiver. There may be others. */
export function findMakings(
  view: ProgramView,
  receiver: TS.Node,
  isRoot: (node: Creation) => boolean,
  depth = 0,
): Making[] {
  const { ts } = view;
  if (depth > DEEPEST_SEARCH) return [];
  return traceSources(view, receiver).flatMap((node): Making[] => {
    if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return [];
    const callee = unwrap(ts, node.expression);
    if (!ts.isCallExpression(node) || !isAccess(ts, callee) || calledName(ts, node) !== "child")
      return isRoot(node) ? [{ root: node, children: [] }] : [];
    return findMakings(view, callee.expression, isRoot, depth + 1).map(({ root, children }) => ({
      root,
      children: [...children, node],
    }));
  });
}

/** Where a value is first seen: literals, functions, a package's calls, and whatever could not be followed. */
export function traceSources(view: ProgramView, start: TS.Node): readonly TS.Node[] {
  const { ts, types } = view;
  // Every use of one variable or one field has the same sources.
  const isOwnField = ts.isPropertyAccessExpression(start) && start.expression.kind === ts.SyntaxKind.ThisKeyword;
  const [key = start] = ts.isIdentifier(start) || isOwnField ? types.declarationsAt(start) : [];
  const known = remember(traced, view, () => new Map<TS.Node, TS.Node[]>());
  return remember(known, key, () => findSources(view, start));
}

function findSources(view: ProgramView, start: TS.Node): TS.Node[] {
  const { ts, types, index } = view;
  const sources = new Set<TS.Node>();
  const pending = new Set([start]);
  for (const next of pending) {
    const { nodes, gaps } = index().backward.direct(next);
    for (const node of nodes) if (makesObject(ts, node)) sources.add(node);
    for (const gap of gaps) {
      const [declaration] = isAccess(ts, gap) ? types.declarationsAt(gap) : [];
      const value = declaration && (ts.isParameter(declaration) ? declaration : suppliedBy(ts, declaration));
      if (value && !isAmbient(ts, value) && pending.size <= DEEPEST_SEARCH) pending.add(value);
      else sources.add(gap);
    }
  }
  return [...sources];
}

/** The name under which a package declares the function or class that is called here. */
export function packageCallee(view: ProgramView, { expression }: Creation, packageName: string): string | undefined {
  const { ts, types, packages } = view;
  const callee = followConstant(view, expression);
  const declaration = [...types.declarationsAt(callee), ...types.at(callee).declarations].find(
    (node) => packages.declares(packageName, node) && declaredName(ts, node) !== undefined,
  );
  return declaration && declaredName(ts, declaration);
}

/** Undefined unless the program shows every key. */
export function readOptions(view: ProgramView, written: TS.Node | undefined, depth = 0): Options | undefined {
  const { ts } = view;
  const options = new Map<string, TS.Node[]>();
  const add = (key: string, values: readonly TS.Node[]): unknown =>
    options.set(key, [...(options.get(key) ?? []), ...values]);
  for (const source of written ? traceSources(view, written) : []) {
    if (!ts.isObjectLiteralExpression(source) || depth > DEEPEST_SEARCH || isFilledLater(view, source))
      return undefined;
    for (const property of source.properties) {
      const key = keyOf(view, property);
      const value = suppliedBy(ts, property);
      const spread = ts.isSpreadAssignment(property) && readOptions(view, property.expression, depth + 1);
      if (spread) for (const [name, values] of spread) add(name, values);
      else if (key !== undefined && value) add(key, [value]);
      else return undefined;
    }
    for (const { parent } of view.index().forward.of(source).nodes) {
      const write = parent.parent;
      if (
        ts.isPropertyAccessExpression(parent) &&
        isOperation(ts, write, ts.SyntaxKind.EqualsToken) &&
        write.left === parent
      )
        add(parent.name.text, [write.right]);
    }
  }
  return options;
}

/** The sources of a value, or of each element where it is an array. */
export function traceElements(view: ProgramView, written: TS.Node, depth = 0): TS.Node[] {
  const { ts, index } = view;
  const start = ts.isSpreadElement(written) ? written.expression : written;
  return traceSources(view, start).flatMap((source) => {
    if (!ts.isArrayLiteralExpression(source) || depth > DEEPEST_SEARCH) return [source];
    const added = [...index().forward.of(source).nodes].flatMap(({ parent }) => {
      const call = parent.parent;
      const isAdding = isAccess(ts, parent) && ts.isCallExpression(call) && call.expression === parent;
      return isAdding && /^(push|unshift|splice)$/.test(calledName(ts, call) ?? "") ? call.arguments : [];
    });
    return [...source.elements, ...added].flatMap((element) => traceElements(view, element, depth + 1));
  });
}

/** Whether a key may have a serializer among these that deals with an Error. */
export function serialisesKey(
  view: ProgramView,
  serializers: readonly TS.Node[],
  key: string | undefined,
  depth = 0,
): boolean {
  const { ts } = view;
  const has = (property: TS.Node): boolean =>
    ts.isSpreadAssignment(property)
      ? serialisesKey(view, [property.expression], key, depth + 1)
      : (keyOf(view, property) ?? key) === key;
  return serializers
    .flatMap((node) => traceSources(view, node))
    .some((source) => {
      if (key === undefined || depth > DEEPEST_SEARCH) return true;
      if (/\bstdSerializers$/.test(source.getText())) return key === "err" || key === "errWithCause";
      return ts.isObjectLiteralExpression(source) ? source.properties.some(has) : true;
    });
}

/** By `Object.assign` or under a computed key. */
function isFilledLater({ ts, index }: ProgramView, literal: TS.Node): boolean {
  return [...index().forward.of(literal).nodes].some((node) => {
    const { parent } = node;
    if (ts.isElementAccessExpression(parent)) return parent.expression === node;
    return ts.isCallExpression(parent) && calledName(ts, parent) === "assign" && parent.arguments[0] === node;
  });
}
