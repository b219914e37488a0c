import { eachRefusal, type Rule } from "./rule";

export const unsafePosition: Rule<"unsafe-position"> = {
  name: "unsafe-position",
  defaultSeverity: "warning",
  description: "The call's value or its receiver cannot be preserved.",
  check: eachRefusal("unsafe-position"),
};
