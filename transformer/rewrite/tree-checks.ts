import type TS from "typescript";
import type { Rewrite } from "../analysis/plan";
import { append } from "../common/memo";
import { findNode, walk } from "../compiler/nodes";
import type { TypeScript } from "../compiler/syntax";
import type { CheckRewrite } from "../wrappers/attach/attachment";
import { withPrefix } from "./runtime-code";
import { createExpression, createMember, createStatement, type Fill } from "./synthesise";

export interface CheckAdderInput {
  readonly ts: TypeScript;
  readonly context: TS.TransformationContext;
  readonly checks: readonly CheckRewrite[];
  readonly prefix: string;
  /** Each check that finds its place is added to this. */
  readonly applied: Rewrite[];
  /** Marks generated code for coverage tools. */
  uncounted<Node extends TS.Node>(node: Node): Node;
  copyName(node: TS.Expression): TS.Expression;
}

/** Gives a function that takes a node as it was and as it is once visited, and adds the checks that belong there. */
export function createCheckAdder({
  ts,
  context,
  checks,
  prefix,
  applied,
  copyName,
  uncounted,
}: CheckAdderInput): (original: TS.Node, visited: TS.Node) => TS.Node {
  const { factory } = context;
  const byEnd = new Map<number, CheckRewrite[]>();
  for (const check of checks) append(byEnd, check.target.end, check);

  return (original, visited) => {
    if (checks.length === 0) return visited;
    if (ts.isClassLike(original) && ts.isClassLike(visited)) return addMembers(original, visited);
    if (ts.isSourceFile(original) || ts.isBlock(original) || ts.isModuleBlock(original))
      return addStatements(original, visited as typeof original);
    const anchor = checksOn(original, "statement")[0]?.anchor;
    if (anchor) return addAnchor(visited, anchor.code);
    const [check] = checksOn(original, "around", "property");
    if (!check) return visited;
    const isProperty = check.place === "property";
    const code = withPrefix(isProperty ? `{ ${check.code} }` : check.code, prefix);
    const created = marked(createExpression(ts, factory, code, fillFor(check, original, visited)), visited);
    return isProperty ? ((created as TS.ObjectLiteralExpression).properties[0] ?? visited) : created;
  };

  function addMembers(original: TS.ClassLikeDeclaration, node: TS.ClassLikeDeclaration): TS.Node {
    const added = original.members.flatMap((member) =>
      checksOn(member, "member").map((check) =>
        marked(createMember(ts, factory, withPrefix(check.code, prefix), fillFor(check, original))),
      ),
    );
    const isLost = (check: CheckRewrite): boolean => check.at === original.members.pos && !applied.includes(check);
    for (const code of checks.filter(isLost).flatMap(({ fallback }) => fallback ?? []))
      added.push(createMember(ts, factory, withPrefix(code, prefix), () => undefined));
    if (added.length === 0) return node;
    const members = ts.setTextRange(factory.createNodeArray([...added, ...node.members]), node.members);
    const { modifiers, name, typeParameters, heritageClauses } = node;
    return ts.isClassDeclaration(node)
      ? factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, members)
      : factory.updateClassExpression(node, modifiers, name, typeParameters, heritageClauses, members);
  }

  function addAnchor(node: TS.Node, code: string): TS.Node {
    const first = uncounted(createStatement(ts, factory, withPrefix(code, prefix)));
    const withFirst = (body: TS.Block): TS.Block =>
      factory.updateBlock(body, ts.setTextRange(factory.createNodeArray([first, ...body.statements]), body.statements));
    return ts.visitEachChild(node, (child) => (ts.isBlock(child) ? withFirst(child) : child), context);
  }

  function addStatements<Holder extends TS.SourceFile | TS.Block | TS.ModuleBlock>(
    original: Holder,
    node: Holder,
  ): TS.Node {
    const added = original.statements.flatMap((declaration) =>
      [declaration, ...(ts.isClassDeclaration(declaration) ? declaration.members : [])]
        .flatMap((it) => checksOn(it, "statement"))
        .map((check) => ({
          at: check.at ?? check.target.end,
          statement: marked(createStatement(ts, factory, withPrefix(check.code, prefix), fillFor(check, declaration))),
        })),
    );
    if (added.length === 0) return node;
    const list = [...node.statements];
    for (const { at, statement } of added) {
      const index = list.findIndex(({ end }) => end > at);
      list.splice(index < 0 ? list.length : index, 0, statement);
    }
    const statements = ts.setTextRange(factory.createNodeArray(list), node.statements);
    if (ts.isSourceFile(node)) return factory.updateSourceFile(node, statements);
    return ts.isBlock(node)
      ? factory.updateBlock(node, statements)
      : factory.updateModuleBlock(node as TS.ModuleBlock, statements);
  }

  /** `own` is the user's function inside it, which still counts. */
  function marked<Node extends TS.Node>(created: Node, own?: TS.Node): Node {
    walk(created, (node) => {
      if (node === own) return "skip";
      const isCounted =
        ts.isFunctionLike(node) ||
        ts.isConditionalExpression(node) ||
        ts.isExpressionStatement(node) ||
        ts.isVariableStatement(node) ||
        ts.isReturnStatement(node);
      if (isCounted) uncounted(node);
      return undefined;
    });
    return created;
  }

  /** What an earlier transformer has changed is no longer what was analysed. */
  function checksOn(node: TS.Node, ...places: CheckRewrite["place"][]): CheckRewrite[] {
    const candidates = (byEnd.get(node.end) ?? []).filter(({ place }) => places.includes(place));
    if (candidates.length === 0 || ts.getParseTreeNode(node) !== node) return [];
    return candidates.filter(({ target }) => target.start === node.getStart());
  }

  function fillFor(check: CheckRewrite, original: TS.Node, visited: TS.Node = original): Fill {
    applied.push(check);
    return (hole) => {
      if (hole === "$target") return visited;
      const reference = /^\$ref\d+$/.test(hole) ? check.references[Number(hole.slice("$ref".length))] : undefined;
      const isReferred = (node: TS.Node): boolean =>
        node.end === reference?.end &&
        node.getStart() === reference.start &&
        (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node));
      const node = reference && findNode(original, isReferred);
      return node && copyName(node as TS.Expression);
    };
  }
}
