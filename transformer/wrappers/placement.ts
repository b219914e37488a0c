import type TS from "typescript";
import { append, remember } from "../common/memo";
import { type Callable, hasModifier } from "../compiler/nodes";
import type { Syntax } from "../compiler/syntax";
import { attachCheck, attachToBinding, type CheckRewrite } from "./attachment";
import type { WrapperContext } from "./context";
import { type Derived, isAlways, isNever, needsOf } from "./formula";
import { boundFunction } from "./implementations";
import type { LevelMethod } from "./level-methods";
import { isPrivateMethod } from "./private-methods";

export interface Placement {
  readonly byFile: ReadonlyMap<TS.SourceFile, readonly CheckRewrite[]>;
  hasCheck(target: Callable): boolean;
}

interface Wanted {
  readonly target: Callable;
  readonly derived: Derived;
}

/** Decides which functions get a check: these level methods, and the helpers that their checks ask. */
export function placeChecks(context: WrapperContext, methods: readonly LevelMethod[]): Placement {
  const { view, implementations, derivations } = context;
  const { ts } = view;
  const wanted: Wanted[] = [];
  const bound = new Set<TS.Expression>();
  for (const { value, takesLevel } of methods) {
    const { functions, bindings, isOpen } = implementations.of(value);
    const mask = takesLevel || bindings.some((binding) => binding.arguments.length > 1) ? 1 : 0;
    const own = functions.map((target) => ({ target, derived: derivations.of(target, { mask }) }));
    wanted.push(...own.filter((it) => !onlyComputes(ts, it)));
    const isUseful = isOpen || own.some(({ derived }) => !isAlways(derived.acts));
    for (const binding of isUseful ? bindings : []) bound.add(boundFunction(view, binding) ?? binding);
  }

  const byReads = new Map<Callable, Map<number, Derived>>();
  for (const { target, derived } of wanted) {
    if (isAlways(derived.acts) || byReads.get(target)?.has(derived.reads) || isEmpty(ts, target)) continue;
    remember(byReads, target, () => new Map<number, Derived>()).set(derived.reads, derived);
    for (const need of needsOf(derived.acts)) if (need.kind === "check") wanted.push(need);
  }

  const byFile = new Map<TS.SourceFile, CheckRewrite[]>();
  for (const node of bound) append(byFile, node.getSourceFile(), attachToBinding(node));
  for (const [target, versions] of byReads) {
    // A function has one check, so it gets the one that needs the fewest arguments. Private ones can stand side by side.
    const sorted = [...versions.values()].sort((one, other) => one.reads - other.reads);
    for (const derived of isPrivateMethod(ts, target) ? sorted : sorted.slice(0, 1))
      append(byFile, target.getSourceFile(), attachCheck(ts, target, derived));
  }
  return { byFile, hasCheck: (target) => byReads.has(target) };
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
