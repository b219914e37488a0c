import root, { type Logger } from "loglevel";
import { mark, scene } from "./kit.cjs";

function use(log: Logger) {
  log.debug(mark("debug"));
  log.log(mark("log"));
  log.info(mark("info"));
}

for (const level of ["trace", "debug", "info", "warn", "silent"] as const) {
  await scene(`after a change to ${level}`, () => (root.setLevel(level), use(root)));
}
const named = root.getLogger("named");
await scene("named logger", () => (named.setLevel("debug"), use(named), root.info(mark("root"))));
await scene("after a reset", () => (named.resetLevel(), use(named)));
