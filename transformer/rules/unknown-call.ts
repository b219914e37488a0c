import type { Rule } from "./rule";
import { eachCause } from "./shared-causes";

export const unknownCall: Rule<"unknown-call"> = {
  name: "unknown-call",
  defaultSeverity: "warning",
  description: "An argument calls something that cannot be seen into.",
  check: eachCause("unknown-call"),
};
