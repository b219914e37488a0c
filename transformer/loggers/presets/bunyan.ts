import { type Preset, SIX_METHODS } from "../preset";

const NUMBERS: Record<string, number> = { trace: 10, debug: 20, info: 30, warn: 40, error: 50, fatal: 60 };

export const bunyan: Preset<"bunyan"> = {
  name: "bunyan",
  types: { bunyan: ["Logger"] },
  origins: ["bunyan()", "bunyan.createLogger()"],
  childMethods: ["child"],
  methods: SIX_METHODS,
  // `$logger.debug()` would do as well, but a spy records it as a call.
  guard: (method) => `$logger.level() <= ${NUMBERS[method]}`,
  checks: (method) => [`$logger.${method}()`],
  builders: { child: { unsafeKeys: ["level", "stream", "streams", "name"] } },
  whenOff: "undefined",
  takesObjectFirst: true,
  placeholders: "printf",
};
