import winston, { createLogger, type Logger, transports } from "winston";
import { mark, openScene, scene, see, sink } from "./kit.cjs";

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

await scene("default export with no transport", () => void winston.debug(mark("held")));
await openScene("default export gets a transport", () => winston.add(stream()));
for (const level of ["debug", "info"]) {
  await scene(`default export at ${level}`, () => {
    winston.level = level;
    winston.debug(mark("debug"));
  });
}
