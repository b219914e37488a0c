import { eachRefusal, type Rule } from "./rule";

export const sideEffect: Rule<"side-effect"> = {
  name: "side-effect",
  defaultSeverity: "warning",
  description: "Skipping the arguments would change the program.",
  check: eachRefusal("side-effect"),
};
