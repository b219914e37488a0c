// For each preset: how production makes a logger `log`, here counting its lines in `sink`, and the check that its
// users write by hand. `ON` says whether the level is on. `call` defaults to `log.debug`.
// The tests use all of these, and the benchmark those with a `check`.
const pinoLevel = 'ON ? "debug" : "info"';

const LOGGERS = {
  pino: {
    setUp: `import { pino } from "pino"; const log = pino({ level: ${pinoLevel} }, { write: sink });`,
    check: 'log.isLevelEnabled("debug")',
  },
  fastify: {
    setUp: `import Fastify from "fastify"; const log = Fastify({ logger: { level: ${pinoLevel}, stream: { write: sink } } }).log.child({});`,
    check: '(log as any).isLevelEnabled("debug")',
  },
  winston: {
    setUp: `import { createLogger, transports } from "winston";
      const log = createLogger({ level: ${pinoLevel}, transports: [new transports.Console({ log: (_, next) => (sink(), next()) })] });`,
    check: "log.isDebugEnabled()",
  },
  log4js: {
    setUp: `import log4js from "log4js";
      log4js.configure({ appenders: { a: { type: { configure: () => sink } } }, categories: { default: { appenders: ["a"], level: ${pinoLevel} } } });
      const log = log4js.getLogger();`,
    check: "log.isDebugEnabled()",
  },
  bunyan: {
    setUp: `import Logger from "bunyan"; const log = Logger.createLogger({ name: "a", level: ${pinoLevel}, stream: { write: sink } as any });`,
    check: "log.debug()",
  },
  loglevel: {
    setUp: `import log from "loglevel"; log.methodFactory = () => sink; log.setLevel(${pinoLevel});`,
    check: "log.getLevel() <= log.levels.DEBUG",
  },
  debug: {
    setUp: 'import createDebug from "debug"; const log = createDebug("a"); log.log = sink;',
    call: "log",
    check: "log.enabled",
  },
  debuglog: {
    setUp: 'import { debuglog } from "node:util"; process.stderr.write = sink as any; const log = debuglog("on");',
    object: (value) => `"%o", ${value}`,
    call: "log",
    check: "log.enabled",
  },
  nestjs: {
    setUp: `import "reflect-metadata"; import { Logger } from "@nestjs/common";
      process.stdout.write = sink as any; Logger.overrideLogger([ON ? "debug" : "log"]); const log = new Logger("A");`,
    check: 'Logger.isLevelEnabled("debug")',
  },
  "nestjs-pino": {
    setUp: `import "reflect-metadata"; import { PinoLogger } from "nestjs-pino";
      const log = new PinoLogger({ pinoHttp: [{ level: ${pinoLevel} }, { write: sink }] });`,
    check: 'log.logger.isLevelEnabled("debug")',
  },
  "nest-winston": {
    setUp: `import "reflect-metadata"; import { WinstonLogger } from "nest-winston"; import * as winston from "winston";
      const transports = [new winston.transports.Console({ log: (_entry, next) => (sink(), next()) })];
      const log = new WinstonLogger(winston.createLogger({ level: ${pinoLevel}, transports })) as Required<WinstonLogger>;`,
    check: "log.getWinstonLogger().isDebugEnabled()",
  },
  consola: {
    setUp:
      'import { createConsola, LogLevels } from "consola"; const log = createConsola({ level: ON ? 4 : 3, throttle: 0, reporters: [{ log: sink }] });',
    check: "log.level >= LogLevels.debug",
  },
  tslog: {
    setUp:
      'import { Logger } from "tslog"; const log = new Logger({ type: "hidden", minLevel: ON ? 2 : 3 }); log.attachTransport(sink);',
    check: "log.isLevelEnabled(2)",
  },
  logtape: {
    setUp: `import { configureSync, getLogger } from "@logtape/logtape";
      configureSync({ sinks: { sink }, loggers: [{ category: "a", lowestLevel: ${pinoLevel}, sinks: ["sink"] }, { category: "logtape", lowestLevel: "fatal" }] });
      const log = getLogger("a");`,
    check: 'log.isEnabledFor("debug")',
  },
  loglayer: {
    setUp: `import { BlankTransport, LogLayer } from "loglayer";
      const log = new LogLayer({ transport: new BlankTransport({ shipToLogger: ({ messages }) => (sink(), messages) }) }); log.setLevel(${pinoLevel});`,
    check: 'log.isLevelEnabled("debug")',
    object: (value) => `"item", ${value} as any`,
  },
  "typescript-logging": {
    setUp: `import { LogLevel } from "typescript-logging"; import { Log4TSProvider } from "typescript-logging-log4ts-style";
      const log = Log4TSProvider.createProvider("a", { level: ON ? 1 : 2, channel: { type: "RawLogChannel", write: sink }, groups: [{ expression: /a/ }] }).getLogger("a");`,
    check: "log.logLevel <= LogLevel.Debug",
    object: (value) => `"item", ${value}`,
  },
  powertools: {
    setUp: `import { Logger } from "@aws-lambda-powertools/logger";
      process.stdout.write = sink as any; const log = new Logger({ logLevel: ON ? "DEBUG" : "INFO" });`,
    check: "log.level <= 8",
    object: (value) => `"item", ${value}`,
  },
  azure: {
    setUp: `import { AzureLogger, createClientLogger, setLogLevel } from "@azure/logger";
      AzureLogger.log = sink; setLogLevel(ON ? "verbose" : "info"); const log = createClientLogger("a");`,
    call: "log.verbose",
    check: "log.verbose.enabled",
  },
  opentelemetry: {
    setUp: `import { diag as log, DiagLogLevel } from "@opentelemetry/api";
      if (ON) log.setLogger({ verbose() {}, debug: (text) => void (/^@open/.test(text) || sink()), info() {}, warn() {}, error() {} }, DiagLogLevel.DEBUG);`,
    check: '(globalThis as any)[Symbol.for("opentelemetry.js.api.1")]?.diag',
    object: (value) => `"item", ${value}`,
  },
  roarr: {
    setUp: 'import { ROARR, Roarr as log } from "roarr"; ROARR.write = sink;',
    check: '"transforms" in log',
    object: (value) => `${value}, "item"`,
  },
  signale: {
    setUp: `import signale from "signale";
      const log = new signale.Signale({ logLevel: ON ? "debug" : "warn", stream: { write: sink } as any });`,
    check: '(log as any).currentOptions.logLevel !== "warn"',
  },
  "electron-log": {
    setUp: `import log from "electron-log/node.js";
      log.transports.file.level = false; log.transports.console.level = ${pinoLevel}; log.transports.console.writeFn = sink;`,
    check: 'log.transports.console.level === "debug"',
  },
  "ngx-logger": {
    setUp: `import "@angular/compiler"; import { of } from "rxjs";
      import { NGXLogger, NGXLoggerConfigEngineFactory, NGXLoggerMetadataService, NGXLoggerRulesService } from "ngx-logger";
      const log = new NGXLogger({ level: ON ? 1 : 2 }, new NGXLoggerConfigEngineFactory(), new NGXLoggerMetadataService(undefined as any),
        new NGXLoggerRulesService(), { getLogPosition: () => of({}) }, { writeMessage: sink }, {} as any);`,
    check: "log.level <= 1 || log.serverLogLevel <= 1",
  },
  "fastify-without-logger": {
    setUp:
      'import Fastify from "fastify"; const log = Fastify({ logger: ON && { level: "debug", stream: { write: sink } } }).log;',
  },
  "winston-module": {
    setUp: `import log from "winston";
      log.configure({ level: ${pinoLevel}, transports: [new log.transports.Console({ log: (_, next) => (sink(), next()) })] });`,
  },
  "nestjs-static": {
    setUp: `import "reflect-metadata"; import { Logger as log } from "@nestjs/common";
      process.stdout.write = sink as any; log.overrideLogger([ON ? "debug" : "log"]);`,
  },
  "nestjs-pino-service": {
    setUp: `import "reflect-metadata"; import { Logger, PinoLogger } from "nestjs-pino";
      const log = new Logger(new PinoLogger({ pinoHttp: [{ level: ${pinoLevel} }, { write: sink }] }), {});`,
  },
};

/** Off is how production has it: with the variables unset. */
function environmentFor(isOn) {
  const on = { DEBUG: "a", NODE_DEBUG: "on", ROARR_LOG: "true" };
  return isOn ? on : Object.fromEntries(Object.keys(on).map((name) => [name, undefined]));
}

module.exports = { LOGGERS, environmentFor };
