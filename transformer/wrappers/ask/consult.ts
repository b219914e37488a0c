import type TS from "typescript";
import { type Callable, isAccess, unwrap } from "../../compiler/nodes";
import type { Given, WrapperContext } from "../context";
import { type Derived, isAlways } from "../derive/formula";
import { type Behind, NAMES_A_TOPIC } from "../implementations";
import { type Passed } from "./arguments";
import { ASKABLE_ARGUMENTS, GIVEN } from "./runtime";

export interface Answer {
  readonly target: Callable;
  readonly derived: Derived;
}

/** What the functions that may stand behind a callee could say about one call. */
export interface Consultation extends Behind {
  readonly answers: readonly Answer[];
  /** Those that do not act in every case. */
  readonly useful: readonly Answer[];
  /** The arguments that are worth passing, as bits of `GIVEN`. */
  readonly reads: number;
}

const ALL_BUT_LAST = 0x77;

export function consult(context: WrapperContext, callee: TS.Node, { given }: Passed): Consultation {
  const behind = context.implementations.of(callee);
  // Behind `bind(self, level)`, each argument is one place further on.
  const isShifted = behind.bindings.some((binding) => binding.arguments.length > 1);
  const own: Given = isShifted
    ? {
        mask: ((given.mask & ALL_BUT_LAST) << 1) | GIVEN.whole,
        unknownFields: [undefined, ...(given.unknownFields ?? [])],
      }
    : given;
  const answers = behind.functions.map((target) => ({
    target,
    derived: context.derivations.of(target, { ...own, mustRepeat: given.mustRepeat }),
  }));
  const useful = answers.filter(({ derived }) => !isAlways(derived.acts));
  const read = useful.reduce((mask, { derived }) => mask | derived.reads, 0);
  const likely = behind.functions.length === 0 ? likelyReads(context, callee) : 0;
  return { ...behind, answers, useful, reads: given.mask & ((isShifted ? (read >> 1) & ALL_BUT_LAST : read) | likely) };
}

/** What a check in another package would look at, to judge by the names of the parameters. */
function likelyReads({ view }: WrapperContext, callee: TS.Node): number {
  const { ts, types } = view;
  const node = unwrap(ts, callee as TS.Expression);
  const signatures =
    isAccess(ts, node) || ts.isIdentifier(node) ? types.at(node).parts.flatMap((it) => it.signatures) : [];
  const bits = signatures.flatMap((signature) =>
    signature
      .parameters()
      .slice(0, ASKABLE_ARGUMENTS)
      .map(({ name }, index) => (NAMES_A_TOPIC.test(name) ? GIVEN.whole << index : 0)),
  );
  return bits.reduce((mask, bit) => mask | bit, 0);
}
