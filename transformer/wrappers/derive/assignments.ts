import type TS from "typescript";
import { accessedName, isAccess, isAssignment, isOperation, unwrap } from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Syntax } from "../../compiler/syntax";
import type { KnownValues } from "./known-values";
import { type Known, operand } from "./spelling";

/** Keeps a variable known past `level = level || "info"`, `level ??= "info"` or `if (!level) level = "info"`. */
export function followAssignment(ts: Syntax, values: KnownValues, statement: TS.Statement): void {
  const { EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken } = ts.SyntaxKind;
  const test = ts.isIfStatement(statement) && !statement.elseStatement ? statement : undefined;
  const body = test?.thenStatement ?? statement;
  const [only, ...others] = ts.isBlock(body) ? body.statements : [body];
  const node = only && others.length === 0 && ts.isExpressionStatement(only) ? unwrap(ts, only.expression) : undefined;
  if (!node || !isOperation(ts, node, EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken)) return;
  const { left, right, operatorToken } = node;
  if (!ts.isIdentifier(left) || !values.variables.declarationOf(left)) return;
  const operator = operatorToken.getText().slice(0, -1);
  const [before, given] = [values.of(left), values.lasting(right)];
  const condition = test && values.of(test.expression);
  if (!given || ((operator || test) && !before) || (test && !condition)) return;
  const compound = (text: string): Known => ({ text, isCompound: true });
  const assigned = operator && before ? compound(`${operand(before)} ${operator} ${operand(given)}`) : given;
  const after =
    condition && before ? compound(`${operand(condition)} ? ${operand(assigned)} : ${operand(before)}`) : assigned;
  values.rebind(left, after, statement.end);
}

/** `const names = Object.keys(targets)`: a new list of what others hold, if the function only goes through it. */
export function listInVariable(
  { ts, index }: ProgramView,
  values: KnownValues,
  node: TS.VariableDeclaration,
): Known | undefined {
  const made = node.initializer && ts.isIdentifier(node.name) ? unwrap(ts, node.initializer) : undefined;
  const isCopy =
    made && ts.isCallExpression(made) && /^(Object\.(keys|values)|Array\.from)$/.test(made.expression.getText());
  const [source, ...others] = isCopy ? made.arguments : [];
  const isOnlyRead = ({ parent }: TS.Node): boolean => {
    if (!isAccess(ts, parent)) return ts.isForOfStatement(parent);
    const user = parent.parent;
    const isRead = ts.isBinaryExpression(user)
      ? user.right === parent || !isAssignment(ts, user)
      : isAccess(ts, user) || ts.isCallExpression(user) || ts.isVariableDeclaration(user);
    return isRead && /^(length|forEach|some|includes|)$/.test(accessedName(ts, parent) ?? "");
  };
  const isKept =
    source && others.length === 0 && values.lasting(source) && index().references.of(node).every(isOnlyRead);
  return isKept && made ? values.of(made) : undefined;
}
