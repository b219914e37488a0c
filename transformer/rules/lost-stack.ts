import type TS from "typescript";
import { declaredName, excerpt } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Type } from "../compiler/type";
import type { ErrorPosition } from "../loggers/preset";
import type { LogCall } from "../recognise/log-call";
import { findMessage, findPlaceholders, isError } from "./message";
import { eachCall, type Rule } from "./rule";

const WHERE: Record<ErrorPosition, string> = {
  alone: "when it is the only argument",
  first: "when it comes first",
  second: "when it follows the message",
  later: "in this position",
  placeholder: "when a placeholder consumes it",
  "in-object": "when it is under this key of an object",
};

export const lostStack: Rule<"lost-stack"> = {
  name: "lost-stack",
  defaultSeverity: "warning",
  description: "The logger drops this Error's stack.",
  check: eachCall(({ call }, { context: { view } }) => {
    const { preset, major, entry, name } = call.logger;
    if (!preset || entry?.guard !== undefined || !view.ts.isCallExpression(call.node)) return undefined;
    const lossy = preset.losesStack?.(call.method, major) ?? [];
    if (lossy.length === 0 && !(preset.placeholders && /%[djif]/.test(call.node.getText()))) return undefined;
    const uses = findErrors(view, call).map((use) => ({ ...use, isLost: use.isLost ?? lossy.includes(use.position) }));
    const lost = uses.find(
      (use) => use.isLost && !uses.some((other) => !other.isLost && other.node.getText() === use.node.getText()),
    );
    if (!lost || call.payload.some((node) => node.getText().includes(".stack"))) return undefined;
    const advice = preset.stackAdvice ?? "Pass it as an argument of its own";
    return {
      at: lost.node,
      message: `${name} drops the stack of \`${excerpt(lost.node)}\` ${WHERE[lost.position]}. ${advice}.`,
    };
  }),
};

interface Use {
  readonly node: TS.Expression;
  readonly position: ErrorPosition;
  /** Set where more than the position decides. */
  readonly isLost?: boolean;
}

function findErrors(view: ProgramView, call: LogCall): Use[] {
  const { ts } = view;
  const syntax = call.logger.preset?.placeholders;
  const isPercent = syntax === "pino" || syntax === "printf";
  const message = isPercent ? findMessage(view, call) : undefined;
  const placeholders = (message && isPercent && findPlaceholders(message, syntax)) || [];
  return call.payload.flatMap((node, index): Use[] => {
    if (ts.isSpreadElement(node)) return [];
    const placeholder = placeholders[message?.values.indexOf(node) ?? -1];
    if (ts.isObjectLiteralExpression(node)) return placeholder ? [] : findInObject(view, call, node);
    if (!isError(view, node)) return [];
    // Node's own formatter prints the stack for `%s`, `%o` and `%O`.
    if (placeholder)
      return [{ node, position: "placeholder", isLost: syntax === "printf" ? /[djif]/.test(placeholder) : undefined }];
    return [
      { node, position: index > 1 ? "later" : index === 1 ? "second" : call.payload.length > 1 ? "first" : "alone" },
    ];
  });
}

function findInObject(view: ProgramView, call: LogCall, literal: TS.ObjectLiteralExpression): Use[] {
  const { ts } = view;
  const errorKey = call.logger.preset?.errorKey;
  if (!call.logger.preset?.losesStack?.(call.method, call.logger.major).includes("in-object")) return [];
  return literal.properties.flatMap((property): Use[] => {
    const node = ts.isPropertyAssignment(property)
      ? property.initializer
      : ts.isShorthandPropertyAssignment(property)
        ? property.name
        : undefined;
    if (!node || !isError(view, node)) return [];
    const key = declaredName(ts, property) ?? "";
    // pino reads keys only from an object that comes first.
    const isKept =
      errorKey !== undefined && literal === call.payload[0] && (key === errorKey || isSerialised(view, key));
    return [
      {
        node,
        position: errorKey !== undefined && literal !== call.payload[0] ? "later" : "in-object",
        isLost: !isKept,
      },
    ];
  });
}

/** Whether the program's own pino options may give this key a serializer. */
function isSerialised({ types, index }: ProgramView, key: string): boolean {
  const optionTypes = (name: string): Type[] =>
    (index().members.get(name) ?? []).flatMap(({ value }) => (value ? [types.at(value)] : []));
  const hasKey = optionTypes("serializers").some((type) => type.members.has(key) || type.members.size === 0);
  return hasKey || optionTypes("errorKey").some((type) => type.literal === key || type.literal === undefined);
}
