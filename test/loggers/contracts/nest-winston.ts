import "reflect-metadata";
import { WinstonLogger } from "nest-winston";
import { createLogger, transports } from "winston";
import { mark, scene, sink, spyOn } from "./kit.cjs";

const inner = createLogger({ level: "info", transports: [new transports.Stream({ stream: sink() })] });
const service = new WinstonLogger(inner);
function use() {
  service.verbose?.(mark("verbose"));
  service.debug?.(mark("debug"));
  service.debug?.({ message: mark("object") });
}

for (const level of ["debug", "verbose", "info"]) {
  await scene(`after a change to ${level}`, () => ((inner.level = level), use()));
}
await scene("a message that brings its level", () => {
  inner.level = "warn";
  service.log({ level: "error", message: mark("raised") }); // nowarn
});
await scene("a spy", () => (spyOn(service, "debug"), use()));
