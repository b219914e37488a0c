import type TS from "typescript";
import type { Callable, Span } from "../../compiler/nodes";
import type { Declaration } from "../../loggers/runtime";

/** A condition that is settled at build time, or code that settles it at run time. */
export type Formula = Constant | Code;

interface Constant {
  readonly kind: "constant";
  readonly value: boolean;
  /** For "this acts", the code that does. */
  readonly cause?: TS.Node;
  /** A condition on the way there that a check cannot evaluate. */
  readonly unread?: TS.Node;
}

interface Code {
  readonly kind: "code";
  readonly text: string;
  /** The outermost operator, where it binds more loosely than `!`. */
  readonly operator?: "&&" | "||" | "other";
  /** What `&&` or `||` joins. */
  readonly operands?: readonly string[];
  readonly opposite?: Code;
  readonly needs: readonly Need[];
}

/** What must exist for a formula to say off. */
export type Need =
  | { readonly kind: "check"; readonly target: Callable; readonly derived: Derived }
  | { readonly kind: "declaration"; readonly declaration: Declaration }
  | { readonly kind: "lookup"; readonly lookup: Lookup };

/** A function or a getter that fills a variable, a field or a cache on first use, and changes nothing after that. */
export interface Lookup {
  /** What the place that it fills is called, and whatever else it may change. */
  readonly names: readonly string[];
  /** Set where that place is a property which shows when its object is printed. */
  readonly property?: string;
  /** It does nothing else. */
  readonly isConfined: boolean;
  /** Set where that place is a field of the function's own object. */
  readonly field?: string;
}

/** A name in the user's code that a check repeats, under the placeholder `$ref<index>`. */
export interface Reference extends Span {
  readonly text: string;
}

/** A function's answer to "could this call do anything?". */
export interface Derived {
  readonly acts: Formula;
  /** The parameters that `acts` uses, as bits of `GIVEN`. */
  readonly reads: number;
  /** The fields that it, or a check that it asks, takes from a literal. */
  readonly fields?: readonly string[];
  readonly references: readonly Reference[];
  /** Set where the function is one. */
  readonly lookup?: Lookup;
}

export const YES: Formula = { kind: "constant", value: true };
export const NO: Formula = { kind: "constant", value: false };

export function because(cause: TS.Node | undefined): Formula {
  return { kind: "constant", value: true, cause };
}

/** A name, a read or a call. */
export function term(text: string, needs: readonly Need[] = []): Formula {
  return { kind: "code", text, needs };
}

/** Any expression. */
export function compound(text: string, needs: readonly Need[] = []): Formula {
  return { kind: "code", text, operator: "other", needs };
}

export function isAlways(formula: Formula): formula is Constant & { value: true } {
  return formula.kind === "constant" && formula.value;
}

export function isNever(formula: Formula): boolean {
  return formula.kind === "constant" && !formula.value;
}

export function not(formula: Formula): Formula {
  if (formula.kind === "constant") return formula.value ? NO : YES;
  const text = formula.operator ? `!(${formula.text})` : `!${formula.text}`;
  return formula.opposite ?? { kind: "code", text, opposite: formula, needs: formula.needs };
}

export function and(one: Formula, other: Formula): Formula {
  if (isAlways(one) && isAlways(other)) return { ...other, unread: other.unread ?? one.unread };
  if (one.kind === "constant") return one.value ? other : NO;
  if (other.kind === "constant") return other.value ? one : NO;
  return join(one, "&&", other);
}

export function or(one: Formula, other: Formula): Formula {
  if (one.kind === "constant") return one.value ? one : other;
  if (other.kind === "constant") return other.value ? other : one;
  return textOf(not(one)) === other.text || textOf(not(other)) === one.text ? YES : join(one, "||", other);
}

/** What is known of a condition. Where it cannot be worked out, both hold. */
export interface Outcomes {
  readonly mayBeTrue: Formula;
  readonly mayBeFalse: Formula;
}

export const EITHER: Outcomes = { mayBeTrue: YES, mayBeFalse: YES };

export function unreadable(condition: TS.Node): Outcomes {
  const unsure: Formula = { kind: "constant", value: true, unread: condition };
  return { mayBeTrue: unsure, mayBeFalse: unsure };
}

export function outcomesOf(condition: Formula): Outcomes {
  return { mayBeTrue: condition, mayBeFalse: not(condition) };
}

export function choose({ mayBeTrue, mayBeFalse }: Outcomes, whenTrue: Formula, whenFalse: Formula): Formula {
  const isSame = textOf(whenTrue) === textOf(whenFalse);
  return isSame ? whenTrue : or(and(mayBeTrue, whenTrue), and(mayBeFalse, whenFalse));
}

export function textOf(formula: Formula): string {
  return formula.kind === "constant" ? String(formula.value) : formula.text;
}

/** Code whose value is `true` or `false`, and not only truthy or falsy. */
export function textOfBoolean(formula: Formula): string {
  if (formula.kind === "constant") return textOf(formula);
  if (formula.operator) return `!!(${formula.text})`;
  return formula.text.startsWith("!") ? formula.text : `!!${formula.text}`;
}

export function needsOf(formula: Formula): readonly Need[] {
  return formula.kind === "constant" ? [] : formula.needs;
}

export function declaring(declarations: readonly Declaration[] = []): Need[] {
  return declarations.map((declaration) => ({ kind: "declaration", declaration }));
}

export function lookupsIn(formula: Formula): Lookup[] {
  return [...new Set(needsOf(formula).flatMap((need) => (need.kind === "lookup" ? [need.lookup] : [])))];
}

function join(one: Code, operator: "&&" | "||", other: Code): Code {
  const needs = [...one.needs, ...other.needs];
  const operandsOf = (part: Code): readonly string[] =>
    (part.operator === operator ? part.operands : undefined) ?? [part.operator ? `(${part.text})` : part.text];
  const operands = [...new Set([...operandsOf(one), ...operandsOf(other)])];
  if (operands.length === 1) return { ...one, needs };
  return { kind: "code", text: operands.join(` ${operator} `), operator, operands, needs };
}
