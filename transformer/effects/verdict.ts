import type TS from "typescript";

export interface Cause {
  /** The functions between the log call and the place, outermost first. */
  readonly chain: readonly string[];
  /** What happens there, as the rest of a sentence: "writes `cursor`". */
  readonly reason: string;
  readonly node: TS.Node;
  /** No path was found from the arguments to the place. Nothing rules one out either. */
  readonly isGuess?: boolean;
  /** Nothing in the arguments names the place: it is in a getter, a conversion or a proxy. */
  readonly isImplicit?: boolean;
  /** The only effect is a `throw`. */
  readonly onlyThrows?: boolean;
}

export type Verdict = Answer & {
  /** The run came to code in a sibling package, and only its source can say what that does. */
  readonly reachesSibling?: boolean;
};

type Answer =
  /** `evidence` holds the files whose code was read to prove it. A `validator` may be there to see whether it throws. */
  | {
      readonly kind: "pure";
      readonly evidence: ReadonlySet<TS.SourceFile>;
      readonly validator: Cause | undefined;
      /** It reads a clock, a random number or the stack, and so may not give the same answer twice. */
      readonly varies?: boolean;
    }
  | {
      readonly kind: "unknown";
      readonly cause: Cause;
      readonly evidence: ReadonlySet<TS.SourceFile>;
      readonly validator: Cause | undefined;
    }
  /** The analysis gave up, so an effect may be waiting in what it did not read. */
  | { readonly kind: "over-limit"; readonly cause: Cause }
  /** `isRerunnable`: but for a plain `throw` it is pure, and gives the same answer twice. */
  | { readonly kind: "effect"; readonly cause: Cause; readonly isRerunnable?: boolean };

/** Whether a write, input or output was found, or may wait in code that was not read to its end. */
export function hasFoundEffect(verdict: Verdict): boolean {
  return verdict.kind === "over-limit" || (verdict.kind === "effect" && !verdict.cause.onlyThrows);
}

const LONGEST_CHAIN = 6;

/** "describe() calls next(), which writes `cursor`" */
export function describeCause({ chain, reason, isGuess }: Cause): string {
  const [first, ...rest] = chain;
  const opening = isGuess ? "this is a guess, but it may be that " : "";
  if (first === undefined) return `${opening}an argument ${reason}`;
  const links = rest.map((step) => `calls ${step}, which`);
  const hidden = chain.length - LONGEST_CHAIN;
  if (hidden > 1) links.splice(2, hidden, `goes through ${hidden} more functions and then`);
  return `${opening}${[first, ...links, reason].join(" ")}`;
}
