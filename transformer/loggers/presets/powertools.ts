import type { Preset } from "../preset";

// A disabled `error` or `critical` still flushes the buffer, so those have no number here and no guard.
const NUMBERS: Record<string, number> = { trace: 6, debug: 8, info: 12, warn: 16 };

const guardWith = (buffers: string) => (method: string) =>
  method in NUMBERS
    ? `!($logger.level > ${NUMBERS[method]}) || ${buffers}("", ${NUMBERS[method]}) !== false`
    : undefined;

export const powertools: Preset<"powertools"> = {
  name: "powertools",
  types: { "@aws-lambda-powertools/logger": ["Logger"] },
  origins: ["@aws-lambda-powertools/logger.Logger()"],
  methods: { trace: "trace", debug: "debug", info: "info", warn: "warn", error: "error", critical: "fatal" },
  // A line below the level may be buffered, to be printed if an error follows.
  guard: guardWith("$logger.shouldBufferLog?."),
  failsOpen: true,
  sourceGuard: guardWith('$logger["shouldBufferLog"]?.'),
  whenOff: "undefined",
  losesStack: () => ["alone", "first"],
  stackAdvice: "Pass a message first, and the error after it",
};
