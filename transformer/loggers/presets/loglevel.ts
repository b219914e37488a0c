import { isLive } from "../evidence";
import { PRINTF } from "../lines/plain-lines";
import type { Preset } from "../preset";
import { callOnMethod } from "../runtime";

const NUMBERS: Record<string, number> = { trace: 0, debug: 1, log: 1, info: 2, warn: 3, error: 4 };

export const loglevel: Preset<"loglevel"> = {
  name: "loglevel",
  types: { loglevel: ["Logger", "RootLogger"] },
  origins: ["loglevel", "loglevel.getLogger()"],
  methods: { trace: "trace", debug: "debug", log: "debug", info: "info", warn: "warn", error: "error" },
  guard: (method) => callOnMethod(isLive, method),
  sourceGuard: (method) => `$logger.getLevel() <= ${NUMBERS[method]}`,
  sourceNeedsMembers: true,
  checks: (method) => [`$logger.getLevel() <= $logger.levels.${method.toUpperCase()}`],
  whenOff: "undefined",
  lines: PRINTF,
};
