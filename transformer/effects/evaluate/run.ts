import type TS from "typescript";
import { LIMITS } from "../../common/limits";
import { remember } from "../../common/memo";
import type { HeldTypes } from "../../compiler/flow/held-types";
import type { Outside } from "../../compiler/flow/outside";
import { accessedName, declaredName, isAccess, isAssignment, isFunction } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import type { Type } from "../../compiler/type";
import type { Types } from "../../compiler/types";
import type { Hooks, Suspect } from "../hooks";
import type { Resolution, TracingContext } from "../resolution";
import { type Cause, type Verdict } from "../verdict";
import type { ProvenCalls } from "./proven-calls";
import type { Reports } from "./reports";
import { type Cell, type Closure, Frame, Fresh, NOTHING, PRIMITIVE, type Value } from "./values";

export interface Summary {
  readonly verdict: Verdict;
  readonly returnsObject: boolean;
}

/** What all runs over one program share. */
export interface RunContext extends TracingContext {
  resolve(callee: TS.Node): Resolution;
  readonly heldTypes: HeldTypes;
  readonly hooks: Hooks;
  /** The verdict on a hook that is not pure, in this kind of run. */
  verdictOn(suspect: Suspect): Verdict;
  /** What all the program's members by one name do when they are given primitives. */
  summaryOf(name: string): Summary;
  readonly provenCalls: ProvenCalls;
  readonly tracksEvidence: boolean;
  readonly hasJavaScript: boolean;
  isLogCall(call: TS.CallExpression): boolean;
  isLevelCheck(call: TS.CallExpression): boolean;
  prefetch(body: TS.Node): void;
}

/** Ends a run early. It is not an Error, because nobody needs its stack. */
class Stop {
  constructor(readonly verdict: Verdict) {}
}

/**
 * One abstract execution: of a log call's arguments, or of one getter or `toString`.
 *
 * It ignores the order of statements and merges all calls of a function, so values only grow. A call never
 * recurses: it adds to the callee's parameters and queues the callee, until nothing grows any more.
 */
export class Run {
  readonly ts: Syntax;
  readonly types: Types;
  readonly root = new Frame(undefined, undefined, undefined);
  readonly evidence = new Set<TS.SourceFile>();
  /** Set for code that is to be skipped, where an accident and its report need not happen. */
  reports?: Reports;
  frame = this.root;
  readonly #frames = new Map<Frame | undefined, Map<TS.Node, Frame>>();
  readonly #queue = new Set<Frame>([this.root]);
  readonly #outside = new Map<TS.Node | Type, Map<Type, Map<string, Outside>>>();
  #judged = this.root;
  #doubt: Cause | undefined;
  #throw: Cause | undefined;
  #validator: Cause | undefined;
  #varies = false;
  #throwsOddly = false;
  #reachesSibling = false;
  #steps = 0;
  #nesting = 0;

  /** The run of a hook also tries the functions that an unknown callee is seen to stand for. */
  constructor(
    readonly context: RunContext,
    readonly subject: "code" | "hook" | "namesakes" = "code",
    private readonly passedOver?: ReadonlySet<TS.Node>,
  ) {
    this.ts = context.view.ts;
    this.types = context.view.types;
  }

  solve(evaluateFrame: (frame: Frame) => void): Verdict {
    const verdict = this.#conclude(evaluateFrame);
    return this.#reachesSibling ? { ...verdict, reachesSibling: true } : verdict;
  }

  #conclude(evaluateFrame: (frame: Frame) => void): Verdict {
    try {
      for (const frame of this.#queue) {
        this.#queue.delete(frame);
        this.frame = frame;
        evaluateFrame(frame);
      }
    } catch (thrown) {
      if (thrown instanceof Stop) return thrown.verdict;
      throw thrown;
    }
    const report = this.reports?.findExpected();
    if (report) return { kind: "effect", cause: report };
    const [evidence, validator] = [this.evidence, this.#validator];
    const [cause, varies] = [this.#doubt, this.#varies];
    const isRerunnable = !cause && !varies && !this.#throwsOddly;
    if (this.#throw) return { kind: "effect", cause: { ...this.#throw, onlyThrows: true }, isRerunnable };
    return cause ? { kind: "unknown", cause, evidence, validator } : { kind: "pure", evidence, validator, varies };
  }

  /** Only in the judged code itself. Recursion may come by the same node with other values. */
  passesOver(node: TS.Node): boolean {
    if (!this.passedOver?.has(node)) return false;
    let frame: Frame | undefined = this.frame;
    while (frame && frame !== this.#judged) frame = frame.scope;
    return frame !== undefined;
  }

  effect(reason: string, node: TS.Node): never {
    throw new Stop({ kind: "effect", cause: this.#cause({ chain: [], reason, node }) });
  }

  /** The run goes on, since a write counts against more objects than a `throw` does. */
  throws(node: TS.Node, isPlain = false): void {
    this.#throwsOddly ||= !isPlain;
    this.reports?.noteFailure(this.frame);
    this.#throw ??= this.#cause({ chain: [], reason: "throws", node });
  }

  /** Notes a clock, a random number or a stack trace. */
  varies(): void {
    this.#varies = true;
  }

  /** Notes code that is in a sibling package, out of this program's sight. */
  reachesSibling(): void {
    this.#reachesSibling = true;
  }

  /** Notes a call that throws on bad input, and that people make to find that out. */
  validates(label: string, node: TS.Node): void {
    this.reports?.noteFailure(this.frame);
    this.#validator ??= this.#cause({ chain: [], reason: `calls ${label}, which throws on bad input`, node });
  }

  /** The run goes on, since a known effect must still be found for those who assume unknown calls are pure. */
  doubt(reason: string, node: TS.Node): Value {
    this.reports?.noteFailure(this.frame);
    this.#doubt ??= this.#cause({ chain: [], reason, node });
    return this.unknown;
  }

  /** Notes a line that is printed only if the `try` block throws. */
  mayReport(attempt: TS.TryStatement, label: string, node: TS.Node): void {
    this.reports?.add(attempt, this.#cause({ chain: [], reason: `logs with ${label}`, node }));
  }

  /** Takes over a verdict that was reached apart. */
  adopt(verdict: Verdict, isImplicit = verdict.kind === "unknown"): void {
    this.#reachesSibling ||= verdict.reachesSibling === true;
    if (verdict.kind !== "pure" || verdict.validator) this.reports?.noteFailure(this.frame);
    if (verdict.kind === "pure" || verdict.kind === "unknown") {
      if (this.context.tracksEvidence) for (const file of verdict.evidence) this.evidence.add(file);
      if (verdict.validator) this.#validator ??= this.#cause(verdict.validator);
    }
    if (verdict.kind === "pure") return void (this.#varies ||= verdict.varies === true && !isImplicit);
    if (verdict.kind === "effect") this.#throwsOddly ||= !verdict.isRerunnable;
    const cause = this.#cause({ ...verdict.cause, isImplicit });
    if (verdict.kind === "unknown") this.#doubt ??= cause;
    else if (cause.onlyThrows) this.#throw ??= cause;
    else throw new Stop({ kind: verdict.kind, cause });
  }

  /** Counts one step of work, one level deeper. */
  step<Result>(node: TS.Node, work: () => Result): Result {
    if (++this.#steps > LIMITS.steps) this.giveUp(`takes more than ${LIMITS.steps} steps to analyse`, node);
    if (++this.#nesting > LIMITS.nesting) this.giveUp(`nests more than ${LIMITS.nesting} levels deep`, node);
    const result = work();
    this.#nesting--;
    return result;
  }

  enter(node: TS.FunctionLikeDeclaration | TS.ClassLikeDeclaration, scope: Frame | undefined): Frame {
    const frames = remember(this.#frames, scope, () => new Map<TS.Node, Frame>());
    const entered = remember(frames, node, () => {
      const frame = new Frame(node, scope, this.frame);
      if (frame.depth > LIMITS.callDepth) this.giveUp(`leads more than ${LIMITS.callDepth} calls deep`, node);
      this.evidence.add(node.getSourceFile());
      this.#queue.add(frame);
      return frame;
    });
    this.reports?.noteCall(this.frame, entered);
    return entered;
  }

  /** A frame that no call leads to, for running only parts of a function. */
  enterApart(node: TS.FunctionLikeDeclaration): Frame {
    this.#judged = new Frame(node, undefined, this.root);
    this.#queue.add(this.#judged);
    return this.#judged;
  }

  /** The frames of functions that were not created during the run. */
  get outsideFrames(): Iterable<Frame> {
    return this.#frames.get(undefined)?.values() ?? [];
  }

  read(cell: Cell): Value {
    cell.readers.add(this.frame);
    this.#steps += cell.things.size >> 3;
    return [...cell.things];
  }

  add(cell: Cell, value: Value): void {
    const { size } = cell.things;
    for (const thing of value) cell.things.add(thing);
    if (cell.things.size > size) this.wake(cell);
  }

  wake(cell: Cell): void {
    for (const reader of cell.readers) this.#queue.add(reader);
  }

  get anything(): Value {
    return this.outside(this.types.any);
  }

  /** What comes out of code that is not seen. That anyone else holds it is only a guess. */
  get unknown(): Value {
    return this.context.guesses ? this.anything : NOTHING;
  }

  /** An empty type proves nothing: the compiler also gives it where it has merely lost track. */
  outside(given: Type, { source, within, isInferred = false }: Partial<Outside> = {}): Value {
    const type = given.parts.length === 0 ? this.types.any : given;
    if (type.isPrimitive) return PRIMITIVE;
    const byType = remember(this.#outside, source ?? within?.node ?? type, () => new Map<Type, Map<string, Outside>>());
    const byPath = remember(byType, type, () => new Map<string, Outside>());
    const key = `${isInferred} ${within?.path.join(".")}`;
    return [remember(byPath, key, (): Outside => ({ kind: "outside", type, source, within, isInferred }))];
  }

  /** The one object that stands for all that `site` creates in this frame. */
  allocate(site: TS.Node, shape: Fresh["shape"], purpose = ""): Fresh {
    const objects = remember(this.frame.allocations, site, () => new Map<string, Fresh>());
    return remember(objects, shape + purpose, () => new Fresh(shape));
  }

  close(node: TS.FunctionLikeDeclaration, scope: Frame): Closure {
    return remember(scope.closures, node, (): Closure => ({ kind: "closure", node, scope }));
  }

  giveUp(reason: string, node: TS.Node): never {
    throw new Stop({ kind: "over-limit", cause: this.#cause({ chain: [], reason, node }) });
  }

  #cause(inner: Cause): Cause {
    const chain: string[] = [];
    for (let frame: Frame | undefined = this.frame; frame?.node; frame = frame.caller) {
      const isStored = !frame.scope && frame.caller === this.root && this.subject === "code";
      const label = labelOf(this.ts, frame.node) ?? (isStored ? "a stored function" : undefined);
      if (label !== undefined && label !== chain[0]) chain.unshift(label);
    }
    return { ...inner, chain: [...chain, ...inner.chain] };
  }
}

/** Undefined for an anonymous callback, which reads better as part of the function that holds it. */
function labelOf(ts: Syntax, node: TS.Node): string | undefined {
  if (ts.isConstructorDeclaration(node)) return labelOf(ts, node.parent);
  const isNamedByParent = ts.isArrowFunction(node) || ts.isFunctionExpression(node) || !isFunction(ts, node);
  const { parent } = node;
  const target =
    ts.isBinaryExpression(parent) && isAssignment(ts, parent) && isAccess(ts, parent.left)
      ? accessedName(ts, parent.left)
      : undefined;
  const name = declaredName(ts, node) ?? (isNamedByParent ? (declaredName(ts, parent) ?? target) : undefined);
  if (name === undefined) return undefined;
  if (ts.isClassLike(node)) return `new ${name}()`;
  const owner = ts.isClassLike(node.parent) ? declaredName(ts, node.parent) : undefined;
  const member = name.replace(/^@(.*)/, "[Symbol.$1]");
  const path = owner === undefined ? member : `${owner}${member === name ? "." : ""}${member}`;
  if (ts.isGetAccessorDeclaration(node)) return `the getter ${path}`;
  return ts.isSetAccessorDeclaration(node) ? `the setter ${path}` : `${path}()`;
}
