import type TS from "typescript";
import { hasBody, isAccess, isOperation, parametersOf, propertyName, withWrapping } from "../../../compiler/nodes";
import type { ProgramView } from "../../../compiler/program-view";

/** The function turns the entry, or the rest of it, into JSON. */
export const ALL_AS_JSON = "stringify";

/**
 * The fields of the entry that a format's or a transport's function reads, each after a dot. Undefined if it may get
 * at any, or at the call's raw arguments.
 */
export function readFields(view: ProgramView, node: TS.Node): string[] | undefined {
  if (!hasBody(view.ts, node) || /splat|\barguments\b/i.test(node.getText())) return undefined;
  const [entry] = parametersOf(view.ts, node);
  const fields = !entry ? [] : entry.dotDotDotToken ? [undefined] : readBinding(view, entry);
  return fields.every((field) => field !== undefined) ? fields : undefined;
}

function readBinding(
  view: ProgramView,
  declaration: TS.ParameterDeclaration | TS.VariableDeclaration | TS.BindingElement,
): (string | undefined)[] {
  const { ts, index } = view;
  const { name } = declaration;
  if (ts.isIdentifier(name))
    return index()
      .references.of(declaration)
      .flatMap((use) => (use === name ? [] : readUse(view, use)));
  if (!ts.isObjectBindingPattern(name)) return [undefined];
  return name.elements.flatMap((element) => {
    if (element.dotDotDotToken) return readBinding(view, element);
    const key = propertyName(ts, element.propertyName ?? element.name);
    return key && `.${key}`;
  });
}

function readUse(view: ProgramView, use: TS.Node): (string | undefined)[] {
  const { ts } = view;
  const node = withWrapping(ts, use);
  const { parent } = node;
  if (isAccess(ts, parent) && parent.expression === node) {
    if (isOperation(ts, parent.parent, ts.SyntaxKind.EqualsToken) && parent.parent.left === parent) return [];
    if (ts.isPropertyAccessExpression(parent)) return [`.${parent.name.text}`];
    const key = parent.argumentExpression;
    if (ts.isStringLiteralLike(key)) return [`.${key.text}`];
    // The symbols under which winston keeps the finished line and the level.
    return /\b(MESSAGE|LEVEL)\b|for\(.(message|level).\)/.test(key.getText()) ? [] : [undefined];
  }
  if (ts.isVariableDeclaration(parent) && parent.initializer === node) return readBinding(view, parent);
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return [];
  const callee = ts.isCallExpression(parent) ? parent.expression.getText() : "";
  if (callee === "Object.keys" || callee === "this.emit") return [];
  const replacer = ts.isCallExpression(parent) ? parent.arguments[1]?.getText() : undefined;
  return callee === "JSON.stringify" && [undefined, "null", "undefined"].includes(replacer)
    ? [ALL_AS_JSON]
    : [undefined];
}
