import type { Preset } from "../preset";

// `isLevelEnabled` misses "data" listeners, piped streams and lines held for the first transport. So the guard
// counts the transports that would drop the line, and says off only when they are all that is listening.
const drops = (method: string): string =>
  `sink$.levels?.[sink$.level || (!sink$.transport && sink$.parent?.level)] < sink$.levels?.${method}`;
const countDropping = (transports: string, method: string): string =>
  `${transports}?.reduce?.((count$, sink$) => count$ + (${drops(method)} ? 1 : 0), 0)`;

export const winston: Preset<"winston"> = {
  name: "winston",
  types: { winston: ["Logger"] },
  origins: ["winston.createLogger()", "winston.loggers.get()", "winston.loggers.add()"],
  childMethods: ["child"],
  methods: {
    silly: "trace",
    debug: "debug",
    verbose: "debug",
    http: "debug",
    info: "info",
    notice: "info",
    warn: "warn",
    warning: "warn",
    error: "error",
    crit: "fatal",
    alert: "fatal",
    emerg: "fatal",
  },
  byLevel: { method: "log", arguments: 1, isCaseSensitive: true },
  guard: (method) => `!(${countDropping("$logger.transports", method)} >= ($logger.listenerCount?.("data") || 1))`,
  failsOpen: true,
  sourceGuard: (method) => `$logger.isLevelEnabled("${method}")`,
  builders: { child: {} },
  whenOff: "logger",
  marksSoleObject: true,
  placeholders: "printf",
  losesStack: () => ["later", "in-object"],
  stackAdvice: "Pass it straight after the message",
};

/** `winston.debug(…)`, whose logger shows only its transports, under `default`. */
export const winstonModule: Preset<"winston"> = {
  ...winston,
  types: { winston: ["winston"] },
  origins: ["winston"],
  guard: (method) =>
    `!(${countDropping("$logger.default?.transports", method)} >= ($logger.default?.transports?.length || 1))`,
  sourceGuard: () => undefined,
  builders: undefined,
  whenOff: "unknown",
};
