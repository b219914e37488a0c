import { eachLoss } from "./lines";
import type { Rule } from "./rule";

export const objectAsMessage: Rule<"object-as-message"> = {
  name: "object-as-message",
  defaultSeverity: "warning",
  description: "An object stands where the logger expects the message.",
  check: eachLoss("message"),
};
