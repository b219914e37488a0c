// Mistakes with `%` placeholders that several loggers share.
import { plural } from "../../common/wording";
import { excerpt } from "../../compiler/nodes";
import type { Argument } from "./argument";
import type { Line, Loss } from "./line";

export interface Placeholder {
  /** Such as `%s`. */
  readonly sign: string;
  /** It follows a number and runs into a word, as in "90%done", or stands in an encoded URL. */
  readonly isAccident: boolean;
  /** It stands apart from the text around it. */
  readonly isDeliberate: boolean;
  readonly value: Argument | undefined;
}

/** A format string, and the arguments after it. */
export interface Template {
  readonly message: Argument;
  readonly placeholders: readonly Placeholder[];
  readonly values: readonly Argument[];
  /** The values that no placeholder takes. */
  readonly surplus: readonly Argument[];
}

/** The letters that Node's `util.format` knows. */
export const NODE_LETTERS = "sdifjoOc";

/** Undefined where the source does not spell the message out. */
export function readTemplate([message, ...values]: readonly Argument[], letters: string): Template | undefined {
  const text = message?.text();
  if (!message || text === undefined) return undefined;
  const placeholders = [...text.matchAll(new RegExp(`%[%${letters}]`, "g"))]
    .filter(([sign]) => sign !== "%%")
    .map(({ 0: sign, index }, position) => {
      const [before, after] = [text.charAt(index - 1), text.charAt(index + 2)];
      return {
        sign,
        isAccident: (/[\d\0]/.test(before) && /[a-zA-Z]/.test(after)) || /^%[cdf]\d%/.test(text.slice(index)),
        isDeliberate: !/[\w%]/.test(before) && !/[a-zA-Z]/.test(after),
        value: values[position],
      };
    });
  return { message, placeholders, values, surplus: values.slice(placeholders.length) };
}

export function describeCounts({ placeholders, values }: Template): string {
  const given = values.filter((value) => value.kind() !== "absent" || values.length < placeholders.length);
  return `the message has ${plural(placeholders.length, "placeholder")} but ${plural(given.length, "argument")} after it`;
}

/** `knowsEscape`: the logger prints `%%` as one sign. With no argument after the message, none does. */
export function findUnfilled(template: Template, knowsEscape: boolean): Loss | undefined {
  const { message, placeholders, values } = template;
  if (placeholders.length <= values.length) return undefined;
  // Text such as "100%sure" is printed as it stands, as it was meant to be.
  if (values.length === 0 && !placeholders.some(({ isDeliberate }) => isDeliberate)) return undefined;
  const otherwise = knowsEscape && values.length > 0 ? "write %% for a percent sign" : "remove the placeholder";
  return {
    kind: "value",
    at: message.node,
    message: `${describeCounts(template)}, so one is printed as it stands. Add the argument, or ${otherwise}.`,
  };
}

/** A percent sign that takes an object for its value, and prints nothing of it. */
export function findSwallowed(
  { logger }: Line,
  { message, placeholders }: Template,
  advice?: string,
): Loss | undefined {
  const found = placeholders.find(({ isAccident, value }) => isAccident && value?.isObject);
  if (!found?.value) return undefined;
  return {
    kind: "value",
    at: message.node,
    message: `${logger} takes \`${found.sign}\` in this text for a placeholder, which swallows \`${excerpt(found.value.node)}\`. ${advice ?? "Put a space after the percent sign"}.`,
  };
}

/** For a logger that has no placeholders. */
export function findUnknownPlaceholder({ logger, args }: Line): Loss | undefined {
  const template = args.length > 1 ? readTemplate(args, NODE_LETTERS) : undefined;
  const found = template?.placeholders.find(
    ({ isDeliberate, value }) => isDeliberate && value && value.kind() !== "absent",
  );
  if (!template || !found) return undefined;
  return {
    kind: "value",
    at: template.message.node,
    message: `${logger} has no placeholders, so it prints \`${found.sign}\` as it stands. Put the value into a template literal.`,
  };
}
