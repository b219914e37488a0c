import type TS from "typescript";
import { append, remember } from "../../common/memo";
import { type Callable, hasModifier } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { attachCheck, attachToBinding, type CheckRewrite } from "./attachment";
import type { WrapperContext } from "../context";
import type { Taker, ThunkOffer, Thunks } from "../declared/thunks";
import { type Derived, isAlways, isNever, needsOf, YES } from "../derive/formula";
import type { LevelMethod } from "./level-methods";
import { isPrivateMethod } from "../private-methods";

export interface Placement {
  readonly byFile: ReadonlyMap<TS.SourceFile, readonly CheckRewrite[]>;
  hasCheck(target: Callable): boolean;
  takesThunk(target: Callable): boolean;
}

interface Wanted {
  readonly target: Callable;
  readonly derived: Derived;
}

const ALWAYS: Derived = { acts: YES, reads: 0, references: [] };

/** Decides which functions get a check: these level methods, the helpers that their checks ask, and those that take a thunk. */
export function placeChecks(
  context: WrapperContext,
  methods: readonly LevelMethod[],
  offers: readonly ThunkOffer[],
  thunks: Thunks,
): Placement {
  const { view, implementations, derivations, runAsText } = context;
  const { ts } = view;
  const wanted: Wanted[] = [];
  const bound = new Set<TS.CallExpression>();
  for (const { value, takesLevel } of methods) {
    const { functions, bindings, isOpen } = implementations.of(value);
    const mask = takesLevel || bindings.some((binding) => binding.arguments.length > 1) ? 1 : 0;
    const own = functions.map((target) => ({ target, derived: derivations.of(target, { mask }) }));
    wanted.push(...own.filter((it) => !onlyComputes(ts, it)));
    const isUseful = isOpen || own.some(({ derived }) => !isAlways(derived.acts));
    if (isUseful) for (const binding of bindings) bound.add(binding);
  }

  const byReads = new Map<Callable, Map<number, Derived>>();
  for (const { target, derived } of wanted) {
    if (isAlways(derived.acts) || byReads.get(target)?.has(derived.reads) || isEmpty(ts, target)) continue;
    remember(byReads, target, () => new Map<number, Derived>()).set(derived.reads, derived);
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
    // A function has one check, so it gets the one that needs the fewest arguments. Private ones can stand side by side.
    const sorted = [...(byReads.get(target)?.values() ?? [ALWAYS])].sort((one, other) => one.reads - other.reads);
    const thunk = thunks.testOf(takers.get(target) ?? []);
    for (const derived of isPrivateMethod(ts, target) ? sorted : sorted.slice(0, 1))
      for (const rewrite of attachCheck(context, target, derived, thunk))
        append(byFile, target.getSourceFile(), rewrite);
  }
  return { byFile, hasCheck: (target) => byReads.has(target), takesThunk: (target) => takers.has(target) };
}

/** A method with code that can never act, such as a matrix's `trace`, is no logger's. */
function onlyComputes(ts: Syntax, { target: { body }, derived }: Wanted): boolean {
  return body !== undefined && (!ts.isBlock(body) || body.statements.length > 0) && isNever(derived.acts);
}

/** A guard knows such a function by its text. */
function isEmpty(ts: Syntax, target: Callable): boolean {
  const isPlain = target.parameters.every(({ name, initializer }) => ts.isIdentifier(name) && !initializer);
  return isPlain && !hasModifier(target, ts.SyntaxKind.AsyncKeyword) && /^\{\s*\}$/.test(target.body?.getText() ?? "");
}
