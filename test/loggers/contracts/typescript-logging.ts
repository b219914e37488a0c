import { LogLevel } from "typescript-logging";
import { CategoryProvider } from "typescript-logging-category-style";
import { Log4TSProvider, type Logger } from "typescript-logging-log4ts-style";
import { mark, scene, see } from "./kit.cjs";

function use(log: Logger) {
  log.trace(mark("trace"));
  log.debug(mark("debug"));
  log.info(mark("info"));
}
const channel = { type: "LogChannel" as const, write: ({ message }: { message: string }) => see(message) };
const provider = Log4TSProvider.createProvider("log4ts", { channel, groups: [{ expression: /.*/ }] });
const categories = CategoryProvider.createProvider("categories", { channel });
const log = provider.getLogger("app");
const child = categories.getCategory("app").getChildCategory("db");

for (const level of [LogLevel.Trace, LogLevel.Debug, LogLevel.Info, LogLevel.Warn, LogLevel.Off]) {
  await scene(`after a change to ${level}`, () => (provider.updateRuntimeSettings({ level }), use(log)));
  await scene(
    `child category at ${level}`,
    () => (categories.updateRuntimeSettings({ level }), child.debug(mark("debug"))),
  );
}
