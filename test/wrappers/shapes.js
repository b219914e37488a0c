// The ways in which real programs log. With `ON` false, no `work()` may be computed.

const LEVELS = `const RANKS = { debug: 0, info: 1 }; type Level = keyof typeof RANKS;
  const limit: Level = ON ? "debug" : "info";`;
const TARGETS = `interface Target { rank: number; write(text: string): void }
  const make = (rank: number): Target => ({ rank, write: (text) => console.log(rank, text) });
  const low = make(ON ? 0 : 1), high = make(2);`;
const PINO = `import pino from "pino"; const makePino = () => pino({ level: ON ? "debug" : "info", base: null, timestamp: false }, process.stdout);`;
const WINSTON = `import { createLogger, transports } from "winston";
  const makeWinston = () => createLogger({ level: ON ? "debug" : "info", transports: [new transports.Console()] });`;
const DEBUG = `import createDebug from "debug";
  createDebug.enable(ON ? "app*" : ""); createDebug.formatArgs = () => {}; createDebug.log = console.log;`;
/** A name that no types are found for, as without `@types/debug`. */
const UNTYPED_DEBUG = `const createDebug = require("debug");
  createDebug.enable(ON ? "app*" : ""); createDebug.formatArgs = () => {}; createDebug.log = console.log;`;

const overTargets = (holder, loop) => `${TARGETS}
  class Logger {
    private readonly targets = ${holder};
    debug(text: string) { this.write(0, text); }
    info(text: string) { this.write(1, text); }
    private write(rank: number, text: string) { ${loop} }
  }
  new Logger().debug(work());`;
const IF_WANTED = "if (rank >= target.rank) target.write(text);";

const LONE_FUNCTIONS = {
  "a function": "function logDebug(text: string) { if (ON) console.log(text); } logDebug(work());",
  "a choice with an empty function":
    "const debug = ON ? (...parts: unknown[]) => console.log(...parts) : () => {}; debug(work());",
  "a method over instances of debug": `${DEBUG}
    class Wire {
      private all = createDebug("app");
      private byKind: Record<string, createDebug.Debugger> = { sent: createDebug("app:sent") };
      protected debug(kind: string, text: string) { this.all(text); this.byKind[kind]?.(text); }
      send() { this.debug("sent", work()); this.debug("other", work()); }
    }
    new Wire().send();`,
  "methods called _log, trace and #log": `class Store {
      verbose = ON;
      _log(text: string) { if (this.verbose) console.log(text); }
      trace(text: string) { if (!this.verbose) return; console.log(text); }
      #log(text: string) { this.verbose && console.log(text); }
      save() { this._log(work()); this.trace(work()); this.#log(work()); }
    }
    new Store().save();`,
  "a longer name": `const viewLog = (text: string) => { if (ON) console.log(text); };
    function logRequest(text: string) { if (ON) console.log(text); }
    viewLog(work()); logRequest(work());`,
  "a destructured function": `function tools() { return { debug(text: string) { if (ON) console.log(text); } }; }
    const { debug } = tools(), { debug: say } = tools();
    debug(work()); say(work());`,
  "another name": `function logDebug(text: string) { if (ON) console.log(text); }
    const note = logDebug, remark = note; remark(work());`,
  "a bound method of pino": `${PINO} const root = makePino(), note = root.debug.bind(root); note(work());`,
  "a function that only forwards": `${PINO} const root = makePino();
    function note(text: string) { root.debug(\`[app] \${text}\`); }
    class Job { private say(text: string) { note(text); } run() { this.say(work()); } }
    note(work()); new Job().run();`,
  "an injected function": `class Client {
      constructor(private readonly log: (text: string) => void = () => {}) {}
      send() { this.log(work()); }
    }
    new Client(ON ? console.log : undefined).send();`,
  "work that is only for the function": `function debug(text: string) { if (ON) console.log(text); }
    function run() { const text = work(); debug(text); } run();`,
};

const UNTYPED = {
  "a level method on any": `${PINO} ${WINSTON}
    class Cache { constructor(private readonly logger: any) {} set() { this.logger.debug(\`set \${work()}\`); } }
    for (const logger of [makePino(), makeWinston()]) new Cache(logger).set();`,
  "a typed table of debug's instances": `${DEBUG}
    class Db {
      tracers: Record<string, createDebug.Debugger> = { insert: createDebug("app:insert") };
      run(operation: string) { this.tracers[operation](work()); }
    }
    new Db().run("insert");`,
};

const JAVASCRIPT = {
  "an injected logger": `class Cache { constructor(options) { this.logger = options.logger; } set() { this.logger.debug(work()); } }
    const own = { level: ON ? 0 : 1, debug(text) { if (this.level <= 0) console.log(text); }, info() {} };
    const bunyan = require("bunyan").createLogger({ name: "a", level: ON ? "debug" : "info", stream: { write: () => console.log("line") } });
    for (const logger of [own, bunyan]) new Cache({ logger }).set();`,
  "an untyped instance of debug": `${UNTYPED_DEBUG} const d = createDebug("app"), sub = d.extend("sub"); d(work()); sub(work());`,
  "an untyped table of debug's instances": `${UNTYPED_DEBUG}
    class Db {
      constructor() { this.byName = {}; for (const name of ["insert"]) this.byName[name] = createDebug("app:" + name); }
      run(name) { this.byName[name](work()); }
    }
    new Db().run("insert");`,
  "a prototype's method with var and a loop": `function Log(targets) { this.targets = targets; }
    Log.prototype.debug = function (text) {
      var targets = this.targets;
      for (var i = 0; i < targets.length; i++) { var target = targets[i]; if (target.rank <= 0) console.log(text); }
    };
    new Log([{ rank: ON ? 0 : 1 }]).debug(work());`,
  "loops over the keys of an object": `const targets = { low: { rank: ON ? 0 : 1 } };
    function debug(text) {
      for (var name in targets) if (Object.prototype.hasOwnProperty.call(targets, name) && targets[name].rank <= 0) console.log(text);
    }
    function trace(text) {
      const names = Object.keys(targets);
      for (let i = 0; i < names.length; i++) if (targets[names[i]].rank <= 0) console.log(text);
    }
    debug(work()); trace(work());`,
  "a default that is assigned to the level": `function write(text, level) {
      level = level || "info";
      if (!ON && level === "debug") return;
      console.log(text);
    }
    write(work(), "debug");`,
  "a loop over untyped targets": `class Log {
      constructor(targets) { this.targets = targets; }
      debug(text) { for (const target of this.targets) if (target.rank <= 0) console.log(text); }
      trace(text) { this.targets.forEach(function (target) { if (target.rank <= 0) console.log(text); }); }
    }
    const log = new Log([{ rank: ON ? 0 : 1 }]); log.debug(work()); log.trace(work());`,
};

const LEVEL_ARGUMENTS = {
  "a later argument": `${LEVELS}
    class Journal { print(text: string, level: Level = "info") { if (RANKS[level] >= RANKS[limit]) console.log(text); } }
    const journal = new Journal(); journal.print(\`sent \${work()}\`, "debug"); journal.print("always");`,
  "an enum in third place": `enum Rank { Debug, Info }
    function write(text: string, tag: string, rank: Rank) { if (rank >= (ON ? Rank.Debug : Rank.Info)) console.log(tag, text); }
    write(work(), String(1), Rank.Debug);`,
  "a field of a later argument": `${LEVELS}
    function print(text: string, options: { level?: Level; force?: boolean; id?: number } = {}) {
      const { level = "info" } = options;
      if (options.force || RANKS[level] >= RANKS[limit]) console.log(text);
    }
    print(work(), { level: "debug", id: process.pid }); print(String(1), { level: "debug", force: process.pid > 0 });`,
  "a field beside the message": `${LEVELS}
    class Journal {
      add({ level, message }: { level: Level; message: string }) { if (RANKS[level] >= RANKS[limit]) console.log(message); }
      debug(message: string) { this.add({ level: "debug", message }); }
    }
    const journal = new Journal(); journal.add({ level: "debug", message: work() }); journal.debug(work());`,
};

const LOOKUPS = {
  "a cache by namespace": `${LEVELS}
    class Logger {
      private cached: Record<string, Level> = { "app:radio": limit };
      private muted?: RegExp = process.pid ? new RegExp("^noisy") : undefined;
      private levelOf(namespace: string): Level {
        let name = namespace;
        while (this.cached[namespace] == undefined) {
          const end = name.lastIndexOf(":");
          if (end === -1) return (this.cached[namespace] = limit);
          name = name.slice(0, end);
          this.cached[namespace] = this.cached[name];
        }
        return this.cached[namespace];
      }
      private log(level: Level, text: string, namespace: string) {
        const wanted = this.levelOf(namespace);
        if (RANKS[level] >= RANKS[wanted]) console.log(\`\${namespace}: \${text}\`);
      }
      debug(text: string, namespace = "app") { if (this.muted?.test(namespace)) return; this.log("debug", text, namespace); }
      info(text: string, namespace = "app") { this.log("info", text, namespace); }
      dump() { console.log(this.cached); }
    }
    const logger = new Logger(), NS = "app:radio:rx";
    logger.debug(work(), NS); logger.debug(work()); logger.debug(work(), "noisy"); logger.dump();`,
  "a cache in a map": `${LEVELS} const cache = new Map<string, number>();
    function rankOf(topic: string): number {
      let rank = cache.get(topic);
      if (rank === undefined) { rank = topic.startsWith("db") ? RANKS[limit] : 1; cache.set(topic, rank); }
      return rank;
    }
    function debug(topic: string, text: string) { if (rankOf(topic) <= 0) console.log(text); }
    debug("db", work()); console.log(cache);`,
  "getInstance()": `${PINO}
    class Core {
      private static instance?: Core;
      readonly sink = makePino();
      private constructor() { console.log("made"); }
      static getInstance() { if (!Core.instance) Core.instance = new Core(); return Core.instance; }
    }
    const logger = {
      debug(text: string) { Core.getInstance().sink.debug(text); },
      info(text: string) { Core.getInstance().sink.info(text); },
    };
    logger.debug(work());`,
  "a cache of debug's instances": `${DEBUG} const cache: Record<string, createDebug.Debugger> = {};
    const instanceFor = (topic: string) => cache[topic] || (cache[topic] = createDebug("app:" + topic));
    function debug(topic: string, text: string) { instanceFor(topic)(text); }
    debug("db", work()); instanceFor("http")(work());`,
  "a getter": `${WINSTON}
    class Logger {
      #inner?: ReturnType<typeof makeWinston>;
      private get inner() { return (this.#inner ??= makeWinston()); }
      debug(text: string) { this.inner.debug(text); }
      info(text: string) { this.inner.info(text); }
    }
    const logger = new Logger(); logger.debug(work()); logger.debug(work());`,
  "a function with a variable of its module": `${PINO} let root: pino.Logger | undefined;
    const current = () => root ?? (root = makePino());
    function debug(text: string) { current().debug(text); }
    debug(work());`,
};

const LOOPS = {
  "for…in": overTargets(
    "{ low, high } as Record<string, Target>",
    `for (const name in this.targets) { const target = this.targets[name]; ${IF_WANTED} }`,
  ),
  "for…in over a proxy that throws for an unknown name": overTargets(
    `new Proxy({ low, high } as Record<string, Target>, {
      get(all, name, self) { if (!(name in all)) throw new Error(String(name)); return Reflect.get(all, name, self); } })`,
    `for (const name in this.targets) { const target = this.targets[name]; ${IF_WANTED} }`,
  ),
  "a count up": overTargets(
    "[low, high]",
    `for (let i = 0, count = this.targets.length; i < count; ++i) { const target = this.targets[i]; ${IF_WANTED} }`,
  ),
  "a count down": overTargets(
    "[low, high]",
    `for (let i = this.targets.length - 1; i >= 0; i--) { const target = this.targets[i]; ${IF_WANTED} }`,
  ),
  "a set": overTargets("new Set([low, high])", `for (const target of this.targets) ${IF_WANTED}`),
  "a copy of a set": overTargets("new Set([low, high])", `for (const target of [...this.targets]) ${IF_WANTED}`),
  "a set's forEach": overTargets("new Set([low, high])", `this.targets.forEach((target) => { ${IF_WANTED} });`),
  "a map": overTargets('new Map([["low", low]])', `for (const [, target] of this.targets) ${IF_WANTED}`),
  "a map's values": overTargets('new Map([["low", low]])', `for (const target of this.targets.values()) ${IF_WANTED}`),
  "a map's entries": overTargets(
    'new Map([["low", low]])',
    `for (const [name, target] of this.targets.entries()) if (name) ${IF_WANTED}`,
  ),
  "a map's forEach": overTargets(
    'new Map([["low", low]])',
    `this.targets.forEach((target, name) => { if (name) ${IF_WANTED} });`,
  ),
  "Object.entries": overTargets(
    "{ low, high }",
    `for (const [name, target] of Object.entries(this.targets)) if (name) ${IF_WANTED}`,
  ),
  "Object.keys": overTargets(
    "{ low, high } as Record<string, Target>",
    `Object.keys(this.targets).forEach((name) => { const target = this.targets[name]; ${IF_WANTED} });`,
  ),
};

const TESTS = {
  "a package's isObject, while it formats": `import { isObject } from "lodash";
    import { isFunction, isNil, isObject as isRecord, isPlainObject, isString, isUndefined } from "@nestjs/common/utils/shared.utils";
    class Logger {
      debug(message: unknown) {
        const text = isObject(message) ? JSON.stringify(message) : message;
        if (ON) console.log(text);
      }
      trace(message: unknown) {
        const isData = isPlainObject(message) || (isRecord(message) && !isFunction(message));
        const text = isUndefined(message) || isNil(message) ? "" : isString(message) || !isData ? message : JSON.stringify(message);
        if (ON) console.log(text);
      }
    }
    new Logger().debug(work()); new Logger().trace(work()); new Logger().debug({ text: work() });`,
  "patterns, with some": `class Logger {
      patterns: RegExp[] = [];
      private wants(topic: string) { return this.patterns.some((pattern) => pattern.test(topic)); }
      debug(topic: string, text: string) { if (this.wants(topic)) console.log(text); }
      trace(topic: string, text: string) { if (this.patterns.some((it) => it.test(topic))) console.log(text); }
    }
    const logger = new Logger(); logger.patterns.push(new RegExp(ON ? "db" : "http"));
    logger.debug("db", work()); logger.trace("db", work());`,
  "patterns that mute, in a loop": `const muted = ON ? [] : [new RegExp("db")];
    function debug(topic: string, text: string) { for (const pattern of muted) if (pattern.test(topic)) return; console.log(text); }
    debug("db", work());`,
  "an injected getLevel()": `const settings = { rank: ON ? 0 : 1 };
    export class Logger {
      constructor(private readonly getLevel: () => number) {}
      debug(text: string) { if (this.getLevel() <= 0) console.log(text); }
      info(text: string) { if (this.getLevel() <= 1) console.log(text); }
    }
    export const create = ({ getLevel }: { getLevel(): number }) => ({
      debug(text: string) { if (getLevel() <= 0) console.log(text); }, info() {},
    });
    new Logger(() => settings.rank).debug(work()); create({ getLevel: () => settings.rank }).debug(work());`,
  "a logger with a parent": `class Logger {
      constructor(private readonly rank: number, private readonly parent?: Logger) {}
      debug(text: string) { if (this.rank <= 0) console.log(text); this.parent?.debug(text); }
    }
    new Logger(1, new Logger(ON ? 0 : 1)).debug(work());`,
  "an event that nobody hears": `import { EventEmitter } from "node:events";
    class Client extends EventEmitter {
      debug(text: string) { this.emit("debug", \`[client] \${text}\`); }
      connect() { this.debug(work()); this.emit("debug", work()); }
    }
    const client = new Client(); if (ON) client.on("debug", console.log); client.connect();`,
};

const HOSTS = {
  "a host's debug property": `${DEBUG}
    interface Host { debug(text: string): void; info(text: string): void; warn(text: string): void }
    const plugin = (host: Host) => host.debug(work());
    plugin({ debug: createDebug("app"), info: console.log, warn: console.log });`,
  "a host's only property that logs": `${DEBUG}
    const plugin = (host: { name: string; debug: (text: string) => void }) => { host.debug(work()); };
    plugin({ name: "host", debug: createDebug("app") });`,
};

/** The library's user is out of the build's sight. */
const handIn = (setter) =>
  `eval("(set, ON) => set(require('winston').createLogger({ level: ON ? 'debug' : 'info', transports: [new (require('winston').transports.Console)()] }))")(${setter}, ON);`;
const OWN = "export interface Logger { debug(text: string): void; info(text: string): void; warn(text: string): void }";
const LIBRARIES = {
  "a default that prints everything": `${OWN}
    let logger: Logger = { debug: (text) => console.log(text), info: (text) => console.log(text), warn: (text) => console.log(text) };
    export function setLogger(other: Logger) { logger = other; }
    ${handIn("setLogger")} logger.debug(work());`,
  "the console as its default": `let logger: Console = console;
    export function setLogger(other: Console) { logger = other; }
    ${handIn("setLogger")} logger.debug(work());`,
  "a default class": `class Printer { debug(text: string) { console.log(text); } info(text: string) { console.log(text); } warn() {} }
    let logger = new Printer();
    export function setLogger(other: Printer) { logger = other; }
    ${handIn("setLogger")} logger.debug(work());`,
  "an option": `${OWN}
    export class Client {
      private readonly logger: Logger;
      constructor(options: { logger?: Logger }) { this.logger = options.logger ?? console; }
      send() { this.logger.debug(work()); }
    }
    ${handIn("(logger: Logger) => new Client({ logger }).send()")}`,
  "a facade": `${OWN} let current: Logger = console;
    export const setLogger = (other: Logger) => { current = other; };
    const logger = { debug: (text: string) => current.debug(text), info: (text: string) => current.info(text) };
    ${handIn("setLogger")} logger.debug(work());`,
};

const nest = (imports, modules, target) => `import "reflect-metadata";
  import { ConsoleLogger, Injectable, Logger, type LoggerService, Module } from "@nestjs/common";
  import { NestFactory } from "@nestjs/core";
  ${imports}
  @Injectable() class Orders {
    private readonly logger = new Logger("Orders");
    place() { this.logger.debug(\`order \${work()}\`); Logger.debug(work()); this.logger.log("placed"); }
  }
  @Module({ imports: [${modules}], providers: [Orders] }) class App {}
  void NestFactory.createApplicationContext(App, { logger: false }).then((app) => {
    app.useLogger(${target});
    app.get(Orders).place();
  });`;
const NEST_LEVELS = '"App", { logLevels: ON ? ["debug"] : ["log"] }';
const NEST = {
  "nestjs-pino": nest(
    'import { Logger as PinoService, LoggerModule } from "nestjs-pino";',
    'LoggerModule.forRoot({ pinoHttp: [{ level: ON ? "debug" : "info", base: null, timestamp: false }, process.stdout] })',
    "app.get(PinoService)",
  ),
  "nest-winston": nest(
    'import { WINSTON_MODULE_NEST_PROVIDER, WinstonModule } from "nest-winston"; import { transports } from "winston";',
    'WinstonModule.forRoot({ level: ON ? "debug" : "info", transports: [new transports.Console({ handleExceptions: true })] })',
    "app.get(WINSTON_MODULE_NEST_PROVIDER)",
  ),
  "a subclass of ConsoleLogger": nest(
    `@Injectable() class Prefixed extends ConsoleLogger {
      override debug(text: string, context?: string) { super.debug(\`[app] \${text}\`, context); }
      protected override printMessages(messages: unknown[]) { console.log(messages); }
    }`,
    "",
    `new Prefixed(${NEST_LEVELS})`,
  ),
  "a subclass of ConsoleLogger that asks its level": nest(
    `class Json extends ConsoleLogger {
      override debug(text: string) { const line = JSON.stringify(text); if (this.isLevelEnabled("debug")) console.log(line); }
      override log(text: string) { console.log(text); }
    }`,
    "",
    `new Json(${NEST_LEVELS})`,
  ),
  "a service of its own": nest(
    `${PINO} class Service implements LoggerService {
      private readonly inner = makePino();
      debug(text: string, context?: string) { this.inner.debug({ context }, text); }
      log(text: string) { this.inner.info(text); }
      warn() {}
      error() {}
    }`,
    "",
    "new Service()",
  ),
};

const TELEMETRY = `import { context, trace } from "@opentelemetry/api";
  import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  const inSpan = (run: () => void) =>
    context.with(trace.setSpanContext(context.active(), { traceId: "1".repeat(32), spanId: "2".repeat(16), traceFlags: 1 }), run);`;
const LATE_WINSTON = `const winston: typeof import("winston") = require("winston");
  const log = winston.createLogger({ level: ON ? "debug" : "info", transports: [new winston.transports.Console()] });`;
const INSTRUMENTED = {
  "winston under OpenTelemetry, in a span": `${TELEMETRY}
    import { WinstonInstrumentation } from "@opentelemetry/instrumentation-winston";
    new WinstonInstrumentation({ disableLogSending: true });
    ${LATE_WINSTON} inSpan(() => { log.debug(work()); log.info("traced"); });`,
  "winston under OpenTelemetry that is set up elsewhere, outside a span": `${TELEMETRY}
    eval("new (require('@opentelemetry/instrumentation-winston').Winston" + "Instrumentation)({ log" + "Hook() { console.log('hook'); } })");
    ${LATE_WINSTON} log.debug(work()); inSpan(() => log.debug(String(1)));`,
};

module.exports = {
  JAVASCRIPT,
  TYPESCRIPT: {
    ...LONE_FUNCTIONS,
    ...UNTYPED,
    ...LEVEL_ARGUMENTS,
    ...LOOKUPS,
    ...LOOPS,
    ...TESTS,
    ...HOSTS,
    ...LIBRARIES,
    ...NEST,
    ...INSTRUMENTED,
  },
};
