import winston, { createLogger, type Logger, transports } from "winston";
import Transport from "winston-transport";
import { mark, openScene, scene, see, sink, spyOn } from "./kit.cjs";

function use(log: Logger) {
  log.silly(mark("silly"));
  log.debug(mark("debug"));
  log.verbose(mark("verbose"));
  log.http(mark("http"));
  log.info(mark("info"));
  log.log("debug", mark("by level"));
}
const stream = (level?: string) => new transports.Stream({ stream: sink(), level });

for (const level of ["silly", "debug", "verbose", "http", "info", "warn"]) {
  await scene(`at ${level}`, () => use(createLogger({ level, transports: [stream()] })));
}
const log = createLogger({ level: "info", transports: [stream()] });
await scene("child", () => use(log.child({ id: 1 })));
await scene("child whose own level is set", () => use(Object.assign(log.child({}), { level: "error" })));
await scene("chain", () => void log.child({ id: mark("binding") }).debug("text"));
await scene("value", () => see(log.debug(mark("debug")).info(mark("info")) === log));
await scene("after a change", () => ((log.level = "debug"), use(log)));
await scene("a transport's own level", () =>
  use(createLogger({ level: "warn", transports: [stream(), stream("debug")] })),
);
await scene("syslog levels", () => {
  const syslog = createLogger({ levels: winston.config.syslog.levels, level: "notice", transports: [stream()] });
  syslog.notice(mark("notice"));
  syslog.info(mark("info"));
});
await scene("a data listener", () => use(createLogger({ level: "warn", transports: [stream()] }).on("data", see)));
await scene("a piped stream", () => {
  const piped = createLogger({ level: "warn", transports: [stream()] });
  piped.pipe(sink(true));
  use(piped);
});
await scene("lines before the first transport", () => {
  const late = createLogger({ level: "warn" });
  use(late);
  late.add(stream("silly"));
});
await openScene("an object given alone", () => {
  const entry = { message: "shared" };
  const quiet = createLogger({ level: "warn", transports: [stream()] });
  quiet.debug([entry][0]); // nowarn
  see(entry);
});

await openScene("a logger as another's transport", () => {
  const inner = createLogger({ level: "warn", transports: [stream("debug")] });
  use(createLogger({ level: "warn", transports: [inner as unknown as Transport] }));
});
await scene("a transport shared by two loggers", () => {
  const shared = stream();
  createLogger({ level: "debug", transports: [shared] });
  use(createLogger({ level: "warn", transports: [shared] }));
});
await scene("a transport with a filter of its own", () => {
  class Everything extends Transport {
    override _write(info: { message: string }, _encoding: string, done: () => void) {
      see(info.message);
      done();
    }
    override log() {}
  }
  use(createLogger({ level: "warn", transports: [new Everything()] }));
});
await scene("an empty level", () => use(createLogger({ level: "", transports: [stream()] })));
await scene("silent", () => use(createLogger({ level: "silly", silent: true, transports: [stream()] })));
await scene("silent with no transport", () => use(createLogger({ silent: true }).child({})));
await scene("a silent transport", () =>
  use(createLogger({ transports: [Object.assign(stream("silly"), { silent: true }), stream()] })),
);
await scene("a child that calls itself silent", () => use(Object.assign(log.child({}), { silent: true })));
await scene("crash handlers", () => {
  const handled = createLogger({
    transports: [stream()],
    exceptionHandlers: [stream()],
    rejectionHandlers: [stream()],
  });
  const details: object = JSON.parse('{ "rejection": true }');
  use(handled);
  handled.debug(mark("harmless key"), { id: 1 });
  handled.debug(mark("taken for a crash"), { exception: true });
  handled.debug(mark("hidden key"), details);
  handled.exceptions.unhandle();
  handled.rejections.unhandle();
});
await scene("a spy on log", () =>
  spyOn(createLogger({ transports: [stream()] }), "log").log("debug", mark("by level")),
);

await scene("default export with no transport", () => void winston.debug(mark("held")));
await openScene("default export gets a transport", () => winston.add(stream()));
for (const level of ["debug", "info"]) {
  await scene(`default export at ${level}`, () => {
    winston.level = level;
    winston.debug(mark("debug"));
  });
}
