// Builds code that exists as text into new nodes. Parsed nodes cannot be emitted as they are: their positions would
// pull text and comments out of the user's file.
import type TS from "typescript";
import { remember } from "../common/memo";
import type { TypeScript } from "../compiler/syntax";

const parsed = new WeakMap<TypeScript, Map<string, TS.Statement>>();

/** A guard, with `createLogger()` in place of each `$logger`. */
export function createGuardExpression(
  ts: TypeScript,
  factory: TS.NodeFactory,
  guard: string,
  createLogger: () => TS.Expression,
): TS.Expression {
  const { expression } = parse(ts, `(${guard})`) as TS.ExpressionStatement;
  return copyExpression(ts, factory, (expression as TS.ParenthesizedExpression).expression, createLogger);
}

/** A function or a variable that guards use. */
export function createStatement(ts: TypeScript, factory: TS.NodeFactory, code: string): TS.Statement {
  return copy(parse(ts, code));

  function copy(node: TS.Statement): TS.Statement {
    if (ts.isExpressionStatement(node)) return factory.createExpressionStatement(value(node.expression));
    if (ts.isReturnStatement(node)) return factory.createReturnStatement(node.expression && value(node.expression));
    if (ts.isVariableStatement(node))
      return factory.createVariableStatement(undefined, variables(node.declarationList));
    if (ts.isBlock(node)) return block(node);
    if (ts.isIfStatement(node))
      return factory.createIfStatement(
        value(node.expression),
        copy(node.thenStatement),
        node.elseStatement && copy(node.elseStatement),
      );
    if (ts.isWhileStatement(node)) return factory.createWhileStatement(value(node.expression), copy(node.statement));
    if (ts.isForInStatement(node) && ts.isVariableDeclarationList(node.initializer))
      return factory.createForInStatement(variables(node.initializer), value(node.expression), copy(node.statement));
    if (ts.isFunctionDeclaration(node) && node.body) {
      const parameters = createParameters(
        factory,
        node.parameters.map(({ name }) => (name as TS.Identifier).text),
      );
      return factory.createFunctionDeclaration(
        undefined,
        undefined,
        node.name?.text,
        undefined,
        parameters,
        undefined,
        block(node.body),
      );
    }
    throw new Error(`a guard cannot hold ${ts.SyntaxKind[node.kind]}`);
  }

  function block({ statements }: TS.Block): TS.Block {
    return factory.createBlock(statements.map(copy), true);
  }

  function variables({ declarations, flags }: TS.VariableDeclarationList): TS.VariableDeclarationList {
    const copies = declarations.map(({ name, initializer }) =>
      factory.createVariableDeclaration(
        (name as TS.Identifier).text,
        undefined,
        undefined,
        initializer && value(initializer),
      ),
    );
    return factory.createVariableDeclarationList(copies, flags & (ts.NodeFlags.Let | ts.NodeFlags.Const));
  }

  function value(node: TS.Expression): TS.Expression {
    return copyExpression(ts, factory, node, factory.createVoidZero);
  }
}

function copyExpression(
  ts: TypeScript,
  factory: TS.NodeFactory,
  root: TS.Expression,
  createLogger: () => TS.Expression,
): TS.Expression {
  return copy(root);

  function copy(node: TS.Node): TS.Expression {
    if (ts.isIdentifier(node)) return node.text === "$logger" ? createLogger() : factory.createIdentifier(node.text);
    if (ts.isStringLiteral(node)) return factory.createStringLiteral(node.text);
    if (ts.isNumericLiteral(node)) return factory.createNumericLiteral(node.text);
    if (node.kind === ts.SyntaxKind.TrueKeyword) return factory.createTrue();
    if (node.kind === ts.SyntaxKind.FalseKeyword) return factory.createFalse();
    if (node.kind === ts.SyntaxKind.NullKeyword) return factory.createNull();
    if (ts.isParenthesizedExpression(node)) return factory.createParenthesizedExpression(copy(node.expression));
    if (ts.isArrayLiteralExpression(node)) return factory.createArrayLiteralExpression(node.elements.map(copy));
    if (ts.isRegularExpressionLiteral(node)) return factory.createRegularExpressionLiteral(node.text);
    if (ts.isNewExpression(node))
      return factory.createNewExpression(copy(node.expression), undefined, node.arguments?.map(copy));
    if (ts.isObjectLiteralExpression(node))
      return factory.createObjectLiteralExpression(node.properties.map(copyProperty));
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
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isCallExpression(node))
      return createLink(ts, factory, node, copy(node.expression), copy);
    throw new Error(`a guard cannot hold ${ts.SyntaxKind[node.kind]}`);
  }

  function copyProperty(node: TS.ObjectLiteralElementLike): TS.ObjectLiteralElementLike {
    const name = node.name as TS.Identifier;
    return factory.createPropertyAssignment(name.text, copy(ts.isPropertyAssignment(node) ? node.initializer : name));
  }
}

type Link = TS.PropertyAccessExpression | TS.ElementAccessExpression | TS.CallExpression;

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
  return factory.createArrowFunction(
    undefined,
    undefined,
    createParameters(factory, names),
    undefined,
    undefined,
    body,
  );
}

function createParameters(
  factory: TS.NodeFactory,
  names: readonly (string | TS.Identifier)[],
): TS.ParameterDeclaration[] {
  return names.map((name) => factory.createParameterDeclaration(undefined, undefined, name));
}

function parse(ts: TypeScript, code: string): TS.Statement {
  const statements = remember(parsed, ts, () => new Map<string, TS.Statement>());
  return remember(
    statements,
    code,
    () => ts.createSourceFile("guard.ts", code, ts.ScriptTarget.Latest).statements[0] as TS.Statement,
  );
}
