import type TS from "typescript";
import { findNode, isAssignment } from "../../compiler/nodes";
import { evaluate } from "./expressions";
import { iterate } from "./iteration";
import { runProxyTraps } from "./objects";
import { assign, bind } from "./patterns";
import { isRuledOut } from "./ruled-out";
import type { Run } from "./run";
import { NOTHING, PRIMITIVE, type Value } from "./values";

export function execute(run: Run, node: TS.Node): void {
  run.step(node, () => executeStatement(run, node));
}

function executeStatement(run: Run, node: TS.Node): void {
  const { ts } = run;
  const kinds = ts.SyntaxKind;
  if (ts.isVariableDeclarationList(node)) return declare(run, node, NOTHING);
  if (ts.isReturnStatement(node))
    return run.add(run.frame.result, node.expression ? evaluate(run, node.expression) : NOTHING);
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    enterLoop(run, node);
    return execute(run, node.statement);
  }
  if (ts.isCatchClause(node)) {
    if (node.variableDeclaration) bind(run, node.variableDeclaration, run.anything);
    return execute(run, node.block);
  }
  switch (node.kind) {
    case kinds.ThrowStatement:
      return isRuledOut(run, node) ? undefined : run.throws(node, isPlainThrow(run, node as TS.ThrowStatement));
    case kinds.DebuggerStatement:
      return run.effect("stops in the debugger", node);
    case kinds.LabeledStatement:
      return execute(run, (node as TS.LabeledStatement).statement);
    case kinds.Block:
    case kinds.VariableStatement:
    case kinds.ExpressionStatement:
    case kinds.IfStatement:
    case kinds.DoStatement:
    case kinds.WhileStatement:
    case kinds.ForStatement:
    case kinds.SwitchStatement:
    case kinds.CaseBlock:
    case kinds.CaseClause:
    case kinds.DefaultClause:
      return void node.forEachChild((child) => execute(run, child));
    case kinds.TryStatement:
      return void node.forEachChild((child) => {
        if (run.reports && child === (node as TS.TryStatement).tryBlock)
          run.reports.within(node, () => execute(run, child));
        else execute(run, child);
      });
    case kinds.FunctionDeclaration:
    case kinds.InterfaceDeclaration:
    case kinds.TypeAliasDeclaration:
    case kinds.EmptyStatement:
    case kinds.BreakStatement:
    case kinds.ContinueStatement:
      return;
    default:
      // Conditions land here, and so does any statement that is not listed, on which `evaluate` gives up.
      evaluate(run, node);
  }
}

/** It makes an exception of a text. The constructor is taken to do no more than that. */
function isPlainThrow({ ts }: Run, { expression }: TS.ThrowStatement): boolean {
  const works = (node: TS.Node): boolean =>
    (ts.isCallExpression(node) && node.expression.getText() !== "String") ||
    ts.isNewExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isPostfixUnaryExpression(node) ||
    (ts.isBinaryExpression(node) && isAssignment(ts, node));
  return ts.isNewExpression(expression) && !expression.arguments?.some((argument) => findNode(argument, works));
}

function declare(run: Run, list: TS.VariableDeclarationList, value: Value): void {
  if (/^(using|await)\b/.test(list.getSourceFile().text.slice(list.getStart(), list.declarations.pos))) {
    run.doubt("disposes of a resource", list);
  }
  for (const declaration of list.declarations) bind(run, declaration, value);
}

/** All of the loop but its body. */
export function enterLoop(run: Run, node: TS.ForOfStatement | TS.ForInStatement, isCollection = false): void {
  const { ts } = run;
  if (ts.isForOfStatement(node) && node.awaitModifier) run.effect("awaits", node);
  const source = evaluate(run, node.expression);
  if (ts.isForInStatement(node) && !isCollection) runProxyTraps(run, source, node.expression);
  const itemsOf = (): Value =>
    isCollection && source.every(({ kind }) => kind === "outside")
      ? run.anything
      : iterate(run, source, node.expression);
  const value = ts.isForOfStatement(node) ? itemsOf() : PRIMITIVE;
  if (ts.isVariableDeclarationList(node.initializer)) declare(run, node.initializer, value);
  else assign(run, node.initializer, value);
}
