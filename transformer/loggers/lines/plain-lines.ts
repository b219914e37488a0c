import type { Argument } from "./argument";
import type { Line, Lines, Loss } from "./line";
import { findSwallowed, findUnfilled, NODE_LETTERS, readTemplate } from "./placeholders";
import { type ErrorPosition, lostInJson, lostStack, positionOf } from "./stacks";

export const AS_ARGUMENTS = "Pass the values as arguments of their own";

export interface Habits {
  /** It fills placeholders as Node's `util.format` does, and appends what is left over. */
  readonly isPrintf?: boolean;
  /** It does not, or not always, print `%%` as one sign. */
  readonly ignoresEscape?: boolean;
  /** Where an Error loses its stack. "in-object" stands for any depth. */
  losesStack?(line: Line): readonly ErrorPosition[];
  readonly errorAdvice?: string;
  readonly valueAdvice?: string;
}

/** For a logger whose ways with arguments do not depend on how it was made. */
export function plainLines(habits: Habits): Lines {
  const { errorAdvice = "Pass it as an argument of its own", valueAdvice = AS_ARGUMENTS } = habits;
  return {
    losses: (line) => plainLosses(line, line.args, { ...habits, errorAdvice }),
    errorAdvice: () => errorAdvice,
    valueAdvice: () => valueAdvice,
  };
}

export const PRINTF = plainLines({ isPrintf: true });

/** `args` are the message and all after it. */
export function plainLosses(line: Line, args: readonly Argument[], habits: Habits & { errorAdvice: string }): Loss[] {
  const { isPrintf, ignoresEscape, losesStack, errorAdvice } = habits;
  const template = isPrintf ? readTemplate(args, NODE_LETTERS) : undefined;
  // Any other letter may belong to a formatter of the program's own, which takes an argument too.
  const isUnderstood = !/%[^%sdifjoOc\W\d_]/.test(template?.message.text()?.replaceAll("%%", "") ?? "");
  const mistake = template && isUnderstood && (findSwallowed(line, template) ?? findUnfilled(template, !ignoresEscape));
  if (mistake) return [mistake];
  const lossy = losesStack?.(line) ?? [];
  return args.flatMap((argument): Loss[] => {
    const sign = isUnderstood ? template?.placeholders.find(({ value }) => value === argument)?.sign : undefined;
    if (sign === undefined && lossy.length === 0) return [];
    if (argument.kind() !== "error")
      return (sign ? sign === "%j" : lossy.includes("in-object")) ? lostInJson(line, argument, errorAdvice) : [];
    // Node's own formatter prints the stack for `%s`, `%o` and `%O`.
    const isLost = sign
      ? /[difc]/.test(sign) || (sign === "%j" && !argument.hasOwnJson)
      : lossy.includes(positionOf(line, argument));
    const advice = sign ? "Use %o for it" : errorAdvice;
    return isLost ? [lostStack(line, argument, sign ? "placeholder" : positionOf(line, argument), advice)] : [];
  });
}
