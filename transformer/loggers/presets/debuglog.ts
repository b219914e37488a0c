import type { Preset } from "../preset";
import { debug } from "./debug";

export const debuglog: Preset = {
  ...debug,
  name: "debuglog",
  types: { util: ["DebugLogger"] },
  origins: ["util.debuglog()", "util.debug()"],
};
