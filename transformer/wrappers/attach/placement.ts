import type TS from "typescript";
import { append, remember } from "../../common/memo";
import { type Callable, parametersOf } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { type Answer, consult, type Consultation } from "../ask/consult";
import { ASKABLE_ARGUMENTS } from "../ask/runtime";
import type { WrapperContext } from "../context";
import type { Taker, ThunkOffer, Thunks } from "../declared/thunks";
import { type Derived, isAlways, isNever, needsOf, textOf, YES } from "../derive/formula";
import { IS_SENSITIVE } from "../derive/skipped-code";
import { NAMES_A_TOPIC } from "../implementations";
import { isPrivateMethod } from "../private-methods";
import { isEmpty } from "./attachable";
import { attachCheck, attachToBinding, type CheckRewrite } from "./attachment";
import type { LevelMethod } from "./level-methods";

export interface Placement {
  readonly byFile: ReadonlyMap<TS.SourceFile, readonly CheckRewrite[]>;
  /** `reads` names one variant. */
  hasCheck(target: Callable, reads?: number): boolean;
  takesThunk(target: Callable): boolean;
}

const MOST_VARIANTS = 3;
const ALWAYS: Derived = { acts: YES, reads: 0, references: [] };

/** Decides which functions get a check: these level methods and the functions behind these calls, the helpers that their checks ask, and those that take a thunk. */
export function placeChecks(
  context: WrapperContext,
  methods: readonly LevelMethod[],
  consulted: readonly Consultation[],
  offers: readonly ThunkOffer[],
  thunks: Thunks,
): Placement {
  const { view, implementations, runAsText } = context;
  const { ts } = view;
  const wanted: Answer[] = [];
  const bound = new Set<TS.CallExpression>();
  // A library's callers are not in sight, so its checks take what they are likely to pass.
  const unseen = methods.flatMap(({ value }) => {
    const topics = implementations.of(value).functions.map((it) => topicsOf(ts, it));
    return [...new Set([0, ...topics])].map((mask) => consult(context, value, { given: { mask }, values: [] }));
  });
  for (const { useful, bindings, isOpen } of [...unseen, ...consulted]) {
    wanted.push(...useful.filter((it) => !onlyComputes(ts, it)));
    if (isOpen || useful.length > 0) for (const binding of bindings) bound.add(binding);
  }

  const byReads = new Map<Callable, Map<number, Derived>>();
  const seen = new Set<Derived>();
  for (const { target, derived } of wanted) {
    if (isAlways(derived.acts) || seen.has(derived) || isEmpty(ts, target)) continue;
    seen.add(derived);
    const variants = remember(byReads, target, () => new Map<number, Derived>());
    const other = variants.get(derived.reads);
    // Of two for the same literal, the one that needs fewer fields serves more callers.
    if (!other || (derived.fields?.length ?? 0) < (other.fields?.length ?? 0)) variants.set(derived.reads, derived);
    for (const need of needsOf(derived.acts)) if (need.kind === "check") wanted.push(need);
  }

  const takers = new Map<Callable, Taker[]>();
  for (const taker of new Set(offers.flatMap(({ marked }) => marked))) append(takers, taker.target, taker);
  for (const binding of offers.flatMap(({ bindings }) => bindings)) bound.add(binding);

  const byFile = new Map<TS.SourceFile, CheckRewrite[]>();
  for (const node of bound)
    if (!runAsText.holds(node)) append(byFile, node.getSourceFile(), attachToBinding(context, node));
  for (const target of new Set([...byReads.keys(), ...takers.keys()])) {
    if (isEmpty(ts, target)) continue;
    const sorted = [...(byReads.get(target)?.values() ?? [ALWAYS])].sort(
      (one, other) => countBits(other.reads) - countBits(one.reads),
    );
    const thunk = thunks.testOf(takers.get(target) ?? []);
    // A function has one check, which chooses by the arguments that it is given. Private ones can stand side by side.
    for (const variants of isPrivateMethod(ts, target) ? sorted.map((it) => [it]) : [sorted.slice(-MOST_VARIANTS)])
      for (const rewrite of attachCheck(context, target, variants, thunk))
        append(byFile, target.getSourceFile(), rewrite);
  }
  return {
    byFile,
    hasCheck: (target, reads) => (reads === undefined ? byReads.has(target) : byReads.get(target)?.has(reads) === true),
    takesThunk: (target) => takers.has(target),
  };
}

/** A method with code that can never act, such as a matrix's `trace`, is no logger's. */
function onlyComputes(ts: Syntax, { target: { body }, derived }: Answer): boolean {
  const hasCode = body !== undefined && (!ts.isBlock(body) || body.statements.length > 0);
  return hasCode && (isNever(derived.acts) || textOf(derived.acts) === textOf(IS_SENSITIVE));
}

function topicsOf(ts: Syntax, target: Callable): number {
  const bits = parametersOf(ts, target).map(({ name }, index) => (NAMES_A_TOPIC.test(name.getText()) ? 1 << index : 0));
  return bits.slice(0, ASKABLE_ARGUMENTS).reduce((mask, bit) => mask | bit, 0);
}

function countBits(mask: number): number {
  return mask.toString(2).replaceAll("0", "").length;
}
