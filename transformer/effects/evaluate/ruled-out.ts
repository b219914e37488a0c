import type TS from "typescript";
import { findNode, isFunction, isInJavaScript, isOperation, unwrap } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import type { Run } from "./run";
import { declarationIfShared } from "./variables";

/** The `switch`, or the conditions of an `if` chain, that something is the default of. */
type Choice = TS.SwitchStatement | TS.Expression[];

/**
 * Whether the node is a `throw`, or a call such as `assertNever(kind)`, in the default of an exhaustive choice.
 * A value that is `never` for another reason proves nothing: a validator narrows to that what it rejects.
 */
export function isRuledOut(run: Run, node: TS.Node): boolean {
  const { ts, types } = run;
  const isCall = ts.isCallExpression(node);
  if (isCall ? node.arguments.length === 0 : node.kind !== ts.SyntaxKind.ThrowStatement) return false;
  const choice = choiceBefore(ts, node);
  const subjects = choice ? subjectsOf(run, choice) : [];
  if (!choice || subjects.length === 0) return false;
  const namesSubject = (root: TS.Node | undefined): boolean => root !== undefined && mentionsNever(run, root, subjects);
  const isExhausted = isCall
    ? namesSubject(node.arguments[0]) &&
      types.at(node.expression).signatures.some((it) => it.parameters()[0]?.type().kind === "never")
    : namesSubject(node) ||
      siblingsBefore(node).slice(0, 1).filter(isSimple(ts)).some(namesSubject) ||
      (!Array.isArray(choice) && returnsInEveryCase(run, choice));
  return isExhausted && !mayPassValidator(run, node, subjects);
}

function choiceBefore(ts: Syntax, start: TS.Node): Choice | undefined {
  const conditions: TS.Expression[] = [];
  for (let node = start; !isFunction(ts, node) && node.parent; node = node.parent) {
    const { parent } = node;
    const earlier = siblingsBefore(node).filter((it) => !isSimple(ts)(it));
    if (conditions.length === 0 && earlier[0]?.kind === ts.SyntaxKind.SwitchStatement)
      return earlier[0] as TS.SwitchStatement;
    for (const statement of earlier) {
      if (!ts.isIfStatement(statement)) return conditions;
      for (let link: TS.Node | undefined = statement; link && ts.isIfStatement(link); link = link.elseStatement)
        conditions.push(link.expression);
    }
    if (ts.isIfStatement(parent) || ts.isConditionalExpression(parent)) {
      if (node !== (ts.isIfStatement(parent) ? parent.elseStatement : parent.whenFalse)) break;
      conditions.push(ts.isIfStatement(parent) ? parent.expression : parent.condition);
    } else if (parent.kind === ts.SyntaxKind.DefaultClause && conditions.length === 0) {
      return parent.parent.parent as TS.SwitchStatement;
    } else if (parent.kind === ts.SyntaxKind.CaseClause) break;
  }
  return conditions;
}

/** The nearest comes first. */
function siblingsBefore(node: TS.Node): TS.Node[] {
  const { statements = [] } = node.parent as { statements?: readonly TS.Node[] };
  return statements.slice(0, Math.max(0, statements.indexOf(node))).toReversed();
}

function isSimple(ts: Syntax): (node: TS.Node) => boolean {
  return (node) => node.kind === ts.SyntaxKind.VariableStatement || ts.isExpressionStatement(node);
}

/** What is chosen by, as written. A chain takes two tests of it, since one alone is a check of its input. */
function subjectsOf({ ts }: Run, choice: Choice): string[] {
  const kinds = ts.SyntaxKind;
  const spell = (written: TS.Expression): string => {
    const node = unwrap(ts, written);
    return ts.isTypeOfExpression(node) ? spell(node.expression) : node.getText();
  };
  if (!Array.isArray(choice)) return [spell(choice.expression)];
  const tested = (written: TS.Expression): string[] => {
    const node = unwrap(ts, written);
    if (isOperation(ts, node, kinds.BarBarToken)) return [...tested(node.left), ...tested(node.right)];
    if (isOperation(ts, node, kinds.EqualsEqualsEqualsToken, kinds.EqualsEqualsToken))
      return [spell(node.left), spell(node.right)];
    if (isOperation(ts, node, kinds.InstanceOfKeyword)) return [spell(node.left)];
    return isOperation(ts, node, kinds.InKeyword) ? [spell(node.right)] : [];
  };
  const all = choice.flatMap(tested);
  return all.filter((subject, index) => all.indexOf(subject) !== index);
}

function isPartOf(reference: TS.Node, subjects: readonly string[]): boolean {
  const text = reference.getText();
  return subjects.some((subject) => `${subject}.`.startsWith(`${text}.`) || text.startsWith(`${subject}.`));
}

/** A type predicate on the way may have taken more from the type than from the values. */
function mayPassValidator({ ts, types }: Run, node: TS.Node, subjects: readonly string[]): boolean {
  let scope = node;
  while (!isFunction(ts, scope) && scope.parent) scope = scope.parent;
  const isPredicate = (call: TS.Node): boolean =>
    call.end <= node.pos &&
    ts.isCallExpression(call) &&
    call.expression.getText() !== "Array.isArray" &&
    call.arguments.some((argument) => isPartOf(argument, subjects)) &&
    types.at(call).is("boolean");
  return findNode(scope, isPredicate) !== undefined;
}

/** A subject that has a type of its own, and that the checks on the way here have narrowed to nothing. */
function mentionsNever(run: Run, root: TS.Node, subjects: readonly string[]): boolean {
  const { ts, types } = run;
  const isNever = (node: TS.Node): boolean => {
    // Outside a helper, a property may have changed since it was narrowed.
    const isReference = ts.isIdentifier(node)
      ? (node.parent as TS.NamedDeclaration).name !== node
      : ts.isPropertyAccessExpression(node) && run.frame.node !== undefined;
    if (!isReference || !isPartOf(node, subjects) || types.at(node).kind !== "never" || isInJavaScript(node))
      return false;
    const [declaration] = types.declarationsAt(node);
    return (
      declaration !== undefined &&
      types.at(declaration).parts.length > 0 &&
      !(ts.isIdentifier(node) && declarationIfShared(run, node))
    );
  };
  const branches = (node: TS.Node): boolean =>
    isFunction(ts, node) ||
    ts.isTypeNode(node) ||
    ts.isConditionalExpression(node) ||
    (ts.isBinaryExpression(node) && node.operatorToken.kind !== ts.SyntaxKind.PlusToken);
  return findNode(root, isNever, branches) !== undefined;
}

function returnsInEveryCase({ ts, types }: Run, { expression, caseBlock }: TS.SwitchStatement): boolean {
  const cases = caseBlock.clauses.filter((it): it is TS.CaseClause => it.kind === ts.SyntaxKind.CaseClause);
  const leaves = ({ statements }: { statements: readonly TS.Node[] }): boolean => {
    const last = statements.at(-1);
    return last !== undefined && (ts.isBlock(last) ? leaves(last) : ts.isReturnStatement(last));
  };
  const isClosed = cases.every(
    (it, at) =>
      leaves(it) ||
      (it.statements.length === 0 && caseBlock.clauses[at + 1] === cases[at + 1] && at + 1 < cases.length),
  );
  const mayBreak = findNode(caseBlock, (it) => it.kind === ts.SyntaxKind.BreakStatement) !== undefined;
  const covered = new Set(cases.map((it) => types.at(it.expression).literal));
  const type = types.at(expression);
  const isCovered = type.parts.every(({ literal }) => literal !== undefined && covered.has(literal));
  return (
    isClosed && !mayBreak && isCovered && type.parts.length > 0 && !type.mayBeAbsent && !isInJavaScript(expression)
  );
}
