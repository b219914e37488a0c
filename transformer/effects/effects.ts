import type TS from "typescript";
import { memoize } from "../common/memo";
import { type Access, accessedName, excerpt, unwrap } from "../compiler/nodes";
import { EVERY_NAME, type Implementation } from "../compiler/program-index";
import type { ProgramView } from "../compiler/program-view";
import type { Settings } from "../options/options";
import type { Dispatch } from "./dispatch/dispatch";
import { HeldTypes } from "./dispatch/held-types";
import { Resolver } from "./dispatch/resolver";
import { Resolution } from "./dispatch/targets";
import { invokeTargets } from "./evaluate/calls";
import { serialise } from "./evaluate/conversions";
import { evaluate, evaluateArguments } from "./evaluate/expressions";
import { evaluateFrame } from "./evaluate/functions";
import { prefetchExpressions } from "./evaluate/prefetch";
import { ProvenCalls } from "./evaluate/proven-calls";
import { Run, type RunContext } from "./evaluate/run";
import { Hooks } from "./hooks";
import { withoutPlainReads } from "./plain-reads";
import type { Verdict } from "./verdict";
import { Vouching } from "./vouching";

export interface EffectsInput {
  readonly view: ProgramView;
  readonly dispatch: Dispatch;
  readonly settings: Settings;
  /** Makes each verdict's `evidence` complete, at some cost in speed. */
  readonly tracksEvidence: boolean;
  isLogCall(call: TS.CallExpression): boolean;
}

/** Decides whether expressions can be skipped unnoticed. One instance serves all files with the same settings. */
export class Effects {
  readonly tracksEvidence: boolean;
  readonly #context: RunContext;

  constructor({ view, dispatch, settings, tracksEvidence, isLogCall }: EffectsInput) {
    const tracing = { view, dispatch, vouching: new Vouching(view.ts, settings) };
    this.tracksEvidence = tracksEvidence;
    this.#context = {
      ...tracing,
      resolver: new Resolver(tracing),
      heldTypes: new HeldTypes(view, dispatch),
      hooks: new Hooks((hook) => this.#judgeHook(hook), tracksEvidence),
      provenCalls: new ProvenCalls(),
      isLogCall,
      prefetch: memoize((body: TS.Node) => prefetchExpressions(view, [body])),
    };
  }

  /** `serialised` are further expressions, whose values the skipped code would have turned into JSON. */
  judge(expressions: readonly TS.Expression[], serialised: readonly TS.Expression[] = []): Verdict {
    const run = new Run(this.#context);
    const verdict = solve(run, () => {
      for (const node of serialised) serialise(run, evaluate(run, node), "json", node);
      evaluateArguments(run, withoutPlainReads(this.#context, expressions));
    });
    if (verdict.kind === "pure" && !this.tracksEvidence) this.#context.provenCalls.learnFrom(run);
    return verdict;
  }

  /** An interface hides which class is behind it, so any getter that the object may have counts. */
  mayRunGetter(node: Access): boolean {
    const { dispatch, view } = this.#context;
    const getters = [accessedName(view.ts, node) ?? "", EVERY_NAME].flatMap((name) => dispatch.gettersNamed(name));
    const source = unwrap(view.ts, node.expression);
    return getters.some((getter) =>
      dispatch.mayHave({ kind: "outside", type: view.types.at(node.expression), source }, getter),
    );
  }

  prefetchArguments(expressions: readonly TS.Expression[]): void {
    const { view } = this.#context;
    if (view.compiler.checker.isRemote) prefetchExpressions(view, withoutPlainReads(this.#context, expressions));
  }

  #judgeHook(hook: Implementation): Verdict {
    const run = new Run(this.#context);
    const { node, value, role } = hook;
    return solve(run, () => {
      const resolution = new Resolution(this.#context);
      if (role !== "getter") resolution.addImplementation(hook);
      else if (value === node) resolution.addDeclarations([node]);
      else if (value) resolution.addExpression(value);
      else run.doubt(`reads from a proxy whose handler \`${excerpt(node)}\` cannot be seen into`, node);
      const args = { leading: [], rest: run.anything };
      invokeTargets(run, resolution, { site: node, label: `${hook.name}()`, self: run.anything, args });
    });
  }
}

function solve(run: Run, evaluateRoot: () => void): Verdict {
  return run.solve((frame) => (frame.node ? evaluateFrame(run, frame.node) : evaluateRoot()));
}
