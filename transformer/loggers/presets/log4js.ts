import { checkNameOf } from "../guard-text";
import { type Preset, SIX_METHODS } from "../preset";

export const log4js: Preset<"log4js"> = {
  name: "log4js",
  types: { log4js: ["Logger"] },
  origins: ["log4js.getLogger()", "log4js.configure().getLogger()"],
  methods: SIX_METHODS,
  byLevel: { method: "log", arguments: 1 },
  guard: (method) => `$logger.${checkNameOf(method)}()`,
  whenOff: "undefined",
  placeholders: "printf",
};
