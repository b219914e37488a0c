import type TS from "typescript";

export interface Cause {
  /** The functions between the log call and the place, outermost first. */
  readonly chain: readonly string[];
  /** What happens there, as the rest of a sentence: "writes `cursor`". */
  readonly reason: string;
  readonly node: TS.Node;
  /** The effect is in a getter or a conversion that nothing rules out, and that nothing points to either. */
  readonly isGuess?: boolean;
  /** Nothing in the arguments names the place: it is in a getter, a conversion or a proxy. */
  readonly isImplicit?: boolean;
  /** The only effect is a `throw`. */
  readonly onlyThrows?: boolean;
}

export type Verdict =
  /** `evidence` holds the files whose code was read to prove it. A `validator` may be there to see whether it throws. */
  | { readonly kind: "pure"; readonly evidence: ReadonlySet<TS.SourceFile>; readonly validator: Cause | undefined }
  | {
      readonly kind: "unknown";
      readonly cause: Cause;
      readonly evidence: ReadonlySet<TS.SourceFile>;
      readonly validator: Cause | undefined;
    }
  /** The analysis gave up, so an effect may be waiting in what it did not read. */
  | { readonly kind: "over-limit"; readonly cause: Cause }
  | { readonly kind: "effect"; readonly cause: Cause };

/** Whether a write, input or output was found, or may wait in code that was not read to its end. */
export function hasFoundEffect(verdict: Verdict): boolean {
  if (verdict.kind === "pure") return false;
  return verdict.kind === "unknown" ? verdict.cause.isGuess === true : !verdict.cause.onlyThrows;
}

const LONGEST_CHAIN = 6;

/** "describe() calls next(), which writes `cursor`" */
export function describeCause({ chain, reason, isGuess }: Cause): string {
  const [first, ...rest] = chain;
  if (first === undefined)
    return isGuess ? `an object in the arguments may run code that ${reason}` : `an argument ${reason}`;
  const links = rest.map((step) => `calls ${step}, which`);
  const hidden = chain.length - LONGEST_CHAIN;
  if (hidden > 1) links.splice(2, hidden, `goes through ${hidden} more functions and then`);
  return `${isGuess ? "an object in the arguments may run this: " : ""}${[first, ...links, reason].join(" ")}`;
}
