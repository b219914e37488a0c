import type TS from "typescript";
import { remember } from "../common/memo";
import { declaredName, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Syntax } from "../compiler/syntax";
import type { Fact } from "../loggers/preset";
import { levelOfMethod } from "./guesses";
import type { GuardRequest, LogCall } from "./log-call";

/** What a logger is told about a call when it is asked for a guard. */
export function requestFor(view: ProgramView, call: LogCall, failsOpen: boolean): GuardRequest {
  const values = [...call.steps.flatMap((step) => step.arguments), ...call.payload];
  return {
    member: call.member,
    isChain: call.steps.length > 0,
    mayPassKey: (key) => mayBeStored(view, key) || values.some((value) => mayHaveKey(view, value, key)),
    shows: (fact) => holdsIn(view, fact),
    failsOpen,
  };
}

const facts = new WeakMap<ProgramView, Map<Fact, boolean>>();

export function holdsIn(view: ProgramView, fact: Fact): boolean {
  return remember(
    remember(facts, view, () => new Map<Fact, boolean>()),
    fact,
    () => fact(view),
  );
}

/** Whether a logger could have been given the key for all its entries, as by `child({ key })`. */
function mayBeStored({ ts, index }: ProgramView, key: string): boolean {
  const isForOneEntry = ({ parent }: TS.Node): boolean =>
    ts.isCallExpression(parent) &&
    ts.isPropertyAccessExpression(parent.expression) &&
    levelOfMethod(parent.expression.name.text) !== undefined;
  return (index().members.get(key) ?? []).some(({ owner }) => !isForOneEntry(owner));
}

/** An object may have more properties than its type shows, so only a literal rules a key out. */
function mayHaveKey(view: ProgramView, written: TS.Expression, key: string): boolean {
  const { ts, types } = view;
  const node = unwrap(ts, written);
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return false;
  if (ts.isObjectLiteralExpression(node))
    return node.properties.some((property) => (declaredName(ts, property) ?? key) === key);
  return ts.isSpreadElement(node) || !types.at(node).isPrimitive;
}

/** Whether the callee may get just one argument. winston writes to an object that it gets alone. */
export function mayBeSole(ts: Syntax, args: readonly TS.Expression[]): boolean {
  return args.length > 0 && args.slice(1).every(ts.isSpreadElement);
}

/** Whether a disabled call could still write to its only argument, and someone else could see that. */
export function marksSharedObject({ ts, types }: ProgramView, { logger, payload }: LogCall): boolean {
  const [sole] = payload;
  if (!logger.preset?.marksSoleObject || !sole || !mayBeSole(ts, payload)) return false;
  const node = unwrap(ts, sole);
  if (ts.isSpreadElement(node))
    return !types.at(node.expression).parts.every((part) => part.indexTypes[0]?.isPrimitive);
  const isNew = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isNewExpression(node);
  const type = types.at(node);
  return !isNew && (type.isVague || type.parts.some((part) => !part.isPrimitive && !part.members.has("length")));
}
