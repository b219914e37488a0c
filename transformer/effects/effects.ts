import type TS from "typescript";
import { memoize } from "../common/memo";
import { EVERY_NAME, type Implementation, SYMBOL_NAME } from "../compiler/flow/implementation";
import { type Access, accessedName, excerpt, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Settings } from "../options/options";
import type { CallTargets } from "../compiler/flow/call-targets";
import { HeldTypes } from "../compiler/flow/held-types";
import type { Outside } from "../compiler/flow/outside";
import { CONVERSION_NAMES, Resolution } from "./resolution";
import { invoke, invokeTargets } from "./evaluate/calls";
import { serialise } from "./evaluate/conversions";
import { evaluate, evaluateArguments } from "./evaluate/expressions";
import { executePart, type Part, passAnything } from "./evaluate/function-parts";
import { bindParameters, evaluateFrame } from "./evaluate/functions";
import { prefetchExpressions } from "./evaluate/prefetch";
import { ProvenCalls } from "./evaluate/proven-calls";
import { Run, type RunContext } from "./evaluate/run";
import { execute } from "./evaluate/statements";
import { NOTHING } from "./evaluate/values";
import { Hooks } from "./hooks";
import { withoutPlainReads } from "./plain-reads";
import { type Cause, hasFoundEffect, type Verdict } from "./verdict";
import { Vouching } from "./vouching";

export interface EffectsInput {
  readonly view: ProgramView;
  readonly dispatch: CallTargets;
  readonly settings: Settings;
  /** Makes each verdict's `evidence` complete, at some cost in speed. */
  readonly tracksEvidence: boolean;
  /** Only what would give the same answer twice counts as pure. */
  readonly mustRepeat?: boolean;
  isLogCall(call: TS.CallExpression): boolean;
  /** Such calls are taken to be pure. */
  isLevelCheck(call: TS.CallExpression): boolean;
}

/** Decides whether expressions can be skipped unnoticed. One instance serves all files with the same settings. */
export class Effects {
  readonly #tracksEvidence: boolean;
  readonly #context: RunContext;

  constructor({ view, dispatch, settings, tracksEvidence, mustRepeat = false, isLogCall, isLevelCheck }: EffectsInput) {
    const tracing = { view, dispatch, vouching: new Vouching(view.ts, settings) };
    this.#tracksEvidence = tracksEvidence;
    this.#context = {
      ...tracing,
      resolve: memoize((callee: TS.Node) => new Resolution(tracing).addExpression(callee)),
      heldTypes: new HeldTypes(view),
      hasJavaScript: view.compiler.fileNames.some((name) => /\.[cm]?jsx?$/.test(name)),
      hooks: new Hooks((hook) => this.#judgeHook(hook), tracksEvidence),
      provenCalls: new ProvenCalls(),
      mustRepeat,
      isLogCall,
      isLevelCheck,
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
    if (verdict.kind === "pure" && !verdict.validator && !this.#tracksEvidence)
      this.#context.provenCalls.learnFrom(run);
    return verdict;
  }

  /** `passedOver` holds calls in it that are judged apart, and names that it may write to. */
  judgeStatement(statement: TS.Statement, passedOver: ReadonlySet<TS.Node>): Verdict {
    const run = new Run(this.#context, false, passedOver);
    return solve(run, () => execute(run, statement));
  }

  /** Judges a run of only these parts. Within a function, they may change the variables and objects that they make. */
  judgeParts(parts: readonly Part[], within?: TS.FunctionLikeDeclaration): Verdict {
    const run = new Run(this.#context);
    const own = within ? run.enterApart(within) : run.root;
    if (within) passAnything(run, own, within);
    return run.solve((frame) => {
      if (frame !== own) return frame.node && evaluateFrame(run, frame.node);
      if (within) bindParameters(run, within);
      for (const part of parts) executePart(run, part);
    });
  }

  /** Whether a pure expression may yield an object that it has just made. */
  mayCreate(node: TS.Expression): boolean {
    const run = new Run(this.#context);
    let value = NOTHING;
    solve(run, () => void (value = evaluate(run, node)));
    return value.some((thing) => thing.kind === "fresh" || thing.kind === "closure");
  }

  /** Whether the proof rests on code in other files, in a build that could not take it back if they changed. */
  restsElsewhere({ evidence }: Extract<Verdict, { evidence: unknown }>, file: TS.SourceFile): boolean {
    return this.#tracksEvidence && [...evidence].some((other) => other !== file && !other.isDeclarationFile);
  }

  isProvedPure(verdict: Verdict, file: TS.SourceFile): boolean {
    return verdict.kind === "pure" && !this.restsElsewhere(verdict, file);
  }

  /** An interface hides which class is behind it, so the getter of a look-alike counts, and any with an effect. */
  mayRunGetter(node: Access): boolean {
    const { dispatch, hooks, view } = this.#context;
    const named = dispatch.gettersNamed(accessedName(view.ts, node) ?? "");
    const getters = [...named, ...dispatch.gettersNamed(EVERY_NAME)];
    if (getters.length === 0) return false;
    const object: Outside = {
      kind: "outside",
      type: view.types.at(node.expression),
      source: unwrap(view.ts, node.expression),
    };
    const hasEffect = (getter: Implementation): boolean =>
      hooks.suspectsAmong(named).some(({ hook, verdict }) => hook === getter && hasFoundEffect(verdict));
    const isLikely = (getter: Implementation): boolean =>
      (object.type.isVague && named.includes(getter)) || dispatch.likeness.isLikelyOn(object, getter);
    return getters.some((getter) => dispatch.mayHave(object, getter) && (isLikely(getter) || hasEffect(getter)));
  }

  prefetchArguments(expressions: readonly TS.Expression[]): void {
    const { view } = this.#context;
    if (view.compiler.checker.isRemote) prefetchExpressions(view, withoutPlainReads(this.#context, expressions));
  }

  #judgeHook(hook: Implementation): Verdict {
    const run = new Run(this.#context, true);
    const { name, node, value, role, origin } = hook;
    const verdict = solve(run, () => {
      const resolution = new Resolution(this.#context);
      if (role !== "getter") resolution.addImplementation(hook);
      else if (value === node && origin === "declared") resolution.addDeclarations([node]);
      else if (value) resolution.addExpression(value);
      else {
        const what = origin === "proxied" ? "handler" : "descriptor";
        run.doubt(`has a ${what}, \`${excerpt(node)}\`, that cannot be seen into`, node);
      }
      const args = { leading: [], rest: run.anything };
      const call = { site: node, label: role === "getter" ? "its code" : `${name}()`, self: run.anything, args };
      const result = invokeTargets(run, resolution, call);
      // What a trap or a getter gives may be the `toString` or the `toJSON` that is called next.
      if (origin === "proxied")
        invoke(
          run,
          result.filter((it) => it.kind === "closure"),
          call,
        );
      else if (role === "getter" && (CONVERSION_NAMES.has(name) || name === "@toPrimitive")) invoke(run, result, call);
    });
    return verdict.kind === "pure" ? verdict : { ...verdict, cause: namingHook(verdict.cause, hook) };
  }
}

function solve(run: Run, evaluateRoot: () => void): Verdict {
  return run.solve((frame) => (frame.node ? evaluateFrame(run, frame.node) : evaluateRoot()));
}

/** A descriptor's `get` or an anonymous function does not say by its own name which member it is. */
function namingHook(cause: Cause, { name, role, origin }: Implementation): Cause {
  const [first, ...rest] = cause.chain;
  if (role !== "getter")
    return first === undefined
      ? {
          ...cause,
          chain: [name === SYMBOL_NAME || name === EVERY_NAME ? "a method with a computed name" : `${name}()`],
        }
      : cause;
  if (first !== undefined && first !== "get()") return cause;
  const label =
    origin === "proxied" ? "a proxy" : name === EVERY_NAME ? "a getter with a computed name" : `the getter ${name}`;
  return { ...cause, chain: [label, ...rest] };
}
