import { type DebugLogger, debuglog } from "node:util";
import { mark, scene } from "./kit.cjs";

// NODE_DEBUG is "on", and Node reads it only at start-up.
const on = debuglog("on");
const off = debuglog("off");
await scene("on", () => on(mark("on")));
await scene("off", () => off(mark("off")));

let swapped: DebugLogger = debuglog("on", (faster) => (swapped = faster as DebugLogger));
await scene("after the swap for the faster function", () => {
  swapped(mark("first"));
  swapped(mark("second"));
});
