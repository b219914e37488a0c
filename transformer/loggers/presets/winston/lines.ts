import { excerpt } from "../../../compiler/nodes";
import type { Argument } from "../../lines/argument";
import { type Line, type Lines, type Loss, lostUnderAll } from "../../lines/line";
import { findSwallowed, findUnfilled, NODE_LETTERS, readTemplate, type Template } from "../../lines/placeholders";
import { plainLosses } from "../../lines/plain-lines";
import { lostInJson, lostStack, positionOf } from "../../lines/stacks";
import { findFormats, type Formats } from "./formats";

const AFTER_MESSAGE = "Pass it straight after the message";
const IN_OBJECT = "in one object after the message";

export const winstonLines: Lines = {
  losses(line) {
    const template = readTemplate(line.args, NODE_LETTERS);
    if (isPlain(line, template)) return [];
    const formats = findFormats(line.view, line.receiver);
    if (formats?.length !== 0) return lostUnderAll(formats, (it) => lossesUnder(line, template, it));
    // These go wrong with `format.splat()` and without it.
    const mistake = template && (findSwallowed(line, template) ?? findUnfilled(template, false));
    return mistake ? [mistake] : [];
  },
  errorAdvice: () => AFTER_MESSAGE,
  valueAdvice: ({ view, receiver }) =>
    findFormats(view, receiver)?.every((it) => it.printsFields) ? `Pass the values ${IN_OBJECT}` : undefined,
};

/** A message, and at most an Error or an object of plain fields: every format keeps what it is meant to. */
function isPlain({ args: [first, second, ...others] }: Line, template: Template | undefined): boolean {
  if (!first || others.length > 0 || hasSigns(template)) return first === undefined;
  if (!second) return first.kind() !== "error" && first.heldErrors().length === 0;
  return !first.isObject && second.kind() !== "primitive" && second.heldErrors().length === 0;
}

/** With any of these in the message, `%%` included, winston leaves all the values to `format.splat()`. */
function hasSigns(template: Template | undefined): boolean {
  return template !== undefined && (template.placeholders.length > 0 || /%%/.test(template.message.text() ?? ""));
}

function lossesUnder(line: Line, template: Template | undefined, formats: Formats): Loss[] {
  const { args, logger } = line;
  const [first, ...values] = args;
  const andPrint = formats.printsStack ? "" : ", and print `stack` in the logger's format";
  const errorAdvice = AFTER_MESSAGE + andPrint;
  const valueAdvice = formats.printsFields ? `Pass all values ${IN_OBJECT}` : "Put it into a template literal";
  const lostInFields = (fields: Argument): Loss[] =>
    lostInJson(
      line,
      fields,
      errorAdvice,
      ({ key }) => formats.handlesKey(key) || (key === "message" && formats.unpacksMessage),
    );
  if (!first) return [];
  if (first.kind() === "error") {
    const isKept = values.length === 0 ? formats.keepsSoleError : formats.unpacksMessage;
    const advice = `Pass a message first, or open the logger's own format with format.errors({ stack: true })${andPrint}`;
    return isKept || first.hasOwnJson ? [] : [lostStack(line, first, positionOf(line, first), advice)];
  }
  if (first.isObject)
    return values[0]?.kind() === "primitive" ? [objectAsMessage(line, first, values[0])] : lostInFields(first);

  const swallowed = template && findSwallowed(line, template);
  if (swallowed) return [swallowed];
  const given = values.filter((value) => value.kind() !== "absent");
  if (template && hasSigns(template) && !formats.fillsPlaceholders) {
    const [dropped] = given;
    const sign = template.placeholders[0]?.sign ?? "%%";
    const message = `this ${logger} logger has no format.splat(), so it prints \`${sign}\` as it stands and drops what follows the message. Add format.splat() to its format, or use a template literal.`;
    return [dropped ? { kind: "value" as const, at: first.node, message } : findUnfilled(template, false)].filter(
      (it) => it !== undefined,
    );
  }
  // A message that cannot be read may hold placeholders.
  if (!template && (formats.fillsPlaceholders || first.kind() !== "primitive")) return [];
  const inPlaceholders = hasSigns(template) ? plainLosses(line, args, { isPrintf: true, errorAdvice }) : [];
  const surplus = (template?.surplus ?? values).flatMap((value): Loss[] => {
    const isMeta = value === values[0] && !hasSigns(template);
    if (value.kind() === "error") return isMeta ? [] : [lostStack(line, value, "later", errorAdvice)];
    if (value.kind() === "object" && (isMeta || formats.fillsPlaceholders)) return lostInFields(value);
    const isKept = value.kind() === "absent" || (value.kind() === "unknown" && (isMeta || formats.fillsPlaceholders));
    const message = `${logger} drops \`${excerpt(value.node)}\`, for which the message has no placeholder. ${valueAdvice}.`;
    return isKept ? [] : [{ kind: "value", at: first.node, message }];
  });
  return [...inPlaceholders, ...surplus];
}

function objectAsMessage({ logger, args }: Line, fields: Argument, text: Argument): Loss {
  const edit = {
    start: fields.node.getStart(),
    end: text.node.end,
    text: `${text.node.getText()}, ${fields.node.getText()}`,
  };
  return {
    kind: "message",
    at: fields.node,
    message: `${logger} takes its first argument for the message, and drops \`${excerpt(text.node)}\`. Pass the message first.`,
    repair: args.length === 2 ? { description: "Pass the message first", edits: [edit] } : undefined,
  };
}
