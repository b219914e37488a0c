import { Logger } from "tslog";
import { Logger as Logger4 } from "tslog-4";
import { mark, scene, see } from "./kit.cjs";

function use(log: Logger<object>) {
  log.silly(mark("silly"));
  log.trace(mark("trace"));
  log.debug(mark("debug"));
  log.info(mark("info"));
  log.log(2, "DEBUG", mark("by level"));
}
function use4(log: Logger4<object>) {
  log.debug(mark("debug"));
  log.info(mark("info"));
}
const marksIn = (record: unknown) => see(...(JSON.stringify(record).match(/~[\w ]+~/g) ?? []));
const log = new Logger<object>({ type: "hidden" });
const log4 = new Logger4<object>({ type: "hidden" });
log.attachTransport(marksIn);
log4.attachTransport(marksIn);

for (const level of [0, 1, 2, 4, "WARN" as never, 3]) {
  await scene(`5 after a change to ${level}`, () => ((log.settings.minLevel = level), use(log)));
  await scene(`4 after a change to ${level}`, () => ((log4.settings.minLevel = level), use4(log4)));
}
await scene("child", () => use(log.getSubLogger({ minLevel: 2 })));
await scene("value", () => see(typeof log.debug(mark("debug")), typeof log.info(mark("info"))));
