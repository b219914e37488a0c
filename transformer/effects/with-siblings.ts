import type TS from "typescript";
import { once } from "../common/memo";
import type { ProgramView } from "../compiler/program-view";
import { Counterparts } from "../compiler/siblings/counterparts";
import { Effects, type EffectsInput } from "./effects";
import type { Part } from "./evaluate/function-parts";
import type { Verdict } from "./verdict";

/** The proof over a program that holds the source of its siblings. */
interface WiderProof {
  readonly view: ProgramView;
  readonly effects: Effects;
}

/** Judges code a second time, with the source of sibling packages in sight, where the first run has come to them. */
export class EffectsWithSiblings extends Effects {
  readonly #wider: () => { effects: Effects; nodes: Counterparts } | undefined;

  constructor(input: EffectsInput, widen: () => WiderProof | undefined) {
    super(input);
    this.#wider = once(() => {
      const proof = widen();
      return proof && { effects: proof.effects, nodes: new Counterparts(proof.view.compiler) };
    });
  }

  override judge(expressions: readonly TS.Expression[], serialised: readonly TS.Expression[] = []): Verdict {
    return this.#orWider(super.judge(expressions, serialised), (effects, { of }) =>
      effects.judge(expressions.map(of), serialised.map(of)),
    );
  }

  override judgeQuickly(expressions: readonly TS.Expression[], passedOver?: ReadonlySet<TS.Node>): Verdict {
    return this.#orWider(super.judgeQuickly(expressions, passedOver), (effects, { of, ofSet }) =>
      effects.judgeQuickly(expressions.map(of), ofSet(passedOver)),
    );
  }

  override judgeStatement(
    statement: TS.Statement,
    passedOver: ReadonlySet<TS.Node>,
    fate: "skipped" | "kept",
  ): Verdict {
    return this.#orWider(super.judgeStatement(statement, passedOver, fate), (effects, { of, ofSet }) =>
      effects.judgeStatement(of(statement), ofSet(passedOver), fate),
    );
  }

  override judgeParts(
    parts: readonly Part[],
    within?: TS.FunctionLikeDeclaration,
    passedOver?: ReadonlySet<TS.Node>,
  ): Verdict {
    return this.#orWider(super.judgeParts(parts, within, passedOver), (effects, { of, ofSet }) =>
      effects.judgeParts(
        parts.map(<Kind extends Part>(part: Kind) => ({ ...part, node: of(part.node) })),
        within && of(within),
        ofSet(passedOver),
      ),
    );
  }

  override mayCreate(node: TS.Expression, passedOver?: ReadonlySet<TS.Node>): boolean {
    const wider = super.judgeQuickly([node], passedOver).reachesSibling ? this.#wider() : undefined;
    if (!wider) return super.mayCreate(node, passedOver);
    return wider.effects.mayCreate(wider.nodes.of(node), wider.nodes.ofSet(passedOver));
  }

  #orWider(verdict: Verdict, judge: (effects: Effects, nodes: Counterparts) => Verdict): Verdict {
    const wider = verdict.reachesSibling ? this.#wider() : undefined;
    return wider ? judge(wider.effects, wider.nodes) : verdict;
  }
}
