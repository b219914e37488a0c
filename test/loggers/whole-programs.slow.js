// Set-ups that need a program of their own, because the analysis or `fix` reads the whole of it.
const { createLoggerSandbox, removeSandboxes, tsconfig } = require("../support/sandbox");
const { WORK, compile, openProject } = require("../support/whole-program");

afterAll(removeSandboxes);

const WINSTON = `import winston, { createLogger, transports } from "winston"; import Transport from "winston-transport";\n`;
const PLAIN = `${WINSTON}const log = createLogger({ level: "debug", transports: [new transports.Console()] });\n`;
const QUIET = PLAIN.replace('"debug"', '"warn"');

describe("fix never loses a line", () => {
  test.each([
    [
      "a child whose level is set",
      `${PLAIN}const child = log.child({}); child.level = "error"; child.debug(work());`,
      /child's level/,
    ],
    [
      "the same through Object.assign",
      `${PLAIN}const child = Object.assign(log.child({}), { level: "error" }); child.debug(work());`,
      /child's level/,
    ],
    ["a data listener", `${QUIET}log.on("data", (it) => console.log(it.message)); log.debug(work());`, /listens/],
    [
      "a piped stream",
      `${QUIET}import { PassThrough } from "node:stream"; log.pipe(new PassThrough({ objectMode: true })).on("data", (it) => console.log(it.message)); log.debug(work());`,
      /pipe\(\)/,
    ],
    [
      "a late transport",
      `${WINSTON}const log = createLogger(); log.debug(work()); log.add(new transports.Console({ level: "debug" }));`,
      /no transport/,
    ],
    [
      "a logger as a transport",
      `${WINSTON}const inner = createLogger({ transports: [new transports.Console({ level: "debug" })] }); createLogger({ transports: [inner as unknown as Transport] }).debug(work());`,
      /transport may be/,
    ],
    [
      "a shared transport",
      `${WINSTON}const shared = new transports.Console(); createLogger({ level: "debug", transports: [shared] }); createLogger({ transports: [shared] }).debug(work());`,
      /transport may be/,
    ],
    [
      "options from elsewhere",
      `${WINSTON}const options = { level: "", transports: [new transports.Console()] }; createLogger(options).debug(work());`,
      /not written in place/,
    ],
    [
      "a container",
      `${WINSTON}winston.loggers.add("a", { level: "", transports: [new transports.Console()] }).debug(work());`,
      /does not show/,
    ],
    [
      "a crash handler",
      `${WINSTON}const log = createLogger({ transports: [new transports.Console()], exceptionHandlers: [new transports.Console()] }); log.debug(work(), { exception: true });`,
      /crash handlers/,
    ],
    [
      "a crash key that a child adds",
      `${WINSTON}const log = createLogger({ transports: [new transports.Console()], exceptionHandlers: [new transports.Console()] }); const child = log.child({ exception: true }); child.debug(work());`,
      /crash handlers/,
    ],
    [
      "a transport with its own write()",
      `${WINSTON}class Tap extends Transport { log() {} write(entry: { message: string }) { console.log(entry.message); return true; } } createLogger({ transports: [new Tap()] }).debug(work());`,
      /transport may be/,
    ],
    [
      "a level from the environment",
      `${WINSTON}const log = createLogger({ level: process.env.UNSET ?? "", transports: [new transports.Console()] }); log.debug(work());`,
      /\$logger\.level in/,
    ],
    [
      "a patched method",
      `${QUIET}log.debug = (text: unknown) => (console.log(text), log); log.debug(work());`,
      /replaces debug\(\)/,
    ],
    [
      "consola's mockTypes",
      `import { consola } from "consola"; consola.level = 0; consola.mockTypes(() => console.log); consola.debug(work());`,
      /mockTypes/,
    ],
    [
      "a bound debug",
      `import createDebug from "debug"; const d = createDebug("a"); d.enabled = true; d.log = (it) => console.log(it.slice(-4)); const bound = d.bind(undefined); bound(work());`,
      /namespace/,
    ],
    [
      "restify, whose bunyan is pino",
      `import type { Request } from "restify"; import pino from "pino"; const log = pino({ level: "debug" }) as unknown as Request["log"]; log.debug(work());`,
      /restify/,
    ],
  ])("%s", (_name, code, verdict) => {
    const { sourceGuards, print } = compile(code);
    expect(sourceGuards).toEqual([expect.stringMatching(verdict)]);
    const written = print("written");
    expect(written).toContain("line");
    expect([print("built"), print("fixed")]).toEqual([written, written]);
  });

  test.each([
    [
      "a plain winston",
      `${QUIET}log.level = "info"; log.on("error", () => {}); const child = log.child({}); child.debug(work());`,
      '$logger.isLevelEnabled("debug")',
    ],
    [
      "a transport of one's own",
      `${WINSTON}class Own extends Transport { log() {} } const log = createLogger({ transports: new Own() }); log.add(new Own()); log.debug(work());`,
      '$logger.isLevelEnabled("debug")',
    ],
    [
      "debug with DEBUG unset",
      'import createDebug from "debug"; const log = createDebug("a"); log(work());',
      "$logger.enabled || !$logger.namespace",
    ],
  ])("and still guards %s", (_name, code, check) => {
    const { sourceGuards, print } = compile(code);
    expect(sourceGuards).toEqual([check]);
    expect([print("written", "computed"), print("fixed", "computed")]).toEqual(["computed", ""]);
  });

  test("the command says what it leaves to the build", () => {
    const source = `${WORK}${PLAIN}const child = log.child({});\nchild.level = "error";\nchild.debug(work());\n`;
    const project = createLoggerSandbox({
      "package.json": {},
      "src/a.ts": source,
      "tsconfig.json": tsconfig({}, { types: ["node"] }),
    });
    expect(project.cli(["fix"]).output).toMatch(
      /^src\/a.ts\(6\): not fixed: the program may set a child's level, .* Only a build can guard this call.\nFixed 0 calls/,
    );
    expect(project.read("src/a.ts")).toBe(source);
  });
});

test.each([
  [
    "a line that waits behind a slow transport until the level is raised",
    `class Slow extends Transport { log(entry: { message: string }, done: () => void) { console.log(entry.message); setTimeout(done, 1); } }
    const log = createLogger({ transports: [new Slow()] }); log.warn("first"); log.debug(work()); log.level = "debug";`,
    "first\nline\n",
  ],
  [
    "the error for a line after end()",
    `const log = createLogger({ transports: [new transports.Console()] }); log.on("error", (error) => console.log(error.message)); log.end(); log.debug(work());`,
    "write after end\n",
  ],
])("a build with winston keeps %s", (_name, code, expected) => {
  const { print } = compile(WINSTON + code);
  expect([print("written"), print("built")]).toEqual([expected, expected]);
});

test("fix leaves a step to the build when the type does not show who watches it", () => {
  const { sourceGuards } = compile(`import type { FastifyBaseLogger } from "fastify";
    export const use = (log: FastifyBaseLogger) => void log.child({ id: 1 }).debug(work());`);
  expect(sourceGuards).toEqual([expect.stringMatching(/type does not show/)]);
});

test("restify's pino is skipped while it is off", () => {
  const { print } = compile(`import type { Request } from "restify"; import pino from "pino";
    const log = pino() as unknown as Request["log"]; log.debug(work());`);
  expect([print("written", "computed"), print("built", "computed")]).toEqual(["computed", ""]);
});

test("OpenTelemetry's logHook sees winston's disabled entries", () => {
  const { print } = compile(`import { context, trace } from "@opentelemetry/api";
    import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
    import { WinstonInstrumentation } from "@opentelemetry/instrumentation-winston";
    new WinstonInstrumentation({ disableLogSending: true, logHook: (_span, entry) => console.log("hook", entry.message) });
    ${QUIET}
    context.setGlobalContextManager(new AsyncLocalStorageContextManager());
    const span = { traceId: "1".repeat(32), spanId: "1".repeat(16), traceFlags: 1 };
    context.with(trace.setSpanContext(context.active(), span), () => void log.debug(work()));`);
  expect(["written", "built", "fixed"].map((variant) => print(variant))).toEqual(Array(3).fill("hook line\n"));
});

describe("stripBelow", () => {
  test("removes the calls of the global console, however they are spelled, and no others", () => {
    const code = `
      console.debug("gone");
      globalThis.console.debug("gone");
      global["console"].debug("gone");
      console.debug.call(console, "gone", work());
      console.debug.apply(undefined, ["gone"]);
      void globalThis.console.debug?.call(console, "gone");
      let count = 0;
      console.debug.call((count++, console), "has an effect"); // nowarn
      ((console: { debug(text: string): void }) => console.debug("parameter"))({ debug: console.log });
      ((global: { console: Console }) => global.console.debug("local"))({ console });
      console.debug.bind(console)("bound");`;
    const { print } = compile(code, { stripBelow: "info", loggers: [{ name: "console" }] });
    for (const variant of ["built", "edited"]) expect(print(variant)).toBe("has an effect\nparameter\nlocal\nbound\n");
  });

  test("keeps bunyan's bare call, which is a question", () => {
    const code = `import bunyan from "bunyan"; const log = bunyan.createLogger({ name: "a", level: "debug" });
      const none = [] as unknown as [string]; console.log(log.debug(), log.debug(...none));`;
    expect(compile(code, { stripBelow: "info" }).print("built")).toBe("true true\n");
  });

  test("keeps signale's debug, which it ranks above info", () => {
    const code = 'import { Signale } from "signale"; new Signale({ logLevel: "info" }).debug(work());';
    expect(compile(code, { stripBelow: "info" }).print("built")).toContain("line");
  });

  const pinoWith = (options) =>
    `import pino from "pino"; const HIGH = 45; const log = pino({ level: "info", ${options} });`;
  test.each([
    ["pino's customLevels", pinoWith("customLevels: { debug: 45 }")],
    ["a level in a constant", pinoWith("customLevels: { debug: HIGH }")],
    ["a level that is computed", pinoWith("customLevels: { debug: HIGH + 1 }")],
    ["pino's levelComparison", pinoWith('levelComparison: "DESC"')],
    [
      "winston's levels",
      `${WINSTON}const log = createLogger({ levels: { debug: 0, info: 1 }, transports: [new transports.Console()] });`,
    ],
    [
      "consola's types",
      'import { createConsola } from "consola"; const log = createConsola({ level: 3, types: { ...createConsola().options.types, debug: { level: 1 } }, reporters: [{ log: ({ args }) => console.log(args) }] });',
    ],
  ])("keeps a line that %s puts higher", (_name, setUp) => {
    const { actions, print } = compile(`${setUp}\nlog.debug(work());`, { stripBelow: "info" });
    expect(actions).toEqual(["guarded"]);
    expect(print("built")).toContain("line");
  });

  test.each([
    ["pino", pinoWith("customLevels: { debug: 15, audit: 45 }")],
    ["winston", `${WINSTON}const log = createLogger({ levels: { error: 0, info: 1, debug: 2 } });`],
  ])("still strips where %s's own levels keep debug low", (_name, setUp) => {
    expect(compile(`${setUp}\nlog.debug(work());`, { stripBelow: "info" }).actions).toEqual(["stripped"]);
  });

  test("keeps an import whose only use it removes, since loading a module may have an effect", () => {
    openProject().write({ "node_modules/loud/index.js": 'console.log("loaded"); exports.name = "loud";' });
    const code = '// @ts-expect-error\nimport { name } from "loud";\nconsole.debug(name);';
    const { print } = compile(code, { stripBelow: "info", loggers: [{ name: "console" }] });
    expect([print("built"), print("edited")]).toEqual(["loaded\n", "loaded\n"]);
  });
});

test.each([
  [
    "winston",
    'import winston from "winston"; const log = winston.createLogger({ transports: [new winston.transports.Console()] });',
  ],
  ["NestJS", 'import { Logger } from "@nestjs/common"; Logger.overrideLogger(["warn"]); const log = new Logger();'],
])("a build guards a constant message on %s, and fix does not", (_name, setUp) => {
  const program = compile(`${setUp} log.debug("constant"); log.warn("kept");`);
  expect(program.actions).toEqual(["guarded", "ignored"]);
  expect(program.sourceGuards).toEqual([]);
  expect(program.print("built")).toMatch(/^(?![^]*constant)[^]*kept/);
});
