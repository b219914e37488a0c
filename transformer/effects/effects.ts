import type TS from "typescript";
import { memoize } from "../common/memo";
import type { CallTargets } from "../compiler/flow/call-targets";
import { HeldTypes } from "../compiler/flow/held-types";
import { EVERY_NAME, type Implementation } from "../compiler/flow/implementation";
import type { Outside } from "../compiler/flow/outside";
import { type Access, accessedName, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Settings } from "../options/options";
import { PackageNames } from "./built-ins/package-names";
import { serialise } from "./evaluate/conversions";
import { evaluate, evaluateArguments } from "./evaluate/expressions";
import { executePart, type Part, passAnything } from "./evaluate/function-parts";
import { bindParameters, evaluateFrame, solve } from "./evaluate/functions";
import { judgeHook, judgeNamesakes } from "./evaluate/members";
import { prefetchExpressions } from "./evaluate/prefetch";
import { ProvenCalls } from "./evaluate/proven-calls";
import { Reports } from "./evaluate/reports";
import { Run, type RunContext } from "./evaluate/run";
import { execute } from "./evaluate/statements";
import { NOTHING } from "./evaluate/values";
import { Hooks } from "./hooks";
import { withoutPlainReads } from "./plain-reads";
import { Resolution } from "./resolution";
import { hasFoundEffect, type Verdict } from "./verdict";
import { Vouching } from "./vouching";

export interface EffectsInput {
  readonly view: ProgramView;
  readonly dispatch: CallTargets;
  readonly settings: Settings;
  /** Makes each verdict's `evidence` complete, at some cost in speed. */
  readonly tracksEvidence: boolean;
  isLogCall(call: TS.CallExpression): boolean;
  /** Such calls are taken to be pure. */
  isLevelCheck(call: TS.CallExpression): boolean;
}

/**
 * What is to be done with pure code. To be repeated, it must give the same answer twice. To be rerun it may also
 * throw, since it is not skipped.
 */
export type Use = "skip" | "repeat" | "rerun";

const PURE: Verdict = { kind: "pure", evidence: new Set(), validator: undefined };

/** Decides whether expressions can be skipped unnoticed. One instance serves all files with the same settings. */
export class Effects {
  readonly #context: RunContext;
  /** For running the same code again without guesses, to tell whether a refusal has a path behind it. */
  readonly #certain: RunContext;

  constructor({ view, dispatch, settings, tracksEvidence, isLogCall, isLevelCheck }: EffectsInput) {
    const common = {
      view,
      dispatch,
      vouching: new Vouching(view.ts, settings),
      packageNames: new PackageNames(view),
      heldTypes: new HeldTypes(view),
      hasJavaScript: view.compiler.fileNames.some((name) => /\.[cm]?jsx?$/.test(name)),
      hooks: new Hooks((hook) => judgeHook(this.#context, hook), tracksEvidence),
      provenCalls: new ProvenCalls(),
      tracksEvidence,
      isLogCall,
      isLevelCheck,
      prefetch: memoize((body: TS.Node) => prefetchExpressions(view, [body])),
    };
    const contextThat = (guesses: boolean, verdictOn: RunContext["verdictOn"]): RunContext => {
      const context: RunContext = {
        ...common,
        guesses,
        verdictOn,
        resolve: memoize((callee: TS.Node) => new Resolution(context).addExpression(callee)),
        summaryOf: memoize((name: string) => judgeNamesakes(context, name)),
      };
      return context;
    };
    const certainHooks = new Hooks((hook) => judgeHook(this.#certain, hook), false);

    this.#context = contextThat(true, ({ verdict }) => verdict);
    this.#certain = contextThat(false, ({ hook }) => certainHooks.verdictOn(hook) ?? PURE);
  }

  /** `serialised` are further expressions, whose values the skipped code would have turned into JSON. */
  judge(expressions: readonly TS.Expression[], serialised: readonly TS.Expression[] = []): Verdict {
    const judgeIn = (run: Run): Verdict =>
      solve(run, () => {
        for (const node of serialised) serialise(run, evaluate(run, node), "json", node);
        evaluateArguments(run, withoutPlainReads(this.#context, expressions));
      });
    const run = toSkip(new Run(this.#context));
    const verdict = judgeIn(run);
    const isPlain = verdict.kind === "pure" && !verdict.validator && !verdict.varies && !verdict.reachesSibling;
    if (isPlain && run.reports?.isEmpty && !this.#context.tracksEvidence) this.#context.provenCalls.learnFrom(run);
    if (verdict.kind === "pure" || verdict.kind === "over-limit") return verdict;
    const certain = judgeIn(toSkip(new Run(this.#certain)));
    if (certain.kind === "effect") return certain;
    const isConfirmed = certain.kind === "unknown" && verdict.kind === "unknown";
    return { ...verdict, cause: isConfirmed ? certain.cause : { ...verdict.cause, isGuess: true } };
  }

  /** For a caller that only asks whether they are pure, and so needs no fact told from a guess. */
  judgeQuickly(expressions: readonly TS.Expression[], passedOver?: ReadonlySet<TS.Node>): Verdict {
    const run = new Run(this.#context, "code", passedOver);
    return solve(run, () => void evaluateArguments(run, withoutPlainReads(this.#context, expressions)));
  }

  /** `passedOver` holds calls in it that are judged apart, and names that it may write to. */
  judgeStatement(statement: TS.Statement, passedOver: ReadonlySet<TS.Node>, fate: "skipped" | "kept"): Verdict {
    const run = new Run(this.#context, "code", passedOver);
    return solve(fate === "skipped" ? toSkip(run) : run, () => execute(run, statement));
  }

  /** Judges a run of only these parts. Within a function, they may change the variables and objects that they make. */
  judgeParts(parts: readonly Part[], within?: TS.FunctionLikeDeclaration, passedOver?: ReadonlySet<TS.Node>): Verdict {
    const run = new Run(this.#context, "code", passedOver);
    const own = within ? run.enterApart(within) : run.root;
    if (within) passAnything(run, own, within);
    return run.solve((frame) => {
      if (frame !== own) return frame.node && evaluateFrame(run, frame.node);
      if (within) bindParameters(run, within);
      for (const part of parts) executePart(run, part);
    });
  }

  /** Whether a pure expression may yield an object that it has just made. */
  mayCreate(node: TS.Expression, passedOver?: ReadonlySet<TS.Node>): boolean {
    const run = new Run(this.#context, "code", passedOver);
    let value = NOTHING;
    solve(run, () => void (value = evaluate(run, node)));
    return value.some((thing) => thing.kind === "fresh" || thing.kind === "closure");
  }

  /** Whether the proof rests on code in other files, in a build that could not take it back if they changed. */
  restsElsewhere({ evidence, reachesSibling }: Extract<Verdict, { evidence: unknown }>, file: TS.SourceFile): boolean {
    if (reachesSibling) return true;
    return this.#context.tracksEvidence && [...evidence].some((other) => other !== file && !other.isDeclarationFile);
  }

  isProvedPure(verdict: Verdict, file: TS.SourceFile, use: Use = "skip"): boolean {
    if (verdict.kind === "effect")
      return use === "rerun" && verdict.isRerunnable === true && !this.#context.tracksEvidence;
    return verdict.kind === "pure" && (use === "skip" || !verdict.varies) && !this.restsElsewhere(verdict, file);
  }

  /** An interface hides which class is behind it, so the getter of a look-alike counts, and any with an effect. */
  mayRunGetter(node: Access): boolean {
    const { dispatch, hooks, view } = this.#context;
    const named = dispatch.gettersNamed(accessedName(view.ts, node) ?? "");
    if (named.length + dispatch.gettersNamed(EVERY_NAME).length === 0) return false;
    const object: Outside = {
      kind: "outside",
      type: view.types.at(node.expression),
      source: unwrap(view.ts, node.expression),
    };
    const hasEffect = (getter: Implementation): boolean =>
      hooks.suspectsAmong(named).some(({ hook, verdict }) => hook === getter && hasFoundEffect(verdict));
    const mayRun = (getter: Implementation): boolean =>
      dispatch.isLikelyOn(object, getter) ||
      (dispatch.mayHave(object, getter) && (object.type.isVague || hasEffect(getter)));
    return named.some(mayRun) || this.mayRunTrap(object.source ?? node);
  }

  /** Whether a proxy, or a getter under a computed name, is seen on the value at a node. */
  mayRunTrap(node: TS.Node): boolean {
    const { dispatch, view } = this.#context;
    const object = (): Outside => ({ kind: "outside", type: view.types.at(node), within: { node, path: [] } });
    return dispatch.gettersNamed(EVERY_NAME).some((it) => dispatch.pointsTo.isSeenOn(object(), it));
  }

  prefetchArguments(expressions: readonly TS.Expression[]): void {
    const { view } = this.#context;
    if (view.compiler.checker.isRemote) prefetchExpressions(view, withoutPlainReads(this.#context, expressions));
  }
}

function toSkip(run: Run): Run {
  run.reports = new Reports();
  return run;
}
