import type TS from "typescript";
import { calledName, isAccess, isOperation, unwrap } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { isLocalDeclaration, mentionsOf, namesBoundBy } from "./locals";

/** What a statement that does nothing but log is made of. */
export class Outline {
  readonly calls: TS.Node[] = [];
  /** The conditions and initialisers on the way to those calls. */
  readonly work: TS.Expression[] = [];
  /** The names of its own variables, where they get a value. */
  readonly writes: TS.Node[] = [];
  hasLoop = false;

  private constructor(
    private readonly ts: Syntax,
    private readonly isLogCall: (node: TS.Node) => boolean,
  ) {}

  /** Goes by syntax alone: log calls, and conditions, loops and locals around them, with no jump that leaves it. */
  static of(ts: Syntax, statement: TS.Statement, isLogCall: (node: TS.Node) => boolean): Outline | undefined {
    const outline = new Outline(ts, isLogCall);
    return outline.#addStatement(statement, "none") && outline.calls.length > 0 ? outline : undefined;
  }

  #addStatement(node: TS.Statement, within: "none" | "loop" | "callback"): boolean {
    const { ts } = this;
    const kinds = ts.SyntaxKind;
    if (ts.isExpressionStatement(node)) return this.#addExpression(node.expression);
    if (ts.isBlock(node))
      return node.statements.every((it) =>
        isLocalDeclaration(ts, it) ? this.#addLocals(it) : this.#addStatement(it, within),
      );
    if (ts.isIfStatement(node)) {
      this.work.push(node.expression);
      return [node.thenStatement, node.elseStatement].every((branch) => !branch || this.#addStatement(branch, within));
    }
    if (ts.isForOfStatement(node) || ts.isForInStatement(node) || ts.isForStatement(node)) {
      const { initializer: list } = node;
      if (!list || !ts.isVariableDeclarationList(list) || !(list.flags & (ts.NodeFlags.Let | ts.NodeFlags.Const)))
        return false;
      this.hasLoop = true;
      this.writes.push(...namesBoundBy(ts, list));
      return (!ts.isForStatement(node) || this.#addCounting(node, list)) && this.#addStatement(node.statement, "loop");
    }
    if (node.kind === kinds.ContinueStatement || node.kind === kinds.BreakStatement)
      return within === "loop" && !(node as TS.BreakOrContinueStatement).label;
    return within === "callback" && ts.isReturnStatement(node) && !node.expression;
  }

  #addExpression(written: TS.Expression): boolean {
    const { ts } = this;
    const node = unwrap(ts, written);
    if (this.isLogCall(node)) return this.calls.push(node) > 0;
    if (isOperation(ts, node, ts.SyntaxKind.AmpersandAmpersandToken, ts.SyntaxKind.BarBarToken)) {
      this.work.push(node.left);
      return this.#addExpression(node.right);
    }
    if (!ts.isCallExpression(node) || !isAccess(ts, node.expression) || calledName(ts, node) !== "forEach")
      return false;
    const [given, ...others] = node.arguments;
    const callback = given && others.length === 0 ? unwrap(ts, given) : undefined;
    if (!callback || !(ts.isArrowFunction(callback) || ts.isFunctionExpression(callback))) return false;
    const { body, modifiers, asteriskToken } = callback;
    if (
      modifiers ||
      asteriskToken ||
      (ts.isFunctionExpression(callback) && /\b(this|arguments)\b/.test(body.getText()))
    )
      return false;
    this.hasLoop = true;
    return ts.isBlock(body) ? this.#addStatement(body, "callback") : this.#addExpression(body);
  }

  /** A local that nothing reads is there for some other reason. */
  #addLocals(statement: TS.VariableStatement): boolean {
    const { ts } = this;
    const names = namesBoundBy(ts, statement.declarationList);
    this.writes.push(...names);
    this.work.push(...statement.declarationList.declarations.flatMap(({ initializer }) => initializer ?? []));
    return names.length > 0 && names.every((name) => mentionsOf(ts, name, statement.parent).length > 0);
  }

  /** Only a loop that counts towards a limit. Any other may be there to wait. */
  #addCounting({ condition, incrementor }: TS.ForStatement, list: TS.VariableDeclarationList): boolean {
    const { ts } = this;
    const [counter] = namesBoundBy(ts, list);
    const isCounter = (node: TS.Node): boolean => ts.isIdentifier(node) && node.text === counter?.text;
    const { LessThanToken, LessThanEqualsToken, GreaterThanToken, GreaterThanEqualsToken } = ts.SyntaxKind;
    const { PlusEqualsToken, MinusEqualsToken } = ts.SyntaxKind;
    if (!condition || !incrementor) return false;
    const isLimit = isOperation(
      ts,
      condition,
      LessThanToken,
      LessThanEqualsToken,
      GreaterThanToken,
      GreaterThanEqualsToken,
    );
    const stepped = isOperation(ts, incrementor, PlusEqualsToken, MinusEqualsToken)
      ? incrementor.left
      : (incrementor as Partial<TS.PostfixUnaryExpression>).operand;
    if (!isLimit || !isCounter(condition.left) || !stepped || !isCounter(stepped)) return false;
    return this.writes.push(stepped) > 0;
  }
}
