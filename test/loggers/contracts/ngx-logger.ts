import "@angular/compiler";
import {
  type INGXLoggerConfig,
  NGXLogger,
  NGXLoggerConfigEngineFactory,
  NGXLoggerMetadataService,
  NGXLoggerRulesService,
} from "ngx-logger";
import { of } from "rxjs";
import { mark, openScene, scene, see } from "./kit.cjs";

function use(log: NGXLogger) {
  log.trace(mark("trace"));
  log.debug(mark("debug"));
  log.log(mark("log"));
}
const create = (config: INGXLoggerConfig, rules = new NGXLoggerRulesService()) =>
  new NGXLogger(
    config,
    new NGXLoggerConfigEngineFactory(),
    new NGXLoggerMetadataService(undefined as never),
    rules,
    { getLogPosition: () => of({}) },
    { writeMessage: ({ message }) => see("console", message) },
    { sendToServer: ({ message }) => see("server", message), flushQueue() {} },
  );
const log = create({ level: 0 });

for (const level of [0, 1, 3, 7])
  await scene(`after a change to ${level}`, () => (log.updateConfig({ level }), use(log)));
await scene("a lower level for the server", () =>
  use(create({ level: 4, serverLogLevel: 1, serverLoggingUrl: "/logs" })),
);
await scene("no console", () => use(create({ level: 0, disableConsoleLogging: true })));
await openScene("rules that read the message", () => {
  class ByText extends NGXLoggerRulesService {
    override shouldCallWriter(_level: number, _config: INGXLoggerConfig, message?: string) {
      return message?.includes("debug") === true;
    }
  }
  use(create({ level: 7 }, new ByText()));
});
await openScene("a rule that is replaced on the instance", () => {
  const rules = new NGXLoggerRulesService();
  rules.shouldCallWriter = (_level, _config, message: string) => message.includes("debug");
  use(create({ level: 7 }, rules));
});
