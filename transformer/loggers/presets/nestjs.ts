import type { Implementation } from "../../compiler/flow/implementation";
import { declaredName } from "../../compiler/nodes";
import { mentions } from "../../compiler/program-view";
import { isStockMethod, isWrittenAs } from "../evidence";
import type { Line, Loss } from "../lines/line";
import { findUnknownPlaceholder } from "../lines/placeholders";
import { plainLosses } from "../lines/plain-lines";
import type { ErrorPosition } from "../lines/stacks";
import { NEST_METHODS, type Preset } from "../preset";
import { callOnLogger, nameOf, type Perhaps } from "../runtime";
import { nestWinston } from "./nest-winston";
import { nestjsPinoService } from "./nestjs-pino";

export const nestjs: Preset<"nestjs"> = {
  name: "nestjs",
  types: { "@nestjs/common": ["Logger", "ConsoleLogger", "LoggerService"] },
  origins: ["@nestjs/common.Logger()", "@nestjs/common.ConsoleLogger()", "@nestjs/common.Logger"],
  methods: NEST_METHODS,
  guard: (method) => callOnLogger(isNestOn, method),
  runtime: { functions: [isNestOn, isNestConsoleOn, nestTarget] },
  facade: {
    guard: (method) => callOnLogger(isNestOn, method),
    target: (method) => callOnLogger(nestTarget, method),
    presets: [nestjsPinoService, nestWinston],
    inherited: (method) => `${nameOf(isNestConsoleOn)}($logger, ${JSON.stringify(method)}, $method)`,
  },
  seesOverrides: true,
  checks: (method) => [`Logger.isLevelEnabled("${method}")`],
  guardsCheapCalls: () => true,
  // `LoggerService` methods may return anything, and these return nothing when they are off.
  whenOff: "undefined",
  lines: { losses: findLosses, errorAdvice, valueAdvice: () => undefined },
};

interface Nest {
  isBufferAttached: boolean;
  localInstance: Perhaps<Nest>;
  staticInstanceRef: Perhaps<Nest>;
  isLevelEnabled(level: string): boolean;
}

/**
 * `Logger.isLevelEnabled` is false by default in Nest 10 and 11, while every level prints. So this asks the logger
 * that would get the line, and only if its method opens with that very question, as ConsoleLogger's does.
 */
function isNestOn(logger: Perhaps<Nest>, method: string): boolean {
  const target = nestTarget(logger, method);
  return !target ? !logger || target !== null : isNestConsoleOn(target, method, target[method]);
}

/** Such a method asks about the level that it is named for. */
function isNestConsoleOn(logger: Perhaps<Nest>, level: string, method: unknown): boolean {
  const asksFirst = "^(\\w+)\\([^{]*\\{\\s*if ?\\(!this\\.isLevelEnabled\\(.\\1.\\)\\)[\\s{]*return[;}]";
  if (!isWrittenAs(method, asksFirst) || (method as () => void).name !== level) return true;
  return logger?.isLevelEnabled?.(level) !== false;
}

/** The logger that would get the line. Undefined while lines are buffered, and null where logging is switched off. */
function nestTarget(logger: Perhaps<Nest>, method: string): Perhaps<Nest> | null {
  if (!logger || !isStockMethod(logger, method, "\\.isBufferAttached\\b[^]*\\.logBuffer\\b")) return logger;
  const isStatic = typeof logger === "function";
  const owner: Partial<Nest> | undefined = isStatic ? logger : (logger.constructor as Partial<Nest>);
  if (owner?.isBufferAttached) return undefined;
  const target = isStatic ? owner?.staticInstanceRef : logger.localInstance;
  return target || ("staticInstanceRef" in logger || "localInstance" in logger ? null : undefined);
}

function errorAdvice({ major }: Line): string {
  return major === 10 ? "Pass its `stack` as the second argument of error()" : "Pass it straight after the message";
}

function findLosses(line: Line): Loss[] {
  const placeholder = findUnknownPlaceholder(line);
  const losesStack = (): ErrorPosition[] =>
    line.major === 10 ? ["alone", "first", "second", "later", "in-object"] : [];
  const losses = placeholder
    ? [placeholder]
    : plainLosses(line, line.args, { losesStack, errorAdvice: errorAdvice(line) });
  return losses.length > 0 && printsToConsole(line) ? losses : [];
}

/** Whether the line goes to Nest's own ConsoleLogger, and not to a logger that the program puts in its place. */
function printsToConsole({ view, receiver }: Line): boolean {
  const { ts, types, packages, index } = view;
  const isOwnClass = types
    .at(receiver)
    .parts.every(
      ({ declarations: [first] }) =>
        first && packages.declares("@nestjs/common", first) && declaredName(ts, first) !== "LoggerService",
    );
  const isLogger = ({ value }: Implementation): boolean =>
    value !== undefined && !types.at(value).isPrimitive && !types.at(value).members.has("length");
  const isOption = ({ owner }: Implementation): boolean =>
    ts.isObjectLiteralExpression(owner) && /\bNest(Factory|\w+Options)\b/.test(owner.getSourceFile().text);
  const isReplaced =
    mentions(view, /\b(useLogger|overrideLogger|setLogger)\(/) ||
    (index().members.get("logger") ?? []).some((it) => isOption(it) && isLogger(it));
  return isOwnClass && !isReplaced;
}
