import { diag, DiagConsoleLogger, type DiagLogger, DiagLogLevel } from "@opentelemetry/api";
import { mark, scene, see } from "./kit.cjs";

function use(log: DiagLogger) {
  log.verbose(mark("verbose"));
  log.debug(mark("debug"));
  log.info(mark("info"));
}
const component = diag.createComponentLogger({ namespace: "app" });
const useAll = () => (diag.debug(mark("direct")), use(diag), use(component));
const seen = { verbose: see, debug: see, info: see, warn: see, error: see };

await scene("no logger is registered", useAll);
for (const logLevel of [DiagLogLevel.ALL, DiagLogLevel.DEBUG, DiagLogLevel.INFO, DiagLogLevel.NONE]) {
  await scene(`at ${logLevel}`, () => (diag.setLogger(seen, { logLevel, suppressOverrideMessage: true }), useAll()));
}
await scene("disabled again", () => (diag.disable(), useAll()));
await scene("the console logger, which has no level", () =>
  (new DiagConsoleLogger() as DiagLogger).debug(mark("debug")),
);
