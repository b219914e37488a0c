import Logger from "bunyan";
import { mark, openScene, scene, sink, spyOn } from "./kit.cjs";

function use(log: Logger) {
  log.trace(mark("trace"));
  log.debug(mark("debug"));
  log.info(mark("info"));
}
const log = Logger.createLogger({ name: "app", stream: sink() });

for (const level of ["trace", "debug", "warn", "info"] as const) {
  await scene(`after a change to ${level}`, () => (log.level(level), use(log)));
}
await scene("child", () => use(log.child({ id: 1 })));
await scene("chain", () => log.child({ id: mark("binding") }).debug("text"));
await scene("chain that sets a level", () => log.child({ level: "debug" }).debug(mark("debug")));
await scene("an added stream", () => (log.addStream({ stream: sink(), level: "debug" }), use(log)));

await openScene("a spy on child", () =>
  spyOn(Logger.createLogger({ name: "app", stream: sink() }), "child")
    .child({ id: 1 })
    .debug(mark("debug")),
);
