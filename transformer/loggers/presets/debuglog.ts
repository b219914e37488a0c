import type { Preset } from "../preset";
import { debug } from "./debug";

export const debuglog: Preset<"debuglog"> = {
  ...debug,
  name: "debuglog",
  types: { util: ["DebugLogger"] },
  origins: ["util.debuglog()", "util.debug()"],
  isUsedIn: (text) => /util["']/.test(text) && /\b(debuglog|DebugLogger|util\.debug)\b/.test(text),
};
