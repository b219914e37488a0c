import { eachRefusal, type Rule } from "./rule";

export const unknownCall: Rule<"unknown-call"> = {
  name: "unknown-call",
  defaultSeverity: "warning",
  description: "An argument calls something that cannot be seen into.",
  check: eachRefusal("unknown-call"),
};
