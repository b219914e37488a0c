// A guard runs a first-use lookup ahead of code that the call would have run first. That code must not be able to tell.
import type TS from "typescript";
import { codeOf } from "../../compiler/flow/callees";
import { HeldTypes } from "../../compiler/flow/held-types";
import { type Callable, isAccess, isAssignment, isVariableUse, unwrap, walk, withWrapping } from "../../compiler/nodes";
import { isPlatformFile } from "../../compiler/packages";
import type { WrapperContext } from "../context";
import type { Lookup } from "./formula";

/** What a function that does more than fill its place may change, by name. Undefined if it leads to too much code. */
export function namesChangedBy({ view, reach }: WrapperContext, target: Callable): string[] | undefined {
  const { ts, types } = view;
  // Code that is not in sight, such as dotenv, may change the environment.
  const names = new Set(["env"]);
  const add = (written: TS.Expression): void => {
    const node = unwrap(ts, written);
    if (ts.isElementAccessExpression(node)) return add(node.expression);
    const name = ts.isPropertyAccessExpression(node) ? node.name.text : ts.isIdentifier(node) ? node.text : undefined;
    if (name && !types.declarationsAt(node).some((it) => isPlatformFile(view, it.getSourceFile()))) names.add(name);
  };
  const starts = new Set<TS.Node>([target]);
  for (const start of starts) {
    const reached = reach.from([start]);
    if (!reached) return undefined;
    for (const root of reached)
      walk(root, (node) => {
        if (ts.isBinaryExpression(node) && isAssignment(ts, node)) add(node.left);
        if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) add(node.operand);
        if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return;
        for (const value of [
          ...(isAccess(ts, node.expression) ? [node.expression.expression] : []),
          ...(node.arguments ?? []),
        ])
          if (!types.at(value).isPrimitive) add(value);
        const classes = ts.isNewExpression(node) ? types.at(node).ancestry.flatMap((it) => it.declarations) : [];
        for (const own of classes.filter(ts.isClassLike).filter((it) => !it.getSourceFile().isDeclarationFile))
          for (const part of [...codeOf(view, own), ...own.members.filter(ts.isPropertyDeclaration)]) starts.add(part);
      });
  }
  return [...names];
}

/** Whether the code names what a lookup changes, or takes in a whole object that may hold its place. */
export function mayNotice(context: WrapperContext, nodes: readonly TS.Node[], lookups: readonly Lookup[]): boolean {
  const names = new Set(lookups.flatMap((it) => it.names));
  const mentions = (node: TS.Node): boolean => (node.getText().match(/[#\w$]+/g) ?? []).some((it) => names.has(it));
  const reached = context.reach.from(nodes);
  if (!reached || reached.some(mentions)) return true;
  const properties = lookups.flatMap(({ property }) => property ?? []);
  return properties.length > 0 && reached.some((root) => mayTakeIn(context, root, properties, nodes.includes(root)));
}

/** A helper's parameters hold what its caller passed, so loose types count only where `isStart`. */
function mayTakeIn({ view }: WrapperContext, root: TS.Node, properties: readonly string[], isStart: boolean): boolean {
  const { ts, types } = view;
  const held = new HeldTypes(view);
  let isFound = false;
  walk(root, (node) => {
    if (isFound || (ts.isTypeNode(node) && node.kind !== ts.SyntaxKind.ThisKeyword)) return "skip";
    const isValue =
      node.kind === ts.SyntaxKind.ThisKeyword ||
      isAccess(ts, node) ||
      ts.isCallExpression(node) ||
      (ts.isIdentifier(node) && isVariableUse(ts, node));
    const { parent } = withWrapping(ts, node);
    const isBase =
      (ts.isPropertyAccessExpression(parent) || ts.isCallExpression(parent)) && unwrap(ts, parent.expression) === node;
    if (!isValue || isBase) return undefined;
    const type = types.at(node);
    const all = type.isPrimitive ? [] : [...type.parts, ...held.below(type)];
    isFound = all.some((it) => (isStart && it.isVague) || properties.some((name) => it.members.has(name)));
    return undefined;
  });
  return isFound;
}
