// Builds code that exists as text into new nodes. Parsed nodes cannot be emitted as they are: their positions would
// pull text and comments out of the user's file.
import type TS from "typescript";
import { remember } from "../common/memo";
import { hasModifier } from "../compiler/nodes";
import type { TypeScript } from "../compiler/syntax";
import { PURE_MARK } from "../wrappers/attach/attachment";

const parsed = new WeakMap<TypeScript, Map<string, TS.Statement>>();

/** Supplies the node for a placeholder such as `$logger`. It is asked about every name that starts with `$`. */
export type Fill = (hole: string) => TS.Node | undefined;

export function createExpression(ts: TypeScript, factory: TS.NodeFactory, code: string, fill: Fill): TS.Expression {
  const text = `(${code})`;
  const { expression } = parse(ts, text) as TS.ExpressionStatement;
  return createCopier(ts, factory, text, fill).expression((expression as TS.ParenthesizedExpression).expression);
}

export function createStatement(
  ts: TypeScript,
  factory: TS.NodeFactory,
  code: string,
  fill: Fill = () => undefined,
): TS.Statement {
  return createCopier(ts, factory, code, fill).statement(parse(ts, code));
}

export function createMember(ts: TypeScript, factory: TS.NodeFactory, code: string, fill: Fill): TS.ClassElement {
  const text = `class Holder { ${code} }`;
  const { members } = parse(ts, text) as TS.ClassDeclaration;
  return createCopier(ts, factory, text, fill).member(members[0] as TS.ClassElement);
}

interface Copier {
  statement(node: TS.Statement): TS.Statement;
  expression(node: TS.Node): TS.Expression;
  member(node: TS.ClassElement): TS.ClassElement;
}

function createCopier(ts: TypeScript, factory: TS.NodeFactory, text: string, fill: Fill): Copier {
  return { statement, expression: value, member };

  function member(node: TS.ClassElement): TS.ClassElement {
    const { StaticKeyword } = ts.SyntaxKind;
    const modifiers = hasModifier(node, StaticKeyword) ? [factory.createModifier(StaticKeyword)] : undefined;
    const name = node.name && (value(node.name) as TS.Node as TS.MemberName);
    if (name && ts.isPropertyDeclaration(node))
      return factory.createPropertyDeclaration(
        modifiers,
        name,
        undefined,
        undefined,
        node.initializer && value(node.initializer),
      );
    const body = block((node as TS.ClassStaticBlockDeclaration).body);
    if (!ts.isMethodDeclaration(node) && !ts.isConstructorDeclaration(node))
      return factory.createClassStaticBlockDeclaration(body);
    const parameters = createParameters(factory, namesOf(node));
    return name
      ? factory.createMethodDeclaration(modifiers, undefined, name, undefined, undefined, parameters, undefined, body)
      : factory.createConstructorDeclaration(undefined, parameters, body);
  }

  function statement(node: TS.Statement): TS.Statement {
    if (ts.isExpressionStatement(node)) return factory.createExpressionStatement(value(node.expression));
    if (ts.isReturnStatement(node)) return factory.createReturnStatement(node.expression && value(node.expression));
    if (ts.isThrowStatement(node)) return factory.createThrowStatement(value(node.expression));
    if (ts.isVariableStatement(node))
      return factory.createVariableStatement(undefined, variables(node.declarationList));
    if (ts.isBlock(node)) return block(node);
    if (ts.isIfStatement(node))
      return factory.createIfStatement(
        value(node.expression),
        statement(node.thenStatement),
        node.elseStatement && statement(node.elseStatement),
      );
    if (ts.isTryStatement(node) && node.catchClause)
      return factory.createTryStatement(
        block(node.tryBlock),
        factory.createCatchClause(
          (node.catchClause.variableDeclaration?.name as TS.Identifier)?.text,
          block(node.catchClause.block),
        ),
        undefined,
      );
    if (ts.isWhileStatement(node))
      return factory.createWhileStatement(value(node.expression), statement(node.statement));
    if (ts.isForInStatement(node) && ts.isVariableDeclarationList(node.initializer))
      return factory.createForInStatement(
        variables(node.initializer),
        value(node.expression),
        statement(node.statement),
      );
    if (ts.isFunctionDeclaration(node) && node.body) {
      const parameters = createParameters(factory, namesOf(node));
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
    return factory.createBlock(statements.map(statement), true);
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

  function value(node: TS.Node): TS.Expression {
    if (ts.isIdentifier(node))
      return ((node.text.startsWith("$") && fill(node.text)) || factory.createIdentifier(node.text)) as TS.Expression;
    if (ts.isPrivateIdentifier(node)) return factory.createPrivateIdentifier(node.text);
    if (node.kind === ts.SyntaxKind.ThisKeyword) return factory.createThis();
    if (node.kind === ts.SyntaxKind.SuperKeyword) return factory.createSuper();
    if (ts.isClassExpression(node)) {
      const bases = node.heritageClauses?.map(({ token, types }) =>
        factory.createHeritageClause(
          token,
          types.map(({ expression }) => factory.createExpressionWithTypeArguments(value(expression), undefined)),
        ),
      );
      return factory.createClassExpression(undefined, undefined, undefined, bases, node.members.map(member));
    }
    if (ts.isFunctionExpression(node))
      return factory.createFunctionExpression(
        undefined,
        undefined,
        undefined,
        undefined,
        createParameters(factory, namesOf(node)),
        undefined,
        block(node.body),
      );
    if (ts.isStringLiteral(node)) return factory.createStringLiteral(node.text);
    if (ts.isNumericLiteral(node)) return factory.createNumericLiteral(node.text);
    if (node.kind === ts.SyntaxKind.TrueKeyword) return factory.createTrue();
    if (node.kind === ts.SyntaxKind.FalseKeyword) return factory.createFalse();
    if (node.kind === ts.SyntaxKind.NullKeyword) return factory.createNull();
    if (ts.isParenthesizedExpression(node)) return factory.createParenthesizedExpression(value(node.expression));
    if (ts.isArrayLiteralExpression(node)) return factory.createArrayLiteralExpression(node.elements.map(value));
    if (ts.isRegularExpressionLiteral(node)) return factory.createRegularExpressionLiteral(node.text);
    if (ts.isNewExpression(node))
      return factory.createNewExpression(value(node.expression), undefined, node.arguments?.map(value));
    if (ts.isObjectLiteralExpression(node))
      return factory.createObjectLiteralExpression(node.properties.map(copyProperty));
    if (ts.isVoidExpression(node)) return factory.createVoidZero();
    if (ts.isDeleteExpression(node)) return factory.createDeleteExpression(value(node.expression));
    if (ts.isTypeOfExpression(node)) return factory.createTypeOfExpression(value(node.expression));
    if (ts.isPrefixUnaryExpression(node))
      return factory.createPrefixUnaryExpression(node.operator, value(node.operand));
    if (ts.isBinaryExpression(node))
      return factory.createBinaryExpression(value(node.left), node.operatorToken.kind, value(node.right));
    if (ts.isConditionalExpression(node)) {
      return factory.createConditionalExpression(
        value(node.condition),
        undefined,
        value(node.whenTrue),
        undefined,
        value(node.whenFalse),
      );
    }
    if (ts.isArrowFunction(node)) return createArrow(factory, namesOf(node), value(node.body));
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node) && !ts.isCallExpression(node))
      throw new Error(`a guard cannot hold ${ts.SyntaxKind[node.kind]}`);
    const link = createLink(ts, factory, node, value(node.expression), value);
    return ts.isCallExpression(node) && text.startsWith(PURE_MARK, node.pos + Number(text[node.pos] === " "))
      ? ts.addSyntheticLeadingComment(link, ts.SyntaxKind.MultiLineCommentTrivia, PURE_MARK.slice(2, -2))
      : link;
  }

  function copyProperty(node: TS.ObjectLiteralElementLike): TS.ObjectLiteralElementLike {
    const { text } = node.name as TS.Identifier;
    if (ts.isPropertyAssignment(node))
      return factory.createPropertyAssignment(
        ts.isIdentifier(node.name) ? text : factory.createStringLiteral(text),
        value(node.initializer),
      );
    // A placeholder here stands for a whole method.
    return (
      (fill(text) as TS.MethodDeclaration | undefined) ??
      factory.createPropertyAssignment(text, factory.createIdentifier(text))
    );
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

function namesOf({ parameters }: TS.SignatureDeclaration): string[] {
  return parameters.map(({ name }) => (name as TS.Identifier).text);
}
