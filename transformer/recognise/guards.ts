import type TS from "typescript";
import type { Implementation } from "../compiler/flow/implementation";
import { isAccess, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Type } from "../compiler/type";
import { failOpen } from "../loggers/guard-text";
import type { Preset, Unfit } from "../loggers/preset";
import type { CheckOrigin } from "./check-origin";
import { findMissingMember } from "./entries";
import type { Guard, GuardRequest, Logger } from "./log-call";
import type { OwnCheck } from "./own-checks";

export const NOT_IN_TYPE: Unfit = { why: "the guard reads members that this logger's type does not show" };

/** A check that a type declares or an entry gives. It reads the same in a build and in the source. */
export function declaredGuard(check: string, origin: CheckOrigin, failsOpen: boolean): Guard {
  const emitted = failsOpen ? failOpen(check) : check;
  return { emitted, origin, source: () => emitted };
}

export function ownGuard(own: OwnCheck | undefined, request: GuardRequest): Guard | undefined {
  return own && { ...declaredGuard(own.check, "type", own.isOptional || request.failsOpen), declared: own };
}

export function presetGuard(
  view: ProgramView,
  { preset, type, major }: Pick<Logger, "type" | "major"> & { preset: Preset },
  method: string,
  request: GuardRequest,
): Guard | undefined {
  const emitted = preset.guard(method, request, major);
  if (emitted === undefined) return undefined;
  const source = (): string | Unfit => {
    const check = preset.sourceGuard?.(method);
    if (check === undefined || findMissingMember(check, type)) return NOT_IN_TYPE;
    if (!preset.seesOverrides && patchesOf(view, type, request.member).length > 0)
      return { why: `the program replaces ${request.member}() on such a logger, which its level check does not show` };
    const written = request.failsOpen && preset.sourceNeedsMembers ? failOpen(check) : check;
    return preset.adaptSource?.(written, view, request) ?? written;
  };
  return { emitted, origin: "preset", coversSteps: true, source };
}

/** A union has a guard only if all its parts have the same one. */
export function sharedGuard(
  loggers: readonly (Logger | undefined)[],
  method: string,
  request: GuardRequest,
): Guard | undefined {
  const guards = loggers.map((logger) => logger?.guardFor(method, request));
  const [first] = guards;
  if (!first || !guards.every((guard) => guard?.emitted === first.emitted))
    return request.failsOpen ? undefined : sharedGuard(loggers, method, { ...request, failsOpen: true });
  return {
    ...first,
    source: () => (guards.every((guard) => guard?.source() === first.source()) ? first.source() : NOT_IN_TYPE),
  };
}

/** A method that is taken from another logger has the stock text, and answers to that logger's level. */
export function findBorrowing(view: ProgramView, type: Type, member: string): string | undefined {
  const { ts, types } = view;
  const isBorrowed = ({ owner, value }: Implementation): boolean => {
    const method = value && unwrap(ts, value as TS.Expression);
    if (!method || !isAccess(ts, method) || method.expression.getText() === owner.getText()) return false;
    return sharesMember(types.at(method.expression), type, member);
  };
  return patchesOf(view, type, member).some(isBorrowed)
    ? `the program gives such a logger the ${member}() of another`
    : undefined;
}

/** Where the program assigns to this very member, as in `log.debug = …`. */
export function patchesOf({ ts, types, index }: ProgramView, type: Type, member: string): Implementation[] {
  return (index().members.get(member) ?? []).filter(
    ({ origin, owner }) =>
      origin === "assigned" && sharesMember(types.at(unwrap(ts, owner as TS.Expression)), type, member),
  );
}

function sharesMember(one: Type, other: Type, member: string): boolean {
  const declarationsOn = ({ parts }: Type): TS.Node[] =>
    parts.flatMap((part) => part.members.get(member)?.declarations() ?? []);
  // A mapped type's members have no declarations.
  const isSame = one.parts.some((part) => other.parts.includes(part));
  return isSame || declarationsOn(one).some((node) => declarationsOn(other).includes(node));
}
