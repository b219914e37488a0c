import { excerpt, isInside } from "../../compiler/nodes";
import type { Argument, HeldError } from "./argument";
import type { Line, Loss } from "./line";

const WHERE = {
  alone: "when it is the only argument",
  first: "when it comes first",
  second: "when it follows the message",
  later: "in this position",
  placeholder: "when a placeholder consumes it",
  "in-object": "when it is under this key of an object",
  nested: "when it is nested inside an argument",
};

/** Where an Error stands among a call's arguments. */
export type ErrorPosition = keyof typeof WHERE;

export function positionOf({ args }: Line, error: Argument): ErrorPosition {
  const index = args.indexOf(error);
  return index > 1 ? "later" : index === 1 ? "second" : args.length > 1 ? "first" : "alone";
}

export function lostStack({ logger }: Line, error: Argument, position: ErrorPosition, advice: string): Loss {
  return {
    kind: "stack",
    at: error.node,
    message: `${logger} drops the stack of \`${excerpt(error.node)}\` ${WHERE[position]}. ${advice}.`,
  };
}

/** An argument goes through JSON, which shows nothing of the Errors in it but those that `isKept` names. */
export function lostInJson(
  line: Line,
  holder: Argument,
  advice: string,
  isKept: (held: HeldError) => boolean = () => false,
): (Loss & HeldError)[] {
  const { node } = holder;
  return holder
    .heldErrors()
    .filter((held) => !held.error.hasOwnJson && !isKept(held))
    .map((held) => {
      const { error, isDirect, property } = held;
      const loss = lostStack(line, error, isDirect && property ? "in-object" : "nested", advice);
      return { ...held, ...loss, at: isInside(error.node, node) ? error.node : node };
    });
}
