import type TS from "typescript";
import { memoize } from "../../common/memo";
import { coversAny, walk } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import type { DecisionContext } from "../context";
import { isCostly } from "../cost";
import type { Decision } from "../decide";
import { type Check, isGuarded } from "../existing-guards";
import { findLocalsOf, isLocalDeclaration, mentionsOf, namesBoundBy } from "./locals";
import { Outline } from "./outline";
import { type Group, planRegion, type Proof, type Region } from "./plan-region";

/** Finds the locals, loops and conditions that exist only for log lines, and guards them together with their calls. */
export function findRegions(context: DecisionContext, file: TS.SourceFile, decisions: readonly Decision[]): Region[] {
  const open = decisions.filter(({ action }) => action !== "ignored" && action !== "refused" && action !== "stripped");
  return open.length === 0 || context.settings.strategy === "thunk" ? [] : new RegionFinder(context, file, open).find();
}

/** A list of statements, a loop, a label or an `if`. */
interface Holder {
  readonly statements?: readonly TS.Statement[];
  readonly statement?: TS.Statement;
  readonly thenStatement?: TS.Statement;
  readonly elseStatement?: TS.Statement;
}

class RegionFinder {
  readonly #ts: Syntax;
  readonly #decisions: ReadonlyMap<TS.Node, Decision>;
  readonly #holdsCall: (node: TS.Node) => boolean;
  readonly #checks: ReadonlySet<TS.Node>;

  constructor(
    private readonly context: DecisionContext,
    private readonly file: TS.SourceFile,
    decisions: readonly Decision[],
  ) {
    this.#ts = context.view.ts;
    this.#decisions = new Map(decisions.map((decision) => [decision.call.node, decision]));
    this.#holdsCall = coversAny(decisions.map(({ call }) => call.node.end - 1).sort((one, other) => one - other));
    this.#checks = new Set(decisions.flatMap(({ checks }) => checks.map(({ node }) => node)));
  }

  find(): Region[] {
    const regions: Region[] = [];
    const taken = new Set<TS.Node>();
    walk(this.file, (node) => {
      // In a `try`, any exception may be the one that is waited for.
      const isTried = (node.parent as Partial<TS.TryStatement> | undefined)?.tryBlock === node;
      if (!this.#holdsCall(node) || taken.has(node) || isTried || node.kind === this.#ts.SyntaxKind.WithStatement)
        return "skip";
      for (const group of this.#groupsIn(node)) {
        const region = group.members.some((it) => taken.has(it)) ? undefined : planRegion(this.context, group);
        if (!region) continue;
        regions.push(region);
        for (const member of group.members) taken.add(member);
      }
      return undefined;
    });
    return regions;
  }

  /** The larger groups come first, and the statements on their own after them. */
  #groupsIn(holder: TS.Node): Group[] {
    const { statements, statement, thenStatement, elseStatement } = holder as Holder;
    const all = statements ?? [statement, thenStatement, elseStatement].filter((it) => it !== undefined);
    const alone = all.filter(
      (it) => this.#holdsCall(it) && this.#hasWork(it) && !isHeldBack(this.#describe([it], [])) && this.#canSkip(it),
    );
    return [
      ...(statements ? this.#groupsWithLocals(holder, statements) : []),
      ...alone.map((it) => this.#describe([it], [])),
    ];
  }

  #groupsWithLocals(holder: TS.Node, statements: readonly TS.Statement[]): Group[] {
    const logging = statements.filter((it) => this.#holdsCall(it) && this.#outlineOf(it));
    const { locals, stretches } = findLocalsOf(this.#ts, holder, statements, logging);
    return stretches.flatMap((stretch) => this.#narrow(stretch, locals) ?? []).filter((group) => !isHeldBack(group));
  }

  /** Leaves out the locals that must still be computed, and with each of them those that it reads. */
  #narrow(statements: readonly TS.Statement[], locals: ReadonlySet<TS.Statement>): Group | undefined {
    const ts = this.#ts;
    const isLocal = (it: TS.Statement): it is TS.VariableStatement => locals.has(it);
    if (!statements.some((it) => isLocal(it) && this.#hasWork(it))) return undefined;
    const kept: TS.Statement[] = [];
    for (const statement of statements.toReversed()) {
      const isNeeded = isLocal(statement)
        ? namesBoundBy(ts, statement.declarationList).some((name) =>
            kept.some((it) => mentionsOf(ts, name, it).length > 0),
          )
        : !this.#outlineOf(statement);
      if (isNeeded || !this.#canSkip(statement)) kept.unshift(statement);
    }
    const members = statements.filter((it) => !kept.includes(it));
    const [start = 0, end = 0] = [members[0]?.pos, members.at(-1)?.end];
    const between = kept.filter(({ pos }) => pos > start && pos < end);
    const isWorthIt = members.some((it) => isLocal(it) && this.#hasWork(it));
    return isWorthIt && between.every((it) => this.#leavesLevelAlone(it))
      ? this.#describe(members, between)
      : undefined;
  }

  #describe(members: readonly TS.Statement[], between: readonly TS.Statement[]): Group {
    const calls = members.flatMap((it) => this.#outlineOf(it)?.calls ?? []);
    const decisions = calls.flatMap((call) => this.#decisions.get(call) ?? []);
    return { members, between, decisions, proofs: members.flatMap((it) => this.#proofFor(it) ?? []) };
  }

  readonly #outlineOf = memoize((statement: TS.Statement) =>
    Outline.of(this.#ts, statement, (node) => this.#decisions.has(node)),
  );

  /** Whether there is anything to gain beyond the calls' own arguments. */
  #hasWork(statement: TS.Statement): boolean {
    const { view } = this.context;
    if (isLocalDeclaration(this.#ts, statement))
      return statement.declarationList.declarations.some(
        ({ initializer }) => initializer && isCostly(view, initializer, this.#checks),
      );
    const outline = this.#outlineOf(statement);
    return outline !== undefined && (outline.hasLoop || outline.work.some((it) => isCostly(view, it, this.#checks)));
  }

  /** Undefined for a bare log call, whose arguments are judged with it. */
  #proofFor(statement: TS.Statement): Proof | undefined {
    const ts = this.#ts;
    const outline = this.#outlineOf(statement);
    if (outline && ts.isExpressionStatement(statement) && outline.calls[0] === statement.expression) return undefined;
    const own = isLocalDeclaration(ts, statement)
      ? namesBoundBy(ts, statement.declarationList)
      : (outline?.writes ?? []);
    return { statement, passedOver: new Set([...own, ...(outline?.calls ?? []), ...this.#checks]) };
  }

  readonly #canSkip = memoize((statement: TS.Statement): boolean => {
    const { effects } = this.context;
    const proof = this.#proofFor(statement);
    const verdict = proof && effects.judgeStatement(statement, proof.passedOver, "skipped");
    return !verdict || (verdict.kind === "pure" && !verdict.validator && effects.isProvedPure(verdict, this.file));
  });

  #leavesLevelAlone(statement: TS.Statement): boolean {
    const ts = this.#ts;
    const { effects } = this.context;
    const own = isLocalDeclaration(ts, statement) ? namesBoundBy(ts, statement.declarationList) : [];
    return effects.isProvedPure(effects.judgeStatement(statement, new Set(own), "kept"), this.file);
  }
}

/** Whether a check of each call's own level already stands in front of the whole group. */
function isHeldBack({ members: [start], decisions }: Group): boolean {
  const isInFront = ({ holder }: Check): boolean => start !== undefined && holder.pos <= start.pos;
  return decisions.every(({ call, checks }) => isGuarded(call, checks.filter(isInFront)));
}
