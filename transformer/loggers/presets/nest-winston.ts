import { isWrittenAs } from "../evidence";
import type { Preset } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";
import { isWinstonOn } from "./winston/guard";
import { instrumentsWithoutHook } from "./winston/instrumentation";
import { findPromotion } from "./winston/promotion";
import { mayPassForCrash } from "./winston/set-up";

export const nestWinston: Preset<"nest-winston"> = {
  name: "nest-winston",
  types: { "nest-winston": ["WinstonLogger"] },
  methods: { verbose: "debug", debug: "debug", log: "info", warn: "warn", error: "error" },
  // `log` takes its level from a message that is an object.
  guard: (method, site) =>
    method === "log" && site.mayPassKey("level")
      ? undefined
      : callOnLogger(isNestWinstonOn, method, mayPassForCrash(site), site.shows(instrumentsWithoutHook) || undefined),
  obstacle: findPromotion,
  runtime: { functions: [isNestWinstonOn] },
  whenOff: "unknown",
};

/** The pattern allows for no call but those that the adapter makes, so a copy that does more gets every line. */
function isNestWinstonOn(service: Perhaps<object>, method: string, mayBeCrash: boolean, hasNoHook?: boolean): boolean {
  const onlyForwards =
    "^\\w+\\([^(]*(if\\([^(]*)?\\|\\| ?this\\.context[^(]*(\\([^(]*){0,2}this\\.logger\\.\\w+\\([^(]*(Object\\.assign\\([^(]*)?this\\.logger\\.\\w+\\([^(]*$";
  if (!isWrittenAs(service?.[method], onlyForwards) || (service?.[method] as () => void).name !== method) return true;
  const level = method === "log" ? "info" : method;
  return isWinstonOn(service?.logger as Perhaps<object>, level, mayBeCrash, level, hasNoHook);
}
