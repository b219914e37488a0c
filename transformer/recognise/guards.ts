import type TS from "typescript";
import { unwrap } from "../compiler/nodes";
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
  return own && declaredGuard(own.check, "type", own.isOptional || request.failsOpen);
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
    if (!preset.seesOverrides && isPatched(view, type, request.member))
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

/** Whether the program assigns to this very member, as in `log.debug = …`. */
function isPatched({ ts, types, index }: ProgramView, type: Type, member: string): boolean {
  const declarations = type.parts.flatMap((part) => part.members.get(member)?.declarations() ?? []);
  return (index().members.get(member) ?? []).some(({ origin, owner }) => {
    const parts = origin === "assigned" ? types.at(unwrap(ts, owner as TS.Expression)).parts : [];
    return parts.some((part) =>
      part.members
        .get(member)
        ?.declarations()
        .some((node) => declarations.includes(node)),
    );
  });
}
