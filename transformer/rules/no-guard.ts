import type { FileDecisions } from "../analysis/analyser";
import type { DecisionContext } from "../analysis/context";
import type { Decision } from "../analysis/decide";
import { append, remember } from "../common/memo";
import { declaredName, excerpt } from "../compiler/nodes";
import type { Syntax } from "../compiler/syntax";
import type { Signature, Type } from "../compiler/type";
import { writtenName } from "../recognise/entries";
import type { LogCall } from "../recognise/log-call";
import { usableMember } from "../recognise/own-checks";
import { type Rule, silencersOf } from "./rule";

/** One finding for each logger, at the first call that waits on it. Only a file with such a call reads the others. */
export const noGuard: Rule<"no-guard"> = {
  name: "no-guard",
  defaultSeverity: "warning",
  description: "The logger has no level check or function message that its code bears out.",
  check: (file, { allFiles }) =>
    waitingIn(file).flatMap((call) => {
      const calls = waitingByLogger(allFiles()).get(loggerKey(call)) ?? [];
      return calls[0] === call ? [{ at: call.node, calls: [], message: describeWaiting(file, call, calls) }] : [];
    }),
};

const waitingInProgram = new WeakMap<readonly FileDecisions[], Map<object, LogCall[]>>();

function waitingByLogger(files: readonly FileDecisions[]): Map<object, LogCall[]> {
  return remember(waitingInProgram, files, () => {
    const byLogger = new Map<object, LogCall[]>();
    const reported = files.filter(({ context }) => context.settings.rules[noGuard.name] !== "off");
    for (const call of reported.flatMap(waitingIn)) append(byLogger, loggerKey(call), call);
    // A logger with a working check is not said to lack one. A preset's finding is about an override, and so stands.
    for (const { call, action } of files.flatMap(({ decisions }) => decisions))
      if (action === "guarded" && !call.logger.preset) byLogger.delete(loggerKey(call));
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

function describeWaiting({ context }: FileDecisions, first: LogCall, calls: readonly LogCall[]): string {
  const { name, match } = identify(context.view.ts, first);
  const waiting = `${calls.length} eager ${calls.length === 1 ? "call waits" : "calls wait"} on ${name}`;
  if (context.settings.strategy === "thunk")
    return `${waiting}, whose message cannot be a function there. Set "strategy" to "auto" to allow guards.`;

  const isOverruled = context.wrappers.isOverruled(first);
  const check = isOverruled ? undefined : findLikelyCheck(context.view.ts, first.logger.type);
  const entry = check
    ? `If ${check}() says whether a call would do anything, use this "loggers" entry: { ${match}, "guard": "$logger.${check}($level)" }.`
    : `To leave it alone, use this "loggers" entry: { ${match}, "ignore": true }.`;
  const overruled = isOverruled ? ", whose code does not bear out its level check" : "";
  return `${waiting}${overruled}: ${describeObstacle(context, first)} ${entry}`;
}

function describeObstacle({ wrappers, describePlace }: DecisionContext, call: LogCall): string {
  const { logger, method, level } = call;
  const offer = wrappers.offerFor(call);
  const { cause, unread } = offer.origin === undefined ? offer : { cause: undefined, unread: undefined };
  const obstacle = logger.obstacle?.(method) ?? (logger.preset && `a disabled ${method}() still has an effect`);
  if (obstacle) return `${obstacle}.`;
  if (!cause) return "no check can be derived from its code.";
  if (unread)
    return (
      `\`${excerpt(unread)}\` (${describePlace(unread)}) decides whether \`${excerpt(cause)}\` runs, and a guard cannot ` +
      `work that out before the call. Test the level first, from the logger's own state and constant arguments.`
    );
  return (
    `\`${excerpt(cause)}\` (${describePlace(cause)}) may run at any level, and is not known to be harmless. ` +
    `Return before it while ${level} is off, or mark what it calls /** @pure */.`
  );
}

/** What to call the logger, and the keys of an entry that matches it. */
function identify(ts: Syntax, { logger, member, receiver }: LogCall): { name: string; match: string } {
  const declaration = logger.type.parts[0]?.members.get(member)?.declarations()[0];
  const owner =
    declaration && (declaredName(ts, declaration.parent) ?? declaredName(ts, declaration.parent.parent ?? declaration));
  const isNamedType =
    owner !== undefined &&
    logger.type.parts.every((part) =>
      part.ancestry.some((type) => type.declarations.some((node) => declaredName(ts, node) === owner)),
    );
  const name = (logger.entry || logger.preset ? undefined : owner) ?? logger.name;
  return {
    name,
    match: isNamedType ? `"type": ${JSON.stringify(owner)}` : `"name": ${JSON.stringify(writtenName(ts, receiver))}`,
  };
}

/** A public method that looks as if it answers for a level's name. */
function findLikelyCheck(ts: Syntax, { parts }: Type): string | undefined {
  const answersForLevel = (signature: Signature): boolean => {
    const [parameter, ...others] = signature.parameters();
    const takesName = parameter
      ?.type()
      .parts.some(({ kind, literal }) => kind === "string" && (literal ?? "debug") === "debug");
    return (
      takesName === true &&
      others.length === 0 &&
      signature.returnType().is("boolean") &&
      /level|severity/i.test(parameter?.name ?? "")
    );
  };
  const names = [...(parts[0]?.members.keys() ?? [])].filter((name) => /^[\w$]+$/.test(name) && !/^set/.test(name));
  return names.find((name) =>
    parts.every((part) => usableMember(ts, part, name)?.type().signatures.some(answersForLevel)),
  );
}
