import { AzureLogger, createClientLogger, setLogLevel } from "@azure/logger";
import { mark, scene, see } from "./kit.cjs";

function use(log: AzureLogger) {
  log.verbose(mark("verbose"));
  log.info(mark("info"));
}
AzureLogger.log = see;
const log = createClientLogger("app");

for (const level of ["verbose", "info", "warning", undefined] as const) {
  await scene(`after a change to ${level}`, () => (setLogLevel(level), use(log)));
  await scene(`a new logger at ${level}`, () => use(createClientLogger("other")));
}
await scene("switched on by hand", () => ((log.verbose.enabled = true), use(log)));
