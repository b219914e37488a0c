// A logger's format runs before the level is looked at, and the level that counts is the one under a symbol.
import type TS from "typescript";
import { remember } from "../../../common/memo";
import { followConstant, textOf } from "../../../compiler/constants";
import {
  accessedName,
  calledName,
  isAccess,
  isAmbient,
  isAssignment,
  unwrap,
  walk,
  withWrapping,
} from "../../../compiler/nodes";
import { mentions, type ProgramView } from "../../../compiler/program-view";
import type { Syntax } from "../../../compiler/syntax";

/** The ways to come by that symbol: triple-beam's export, the registry, or an entry that has it. */
const MAY_HAVE_SYMBOL = /\bLEVEL\b|\bSymbol\.for\b|\bgetOwnPropertySymbols\b/;

const answers = new WeakMap<ProgramView, boolean>();

export function findPromotion(view: ProgramView): string | undefined {
  return remember(answers, view, () => mentions(view, MAY_HAVE_SYMBOL) && writesLevel(view))
    ? "a format may change an entry's level before winston looks at it"
    : undefined;
}

function writesLevel(view: ProgramView): boolean {
  const { ts, compiler, types } = view;
  const keys: TS.Expression[] = [];
  for (const file of compiler.sourceFiles()) {
    walk(file, (node) => {
      const key = writtenKey(ts, node);
      if (key && !ts.isStringLiteralLike(key) && !ts.isNumericLiteral(key)) keys.push(unwrap(ts, key));
    });
  }
  types.prefetchSymbols(keys);
  types.prefetchTypes(keys);
  return keys.some((key) => mayBeLevelSymbol(view, key));
}

/** In `object[key] = …`, `{ [key]: … }`, `Reflect.set(object, key, …)` or `defineProperty(object, key, …)`. */
function writtenKey(ts: Syntax, node: TS.Node): TS.Expression | undefined {
  if (ts.isComputedPropertyName(node))
    return ts.isObjectLiteralExpression(node.parent.parent) ? node.expression : undefined;
  if (ts.isCallExpression(node))
    return node.arguments.length > 2 && /^(set|defineProperty)$/.test(calledName(ts, node) ?? "")
      ? node.arguments[1]
      : undefined;
  if (!ts.isElementAccessExpression(node)) return undefined;
  const target = withWrapping(ts, node);
  const { parent } = target;
  return ts.isBinaryExpression(parent) && isAssignment(ts, parent) && parent.left === target
    ? node.argumentExpression
    : undefined;
}

function mayBeLevelSymbol(view: ProgramView, key: TS.Expression): boolean {
  const { ts, types } = view;
  const value = followConstant(view, key);
  if (ts.isCallExpression(value) && /^Symbol(\.for)?$/.test(value.expression.getText())) {
    const [name] = value.arguments;
    return isAccess(ts, value.expression) && name !== undefined && (textOf(view, name) ?? "level") === "level";
  }
  const exported = exportedName(view, value);
  if (exported !== undefined) return exported === "LEVEL";
  // A symbol that is not followed to where it is made may be any.
  return types.at(value).parts.some((part) => part.is("other-primitive"));
}

/** The name under which the value is taken from a package, with types or without. */
function exportedName(view: ProgramView, node: TS.Expression): string | undefined {
  const { ts, types } = view;
  const [declaration] = types.declarationsAt(node);
  const isOpen = declaration === undefined || isAmbient(ts, declaration);
  if (isAccess(ts, node)) return isOpen ? accessedName(ts, node) : undefined;
  const [local] = declaration ? [declaration] : types.localDeclarationsAt(node);
  const { propertyName, name } = (local ?? {}) as Partial<TS.ImportSpecifier>;
  const written = (propertyName ?? name)?.getText();
  return isOpen || (local && ts.isBindingElement(local) && /^(LEVEL|MESSAGE|SPLAT)$/.test(written ?? ""))
    ? written
    : undefined;
}
