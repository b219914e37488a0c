import type TS from "typescript";
import { keyOf } from "../../../compiler/constants";
import { excerpt, spanOf } from "../../../compiler/nodes";
import type { Argument, HeldError } from "../../lines/argument";
import { type Line, type Lines, type Loss, lostUnderAll, type Repair } from "../../lines/line";
import { describeCounts, findSwallowed, findUnfilled, readTemplate, type Template } from "../../lines/placeholders";
import { lostInJson, lostStack, positionOf } from "../../lines/stacks";
import { DEFAULTS, findSetUps, type SetUp } from "./set-up";

const ERROR_ADVICE = "Pass it first, or as { err }";
const OBJECT_FIRST = "pass the values in an object before the message";

export const pinoLines: Lines = {
  // Options only ever save data, so most calls need no look at them.
  losses: (line) =>
    lossesUnder(line, DEFAULTS).length === 0
      ? []
      : lostUnderAll(findSetUps(line.view, line.receiver), (setUp) => lossesUnder(line, setUp)),
  errorAdvice: () => ERROR_ADVICE,
  valueAdvice: () => `Use a %s placeholder, or ${OBJECT_FIRST}`,
};

function lossesUnder(line: Line, setUp: SetUp): Loss[] {
  const { args } = line;
  const [first] = args;
  const fields = first && (first.isObject || first.kind() === "absent") ? first : undefined;
  const rest = args.slice(fields ? 1 : 0);
  const template = readTemplate(rest, "sdifjoO");
  const mistake = template && findMistake(line, template);
  const isKept = ({ key, isDirect, property }: HeldError): boolean =>
    setUp.handlesKey(key) || (isDirect && property !== undefined && (key === undefined || setUp.keepsErrorUnder(key)));
  const inFields = (fields ? lostInJson(line, fields, ERROR_ADVICE, isKept) : []).map((loss) => ({
    ...loss,
    repair: fields && renameKey(line, fields, loss),
  }));
  if (mistake) return [...inFields, mistake];
  if (fields && rest[0]?.kind() === "object") return [...inFields, objectAsMessage(line, fields, rest[0])];
  return [...inFields, ...args.slice(1).flatMap((argument) => lostAfterFirst(line, template, argument))];
}

function findMistake(line: Line, template: Template): Loss | undefined {
  const swallowed = findSwallowed(line, template, "Pass it before the message");
  const dropped = template.surplus.filter((value) => value.kind() !== "error" && value.kind() !== "absent");
  if (swallowed || dropped.length === 0) return swallowed ?? findUnfilled(template, true);
  return {
    kind: "value",
    at: template.message.node,
    message: `${describeCounts(template)}, and ${line.logger} drops the rest. Add a placeholder, or ${OBJECT_FIRST}.`,
    repair: moveFirst(line, template),
  };
}

function lostAfterFirst(line: Line, template: Template | undefined, argument: Argument): Loss[] {
  const sign = template?.placeholders.find(({ value }) => value === argument)?.sign;
  const isJson = sign !== undefined && /[joO]/.test(sign);
  if (argument.kind() !== "error") return isJson ? lostInJson(line, argument, ERROR_ADVICE) : [];
  // The message is turned into JSON too, and so may be anything after a message that cannot be read.
  if ((isJson || !template) && argument.hasOwnJson) return [];
  const loss = lostStack(line, argument, sign ? "placeholder" : positionOf(line, argument), ERROR_ADVICE);
  return [{ ...loss, repair: moveFirst(line, template) }];
}

function objectAsMessage(line: Line, fields: Argument, second: Argument): Loss {
  const { view, logger } = line;
  const inside = ({ node }: Argument): string =>
    view.ts.isObjectLiteralExpression(node) && !/\/[/*]/.test(node.getText())
      ? node.properties.map((property) => property.getText()).join(", ")
      : `...${node.getText()}`;
  const merged = [fields.kind() === "error" ? `err: ${fields.node.getText()}` : inside(fields), inside(second)];
  const edit = {
    start: fields.node.getStart(),
    end: second.node.end,
    text: `{ ${merged.filter(Boolean).join(", ")} }`,
  };
  const canMerge = (fields.kind() === "error" || hasOnlyFields(line, fields)) && hasOnlyFields(line, second);
  return {
    kind: "message",
    at: second.node,
    message: `${logger} takes fields only from its first argument, so \`${excerpt(second.node)}\` takes the message's place. Merge the two objects.`,
    repair: canMerge ? { description: "Merge the two objects", edits: [edit] } : undefined,
  };
}

/** `("text", object)` becomes `(object, "text")` */
function moveFirst(line: Line, template: Template | undefined): Repair | undefined {
  const { args } = line;
  const [first] = args;
  const [moved, ...others] = template?.surplus ?? (args.length === 2 ? args.slice(1) : []);
  const before = args.at(-2);
  const text = moved && others.length === 0 ? asFields(line, moved) : undefined;
  if (first?.kind() !== "primitive" || !before || !moved || text === undefined) return undefined;
  const start = first.node.getStart();
  return {
    description: `Pass \`${excerpt(moved.node)}\` before the message`,
    edits: [
      { start, end: start, text: `${text}, ` },
      { start: before.node.end, end: moved.node.end, text: "" },
    ],
  };
}

/** The argument in a form that loses nothing in first place, where pino reads only its own fields. */
function asFields(line: Line, argument: Argument): string | undefined {
  const { node } = argument;
  const text = node.getText();
  if (argument.kind() === "error") return text;
  if (!hasOnlyFields(line, argument)) return undefined;
  const [lost, ...others] = argument.heldErrors().filter(({ key, isDirect }) => !isDirect || key !== "err");
  if (!lost) return text;
  const [edit] = (others.length === 0 && renameKey(line, argument, lost)?.edits) || [];
  return edit && text.slice(0, edit.start - node.getStart()) + edit.text + text.slice(edit.end - node.getStart());
}

function hasOnlyFields({ view }: Line, argument: Argument): boolean {
  const isList = view.types.at(argument.node).parts.some((part) => part.members.has("@iterator"));
  return argument.kind() === "object" && !isList && !argument.hasOwnJson;
}

/** `{ error }` becomes `{ err: error }` */
function renameKey({ view }: Line, fields: Argument, { property, isDirect, error }: HeldError): Repair | undefined {
  const isTaken = fields.properties?.some((other: TS.Node) => keyOf(view, other) === "err");
  if (!property || !isDirect || property.parent !== fields.node || isTaken) return undefined;
  return { description: "Pass it as { err }", edits: [{ ...spanOf(property), text: `err: ${error.node.getText()}` }] };
}
