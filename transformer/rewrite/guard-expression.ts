import type TS from "typescript";
import { remember } from "../common/memo";
import type { TypeScript } from "../compiler/syntax";
import { IS_LIVE } from "../loggers/is-live";

const parsed = new WeakMap<TypeScript, Map<string, TS.Expression>>();

/**
 * Builds a guard's text as new nodes, with `createLogger()` in place of each `$logger`. Parsed nodes cannot be
 * emitted as they are: their positions would pull text and comments out of the user's file.
 */
export function createGuardExpression(
  ts: TypeScript,
  factory: TS.NodeFactory,
  guard: string,
  createLogger: () => TS.Expression,
): TS.Expression {
  return copy(parse(ts, guard));

  function copy(node: TS.Node): TS.Expression {
    if (ts.isIdentifier(node)) return node.text === "$logger" ? createLogger() : factory.createIdentifier(node.text);
    if (ts.isStringLiteral(node)) return factory.createStringLiteral(node.text);
    if (ts.isNumericLiteral(node)) return factory.createNumericLiteral(node.text);
    if (node.kind === ts.SyntaxKind.TrueKeyword) return factory.createTrue();
    if (node.kind === ts.SyntaxKind.FalseKeyword) return factory.createFalse();
    if (node.kind === ts.SyntaxKind.NullKeyword) return factory.createNull();
    if (ts.isParenthesizedExpression(node)) return factory.createParenthesizedExpression(copy(node.expression));
    if (ts.isArrayLiteralExpression(node)) return factory.createArrayLiteralExpression(node.elements.map(copy));
    if (ts.isVoidExpression(node)) return factory.createVoidZero();
    if (ts.isTypeOfExpression(node)) return factory.createTypeOfExpression(copy(node.expression));
    if (ts.isPrefixUnaryExpression(node)) return factory.createPrefixUnaryExpression(node.operator, copy(node.operand));
    if (ts.isBinaryExpression(node))
      return factory.createBinaryExpression(copy(node.left), node.operatorToken.kind, copy(node.right));
    if (ts.isConditionalExpression(node)) {
      return factory.createConditionalExpression(
        copy(node.condition),
        undefined,
        copy(node.whenTrue),
        undefined,
        copy(node.whenFalse),
      );
    }
    if (ts.isArrowFunction(node))
      return createArrow(
        factory,
        node.parameters.map(({ name }) => (name as TS.Identifier).text),
        copy(node.body),
      );
    if (ts.isPropertyAccessExpression(node)) return createLink(ts, factory, node, copy(node.expression), copy);
    if (ts.isElementAccessExpression(node) || ts.isCallExpression(node))
      return createLink(ts, factory, node, copy(node.expression), copy);
    throw new Error(`a guard cannot hold ${ts.SyntaxKind[node.kind]}`);
  }
}

/** `var` and `function`, because both are hoisted above whatever uses them. */
export function createIsLive(ts: TypeScript, factory: TS.NodeFactory): TS.Statement[] {
  const { name, variables, parameter, body } = IS_LIVE;
  const result = factory.createReturnStatement(createGuardExpression(ts, factory, body, factory.createVoidZero));
  const parameters = [factory.createParameterDeclaration(undefined, undefined, parameter)];
  return [
    factory.createVariableStatement(
      undefined,
      variables.map((variable) => factory.createVariableDeclaration(variable)),
    ),
    factory.createFunctionDeclaration(
      undefined,
      undefined,
      name,
      undefined,
      parameters,
      undefined,
      factory.createBlock([result]),
    ),
  ];
}

export type Link = TS.PropertyAccessExpression | TS.ElementAccessExpression | TS.CallExpression;

/** A new `.name`, `[key]` or `(…)` on `base`. The emitter needs each link of an optional chain marked as one. */
export function createLink(
  ts: TypeScript,
  factory: TS.NodeFactory,
  link: Link,
  base: TS.Expression,
  copy: (node: TS.Expression) => TS.Expression,
): TS.Expression {
  const mark = link.questionDotToken && factory.createToken(ts.SyntaxKind.QuestionDotToken);
  const isChain = mark !== undefined || ts.isOptionalChain(base);
  if (ts.isCallExpression(link)) {
    const args = link.arguments.map(copy);
    return isChain
      ? factory.createCallChain(base, mark, undefined, args)
      : factory.createCallExpression(base, undefined, args);
  }
  if (ts.isElementAccessExpression(link)) {
    const key = copy(link.argumentExpression);
    return isChain
      ? factory.createElementAccessChain(base, mark, key)
      : factory.createElementAccessExpression(base, key);
  }
  const name = ts.isPrivateIdentifier(link.name)
    ? factory.createPrivateIdentifier(link.name.text)
    : factory.createIdentifier(link.name.text);
  return isChain
    ? factory.createPropertyAccessChain(base, mark, name)
    : factory.createPropertyAccessExpression(base, name);
}

export function createArrow(
  factory: TS.NodeFactory,
  names: readonly (string | TS.Identifier)[],
  body: TS.Expression,
): TS.Expression {
  const parameters = names.map((name) => factory.createParameterDeclaration(undefined, undefined, name));
  return factory.createArrowFunction(undefined, undefined, parameters, undefined, undefined, body);
}

function parse(ts: TypeScript, guard: string): TS.Expression {
  const guards = remember(parsed, ts, () => new Map<string, TS.Expression>());
  return remember(guards, guard, () => {
    const [statement] = ts.createSourceFile("guard.ts", `(${guard})`, ts.ScriptTarget.Latest).statements;
    return ((statement as TS.ExpressionStatement).expression as TS.ParenthesizedExpression).expression;
  });
}
