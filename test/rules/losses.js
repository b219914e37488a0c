// Calls on real loggers, with what each is meant to show. `e` is an Error, `v` a text, `meta` an object that holds it.
const STACK = /AT_THE_CAUSE/;
const VALUE = /^(?![^]*%[sd])[^]*THE_VALUE/;

/** A call with no finding, which must show its data. */
const keeps = (call, shows = /\be\b|errors/.test(call) ? STACK : VALUE) => ({ call, shows });
/** A call with one finding, which must not. An editor's repair must, where `isRepaired`. */
const loses = (rule) => (call, extras) => ({ ...keeps(call), rule, ...extras });
const losesStack = loses("lost-stack");
const losesValue = loses("placeholder-count");
const misplaces = loses("object-as-message");
const REPAIRED = { isRepaired: true };
/** The finding's advice, or its lack. */
const says = (advice) => ({ advice });

const winston = (options, after = "") => `
  import winston from "winston";
  const { combine, errors: stacks, json, prettyPrint, printf, simple, splat, timestamp } = winston.format;
  const stream = () => new winston.transports.Stream({ stream: sink });
  const log = winston.createLogger({ transports: [stream()], ${options} });
  ${after}`;
const pino = (options) => `import pino from "pino"; const KEY = "failure"; const log = pino({ ${options} }, sink);`;
const bunyan = (options) =>
  `import bunyan from "bunyan"; const log = bunyan.createLogger({ name: "a", stream: sink, ${options} });`;

const PRINTF = [
  keeps('log.error("user %s", v)'),
  keeps('log.error("failed: %s", e)'),
  keeps('log.error("failed: %o", e)'),
  losesStack('log.error("failed: %j", e)', says(/Use %o/)),
  losesValue('log.error("%s and %s", v)'),
  losesValue('log.error("90%done", meta)', says(/swallows `meta`/)),
  keeps('log.error("90% done", meta)'),
];
const ESCAPES = [
  losesValue('log.error("%s at 100 %s", v)', says(/write %%/)),
  keeps('log.error("%s at 100 %%s", v)', /THE_VALUE at 100 %s/),
  losesValue('log.error("at 100 %s")', { advice: /remove the placeholder/, shows: /^(?![^]*%s)/ }),
  keeps('log.error("at 100 %%s")', /100 %%s/),
];

const SET_UPS = {
  "winston as it comes": [
    winston(""),
    losesValue('log.warn("user %s", v)', says(/no format\.splat/)),
    losesValue("log.warn(TEXT, v)"),
    losesValue("log.warn(TEXTS.user, v)"),
    losesValue("log.warn(Text.User, v)"),
    losesValue('log.log("warn", "user %s", v)'),
    losesValue('log.warn("user", v)', says(/in one object/)),
    losesValue('log.warn("user", { a: 1 }, meta)'),
    losesValue('log.warn("90%done", meta)', says(/`%d`.*swallows/)),
    losesValue('log.warn("90%% done", meta)'),
    losesValue('log.error("failed: %s", e)'),
    keeps('log.warn("90% done", meta)'),
    keeps("log.warn(`user ${v}`)"),
    keeps('log.warn("user", { v })'),
    losesStack("log.error(e)", says(/format\.errors/)),
    losesStack('log.error(e, "failed")'),
    losesStack('log.error("failed", { e })'),
    losesStack('log.error("failed", { job: { e } })'),
    losesStack('log.error("failed", { errors })'),
    losesStack('log.error("failed", { a: 1 }, e)'),
    keeps('log.error("failed", e)'),
    keeps('log.error("failed", { own })', STACK),
    keeps("log.child({}).error(e)"),
    misplaces("log.warn({ a: 1 }, `user ${v}`)", REPAIRED),
  ],
  "winston with splat": [
    winston("format: combine(timestamp(), splat(), json())"),
    ...PRINTF,
    ESCAPES[0],
    ESCAPES[1],
    keeps('log.warn("user %s", "a", meta)'),
    losesValue('log.warn("user", v)'),
    losesStack('log.error("user %s", v, e)'),
  ],
  "winston with splat in a transport that is added later": [
    winston("", "log.add(new winston.transports.Stream({ stream: sink, format: combine(splat(), simple()) }));"),
    keeps('log.warn("user %s", v)', /user THE_VALUE/),
  ],
  "winston with errors": [
    winston("format: combine(stacks({ stack: true }), json())"),
    keeps("log.error(e)"),
    keeps('log.error(e, "failed")'),
  ],
  "winston with errors but no stack": [winston("format: combine(stacks(), json())"), losesStack("log.error(e)")],
  "winston with errors only in a transport": [
    `import { createLogger, format, transports } from "winston";
     const log = createLogger({ transports: new transports.Stream({ stream: sink, format: format.combine(format.errors({ stack: true }), format.json()) }) });`,
    losesStack("log.error(e)"),
  ],
  "winston with prettyPrint": [
    winston("format: prettyPrint()"),
    keeps('log.error("failed", { job: { e } })'),
    losesStack("log.error(e)"),
  ],
  "winston with a replacer": [
    winston("format: json({ replacer: (_, it) => (it instanceof Error ? it.stack : it) })"),
    keeps("log.error(e)"),
    keeps('log.error("failed", { e })'),
  ],
  "winston with a printf that shows the stack": [
    winston("format: printf(({ message, stack, failure }) => `${message} ${stack} ${(failure as Error)?.stack}`)"),
    keeps("log.error(e)"),
    keeps('log.error("failed", { failure: e })'),
    losesStack('log.error("failed", { e })'),
    losesValue('log.warn("user %s", v)'),
  ],
  "winston with a printf that does not": [
    winston("format: printf((info) => `${info.level} ${info.message}`)"),
    losesStack("log.error(e)", says(/print `stack`/)),
    losesValue('log.warn("user", v)', says(/template literal/)),
  ],
  "winston with a printf that shows the rest as JSON": [
    winston(
      "format: printf(({ message, ...rest }) => `${message} ${JSON.stringify(rest)}`)",
      "winston.createLogger().format = simple();",
    ),
    losesValue('log.warn("user %s", v)'),
    losesStack('log.error("failed", { e })'),
    keeps('log.error("failed", e)'),
  ],
  "winston with a format that reads the raw arguments": [
    winston('format: printf((info) => `${info.message} ${info[Symbol.for("splat")]}`)'),
    keeps('log.warn("user", v)'),
  ],
  "winston with a format of its own": [
    `import winston from "winston";
     const withStack = winston.format((info) => Object.assign(info, { trace: (info.e as Error)?.stack }));
     const options = { format: winston.format.combine(withStack(), winston.format.json()) };
     const log = winston.createLogger({ ...options, transports: [new winston.transports.Stream({ stream: sink })] });`,
    keeps('log.error("failed", { e })'),
  ],
  "winston that is made by a function and handed to a class": [
    `import winston from "winston";
     function make() {
       const transports: winston.transport[] = [];
       transports.push(new winston.transports.Stream({ stream: sink }));
       return winston.createLogger({ transports });
     }
     class Service { constructor(readonly log: winston.Logger) {} }
     const service = new Service(make().child({}));`,
    losesValue('service.log.warn("user %s", v)'),
  ],
  "winston from a place that cannot be seen": [
    `import winston from "winston";
     const { combine, errors: stacks, json, splat } = winston.format;
     const log = winston.loggers.add("a", { format: combine(stacks({ stack: true }), splat(), json()), transports: [new winston.transports.Stream({ stream: sink })] });`,
    keeps('log.warn("user %s", v)'),
    keeps("log.error(e)"),
    losesValue('log.warn("90%done", meta)'),
  ],
  "pino as it comes": [
    pino(""),
    ...ESCAPES,
    misplaces("log.warn({ a: 1 }, { v })", { ...REPAIRED, shows: /"a":1,"v":"THE_VALUE"/ }),
    misplaces("log.warn({ a: 1 }, meta)", { ...REPAIRED, shows: /"a":1,"v":"THE_VALUE"/ }),
    losesValue('log.warn("user", meta)', REPAIRED),
    losesValue('log.warn("user", [v])'),
    losesValue('log.error("failed", { e })', REPAIRED),
    losesValue('log.warn("user %d", 1, { v },)', REPAIRED),
    losesValue('log.warn("user", v)'),
    losesValue('log.warn(TEXT, "a", v)'),
    losesValue('log.warn("90%done", meta)'),
    keeps('log.warn(meta, "90%done")', /THE_VALUE.*90%done/),
    keeps("log.warn(TEXT, v)"),
    losesStack('log.error("failed", e)', REPAIRED),
    losesStack("log.error(v, e)", REPAIRED),
    losesStack('log.error("failed: %s", e)'),
    losesStack('log.error("failed: %o", { e })'),
    losesStack('log.error({ e }, "failed")', REPAIRED),
    losesStack('log.error({ [KEY]: e }, "failed")', REPAIRED),
    losesStack('log.error({ err: { e } }, "failed")'),
    losesStack('log.error({ list: [e] }, "failed")'),
    losesStack('log.error(held, "failed")', { shows: STACK }),
    keeps('log.error(e, "failed")'),
    keeps('log.error({ [ERR]: e }, "failed")'),
    keeps('log.error({ own }, "failed")', STACK),
    keeps('log.error({ e, stack: e.stack }, "failed")'),
    keeps('log.child({}, { serializers: { e: pino.stdSerializers.err } }).error({ e }, "failed")'),
  ],
  "pino with a serializer and a key": [
    pino("serializers: { e: pino.stdSerializers.err }, errorKey: KEY"),
    keeps('log.error({ e }, "failed")'),
    keeps('log.error({ failure: e }, "failed")'),
    keeps('log.error({ err: e }, "failed")'),
    losesStack('log.error({ cause: e }, "failed")', REPAIRED),
  ],
  "pino with a logMethod hook": [
    pino(
      "hooks: { logMethod([text, fields], write) { write.call(this, fields as unknown as object, text as string); } }",
    ),
    keeps('log.error("failed", e)'),
    keeps('log.warn("user", meta)'),
  ],
  "pino with a formatter": [
    pino("formatters: { log: (fields) => ({ stack: (fields.e as Error).stack }) }"),
    keeps('log.error({ e }, "failed")'),
  ],
  "a wrapper that passes its arguments on": [
    `import pino from "pino";
     class AppLogger {
       readonly #pino = pino(sink);
       info(...args: [unknown, ...string[]]) { this.#pino.info(...(args as [string])); }
       warn(message: string, fields?: object) { this.#pino.warn(fields, message); }
       error(message: string, cause?: unknown) { this.#pino.error(message, cause as never); }
     }
     const log = new AppLogger();`,
    losesValue('log.info("user", v)', says(/`log.info` passes its arguments on/)),
    losesStack('log.error("failed", e)'),
    keeps('log.info("user %s", v)'),
    keeps("log.error(v)"),
    keeps('log.warn("user", meta)'),
  ],
  "bunyan as it comes": [
    bunyan(""),
    ...PRINTF,
    ...ESCAPES,
    losesStack('log.error({ err: e }, "failed")', says(/stdSerializers/)),
    keeps('log.error(e, "failed")'),
    keeps('log.error("failed", e)'),
    keeps('log.child({ serializers: bunyan.stdSerializers }).error({ err: e }, "failed")'),
  ],
  "bunyan with serializers": [
    bunyan("serializers: { ...bunyan.stdSerializers, cause: bunyan.stdSerializers.err }"),
    keeps('log.error({ cause: e }, "failed")'),
    losesStack('log.error({ error: e }, "failed")'),
    keeps('log.error({ err: e }, "failed")'),
    losesStack('log.error({ e }, "failed")'),
    losesStack('log.error({ job: { err: e } }, "failed")'),
  ],
  "Nest 11": [
    'import { Logger } from "@nestjs/common"; const log = new Logger("a");',
    losesValue('log.warn("user %s", v)', says(/no placeholders/)),
    keeps("log.warn(`user ${v}`)"),
    keeps('log.error("failed", e)'),
    keeps("log.error({ e })"),
  ],
  "Nest 10": [
    'import { Logger } from "nest-10"; const log = new Logger("a");',
    losesStack('log.error("failed", e)'),
    losesStack("log.error(e)"),
    losesStack("log.error({ e })"),
    keeps('log.error("failed", e.stack)'),
  ],
  log4js: [
    'import log4js from "log4js"; const log = log4js.getLogger(); log.level = "info";',
    ...PRINTF,
    ...ESCAPES,
    keeps('log.error("user", v)'),
  ],
  loglevel: ['import log from "loglevel";', ...PRINTF, ...ESCAPES],
  consola: [
    'import { createConsola } from "consola"; const log = createConsola({ throttle: 0, fancy: false } as object);',
    PRINTF[0],
    PRINTF[4],
    ...ESCAPES.slice(0, 2),
  ],
  debug: [
    'import debug from "debug"; const log = debug("a"); log.enabled = true;',
    losesValue('log("%s at 100 %s", v)', says(/remove the placeholder/)),
  ],
  "tslog 4": [
    'import { Logger } from "tslog-4"; const log = new Logger({ type: "json" });',
    losesStack('log.error("failed", { e })'),
    keeps('log.error("failed", e)'),
  ],
  Azure: [
    'import { createClientLogger, setLogLevel } from "@azure/logger"; setLogLevel("info"); const log = createClientLogger("a");',
    losesStack("log.error(e)"),
    keeps('log.error("failed", e)'),
    PRINTF[4],
    ...ESCAPES.slice(0, 2),
  ],
  Powertools: [
    'import { Logger } from "@aws-lambda-powertools/logger"; const log = new Logger();',
    losesStack("log.error(e)"),
    keeps('log.error("failed", e)'),
    keeps('log.error("user", { v })'),
  ],
  "typescript-logging": [
    `import { Log4TSProvider } from "typescript-logging-log4ts-style";
     const log = Log4TSProvider.createProvider("a", { groups: [{ expression: /.*/ }] }).getLogger("a");`,
    losesStack('log.error("failed", "a", e)'),
    keeps('log.error("failed", e)'),
    keeps('log.error("user", v)'),
  ],
  LogTape: [
    `import { configureSync, getLogger, getTextFormatter } from "@logtape/logtape";
     configureSync({ sinks: { all: (record) => sink.write(getTextFormatter()(record)) }, loggers: [{ category: "a", sinks: ["all"] }, { category: ["logtape", "meta"], sinks: [] }] });
     const log = getLogger("a");`,
    losesStack('log.info("failed", e)'),
    keeps('log.info("failed: {e}", { e })'),
    losesValue('log.warn("user {name}", meta)'),
    keeps('log.warn("user {v}", meta)'),
  ],
};

const PREAMBLE = `
  import { Writable } from "node:stream";
  const sink = new Writable({ write: (chunk, _encoding, done) => (process.stdout.write(String(chunk)), done()) });
  const e = new Error("boom");
  e.stack = "Error: boom\\n    at run (/AT_THE_CAUSE.js:1:1)";
  const own = Object.assign(new Error("boom"), { toJSON: () => e.stack });
  const errors: Error[] = [e].filter(Boolean), held = { cause: e };
  const v = "the_value".toUpperCase(), meta = { v };
  const TEXT = "user %s", TEXTS = { user: "user " + "%s" }, ERR = "err";
  enum Text { User = "user %s" }`;

module.exports = { PREAMBLE, SET_UPS };
