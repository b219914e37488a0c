import Fastify, { type FastifyBaseLogger } from "fastify";
import { mark, scene, see, sink } from "./kit.cjs";

function use(log: FastifyBaseLogger) {
  log.trace(mark("trace"));
  log.debug(mark("debug"));
  log.info(mark("info"));
}

await scene("no logger", () => use(Fastify().log));
for (const level of ["trace", "debug", "info", "warn"]) {
  await scene(`at ${level}`, () => use(Fastify({ logger: { level, stream: sink() } }).log));
}
await scene("after a change", () => {
  const app = Fastify({ logger: { level: "warn", stream: sink() } });
  app.log.level = "debug";
  use(app.log);
});
await scene("a route's own level", async () => {
  const app = Fastify({ logger: { level: "warn", stream: sink() } });
  app.get("/", { logLevel: "debug" }, async (request) => (use(request.log), "ok"));
  await app.inject("/");
});
await scene("an instance that is not pino", () => {
  const own = {
    level: "info",
    trace: see,
    debug: see,
    info: see,
    warn: see,
    error: see,
    fatal: see,
    silent: see,
    child: () => own,
  };
  use(Fastify({ loggerInstance: own as FastifyBaseLogger }).log);
});
