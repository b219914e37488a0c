import log from "electron-log/node.js";
import { mark, openScene, scene, see } from "./kit.cjs";

function use() {
  log.silly(mark("silly"));
  log.debug(mark("debug"));
  log.verbose(mark("verbose"));
  log.log(mark("log"));
}
log.transports.file.level = false;
log.transports.console.writeFn = ({ message }) => see(message.level, message.data.join().match(/~\w+~/)?.[0]);

for (const level of ["silly", "debug", "verbose", "info", "unknown" as never, false, "warn"] as const) {
  await scene(`after a change to ${level}`, () => ((log.transports.console.level = level), use()));
}
await openScene("a scope, which shows no transports", () => log.scope("db").debug(mark("debug")));
await scene("buffered, then judged by a later level", () => {
  log.buffering.begin();
  use();
  log.transports.console.level = "silly";
  log.buffering.commit();
  log.transports.console.level = "warn";
});
await scene(
  "a transport with no level",
  () => (Object.assign(log.transports, { own: ({ data }: { data: unknown[] }) => see(...data) }), use()),
);
