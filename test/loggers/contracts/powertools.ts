import { Logger } from "@aws-lambda-powertools/logger";
import { mark, openScene, scene, see } from "./kit.cjs";

function use(log: Logger) {
  log.debug(mark("debug"));
  log.info(mark("info"));
}
const log = new Logger();

for (const level of ["TRACE", "DEBUG", "WARN", "SILENT", "INFO"] as const) {
  await scene(`after a change to ${level}`, () => (log.setLogLevel(level), use(log)));
}
await scene("child", () => use(log.createChild({ logLevel: "DEBUG" })));
await scene("buffered until an error", () => {
  process.env._X_AMZN_TRACE_ID = "Root=1-a-b";
  const buffering = new Logger({ logLevel: "INFO", logBufferOptions: { enabled: true } });
  use(buffering);
  buffering.error("now");
});
await openScene("without the private buffer check", () => {
  const bare = { level: 16, debug: see, info: see } as unknown as Logger;
  use(bare);
});
