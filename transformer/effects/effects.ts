import type TS from "typescript";
import type { Settings } from "../options/options";
import { excerpt } from "../compiler/nodes";
import type { Type } from "../compiler/type";
import { memoize, remember } from "../common/memo";
import type { Implementation } from "../compiler/program-index";
import type { ProgramView } from "../compiler/program-view";
import { invokeTargets } from "./evaluate/calls";
import { serialise } from "./evaluate/conversions";
import type { Dispatch } from "./dispatch/dispatch";
import { evaluate, evaluateArguments } from "./evaluate/expressions";
import { evaluateFrame } from "./evaluate/functions";
import { Hooks } from "./hooks";
import { withoutInertParts } from "./plain-reads";
import { prefetchExpressions } from "./evaluate/prefetch";
import { Reachability } from "./dispatch/held-types";
import { Run } from "./evaluate/run";
import { Settled } from "./evaluate/proven-calls";
import { Resolution } from "./dispatch/targets";
import type { Outside } from "./evaluate/values";
import type { Verdict } from "./verdict";
import { Vouching } from "./vouching";

export interface EffectsContext {
  readonly view: ProgramView;
  /** Makes each verdict's `evidence` complete, at some cost in speed. */
  readonly tracksEvidence: boolean;
  isLogCall(call: TS.CallExpression): boolean;
}

/** Decides whether expressions can be skipped unnoticed. One instance serves all files with the same settings. */
export class Effects {
  readonly view: ProgramView;
  readonly dispatch: Dispatch;
  readonly vouching: Vouching;
  readonly hooks: Hooks;
  readonly reachability: Reachability;
  readonly settled = new Settled();

  constructor(
    readonly context: EffectsContext,
    settings: Settings,
  ) {
    this.view = context.view;
    this.dispatch = context.view.dispatch;
    this.vouching = new Vouching(this.view.ts, settings);
    this.hooks = new Hooks((hook) => this.#judgeHook(hook), context.tracksEvidence);
    this.reachability = new Reachability(this.view);
  }

  /** `serialised` are further expressions, whose values the skipped code would have turned into JSON. */
  judge(expressions: readonly TS.Expression[], serialised: readonly TS.Expression[] = []): Verdict {
    const run = new Run(this);
    const verdict = this.#solve(run, () => {
      for (const node of serialised) serialise(run, evaluate(run, node), "json", node);
      evaluateArguments(run, withoutInertParts(this, expressions));
    });
    if (verdict.kind === "pure" && !this.context.tracksEvidence) this.settled.learnFrom(run);
    return verdict;
  }

  readonly resolve = memoize((callee: TS.Node) => new Resolution(this).addExpression(callee));

  prefetchArguments(expressions: readonly TS.Expression[]): void {
    if (this.view.compiler.checker.isRemote) prefetchExpressions(this.view, withoutInertParts(this, expressions));
  }

  readonly prefetch = memoize((body: TS.Node) => prefetchExpressions(this.view, [body]));

  resolveMember(object: Outside, name: string, declarations: readonly TS.Node[]): Resolution {
    const resolve = (): Resolution => new Resolution(this).addMember(object, name, declarations);
    const [declaration] = declarations;
    if (!declaration || declarations.length > 1 || this.dispatch.isConstant(object)) return resolve();
    return remember(this.#methodsOf(object.type), declaration, resolve);
  }

  readonly #methodsOf = memoize<Type, Map<TS.Node, Resolution>>(() => new Map());

  #judgeHook(hook: Implementation): Verdict {
    const run = new Run(this);
    const { node, value, role } = hook;
    return this.#solve(run, () => {
      const resolution = new Resolution(this);
      if (role !== "getter") resolution.addImplementation(hook);
      else if (value === node) resolution.addDeclarations([node]);
      else if (value) resolution.addExpression(value);
      else run.doubt(`reads from a proxy whose handler \`${excerpt(node)}\` cannot be seen into`, node);
      const args = { leading: [], rest: run.anything };
      invokeTargets(run, resolution, { site: node, label: `${hook.name}()`, self: run.anything, args });
    });
  }

  #solve(run: Run, evaluateRoot: () => void): Verdict {
    return run.solve((frame) => (frame.node ? evaluateFrame(run, frame.node) : evaluateRoot()));
  }
}
