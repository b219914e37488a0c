import type TS from "typescript";
import type { Type } from "../../compiler/type";
import type { Run } from "./run";
import { argumentAt, type Arguments, argumentsFrom, type Cell, type Thing, type Value } from "./values";

type Input = Type | "primitive";

/** Functions already proved pure for inputs of certain types, so that each log call need not prove it again. */
export class ProvenCalls {
  readonly #inputs = new Map<TS.Node, { self: Set<Input>; all: Set<Input>; parameters: Set<Input>[] }>();

  /** Call this only after a pure verdict. Only functions that return no object are kept. */
  learnFrom(run: Run): void {
    for (const frame of run.outsideFrames) {
      if (!frame.node || [...frame.result.things].some((thing) => thing.kind !== "primitive")) continue;
      const inputsOf = (cell: Cell): Set<Input> => new Set([...cell.things].flatMap((thing) => inputOf(thing) ?? []));
      const parameters = frame.parameters.map(inputsOf);
      this.#inputs.set(frame.node, { self: inputsOf(frame.self), all: inputsOf(frame.allArguments), parameters });
    }
  }

  covers(node: TS.FunctionLikeDeclaration, self: Value, args: Arguments): boolean {
    const known = this.#inputs.get(node);
    if (!known || node.asteriskToken || node.parameters.some((it) => it.dotDotDotToken)) return false;
    const isWithin = (value: Value, inputs: Set<Input>): boolean =>
      value.every((thing) => {
        const input = inputOf(thing);
        return input !== undefined && inputs.has(input);
      });
    return (
      isWithin(self, known.self) &&
      isWithin(argumentsFrom(args, 0), known.all) &&
      known.parameters.every((inputs, index) => isWithin(argumentAt(args, index), inputs))
    );
  }
}

/** Undefined for anything that its type does not describe in full. Where an object comes from can decide a proof. */
function inputOf(thing: Thing): Input | undefined {
  if (thing.kind === "primitive") return "primitive";
  return thing.kind === "outside" && !thing.source && !thing.within && !thing.isInferred ? thing.type : undefined;
}
