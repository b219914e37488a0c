import type TS from "typescript";
import type { DecisionContext } from "../analysis/context";
import { remember } from "../common/memo";
import { calleeOf, excerpt } from "../compiler/nodes";
import { Argument } from "../loggers/lines/argument";
import type { Line, Lines, Loss } from "../loggers/lines/line";
import type { LogCall } from "../recognise/log-call";
import type { Problem, Rule } from "./rule";

/** A call as a known logger receives it. */
export interface Arrival {
  readonly line: Line;
  readonly lines: Lines;
  /** A wrapper lies between, whose signature may not allow what the logger's does. */
  readonly isRelayed: boolean;
}

const losses = new WeakMap<LogCall, readonly Loss[]>();

/** Undefined for an unknown logger, and where the number of arguments is not fixed. */
export function findArrival({ view, wrappers }: DecisionContext, call: LogCall): Arrival | undefined {
  const { ts } = view;
  if (!ts.isCallExpression(call.node) || call.payload.some(ts.isSpreadElement)) return undefined;
  const relay = call.logger.preset ? undefined : wrappers.relayOf(call);
  const { logger, receiver, steps, method, node } = relay?.call ?? call;
  const lines = logger.entry?.guard === undefined ? logger.preset?.lines : undefined;
  if (!lines) return undefined;
  const given = call.payload.slice(0, relay?.most).map((argument) => new Argument(view, argument));
  const leftOut = Array.from({ length: (relay?.least ?? 0) - given.length }, () => new Argument(view, call.node, true));
  const { name, major } = logger;
  const last = steps.length > 0 ? (calleeOf(ts, node) as TS.PropertyAccessExpression).expression : receiver;
  return {
    lines,
    line: { view, logger: name, receiver: last, method, major, args: [...given, ...leftOut] },
    isRelayed: relay !== undefined,
  };
}

/** Builds the `check` of a rule that reports one kind of loss, once for each call. */
export function eachLoss(kind: Loss["kind"]): Rule["check"] {
  return ({ decisions, guesses, context }) =>
    [...decisions, ...guesses].flatMap(({ call }): Problem[] => {
      const loss = remember(losses, call, () => findLosses(context, call)).find((it) => it.kind === kind);
      return loss ? [{ at: loss.at, message: loss.message, repair: loss.repair, calls: [call.node] }] : [];
    });
}

function findLosses(context: DecisionContext, call: LogCall): readonly Loss[] {
  const { ts } = context.view;
  const [first, second] = call.payload;
  const isOnlyText = first && (ts.isStringLiteralLike(first) || ts.isTemplateExpression(first)) && !second;
  const arrival = isOnlyText && !first.getText().includes("%") ? undefined : findArrival(context, call);
  if (!arrival) return [];
  const all = arrival.lines.losses(arrival.line);
  const found = all.filter((loss) => loss.kind !== "stack" || !isStackKept(arrival.line, all, loss));
  if (!arrival.isRelayed) return found;
  const lead = `\`${excerpt(calleeOf(ts, call.node))}\` passes its arguments on unchanged, and `;
  return found.map((loss) => ({ ...loss, message: lead + loss.message, repair: undefined }));
}

/** The call may name the stack itself, or pass the same Error a second time. */
function isStackKept({ args }: Line, all: readonly Loss[], { at }: Loss): boolean {
  const errors = args.flatMap((it) => (it.kind() === "error" ? [it] : it.heldErrors().map(({ error }) => error)));
  const written = [...args, ...args.flatMap((it) => it.properties?.map((node) => ({ node })) ?? [])];
  return (
    written.some(({ node }) => node.getText().includes(".stack")) ||
    errors.some(({ node }) => node.getText() === at.getText() && !all.some((loss) => loss.at === node))
  );
}
