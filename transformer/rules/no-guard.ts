import type { FileDecisions } from "../analysis/analyser";
import type { Decision } from "../analysis/decide";
import { append, remember } from "../common/memo";
import { declaredName, excerpt, isAmbient } from "../compiler/nodes";
import type { Signature, Type } from "../compiler/type";
import { checkNameOf } from "../loggers/guard-text";
import type { LogCall } from "../recognise/log-call";
import { type Rule, silencersOf } from "./rule";

/** One finding for each logger, at the first call that waits on it. Only a file with such a call reads the others. */
export const noGuard: Rule<"no-guard"> = {
  name: "no-guard",
  defaultSeverity: "warning",
  description: "The logger has no level check and takes no function.",
  check: (file, { allFiles }) =>
    waitingIn(file).flatMap((call) => {
      const calls = waitingByLogger(allFiles()).get(loggerKey(call)) ?? [call];
      return calls[0] === call ? [{ at: call.node, calls: [], message: describeWaiting(file, call, calls) }] : [];
    }),
};

const waitingInProgram = new WeakMap<readonly FileDecisions[], Map<object, LogCall[]>>();

function waitingByLogger(files: readonly FileDecisions[]): Map<object, LogCall[]> {
  return remember(waitingInProgram, files, () => {
    const byLogger = new Map<object, LogCall[]>();
    const reported = files.filter(({ context }) => context.settings.rules[noGuard.name] !== "off");
    for (const call of reported.flatMap(waitingIn)) append(byLogger, loggerKey(call), call);
    return byLogger;
  });
}

function waitingIn(file: FileDecisions): LogCall[] {
  const calls = file.decisions.filter(isWaiting).map(({ call }) => call);
  return calls.filter(({ node }) => silencersOf(file, [node]).length === 0);
}

export function isWaiting({ refusal, call }: Decision): boolean {
  return refusal?.rule === "no-guard" && !call.logger.isConsole;
}

/** Calls with the same key wait for the same change: to the type that declares their method, or to one entry. */
function loggerKey({ logger, member }: LogCall): object {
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

function describeWaiting({ context }: FileDecisions, first: LogCall, calls: readonly LogCall[]): string {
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
