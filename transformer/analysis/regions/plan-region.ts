import type TS from "typescript";
import { isAccess, spanOf, unwrap } from "../../compiler/nodes";
import { asOperand } from "../../loggers/guard-text";
import { nameOf } from "../../loggers/runtime";
import type { LogCall } from "../../recognise/log-call";
import { mayWrite } from "../../wrappers/ask/runtime";
import type { DecisionContext } from "../context";
import { type Decision, planSilentGuard } from "../decide";
import { orWithoutHelpers } from "../forms";
import type { CallRewrite, GuardRewrite, RegionRewrite } from "../plan";
import { isInList } from "../position";
import { isLocalDeclaration } from "./locals";

/** Statements of one list that can be skipped if their calls can. */
export interface Group {
  readonly members: readonly TS.Statement[];
  /** The statements among them that must still run. They have no effect, so they cannot change a level. */
  readonly between: readonly TS.Statement[];
  readonly decisions: readonly Decision[];
  readonly proofs: readonly Proof[];
}

/** A statement that was found pure, but for the calls and the names in it that are passed over. */
export interface Proof {
  readonly statement: TS.Statement;
  readonly passedOver: ReadonlySet<TS.Node>;
}

export interface Region {
  readonly rewrite: RegionRewrite;
  /** Its calls, each with the guard that it would have alone. */
  readonly guards: ReadonlyMap<Decision, GuardRewrite>;
  /** The calls' own rewrites that it makes needless. */
  readonly replaced: readonly CallRewrite[];
  readonly proofs: readonly Proof[];
}

export function planRegion(
  context: DecisionContext,
  { members, between, decisions, proofs }: Group,
): Region | undefined {
  const { ts } = context.view;
  const [start, end] = [members[0], members.at(-1)];
  if (!start || !end) return undefined;
  // A logger's own method may call what a subclass replaces, and its callers are guarded anyway.
  if (context.wrappers.isInLevelMethod(start)) return undefined;
  const guards = new Map<Decision, GuardRewrite>();
  for (const decision of decisions) {
    const guard = planSilentGuard(context, decision);
    if (guard?.receiver.text === undefined || isDeclaredWithin(context, decision.call, start, end)) return undefined;
    guards.set(decision, guard);
  }
  const all = [...guards.values()];
  const [first] = all;
  if (!first || all.some(({ receiver }) => receiver.text !== first.receiver.text)) return undefined;

  const earlier = members.filter((it) => it.pos < (between.at(-1)?.pos ?? -1));
  const declarations = earlier.flatMap((it) =>
    isLocalDeclaration(ts, it) ? it.declarationList.declarations : [undefined],
  );
  const values = declarations.map((it) => (it && ts.isIdentifier(it.name) ? it.initializer : undefined));
  if (!values.every((value) => value !== undefined)) return undefined;

  const checks = [...new Set(all.map(({ guardAhead }) => guardAhead))];
  const check = checks.length > 1 ? checks.map(asOperand).join(" || ") : first.guardAhead;
  const opener = members.find((it) => !isLocalDeclaration(ts, it));
  const isReached =
    between.length === 0 &&
    first.position.kind === "statement" &&
    first.position.statement.start === opener?.getStart();
  if (!isReached && context.runAsText.holds(start)) return undefined;
  const rewrite: RegionRewrite = {
    form: "region",
    statements: { start: (members[earlier.length] ?? end).getStart(), end: end.end },
    isInList: isInList(start),
    earlier: earlier.length > 0 ? { statement: spanOf(start), values: values.map(spanOf) } : undefined,
    receiver: first.receiver,
    guard: isReached ? check : orWithoutHelpers(context, start, `${nameOf(mayWrite)}(() => ${check})`),
    declarations: all.flatMap((guard) => guard.declarations),
  };
  return { rewrite, guards, proofs, replaced: all.every(({ guard }) => guard === check) ? all : [] };
}

function isDeclaredWithin({ view }: DecisionContext, { receiver }: LogCall, start: TS.Node, end: TS.Node): boolean {
  const { ts, types } = view;
  let root = unwrap(ts, receiver);
  while (isAccess(ts, root)) root = unwrap(ts, root.expression);
  const isWithin = (node: TS.Node): boolean =>
    node.getSourceFile() === start.getSourceFile() && node.pos >= start.pos && node.end <= end.end;
  return ts.isIdentifier(root) && types.localDeclarationsAt(root).some(isWithin);
}
