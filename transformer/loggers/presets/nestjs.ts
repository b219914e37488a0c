import type { Preset } from "../preset";

// `Logger.isLevelEnabled` is false by default in Nest 10 and 11, while every level prints. So the guard asks the
// logger that would get the line, and only if that one runs ConsoleLogger's own method.
// A class is known by its members and by having no base, because reading its name is slow.
const parentOf = (object: string): string => `Object.getPrototypeOf(${object})`;
const isBase = (prototype: string): string => `${parentOf(prototype)} === Object.prototype`;
const runsOwn = (method: string): string =>
  `target$.getContextAndMessagesToPrint && ((own$) => target$.${method} === ` +
  `(${isBase("own$")} ? own$ : ${isBase(parentOf("own$"))} && ${parentOf("own$")}).${method})(${parentOf("target$")})`;
const accepts = (target: string, method: string): string =>
  `((target$) => target$ !== undefined && (!(${runsOwn(method)}) || target$.isLevelEnabled?.("${method}") !== false))(${target})`;

const TARGET = `"localInstance" in $logger && ${isBase(parentOf("$logger"))} ? $logger.localInstance : $logger`;

export const nestjs: Preset<"nestjs"> = {
  name: "nestjs",
  types: { "@nestjs/common": ["Logger", "ConsoleLogger", "LoggerService"] },
  origins: ["@nestjs/common.Logger()", "@nestjs/common.ConsoleLogger()"],
  methods: { verbose: "trace", debug: "debug", log: "info", warn: "warn", error: "error", fatal: "fatal" },
  guard: (method) => `$logger.constructor?.isBufferAttached || ${accepts(TARGET, method)}`,
  failsOpen: true,
  seesOverrides: true,
  sourceGuard: () => undefined,
  // `LoggerService` methods may return anything, and these return nothing when they are off.
  whenOff: "undefined",
  losesStack: (_method, major) => (major === 10 ? ["in-object"] : []),
  stackAdvice: "Pass error.stack as the second argument",
};

export const nestjsStatic: Preset<"nestjs"> = {
  ...nestjs,
  isStatic: true,
  origins: ["@nestjs/common.Logger"],
  guard: (method) =>
    `$logger.isBufferAttached || !("staticInstanceRef" in $logger) || ${accepts("$logger.staticInstanceRef", method)}`,
  seesOverrides: false,
};
