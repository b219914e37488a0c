import type TS from "typescript";
import type { Syntax } from "./syntax";

export type Access = TS.PropertyAccessExpression | TS.ElementAccessExpression;
export type BracketOrCast =
  | TS.ParenthesizedExpression
  | TS.AsExpression
  | TS.SatisfiesExpression
  | TS.TypeAssertion
  | TS.NonNullExpression
  | TS.ExpressionWithTypeArguments;

const DEEPEST_RECURSION = 200;

/** Visits parents before children. Generated code nests deeper than the stack allows, so the deepest parts wait. */
export function walk(root: TS.Node, visit: (node: TS.Node) => "skip" | void): void {
  const waiting = [root];
  let depth = 0;
  const enter = (node: TS.Node): void => {
    if (depth > DEEPEST_RECURSION) return void waiting.push(node);
    if (visit(node) === "skip") return;
    depth++;
    node.forEachChild(enter);
    depth--;
  };
  for (const node of waiting) enter(node);
}

/** A test of whether a node reaches over any of these offsets, which must be in order. */
export function coversAny(offsets: readonly number[]): (node: TS.Node) => boolean {
  return ({ pos, end }) => {
    let low = 0;
    for (let high = offsets.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((offsets[middle] ?? Infinity) >= pos) high = middle;
      else low = middle + 1;
    }
    return (offsets[low] ?? Infinity) < end;
  };
}

/** The first node under `root` that passes the test, not looking inside nodes for which `stopsAt` holds. */
export function findNode(
  root: TS.Node,
  test: (node: TS.Node) => boolean,
  stopsAt?: (node: TS.Node) => boolean,
): TS.Node | undefined {
  let found: TS.Node | undefined;
  walk(root, (node) => {
    if (!found && test(node)) found = node;
    return found || stopsAt?.(node) ? "skip" : undefined;
  });
  return found;
}

export function findAncestor<Found extends TS.Node>(
  node: TS.Node,
  test: (ancestor: TS.Node) => ancestor is Found,
): Found | undefined {
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) if (test(ancestor)) return ancestor;
  return undefined;
}

/** Parentheses, casts and `!`: syntax that changes nothing at run time. */
export function isBracketOrCast(ts: Syntax, node: TS.Node): node is BracketOrCast {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isTypeAssertionExpression(node) ||
    ts.isExpressionWithTypeArguments(node)
  );
}

export function unwrap(ts: Syntax, node: TS.Expression): TS.Expression {
  while (isBracketOrCast(ts, node)) node = node.expression;
  return node;
}

export function isAccess(ts: Syntax, node: TS.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isFunction(ts: Syntax, node: TS.Node): node is TS.FunctionLikeDeclaration {
  return (
    ts.isArrowFunction(node) ||
    ts.isFunctionExpression(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isConstructorDeclaration(node) ||
    ts.isGetAccessorDeclaration(node) ||
    ts.isSetAccessorDeclaration(node)
  );
}

/** The function or the class member that gives a `this` its value. */
export function thisHolderOf(ts: Syntax, self: TS.Node): TS.Node | undefined {
  const givesThis = (node: TS.Node): node is TS.Node =>
    (isFunction(ts, node) && !ts.isArrowFunction(node)) || (node.parent !== undefined && ts.isClassLike(node.parent));
  return findAncestor(self, givesThis);
}

export function isLoop(ts: Syntax, { kind }: TS.Node): boolean {
  const { DoStatement, WhileStatement, ForStatement, ForInStatement, ForOfStatement } = ts.SyntaxKind;
  return [DoStatement, WhileStatement, ForStatement, ForInStatement, ForOfStatement].includes(kind);
}

export function hasBody(ts: Syntax, node: TS.Node): node is TS.FunctionLikeDeclaration & { body: TS.Node } {
  return isFunction(ts, node) && node.body !== undefined;
}

export function isAssignment(ts: Syntax, node: TS.BinaryExpression): boolean {
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function isOperation(ts: Syntax, node: TS.Node, ...operators: TS.SyntaxKind[]): node is TS.BinaryExpression {
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

export function hasModifier(node: TS.Node, kind: TS.SyntaxKind): boolean {
  const { modifiers } = node as { modifiers?: readonly TS.Node[] };
  return modifiers?.some((modifier) => modifier.kind === kind) === true;
}

/** The declaration has no code behind it in this program. */
export function isAmbient(ts: Syntax, node: TS.Node): boolean {
  for (let current = node; !ts.isSourceFile(current); current = current.parent) {
    if (hasModifier(current, ts.SyntaxKind.DeclareKeyword)) return true;
  }
  return node.getSourceFile().isDeclarationFile;
}

/** The value of a `const name = value` declaration. */
export function constantInitializer(ts: Syntax, declaration: TS.Node | undefined): TS.Expression | undefined {
  if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return undefined;
  return declaration.parent.flags & ts.NodeFlags.Const ? unwrap(ts, declaration.initializer) : undefined;
}

/** The name in `a.name` or `a["name"]`. A well-known symbol is spelled `@iterator`. */
export function accessedName(ts: Syntax, node: Access): string | undefined {
  return ts.isPropertyAccessExpression(node) ? node.name.text : keyName(ts, node.argumentExpression);
}

/** The name of a declaration or member, if the syntax alone gives it. */
export function declaredName(ts: Syntax, node: TS.Node): string | undefined {
  const { name } = node as TS.NamedDeclaration;
  return name && propertyName(ts, name);
}

export function propertyName(ts: Syntax, name: TS.Node): string | undefined {
  if (ts.isIdentifier(name) || ts.isPrivateIdentifier(name)) return name.text;
  return keyName(ts, ts.isComputedPropertyName(name) ? name.expression : name);
}

function keyName(ts: Syntax, key: TS.Node): string | undefined {
  if (ts.isStringLiteralLike(key) || ts.isNumericLiteral(key)) return key.text;
  const isSymbol = ts.isPropertyAccessExpression(key) && ts.isIdentifier(key.expression);
  return isSymbol && key.expression.text === "Symbol" ? `@${key.name.text}` : undefined;
}

/** The name of the class, interface, alias, variable or namespace that holds a member. */
export function ownerName(ts: Syntax, member: TS.Node): string | undefined {
  const owner = findAncestor(
    member,
    (node): node is TS.Node => !ts.isConstructorDeclaration(node) && declaredName(ts, node) !== undefined,
  );
  return owner && declaredName(ts, owner);
}

/** The comments and white space in front of a node. */
export function leadingTrivia(node: TS.Node): string {
  return node.getSourceFile().text.slice(node.pos, node.getStart());
}

/** The node's text on one short line, for a message. */
export function excerpt(node: TS.Node): string {
  const text = node
    .getText()
    .slice(0, 200)
    .replace(/\s*\n\s*(?=\??\.)/g, "")
    .replace(/\s+/g, " ");
  return text.length > 48 ? `${text.slice(0, 47)}…` : text;
}

export function baseOf(ts: Syntax, node: TS.ClassLikeDeclaration): TS.Expression | undefined {
  return node.heritageClauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
}

export function isParameterProperty(ts: Syntax, node: TS.ParameterDeclaration): boolean {
  return node.modifiers?.some((modifier) => modifier.kind !== ts.SyntaxKind.Decorator) === true;
}

export type Callable = TS.FunctionLikeDeclaration;
export type CallNode = TS.CallExpression | TS.TaggedTemplateExpression;

export function calleeOf(ts: Syntax, node: CallNode): TS.Expression {
  return ts.isCallExpression(node) ? node.expression : node.tag;
}

/** Offsets into the file's text, without the comments and white space in front. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function spanOf(node: TS.Node): Span {
  return { start: node.getStart(), end: node.end };
}

/** Without the `this` parameter, which is only a type. */
export function parametersOf(ts: Syntax, node: TS.FunctionLikeDeclaration): readonly TS.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

/** The `f` in `f()`, `a.f()` or `new f()`. */
export function calledName(ts: Syntax, { expression }: TS.CallExpression | TS.NewExpression): string | undefined {
  return nameAt(ts, unwrap(ts, expression));
}

/** The `f` in `f` or `a.f`. */
export function nameAt(ts: Syntax, node: TS.Node): string | undefined {
  return ts.isIdentifier(node) ? node.text : isAccess(ts, node) ? accessedName(ts, node) : undefined;
}

/** The outermost of the brackets and casts around a node, or the node itself. */
export function withWrapping(ts: Syntax, node: TS.Node): TS.Node {
  while (isBracketOrCast(ts, node.parent) && node.parent.expression === node) node = node.parent;
  return node;
}

/** Whether a function or a variable is declared with `export`. */
export function isExported(ts: Syntax, declaration: TS.Node): boolean {
  let node = declaration;
  while (ts.isBindingElement(node)) node = node.parent.parent;
  return hasModifier(ts.isVariableDeclaration(node) ? node.parent.parent : node, ts.SyntaxKind.ExportKeyword);
}

export function isInJavaScript(node: TS.Node): boolean {
  return /\.[cm]?jsx?$/.test(node.getSourceFile().fileName);
}

export function returnedBy(ts: Syntax, { body }: Callable): TS.Node[] {
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  const values: TS.Node[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) values.push(node.expression);
    return isFunction(ts, node) ? "skip" : undefined;
  });
  return values;
}

export function makesObject(ts: Syntax, node: TS.Node): boolean {
  const isLiteral = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
  return isLiteral || ts.isNewExpression(node) || ts.isClassLike(node) || isFunction(ts, node);
}

export interface TextEdit extends Span {
  readonly text: string;
}

/** Whether the node is the holder or lies under it. */
export function isInside(node: TS.Node, holder: TS.Node): boolean {
  return node.pos >= holder.pos && node.end <= holder.end && node.getSourceFile() === holder.getSourceFile();
}

/** Whether a `catch` waits for what the node throws. The search ends at `limit`, if that is given. */
export function isCaught(node: TS.Node, limit?: TS.Node): boolean {
  for (let inner = node; inner !== limit && inner.parent; inner = inner.parent) {
    const { tryBlock, catchClause } = inner.parent as Partial<TS.TryStatement>;
    if (tryBlock === inner && catchClause) return true;
  }
  return false;
}

/** Not the name of a property, nor the name in a declaration. */
export function isVariableUse(ts: Syntax, node: TS.Identifier): boolean {
  const { name, propertyName: key } = node.parent as Partial<TS.BindingElement>;
  return ts.isShorthandPropertyAssignment(node.parent) || (name !== node && key !== node);
}
