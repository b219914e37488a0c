import { eachLoss } from "./lines";
import type { Rule } from "./rule";

export const placeholderCount: Rule<"placeholder-count"> = {
  name: "placeholder-count",
  defaultSeverity: "warning",
  description: "Placeholders and arguments disagree.",
  check: eachLoss("value"),
};
