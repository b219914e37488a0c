import { ConsoleTransport, type ILogLayer, LogLayer } from "loglayer";
import { mark, openScene, scene, see } from "./kit.cjs";

function use(log: ILogLayer) {
  log.debug(mark("debug"));
  log.info(mark("info"));
  log.withMetadata({ id: mark("metadata") }).debug("text");
  log.withMetadata({ id: 1 }).withError(mark("error")).debug("text");
}
const create = () => new LogLayer({ transport: new ConsoleTransport({ logger: console }) });
const log = create();

for (const level of ["trace", "debug", "warn", "info"] as const) {
  await scene(`after a change to ${level}`, () => (log.setLevel(level), use(log)));
}
await scene("child", () => use(log.child()));
await scene("context is kept for later lines", () => {
  log
    .withContext({ kept: true })
    .withMetadata({ id: mark("metadata") })
    .debug("text");
  log.info("later");
});
await openScene("a plugin that sees all metadata", () => {
  const watched = create();
  watched.addPlugins([{ onMetadataCalled: (metadata) => (see("plugin", metadata), metadata) }]);
  watched.setLevel("warn");
  use(watched);
});
