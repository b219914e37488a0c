import type TS from "typescript";

export interface Cause {
  /** The functions between the log call and the place, outermost first. */
  readonly chain: readonly string[];
  /** What happens there, as the rest of a sentence: "writes `cursor`". */
  readonly reason: string;
  readonly node: TS.Node;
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
export function describeCause({ chain, reason }: Cause): string {
  const [first, ...rest] = chain;
  if (first === undefined) return `an argument ${reason}`;
  const links = rest.map((step) => `calls ${step}, which`);
  const hidden = chain.length - LONGEST_CHAIN;
  if (hidden > 1) links.splice(2, hidden, `goes through ${hidden} more functions and then`);
  return [first, ...links, reason].join(" ");
}
