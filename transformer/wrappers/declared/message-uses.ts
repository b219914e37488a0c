// What a function does with a parameter that may be a thunk.
import type TS from "typescript";
import {
  type Callable,
  hasModifier,
  isCaught,
  isFunction,
  isInside,
  isLoop,
  isOperation,
  parametersOf,
  unwrap,
  walk,
  withWrapping,
} from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Syntax } from "../../compiler/syntax";

const KIND_TEST = /^typeof \S+ ([!=])==? ["'](function|string)["']$|^\S+ instanceof Function$/;

/** A call that gets the message as it is. */
export interface Handover {
  readonly call: TS.CallExpression;
  readonly index: number;
}

export interface MessageUses {
  readonly handovers: readonly Handover[];
  /** The code that may run before the thunk is called or handed over. */
  readonly before: readonly TS.Node[];
}

/** A choice between code for a function and code for a text. */
interface Choice {
  readonly whole: readonly TS.Node[];
  readonly forFunction: readonly TS.Node[];
  readonly forText: readonly TS.Node[];
}

/** Undefined unless a thunk is called at once and at most once, or handed over so, and all else is done as for a text. */
export function readMessageUses(view: ProgramView, target: Callable, index: number): MessageUses | undefined {
  const { ts } = view;
  const { AsyncKeyword, Decorator } = ts.SyntaxKind;
  const parameters = parametersOf(ts, target);
  const parameter = parameters[index];
  const isUnusual =
    target.asteriskToken ??
    (hasModifier(target, AsyncKeyword) ||
      hasModifier(target, Decorator) ||
      parameters.slice(0, index + 1).some((it) => it.dotDotDotToken) ||
      /\barguments\b/.test(target.getText()));
  if (isUnusual || (parameter && !ts.isIdentifier(parameter.name))) return undefined;

  const uses = (parameter ? view.index().references.of(parameter) : []).filter((use) => use !== parameter?.name);
  const handovers: Handover[] = [];
  const takers: TS.Node[] = [];
  const settled: TS.Node[] = [];
  for (const use of uses.toSorted((one, other) => one.pos - other.pos)) {
    if (settled.some((node) => isInside(use, node)) || isWritten(ts, use)) continue;
    const argument = withWrapping(ts, use);
    const call = argument.parent;
    const choice = choiceBy(ts, use);
    const taker = choice ? callIn(ts, choice, uses) : use;
    if (!taker || !runsAtOnce(ts, taker, target) || takers.some((it) => !excludes(ts, it, taker))) return undefined;
    takers.push(taker);
    if (choice) settled.push(...choice.whole, ...afterReplacement(ts, choice, use));
    else if (ts.isCallExpression(call) && call.expression !== argument && !call.arguments.some(ts.isSpreadElement))
      handovers.push({ call, index: call.arguments.indexOf(argument as TS.Expression) });
    else return undefined;
  }
  // All the arguments of a call are there before it gets the message.
  const end = Math.max(...takers.map(({ end }) => end), ...handovers.map(({ call }) => call.arguments.end));
  const before: TS.Node[] = [];
  walk(target, (node) => {
    if (node.pos < end && (node.end > end || node === target)) return undefined;
    if (node.pos < end) before.push(node);
    return "skip";
  });
  return { handovers, before };
}

/** The left side of a plain assignment, which does not look at the old value. */
function isWritten(ts: Syntax, use: TS.Node): boolean {
  return isOperation(ts, use.parent, ts.SyntaxKind.EqualsToken) && use.parent.left === use;
}

/** `typeof message === "function"`, one of its opposites, or `message instanceof Function`. */
function testOn(ts: Syntax, use: TS.Node): { test: TS.Node; meansFunction: boolean } | undefined {
  const { parent } = withWrapping(ts, use);
  const comparison = ts.isTypeOfExpression(parent) ? parent.parent : parent;
  const match = ts.isBinaryExpression(comparison) && KIND_TEST.exec(comparison.getText());
  if (!match) return undefined;
  let meansFunction = (match[1] !== "!") === (match[2] !== "string");
  let test = withWrapping(ts, comparison);
  while (ts.isPrefixUnaryExpression(test.parent) && test.parent.operator === ts.SyntaxKind.ExclamationToken) {
    meansFunction = !meansFunction;
    test = withWrapping(ts, test.parent);
  }
  return { test, meansFunction };
}

function choiceBy(ts: Syntax, use: TS.Node): Choice | undefined {
  const { test, meansFunction } = testOn(ts, use) ?? {};
  if (!test) return undefined;
  const holder = test.parent;
  let sides: [readonly TS.Node[], readonly TS.Node[]];
  let rest: readonly TS.Node[] = [];
  if (ts.isConditionalExpression(holder) && holder.condition === test) sides = [[holder.whenTrue], [holder.whenFalse]];
  else if (ts.isIfStatement(holder)) {
    const first = statementsIn(ts, holder.thenStatement);
    const returns = first.some(ts.isReturnStatement) && isFunction(ts, holder.parent.parent);
    if (returns && !holder.elseStatement) rest = siblingsAfter(holder);
    const second = holder.elseStatement ? statementsIn(ts, holder.elseStatement) : rest;
    sides = [
      rest.length > 0 ? withoutBareReturn(ts, first) : first,
      rest.length > 0 ? withoutBareReturn(ts, second) : second,
    ];
  } else return undefined;
  const [forFunction, forText] = meansFunction ? sides : [sides[1], sides[0]];
  return { whole: [holder, ...rest], forFunction, forText };
}

/** The one `message()`, if the code for a function is that for a text but for this. */
function callIn(ts: Syntax, { forFunction, forText }: Choice, uses: readonly TS.Node[]): TS.Node | undefined {
  const readIn = (nodes: readonly TS.Node[]): TS.Node[] =>
    uses
      .filter((use) => !isWritten(ts, use) && nodes.some((node) => isInside(use, node)))
      .map((use) => withWrapping(ts, use));
  const [callee, ...others] = readIn(forFunction);
  const call = callee?.parent;
  if (
    !call ||
    others.length > 0 ||
    !ts.isCallExpression(call) ||
    call.expression !== callee ||
    call.arguments.length > 0
  )
    return undefined;
  const name = unwrap(ts, call.expression).getText();
  const written = textWith(forFunction, withWrapping(ts, call), name);
  const [text] = readIn(forText);
  return (forText.length === 0 ? `${name} = ${name}` : textWith(forText, text, name)) === written ? call : undefined;
}

function textWith(nodes: readonly TS.Node[], replaced: TS.Node | undefined, name: string): string {
  const spell = (node: TS.Node): string => {
    const { text } = node.getSourceFile();
    return replaced && isInside(replaced, node)
      ? text.slice(node.getStart(), replaced.getStart()) + name + text.slice(replaced.end, node.end)
      : node.getText();
  };
  return nodes
    .map((node) =>
      spell(node)
        .replace(/\s*\n\s*/g, " ")
        .replace(/;$/, ""),
    )
    .join("; ");
}

/** The statements in which the parameter holds the result, after `message = …message()…`. */
function afterReplacement(ts: Syntax, { whole: [holder], forText }: Choice, use: TS.Node): readonly TS.Node[] {
  if (!holder) return [];
  if (ts.isIfStatement(holder)) return forText.length === 0 ? siblingsAfter(holder) : [];
  const { parent } = withWrapping(ts, holder);
  const isReplaced = isOperation(ts, parent, ts.SyntaxKind.EqualsToken) && parent.left.getText() === use.getText();
  return isReplaced && ts.isExpressionStatement(parent.parent) ? siblingsAfter(parent.parent) : [];
}

/** Not later, not again and again, and not where an exception from it would be caught. */
function runsAtOnce(ts: Syntax, node: TS.Node, target: Callable): boolean {
  for (let outer = node.parent; outer !== target; outer = outer.parent)
    if (isFunction(ts, outer) || ts.isClassLike(outer) || isLoop(ts, outer)) return false;
  return !isCaught(node, target);
}

/** Whether they stand in opposite branches. */
function excludes(ts: Syntax, earlier: TS.Node, later: TS.Node): boolean {
  let holder = earlier;
  while (!isInside(later, holder)) holder = holder.parent;
  if (ts.isIfStatement(holder)) return isInside(earlier, holder.thenStatement);
  return ts.isConditionalExpression(holder) && isInside(earlier, holder.whenTrue);
}

function statementsIn(ts: Syntax, statement: TS.Statement): readonly TS.Node[] {
  return ts.isBlock(statement) ? statement.statements : [statement];
}

function withoutBareReturn(ts: Syntax, statements: readonly TS.Node[]): readonly TS.Node[] {
  const last = statements.at(-1);
  return last && ts.isReturnStatement(last) && !last.expression ? statements.slice(0, -1) : statements;
}

function siblingsAfter(statement: TS.Node): readonly TS.Node[] {
  const { statements = [] } = statement.parent as { statements?: readonly TS.Node[] };
  return statements.filter(({ pos }) => pos >= statement.end);
}
