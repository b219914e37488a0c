import type { FileDecisions } from "../analysis/analyser";
import type { Decision } from "../analysis/decide";
import { declaredName, excerpt, isAmbient } from "../compiler/nodes";
import type { Signature, Type } from "../compiler/type";
import { checkNameOf } from "../loggers/guard-text";
import type { LogCall } from "../recognise/log-call";

export function isWaiting({ refusal, call }: Decision): boolean {
  return refusal?.rule === "no-guard" && !call.logger.isConsole;
}

/** Calls with the same key wait for the same change: to the type that declares their method, or to one entry. */
export function loggerKey({ logger, member }: LogCall): object {
  const declaration = logger.type.parts[0]?.members.get(member)?.declarations()[0];
  return logger.entry ?? declaration?.parent ?? logger.type;
}

/** A method that looks as if it answers for a level, so that the entry can be pasted as it stands. */
function guessCheck(type: Type): string {
  const answersForLevel = (signature: Signature): boolean =>
    signature.parameters().length === 1 &&
    signature.returnType().is("boolean") &&
    /level|severity/i.test(signature.parameters()[0]?.name ?? "");
  const members = [...(type.parts[0]?.members.values() ?? [])].filter(
    ({ name }) => /^[\w$]+$/.test(name) && !/^set/.test(name),
  );
  return members.find((member) => member.type().signatures.some(answersForLevel))?.name ?? "isLevelEnabled";
}

/** One message for all the calls that wait on a logger. The first of them gives it its place. */
export function describeWaiting({ context }: FileDecisions, first: LogCall, calls: readonly LogCall[]): string {
  const { ts } = context.view;
  const { logger } = first;
  const declaration = logger.type.parts[0]?.members.get(first.member)?.declarations()[0];
  const owner =
    declaration && (declaredName(ts, declaration.parent) ?? declaredName(ts, declaration.parent.parent ?? declaration));
  const isNamedType =
    declaration !== undefined &&
    logger.type.ancestry.some((type) => type.declarations.some((node) => declaredName(ts, node) === owner));
  const name = (logger.entry || logger.preset ? undefined : owner) ?? logger.name;
  const waiting = `${calls.length} eager ${calls.length === 1 ? "call waits" : "calls wait"} on ${name}`;
  const match =
    isNamedType || logger.preset
      ? `"type": ${JSON.stringify(owner ?? name)}`
      : `"name": ${JSON.stringify(excerpt(first.receiver))}`;
  const entry = `{ ${match}, "guard": "$logger.${guessCheck(logger.type)}($level)" }`;

  const { strategy } = context.settings;
  if (strategy === "thunk")
    return `${waiting}, whose message cannot be a function there. Set "strategy" to "auto" to allow guards.`;
  const obstacle =
    logger.obstacle?.(first.method) ?? (logger.preset && `a disabled ${first.method}() still has an effect`);
  if (obstacle)
    return `${waiting}: ${obstacle}. If a check is right all the same, give it in a "loggers" entry: ${entry}.`;

  const methods = [...new Set(calls.map((call) => `${checkNameOf(call.method)}(): boolean`))].sort().join(" and ");
  const canEdit =
    declaration !== undefined &&
    !(isAmbient(ts, declaration) && declaration.getSourceFile().fileName.includes("/node_modules/"));
  const add = canEdit ? `Add ${methods} to it (${context.describePlace(declaration.parent)}), or describe` : "Describe";
  return `${waiting}, which has no level check. ${add} the check that it has in a "loggers" entry: ${entry}.`;
}
