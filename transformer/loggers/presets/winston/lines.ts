import { excerpt } from "../../../compiler/nodes";
import type { Argument, HeldError } from "../../lines/argument";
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
  const [first, ...values] = line.args;
  if (!first) return [];
  if (first.kind() === "error") return lostAsMessage(line, first, formats);
  if (first.isObject)
    return values[0]?.kind() === "primitive"
      ? [objectAsMessage(line, first, values[0])]
      : lostInFields(line, first, formats);

  const swallowed = template && findSwallowed(line, template);
  if (swallowed) return [swallowed];
  if (template && hasSigns(template) && !formats.fillsPlaceholders) return lostWithoutSplat(line, template);
  // A message that cannot be read may hold placeholders.
  if (!template && (formats.fillsPlaceholders || first.kind() !== "primitive")) return [];
  const habits = { isPrintf: true, errorAdvice: AFTER_MESSAGE + andPrintStack(formats) };
  return [
    ...(hasSigns(template) ? plainLosses(line, line.args, habits) : []),
    ...(template?.surplus ?? values).flatMap((value) =>
      lostAsSurplus(line, first, value, value === values[0] && !hasSigns(template), formats),
    ),
  ];
}

function lostAsMessage(line: Line, error: Argument, formats: Formats): Loss[] {
  const isKept = line.args.length === 1 ? formats.keepsSoleError : formats.unpacksMessage;
  const advice = `Pass a message first, or open the logger's own format with format.errors({ stack: true })${andPrintStack(formats)}`;
  return isKept || error.hasOwnJson ? [] : [lostStack(line, error, positionOf(line, error), advice)];
}

function lostWithoutSplat({ logger }: Line, template: Template): Loss[] {
  const sign = template.placeholders[0]?.sign ?? "%%";
  const message = `this ${logger} logger has no format.splat(), so it prints \`${sign}\` as it stands and drops what follows the message. Add format.splat() to its format, or use a template literal.`;
  if (template.values.some((value) => value.kind() !== "absent"))
    return [{ kind: "value", at: template.message.node, message }];
  const unfilled = findUnfilled(template, false);
  return unfilled ? [unfilled] : [];
}

/** `isMeta`: it is the one value that winston itself merges into the entry. */
function lostAsSurplus(line: Line, text: Argument, value: Argument, isMeta: boolean, formats: Formats): Loss[] {
  const kind = value.kind();
  if (kind === "error") return isMeta ? [] : [lostStack(line, value, "later", AFTER_MESSAGE + andPrintStack(formats))];
  const isMerged = isMeta || formats.fillsPlaceholders;
  if (kind === "object" && isMerged) return lostInFields(line, value, formats);
  if (kind === "absent" || (kind === "unknown" && isMerged)) return [];
  const advice = formats.printsFields ? `Pass all values ${IN_OBJECT}` : "Put it into a template literal";
  const message = `${line.logger} drops \`${excerpt(value.node)}\`, for which the message has no placeholder. ${advice}.`;
  return [{ kind: "value", at: text.node, message }];
}

function lostInFields(line: Line, fields: Argument, formats: Formats): Loss[] {
  const isKept = ({ key }: HeldError): boolean =>
    formats.handlesKey(key) || (key === "message" && formats.unpacksMessage);
  return lostInJson(line, fields, AFTER_MESSAGE + andPrintStack(formats), isKept);
}

function andPrintStack({ printsStack }: Formats): string {
  return printsStack ? "" : ", and print `stack` in the logger's format";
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
