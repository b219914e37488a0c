import { type ConsolaInstance, createConsola } from "consola";
import { mark, scene, see } from "./kit.cjs";

function use(log: ConsolaInstance) {
  log.verbose(mark("verbose"));
  log.trace(mark("trace"));
  log.debug(mark("debug"));
  log.info(mark("info"));
  log.log(mark("log"));
  log.success(mark("success"));
}
const reporters = [{ log: ({ type, args }: { type: string; args: unknown[] }) => see(type, ...args) }];
const log = createConsola({ reporters, throttle: 0 });

for (const level of [Infinity, 5, 4, 2, 1, NaN, 3]) {
  await scene(`after a change to ${level}`, () => ((log.level = level), use(log)));
}
await scene("child", () => use(log.withTag("db")));
await scene("chain", () => log.withTag(mark("tag")).debug("text"));
await scene("value", () => see(log.debug(mark("debug")), log.info(mark("info"))));
await scene("custom types", () => {
  const types = { ...log.options.types, debug: { level: 1 } };
  use(createConsola({ reporters, throttle: 0, level: 2, types }));
});

await scene("mockTypes", () => {
  const mocked = createConsola({ reporters, level: 0 });
  mocked.mockTypes(() => see);
  use(mocked);
});
