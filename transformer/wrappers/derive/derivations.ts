import type TS from "typescript";
import { remember } from "../../common/memo";
import type { Callable } from "../../compiler/nodes";
import { bitsOf } from "../ask/arguments";
import { ASKABLE_ARGUMENTS, GIVEN } from "../ask/runtime";
import type { Given } from "../context";
import { because, type Derived, isAlways, textOf } from "./formula";

const DEEPEST_HELPER = 8;
/** Longer than this, a check is no longer a cheap one. */
const LONGEST_CHECK = 2000;

/** Remembers each function's check, and ends the search where helpers go round in a circle. */
export class Derivations {
  readonly #results = new Map<Callable, Map<string, Derived>>();
  readonly #inProgress = new Set<Callable>();
  /** A helper that ran into a circle may do better when it is asked first. */
  readonly #forgetters: (() => void)[] = [];
  #circles = 0;

  /** `derive` gives undefined for a function that can have no check. */
  constructor(private readonly derive: (target: Callable, given: Given) => Derived | undefined) {}

  /** The check for these arguments. It is "always" also where these very constants would always act. */
  of(target: Callable, { mask: offered, constants, unknownFields, mustRepeat }: Given): Derived {
    // Calls that differ only in what the function does not look at share one derivation.
    const mask = offered & (((1 << Math.min(target.parameters.length, ASKABLE_ARGUMENTS)) - 1) * bitsOf(0));
    const whole = this.#remembered(target, { mask, mustRepeat });
    const missing = unknownFields?.map((names = []) => names.filter((name) => whole.fields?.includes(name)));
    const given = { mask, mustRepeat, unknownFields: missing?.some((names) => names.length > 0) ? missing : undefined };
    const derived = this.#remembered(target, given);
    const read = constants?.map((value, index) => (derived.reads & (GIVEN.whole << index) ? value : undefined));
    const canFold = read?.some((value) => value !== undefined);
    const folded = canFold ? this.#remembered(target, { ...given, constants: read }) : derived;
    return isAlways(folded.acts) ? folded : derived;
  }

  /** Whether asking for this function's check would go round, or too deep. */
  wouldCircle(target: Callable): boolean {
    const isCut = this.#inProgress.has(target) || this.#inProgress.size > DEEPEST_HELPER;
    if (isCut) this.#circles++;
    return isCut;
  }

  hasLookedAt(file: TS.SourceFile): boolean {
    return [...this.#results.keys()].some((target) => target.getSourceFile() === file);
  }

  #remembered(target: Callable, given: Given): Derived {
    const always: Derived = { acts: because(target), reads: 0, references: [] };
    const results = remember(this.#results, target, () => new Map<string, Derived>());
    const key = JSON.stringify(given);
    const known = results.get(key);
    if (known) return known;
    if (this.wouldCircle(target)) return always;
    const circles = this.#circles;
    this.#inProgress.add(target);
    try {
      const derived = this.derive(target, given);
      const result = derived && textOf(derived.acts).length <= LONGEST_CHECK ? derived : always;
      results.set(key, result);
      if (this.#circles > circles && this.#inProgress.size > 1) this.#forgetters.push(() => results.delete(key));
      return result;
    } finally {
      this.#inProgress.delete(target);
      if (this.#inProgress.size === 0) for (const forget of this.#forgetters.splice(0)) forget();
    }
  }
}
