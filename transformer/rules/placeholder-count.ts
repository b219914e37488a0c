import { plural } from "../common/wording";
import { declaredName } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import { COMPUTED, findMessage, findPlaceholders, isError, type Message } from "./message";
import { eachCall, type Rule } from "./rule";

export const placeholderCount: Rule<"placeholder-count"> = {
  name: "placeholder-count",
  defaultSeverity: "warning",
  description: "Placeholders and arguments disagree.",
  check: eachCall(({ call }, { context: { view } }) => {
    const { preset, entry, name } = call.logger;
    const syntax = entry?.guard === undefined ? preset?.placeholders : undefined;
    const message = syntax && findMessage(view, call);
    if (!syntax || !message) return undefined;
    const problem = syntax === "braces" ? checkNames(view, message) : checkCount(view, message, syntax, name);
    return problem === undefined ? undefined : { at: message.node, message: problem };
  }),
};

function checkCount(
  view: ProgramView,
  message: Message,
  syntax: "printf" | "pino",
  logger: string,
): string | undefined {
  const wanted = findPlaceholders(message, syntax)?.length;
  const { values } = message;
  if (wanted === undefined || wanted === values.length) return undefined;
  const counts = `the message has ${plural(wanted, "placeholder")} but ${plural(values.length, "argument")} after it`;
  // With no arguments, text such as "100%sure" or "a%2Fd" is printed as it stands.
  const isProse = values.length === 0 && !/(^|[^\w%])%[sdifjoO](?![a-zA-Z])/.test(message.text);
  if (wanted > values.length)
    return isProse
      ? undefined
      : `${counts}, so one is printed as it stands. Add the argument, or write %% for a percent sign.`;
  // Other loggers append what is left over.
  if (syntax !== "pino") return undefined;
  const last = values.at(-1);
  const surplus = values.length - wanted - (last && isError(view, last) ? 1 : 0);
  if (surplus === 0) return undefined;
  return `${counts}, and ${logger} drops the rest. Add a placeholder, or pass the values in an object before the message.`;
}

function checkNames({ ts }: ProgramView, { text, values: [properties] }: Message): string | undefined {
  if (properties && !ts.isObjectLiteralExpression(properties)) return undefined;
  const given = properties?.properties.map((property) => declaredName(ts, property)) ?? [];
  if (given.includes(undefined) || given.length === 0) return undefined;
  const wanted = [...text.replace(/\{\{|\}\}/g, "").matchAll(/\{\s*([\w$]+)[^{}]*\}/g)].filter(
    ([all]) => !all.includes(COMPUTED),
  );
  const missing = wanted.find(([all, name]) => !given.includes(name) && !given.includes(all.slice(1, -1)));
  return (
    missing &&
    `the message names ${missing[0]}, which is not among the properties passed with it. Add it, unless the logger's context supplies it.`
  );
}
