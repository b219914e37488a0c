import { eachLoss } from "./lines";
import type { Rule } from "./rule";

export const lostStack: Rule<"lost-stack"> = {
  name: "lost-stack",
  defaultSeverity: "warning",
  description: "The logger drops this Error's stack.",
  check: eachLoss("stack"),
};
