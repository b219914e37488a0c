import type TS from "typescript";
import {
  type CallRewrite,
  extentOf,
  type GuardRewrite,
  type RegionRewrite,
  type Rewrite,
  type StripRewrite,
  type ThunkRewrite,
} from "../analysis/plan";
import { type CallNode, coversAny, isBracketOrCast, type Span } from "../compiler/nodes";
import { COVERAGE_HINT, declarationsFor, unusedPrefix, withPrefix } from "./runtime-code";
import { createArrow, createExpression, createLink, createStatement } from "./synthesise";
import { createCheckAdder } from "./tree-checks";
import { createRegionAdder } from "./tree-regions";

/** Applies a plan to a syntax tree. With nothing to do, it returns the very same file. */
export function rewriteTree(
  ts: typeof TS,
  context: TS.TransformationContext,
  file: TS.SourceFile,
  plan: readonly Rewrite[],
  isForTests = false,
): TS.SourceFile {
  if (plan.length === 0) return file;
  const { factory } = context;
  // No two calls end at the same place.
  const byEnd = new Map(
    plan.flatMap((rewrite) => (!("call" in rewrite) ? [] : [[rewrite.call.end, rewrite] as const])),
  );
  const holdsRewrite = coversAny(plan.map((rewrite) => extentOf(rewrite).end - 1).sort((one, other) => one - other));
  const prefix = unusedPrefix(file.text);
  const applied: Rewrite[] = [];
  // The transformer may be listed twice. A module cannot declare a function twice, nor a function take two checks.
  const present = new Set(file.statements.filter(ts.isFunctionDeclaration).map((node) => node.name?.text));
  const hasChecks = [...present].some((name) => name?.startsWith(prefix));
  const checks = hasChecks ? [] : plan.filter((rewrite) => rewrite.form === "check");
  const addChecks = createCheckAdder({ ts, context, checks, prefix, copyName: copyReceiver, uncounted, applied });
  const regions = plan.filter((rewrite) => rewrite.form === "region");
  const addRegions = createRegionAdder({ ts, factory, context, file, regions, createGuard, copyReceiver, uncounted });
  return appendDeclarations(addChecks(file, addRegions(file, visitChildren(file))) as TS.SourceFile);

  function appendDeclarations(result: TS.SourceFile): TS.SourceFile {
    const missing = declarationsFor(applied, prefix).filter(({ name }) => !present.has(name));
    if (missing.length === 0) return result;
    const added = missing.map(({ code }) => uncounted(createStatement(ts, factory, code)));
    const statements = factory.createNodeArray([...result.statements, ...added]);
    return factory.updateSourceFile(result, ts.setTextRange(statements, result.statements));
  }

  function visit(node: TS.Node): TS.Node {
    return node.pos >= 0 && !holdsRewrite(node) ? node : addChecks(node, addRegions(node, visitCall(node)));
  }

  function visitCall(node: TS.Node): TS.Node {
    const rewrite = findRewrite(ts.isExpressionStatement(node) ? node.expression : node);
    // What an earlier transformer has changed is no longer what was analysed.
    if (!rewrite || ts.getParseTreeNode(node) !== node) return visitChildren(node);
    if (rewrite.form === "thunk") return isCall(node) ? transformThunk(node, rewrite) : visitChildren(node);
    if (ts.isExpressionStatement(node) && isCall(node.expression)) {
      const replacement =
        rewrite.form === "guard" ? guardStatement(node.expression, rewrite) : stripStatement(node.expression, rewrite);
      return inPlaceOf(node, replacement);
    }
    if (!isCall(node) || rewrite.position.kind === "statement") return visitChildren(node);
    const replacement = rewrite.form === "guard" ? guardExpression(node, rewrite) : stripExpression(node, rewrite);
    return ts.setTextRange(factory.createParenthesizedExpression(replacement), node);
  }

  /** `log.debug(x);` becomes `if (guard) log.debug(x);` */
  function guardStatement(call: CallNode, rewrite: GuardRewrite): TS.Statement {
    const { guard, guarded, kept } = prepareGuard(call, rewrite);
    const statement = uncounted(
      factory.createIfStatement(guard, ts.setSourceMapRange(factory.createExpressionStatement(guarded), call.parent)),
    );
    if (kept) {
      const declaration = factory.createVariableDeclaration(kept.name, undefined, undefined, kept.value);
      const list = factory.createVariableDeclarationList([declaration], ts.NodeFlags.Const);
      return factory.createBlock([factory.createVariableStatement(undefined, list), statement], true);
    }
    // The printer would hand a following `else` to the new `if`.
    return rewrite.position.kind === "statement" && rewrite.position.isInList
      ? statement
      : factory.createBlock([statement], true);
  }

  /** `log.debug(x)` becomes `guard ? log.debug(x) : void 0` */
  function guardExpression(call: CallNode, rewrite: GuardRewrite): TS.Expression {
    const { guard, guarded, kept, createLogger } = prepareGuard(call, rewrite);
    const choice = factory.createConditionalExpression(
      guard,
      undefined,
      guarded,
      undefined,
      createOffValue(rewrite, createLogger),
    );
    // A parameter, unlike a hoisted variable, belongs to one evaluation even in a field initialiser.
    return kept
      ? factory.createCallExpression(uncounted(createArrow(factory, [kept.name], choice)), undefined, [kept.value])
      : uncounted(choice);
  }

  function prepareGuard(call: CallNode, rewrite: GuardRewrite): Prepared {
    const receiver = findReceiver(call, rewrite.receiver);
    const name = rewrite.receiver.text === undefined ? factory.createUniqueName("logger") : undefined;
    const createLogger = (): TS.Expression => name ?? copyReceiver(receiver);
    const guard = createGuard(rewrite, createLogger);
    if (!name) return { guard, createLogger, guarded: visitChildren(call) };
    return {
      guard,
      createLogger,
      guarded: replaceReceiver(call, receiver, name),
      kept: { name, value: visitExpression(receiver) },
    };
  }

  function createGuard(rewrite: GuardRewrite | RegionRewrite, createLogger: () => TS.Expression): TS.Expression {
    applied.push(rewrite);
    return createExpression(ts, factory, withPrefix(rewrite.guard, prefix), (hole) =>
      hole === "$logger" ? createLogger() : undefined,
    );
  }

  /** `log.debug(x)` becomes `log.debug(thunkOrText(log, log.debug, () => x))`, or only `log.debug(() => x)` */
  function transformThunk(call: CallNode, rewrite: ThunkRewrite): TS.Node {
    const { message, choice } = rewrite;
    const receiver = choice && findReceiver(call, choice.receiver);
    const name = choice && choice.receiver.text === undefined ? factory.createUniqueName("logger") : undefined;
    const visited = receiver && name ? replaceReceiver(call, receiver, name) : visitChildren(call);
    if (!ts.isCallExpression(call) || !ts.isCallExpression(visited)) return visited;
    applied.push(rewrite);
    const wrap = (argument: TS.Expression, index: number): TS.Expression => {
      const written = call.arguments[index];
      if (written?.end !== message.end) return argument;
      const thunk = uncounted(createArrow(factory, [], argument));
      const fill = (hole: string): TS.Node | undefined =>
        hole === "$make" ? thunk : receiver && (name ?? copyReceiver(receiver));
      const passed = choice ? uncounted(createExpression(ts, factory, withPrefix(choice.code, prefix), fill)) : thunk;
      return ts.setTextRange(passed, written);
    };
    const result = factory.updateCallExpression(visited, visited.expression, undefined, visited.arguments.map(wrap));
    if (!receiver || !name) return result;
    const keeper = uncounted(createArrow(factory, [name], result));
    return ts.setTextRange(factory.createCallExpression(keeper, undefined, [visitExpression(receiver)]), call);
  }

  function stripStatement(call: CallNode, { kept }: StripRewrite): TS.Statement {
    return kept
      ? factory.createExpressionStatement(visitExpression(findReceiver(call, kept)))
      : factory.createEmptyStatement();
  }

  function stripExpression(call: CallNode, rewrite: StripRewrite): TS.Expression {
    const kept = rewrite.kept && visitExpression(findReceiver(call, rewrite.kept));
    const value = createOffValue(rewrite, () => kept ?? factory.createVoidZero());
    return kept && kept !== value ? factory.createComma(kept, value) : value;
  }

  function createOffValue({ position }: GuardRewrite | StripRewrite, createLogger: () => TS.Expression): TS.Expression {
    const whenOff = position.kind === "expression" ? position.whenOff : "undefined";
    return whenOff === "logger"
      ? createLogger()
      : whenOff === "false"
        ? factory.createFalse()
        : factory.createVoidZero();
  }

  /** A copy without comments. Its link to the original lets the emitter qualify an imported or exported name. */
  function copyReceiver(node: TS.Expression): TS.Expression {
    if (isBracketOrCast(ts, node)) return copyReceiver(node.expression);
    let copy: TS.Expression;
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      copy = createLink(ts, factory, node, copyReceiver(node.expression), copyReceiver);
    } else if (ts.isStringLiteralLike(node)) copy = factory.createStringLiteral(node.text);
    else if (ts.isNumericLiteral(node)) copy = factory.createNumericLiteral(node.text);
    else copy = ts.isIdentifier(node) ? factory.createIdentifier(node.text) : factory.createThis();
    return ts.setSourceMapRange(ts.setOriginalNode(copy, node), node);
  }

  function replaceReceiver(node: TS.Expression, receiver: TS.Expression, name: TS.Identifier): TS.Expression {
    if (node === receiver) return name;
    const base = replaceReceiver(innerOf(node), receiver, name);
    if (ts.isTaggedTemplateExpression(node))
      return factory.updateTaggedTemplateExpression(node, base, undefined, visitChildren(node.template));
    const isLink =
      ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isCallExpression(node);
    return isLink ? ts.setSourceMapRange(createLink(ts, factory, node, base, visitExpression), node) : base;
  }

  function findReceiver(call: CallNode, span: Span): TS.Expression {
    let node = innerOf(call);
    while (node.end !== span.end) node = innerOf(node);
    return node;
  }

  function innerOf(node: TS.Expression): TS.Expression {
    return ts.isTaggedTemplateExpression(node) ? node.tag : (node as TS.CallExpression).expression;
  }

  /** The replacement takes over the statement's comments and its place in the source map. */
  function inPlaceOf(original: TS.Node, replacement: TS.Node): TS.Node {
    return ts.setTextRange(ts.setOriginalNode(replacement, original), original);
  }

  function uncounted<Node extends TS.Node>(node: Node): Node {
    return isForTests ? ts.addSyntheticLeadingComment(node, ts.SyntaxKind.MultiLineCommentTrivia, COVERAGE_HINT) : node;
  }

  function findRewrite(node: TS.Node): CallRewrite | undefined {
    return isCall(node) ? byEnd.get(node.end) : undefined;
  }

  function isCall(node: TS.Node): node is CallNode {
    return ts.isCallExpression(node) || ts.isTaggedTemplateExpression(node);
  }

  function visitChildren<Node extends TS.Node>(node: Node): Node {
    return ts.visitEachChild(node, visit, context);
  }

  function visitExpression(node: TS.Expression): TS.Expression {
    return visit(node) as TS.Expression;
  }
}

interface Prepared {
  readonly guard: TS.Expression;
  readonly guarded: TS.Expression;
  readonly kept?: { readonly name: TS.Identifier; readonly value: TS.Expression };
  createLogger(): TS.Expression;
}
