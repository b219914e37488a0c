import log4js, { type Logger } from "log4js";
import { mark, scene, see, spyOn } from "./kit.cjs";

function use(log: Logger) {
  log.trace(mark("trace"));
  log.debug(mark("debug"));
  log.info(mark("info"));
  log.log("DEBUG", mark("by level"));
}
log4js.configure({
  appenders: { seen: { type: { configure: () => (event) => see(event.level.levelStr, ...event.data) } } },
  categories: { default: { appenders: ["seen"], level: "info" }, app: { appenders: ["seen"], level: "debug" } },
});

await scene("child category", () => use(log4js.getLogger("app.db")));
const log = log4js.getLogger();
for (const level of ["trace", "debug", "info", "warn", "off"]) {
  await scene(`after a change to ${level}`, () => ((log.level = level), use(log)));
}

await scene("a spy on log", () => spyOn(log4js.getLogger(), "log").log("DEBUG", mark("by level")));
