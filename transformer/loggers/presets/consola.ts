import { type Preset, SIX_METHODS } from "../preset";

export const consola: Preset<"consola"> = {
  name: "consola",
  types: { consola: ["ConsolaInstance", "Consola"] },
  origins: ["consola", "consola.consola", "consola.createConsola()", "consola.withTag()"],
  methods: {
    ...SIX_METHODS,
    verbose: "trace",
    log: "info",
    success: "info",
    fail: "info",
    ready: "info",
    start: "info",
    box: "info",
  },
  // Negated, because consola writes everything when its level is NaN.
  guard: (method) => `!($logger.options?.types?.${method}?.level > $logger.level)`,
  failsOpen: true,
  sourceGuard: (method) => `!(Number($logger.options.types.${method}.level) > $logger.level)`,
  builders: { withTag: {} },
  whenOff: "false",
  placeholders: "printf",
};
