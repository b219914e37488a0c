import type TS from "typescript";

export interface Cause {
  /** The functions between the log call and the place, outermost first. */
  readonly chain: readonly string[];
  /** What happens there, as the rest of a sentence: "writes `cursor`". */
  readonly reason: string;
  readonly node: TS.Node;
  /** The way there leads through a value whose type does not say what it is. */
  readonly isGuess?: boolean;
}

export type Verdict =
  /** `evidence` holds the files whose code was read to prove it. */
  | { readonly kind: "pure"; readonly evidence: ReadonlySet<TS.SourceFile> }
  | { readonly kind: "unknown"; readonly cause: Cause; readonly evidence: ReadonlySet<TS.SourceFile> }
  /** The analysis gave up, so an effect may be waiting in what it did not read. */
  | { readonly kind: "over-limit"; readonly cause: Cause }
  | { readonly kind: "effect"; readonly cause: Cause };

const LONGEST_CHAIN = 6;

/** "describe() calls next(), which writes `cursor`" */
export function describeCause({ chain, reason, isGuess }: Cause): string {
  const [first, ...rest] = chain;
  if (first === undefined)
    return isGuess ? `a loosely typed value may run code that ${reason}` : `an argument ${reason}`;
  const links = rest.map((step) => `calls ${step}, which`);
  const hidden = chain.length - LONGEST_CHAIN;
  if (hidden > 1) links.splice(2, hidden, `goes through ${hidden} more functions and then`);
  return `${isGuess ? "a loosely typed value may run this: " : ""}${[first, ...links, reason].join(" ")}`;
}
