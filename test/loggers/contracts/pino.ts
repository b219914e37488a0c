import { createRequire } from "node:module";
import { type Logger, multistream, pino } from "pino";
import { mark, openScene, scene, see, sink, spyOn } from "./kit.cjs";

function use(log: Logger) {
  log.trace(mark("trace"));
  log.debug(mark("debug"));
  log.info(mark("info"));
}
const require = createRequire(import.meta.url);

for (const [build, create] of [
  ["10", pino],
  ["8", require("pino-8") as typeof pino],
] as const) {
  for (const level of ["trace", "debug", "info", "warn", "silent"]) {
    await scene(`${build} at ${level}`, () => use(create({ level }, sink())));
  }
  const log = create({ level: "info" }, sink());
  const child = log.child({ id: 1 });
  await scene(`${build} child`, () => use(child));
  await scene(`${build} child with its own level`, () => use(log.child({}, { level: "trace" })));
  await scene(`${build} after a change`, () => ((log.level = "debug"), use(log)));
  await scene(`${build} child after a change`, () => use(child));
}
await scene("disabled", () => use(pino({ enabled: false }, sink())));
await scene("several streams", () => use(pino({ level: "debug" }, multistream([{ level: "trace", stream: sink() }]))));
await scene("descending levels", () => use(pino({ level: "debug", levelComparison: "DESC" }, sink())));

for (const level of ["info", "audit", "warn"]) {
  await scene(`custom level at ${level}`, () =>
    pino({ level, customLevels: { audit: 35 } }, sink()).audit(mark("audit")),
  );
}

for (const level of ["debug", "info"]) {
  const log = pino({ level }, sink());
  await scene(`chain at ${level}`, () => log.child({ id: mark("binding") }).debug("text"));
  await scene(`chain with options at ${level}`, () => log.child({}, { level: "trace" }).trace(mark("trace")));
  const watched = pino({ level, onChild: () => see("onChild") }, sink());
  await openScene(`chain with onChild at ${level}`, () => watched.child({ id: mark("binding") }).debug("text"));
}

const browser = require("pino/browser.js") as typeof pino;
await scene("browser", () => use(browser({ level: "info", browser: { write: see } })));
await scene("browser with transmit", () => {
  const transmit = { level: "debug", send: (_level: string, event: { messages: unknown[] }) => see(event.messages) };
  use(browser({ level: "warn", browser: { write: see, transmit } }));
});

interface Extended extends Logger {
  team?: string;
}
type Narrow = Pick<Logger, "debug">;
await scene("types that extend it or pick from it", () => {
  const extended: Extended = pino({ level: "info" }, sink());
  const narrow: Narrow = extended;
  extended.debug(mark("extended"));
  narrow.debug(mark("narrow"));
});
await scene("a mock with one function for every method", () => {
  use({ trace: see, debug: see, info: see, fatal: see, silent: see } as unknown as Logger);
});

await openScene("a spy on child", () =>
  spyOn(pino({ level: "info" }, sink()), "child")
    .child({ id: mark("binding") })
    .debug("text"),
);
await openScene("a stub whose own method is empty, and whose child logs", () => {
  const stub = { debug() {}, onChild() {}, child: () => ({ debug: see }) } as unknown as Logger;
  stub.child({ id: 1 }).debug(mark("debug"));
});
