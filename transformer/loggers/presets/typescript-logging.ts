import { LEVELS } from "../../options/options";
import { type Preset, SIX_METHODS } from "../preset";

export const typescriptLogging: Preset<"typescript-logging"> = {
  name: "typescript-logging",
  types: {
    "typescript-logging": ["CoreLogger"],
    "typescript-logging-log4ts-style": ["Logger"],
    "typescript-logging-category-style": ["Category"],
  },
  origins: [
    "typescript-logging-log4ts-style.Log4TSProvider.createProvider().getLogger()",
    "typescript-logging-category-style.CategoryProvider.createProvider().getCategory()",
  ],
  methods: SIX_METHODS,
  guard: (method) => `!($logger.logLevel > ${LEVELS.findIndex((level) => level === method)})`,
  failsOpen: true,
  takesThunk: true,
  whenOff: "undefined",
  losesStack: () => ["later"],
  stackAdvice: "Pass it straight after the message",
};
