import type TS from "typescript";
import type { RegionRewrite } from "../analysis/plan";
import { findNode, type Span } from "../compiler/nodes";
import type { TypeScript } from "../compiler/syntax";

export interface RegionInput {
  readonly ts: TypeScript;
  readonly factory: TS.NodeFactory;
  readonly context: TS.TransformationContext;
  readonly file: TS.SourceFile;
  readonly regions: readonly RegionRewrite[];
  createGuard(region: RegionRewrite, createLogger: () => TS.Expression): TS.Expression;
  copyReceiver(node: TS.Expression): TS.Expression;
  uncounted<Node extends TS.Node>(node: Node): Node;
}

/** Gives a function that guards the regions among a node's statements. It takes the node before and after its visit. */
export function createRegionAdder(input: RegionInput): (original: TS.Node, visited: TS.Node) => TS.Node {
  const { ts, factory, context, file, regions, createGuard, copyReceiver, uncounted } = input;
  const parsed = ts.getParseTreeNode(file) ?? file;
  const byHolder = new Map<TS.Node, RegionRewrite[]>();
  for (const region of regions) {
    const holder = findAt((region.earlier?.statement ?? region.statements).start, isStatement)?.parent;
    if (holder) byHolder.set(holder, [...(byHolder.get(holder) ?? []), region]);
  }
  return (original, visited) =>
    (byHolder.get(ts.getParseTreeNode(original) ?? original) ?? []).reduce(
      (node, region) => addRegion(original, node, region),
      visited,
    );

  function addRegion(original: TS.Node, holder: TS.Node, region: RegionRewrite): TS.Node {
    const reach = { start: (region.earlier?.statement ?? region.statements).start, end: region.statements.end };
    // What an earlier transformer has changed is no longer what was analysed.
    const children: TS.Node[] = [];
    ts.forEachChild(original, (child) => void children.push(child));
    const own = children.slice(
      children.findIndex((it) => isWithin(it, reach)),
      children.findLastIndex((it) => isWithin(it, reach)) + 1,
    );
    const isWhole = (own[0]?.pos ?? Infinity) <= reach.start && own.at(-1)?.end === reach.end;
    if (!isWhole || own.some((it) => ts.getParseTreeNode(it) !== it)) return holder;

    const receiver = findAt(region.receiver.start, (node): node is TS.Expression => node.end === region.receiver.end);
    if (!receiver) return holder;
    const guard = createGuard(region, () => copyReceiver(receiver));
    const flag = region.earlier && factory.createUniqueName("isLogged");
    const members: TS.Statement[] = [];
    const visit = (node: TS.Node): TS.VisitResult<TS.Node | undefined> => {
      if (!isWithin(node, reach)) return node;
      if (!isWithin(node, region.statements)) return flag ? deferValues(node, region, flag, guard) : node;
      members.push(node as TS.Statement);
      if (node.end < region.statements.end) return undefined;
      const guarded = uncounted(factory.createIfStatement(flag ?? guard, factory.createBlock(members, true)));
      const placed = ts.setSourceMapRange(guarded, { pos: members[0]?.pos ?? node.pos, end: node.end });
      return region.isInList ? placed : factory.createBlock([placed], true);
    };
    return ts.visitEachChild(holder, visit, context);
  }

  /** `const a = f();` becomes `const a = flag ? f() : void 0;`, and the first of them gets the flag in front. */
  function deferValues(
    node: TS.Node,
    { earlier }: RegionRewrite,
    flag: TS.Identifier,
    guard: TS.Expression,
  ): TS.Node[] {
    if (!earlier || !ts.isVariableStatement(node)) return [node];
    const defer = (declaration: TS.VariableDeclaration): TS.VariableDeclaration => {
      const { name, exclamationToken, type, initializer } = declaration;
      if (!initializer || !earlier.values.some(({ end }) => end === declaration.end)) return declaration;
      const value = factory.createConditionalExpression(
        flag,
        undefined,
        initializer,
        undefined,
        factory.createVoidZero(),
      );
      return factory.updateVariableDeclaration(declaration, name, exclamationToken, type, uncounted(value));
    };
    const list = factory.updateVariableDeclarationList(
      node.declarationList,
      node.declarationList.declarations.map(defer),
    );
    const statement = factory.updateVariableStatement(node, node.modifiers, list);
    if (node.end !== earlier.statement.end) return [statement];
    const declaration = factory.createVariableDeclaration(flag, undefined, undefined, guard);
    const flags = factory.createVariableDeclarationList([declaration], ts.NodeFlags.Const);
    return [uncounted(factory.createVariableStatement(undefined, flags)), statement];
  }

  function isStatement(node: TS.Node): node is TS.Statement {
    return ts.isBlock(node) || (node.kind >= ts.SyntaxKind.FirstStatement && node.kind <= ts.SyntaxKind.LastStatement);
  }

  function findAt<Found extends TS.Node>(start: number, test: (node: TS.Node) => node is Found): Found | undefined {
    const isFound = (node: TS.Node): boolean =>
      node !== parsed && node.end > start && node.pos <= start && test(node) && node.getStart() === start;
    return findNode(parsed, isFound, ({ pos, end }) => pos > start || end <= start) as Found | undefined;
  }
}

function isWithin({ end }: TS.Node, span: Span): boolean {
  return end > span.start && end <= span.end;
}
