import type { Rule } from "./rule";
import { eachCause } from "./shared-causes";

export const sideEffect: Rule<"side-effect"> = {
  name: "side-effect",
  defaultSeverity: "warning",
  description: "Skipping the arguments would change the program.",
  check: eachCause("side-effect"),
};
