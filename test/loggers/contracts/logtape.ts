import { configure, fingersCrossed, getLogger, type Logger, type LogRecord } from "@logtape/logtape";
import { mark, scene, see } from "./kit.cjs";

function use(log: Logger) {
  log.trace(mark("trace"));
  log.debug(mark("debug"));
  log.info(mark("info"));
  log.debug`tagged ${mark("tagged")}`;
}
const seen = (record: LogRecord) => see(record.level, ...record.message, record.properties);
const meta = { category: ["logtape", "meta"], lowestLevel: "fatal" as const, sinks: [] };
const log = getLogger("app");

for (const lowestLevel of ["trace", "debug", "warning", "info"] as const) {
  await configure({ sinks: { seen }, loggers: [meta, { category: "app", lowestLevel, sinks: ["seen"] }], reset: true });
  await scene(`after a change to ${lowestLevel}`, () => use(log));
}
await scene("child", () => use(log.getChild("db")));
await scene("chain", () => log.with({ id: mark("property") }).debug("text"));

const sinks = { held: fingersCrossed(seen) };
await configure({ sinks, loggers: [meta, { category: "app", lowestLevel: "debug", sinks: ["held"] }], reset: true });
await scene("lines held until an error", () => (use(log), log.error("now")));
await scene("version 1, which has no check", () => {
  const old = { debug: see } as unknown as Logger;
  old.debug(mark("debug"));
});
