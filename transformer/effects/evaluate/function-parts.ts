import type TS from "typescript";
import { ITEM } from "../../compiler/flow/places";
import { parametersOf } from "../../compiler/nodes";
import { convert, serialise } from "./conversions";
import { evaluate, evaluateArguments } from "./expressions";
import { runAllGetters } from "./implicit-calls";
import { runProxyTraps } from "./objects";
import { bind } from "./patterns";
import type { Run } from "./run";
import { enterLoop, execute } from "./statements";
import { argumentsFrom, Cell, type Frame, NOTHING, unionOf } from "./values";

/** A piece of a function's body: code to run, a loop to enter, or a value to format in every usual way or to list the keys of. */
export type Part =
  | { readonly how: "run" | "format" | "keys"; readonly node: TS.Node }
  /** `isCollection`: going through the value is known to be harmless, whatever its type says. */
  | { readonly how: "enter"; readonly node: TS.ForOfStatement | TS.ForInStatement; readonly isCollection?: boolean };

/** Calls the function with whatever its parameters' types allow. */
export function passAnything(run: Run, frame: Frame, node: TS.FunctionLikeDeclaration): void {
  run.add(frame.self, run.anything);
  run.add(frame.allArguments, run.anything);
  parametersOf(run.ts, node).forEach((parameter, index) => {
    const type = run.types.at(parameter);
    const items = type.parts.flatMap((part) => (part.indexTypes.length > 0 ? part.indexTypes : [run.types.any]));
    const within = { node: parameter.name, path: parameter.dotDotDotToken ? [ITEM] : [] };
    run.add(
      (frame.parameters[index] ??= new Cell()),
      unionOf(parameter.dotDotDotToken ? items : [type], (it) => run.outside(it, { within })),
    );
  });
}

export function executePart(run: Run, part: Part): void {
  if (part.how === "enter") enterLoop(run, part.node, part.isCollection);
  else if (part.how === "keys") runProxyTraps(run, evaluate(run, part.node), part.node);
  else if (part.how === "format") format(run, part.node);
  else if (run.ts.isVariableDeclaration(part.node))
    bind(run, part.node, run.ts.isCatchClause(part.node.parent) ? run.anything : NOTHING);
  else execute(run, part.node);
}

/** All that a logger may do to an argument to make a line of it. */
function format(run: Run, node: TS.Node): void {
  const value = argumentsFrom(evaluateArguments(run, [node as TS.Expression]), 0);
  convert(run, value, "any", node);
  serialise(run, value, "inspect", node);
  for (const thing of value) if (thing.kind === "outside") runAllGetters(run, thing, "inherited", node);
}
