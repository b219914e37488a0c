import "reflect-metadata";
import { Logger, PinoLogger } from "nestjs-pino";
import { Store, storage } from "nestjs-pino/storage.js";
import { mark, scene, sink } from "./kit.cjs";

const log = new PinoLogger({ pinoHttp: [{ level: "info" }, sink()] });
const service = new Logger(log, {});
function use() {
  log.trace(mark("trace"));
  log.debug(mark("debug"));
  log.info(mark("info"));
  service.verbose(mark("service verbose"));
  service.log(mark("service log"));
}

for (const level of ["trace", "debug", "info", "warn"]) {
  await scene(`after a change to ${level}`, () => ((log.logger.level = level), use()));
}
await scene("a request's own child", () => storage.run(new Store(log.logger.child({}, { level: "debug" })), use));
