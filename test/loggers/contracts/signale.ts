import signale, { type Signale } from "signale";
import { mark, scene, sink } from "./kit.cjs";

function use(log: Signale) {
  log.debug(mark("debug"));
  log.info(mark("info"));
  log.success(mark("success"));
}
const create = (options: object) => new signale.Signale({ stream: sink() as NodeJS.WriteStream, ...options });

for (const logLevel of ["info", "timer", "debug", "warn", "unknown"]) {
  await scene(`at ${logLevel}`, () => use(create({ logLevel })));
}
await scene("scope", () => use(create({ logLevel: "debug" }).scope("db")));
await scene("a type with a level of its own", () =>
  use(create({ logLevel: "warn", types: { info: { logLevel: "error" } } })),
);
await scene("the default instance", () => signale.debug(mark("debug")));
await scene("disabled", () => (signale.disable(), use(signale)));
