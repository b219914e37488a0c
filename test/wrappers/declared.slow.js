// Declared checks and function messages, with real loggers, spies and workers behind them.
const { removeSandboxes } = require("../support/sandbox");
const { compile, openProject } = require("../support/whole-program");

afterAll(removeSandboxes);

const PINO = 'import pino from "pino"; const make = (level: string) => pino({ level, base: null }, process.stdout);';
const WINSTON = `import { createLogger, transports } from "winston";
  const make = (level: string) => createLogger({ level, transports: [new transports.Console()] });`;

/** The program prints the same when it is built, and that is given back. */
function expectSame(code, options) {
  const program = compile(code, options);
  const written = program.print("written");
  expect(["built", "edited"].map((variant) => program.print(variant))).toEqual([written, written]);
  return { ...program, written };
}
const checksIn = ({ report }) => report().calls.flatMap(({ check }) => check ?? []);

describe("a declared check", () => {
  const over = (logger, method, inner) => `${logger}
    class AppLogger {
      constructor(private readonly inner: ReturnType<typeof make>) {}
      isLevelEnabled(level: string): boolean { return this.inner.isLevelEnabled(level); }
      ${method}(text: string) { this.inner.${inner}(text); } // lazy-log-ignore
    }`;

  test.each([
    ["pino", PINO],
    ["winston", WINSTON.replace("{ level,", '{ level: "debug",')],
  ])("stays plain over %s, if it asks for the level that the method writes at", (_name, logger) => {
    const program = expectSame(`${over(logger, "debug", "debug")}\n\nnew AppLogger(make("debug")).debug(work());`);
    expect([program.written, checksIn(program)]).toEqual([expect.stringContaining("line"), ["type"]]);
  });

  test("gives way where trace is winston's silly", () => {
    const program = expectSame(
      `${over(WINSTON, "trace", "silly")}\n\nfor (const level of ["info", "silly"]) { const log = new AppLogger(make(level)); void log.trace(work()); }`,
    );
    expect(checksIn(program)).toEqual(["derived"]);
    expect(program.print("built", "computed ")).toMatch(/^computed \{.*"line"\}\n$/);
  });

  test("that samples is not asked for a wrapper that holds it under a package's type", () => {
    const { written } = expectSame(`import type { Logger } from "log4js";
      let left = 2;
      const inner = { isDebugEnabled: () => left-- > 0, debug: console.log } as unknown as Logger;
      const log = { debug(text: string) { if (inner.isDebugEnabled()) console.log(text); }, info() {}, warn() {} };
      for (const id of [1, 2, 3]) void log.debug(work() + id);`);
    expect(written).toBe("line1\nline2\n");
  });

  const FACE = "interface Face { isDebugEnabled(): boolean; debug(text: string): void }";
  const HONEST = `class Honest { isOn = false; isDebugEnabled() { return this.isOn; }
    debug(text: string) { if (this.isOn) console.log(text); } }`;

  test.each([
    [
      "the method does not ask it before it is ready",
      `class Own { isReady = false; settings!: { isOn: boolean }; isDebugEnabled() { return this.settings.isOn; }
        debug(text: string) { if (this.isReady && this.isDebugEnabled()) console.log(text); } }
      new Own().debug(work()); console.log("line");`,
    ],
    [
      "it parses its setting",
      `const log = { isDebugEnabled: (): boolean => JSON.parse(process.env.UNSET ?? ""), debug(_text: string) {} };
      log.debug(work()); console.log("line");`,
    ],
    ["the console stands in", `${FACE} const use = (log: Face) => log.debug(work()); use(console as unknown as Face);`],
    [
      "a loop installs the method",
      `${FACE} function create(): Face { const made: any = { isDebugEnabled: () => false };
        for (const level of ["debug", "info"]) made[level] = console.log; return made; }
      create().debug(work());`,
    ],
    [
      "the method is spread in",
      `${FACE} const log: Face = { ...console, isDebugEnabled: () => false }; log.debug(work());`,
    ],
    [
      "a copy's method still reads the original",
      `const root = { isOn: false, isDebugEnabled() { return this.isOn; }, debug(text: string) { if (root.isOn) console.log(text); } };
      const copy = { ...root }; root.isOn = true; copy.debug(work());`,
    ],
    [
      "a mixin overrides the method",
      `${HONEST} const loud = <Base extends new (...args: any[]) => { debug(text: string): void }>(base: Base) =>
        class extends base { override debug(text: string) { console.log(text); } };
      const use = (log: Honest) => log.debug(work()); use(new (loud(Honest))());`,
    ],
    [
      "the program spies on the method",
      `import { mock } from "node:test"; ${HONEST} const log = new Honest(), spy = mock.method(log, "debug");
      log.debug(work()); console.log(spy.mock.calls[0].arguments);`,
    ],
    [
      "a proxy answers everything",
      `${FACE} const log = new Proxy({} as Face, { get: () => console.log }); log.debug(work());`,
    ],
    [
      "the pino behind it is patched",
      `${over(PINO, "debug", "debug")}\n\nconst inner = make("info"); inner.debug = inner.info; new AppLogger(inner).debug(work());`,
    ],
  ])("gives way where %s", (_name, code) => {
    expect(expectSame(code).written).toContain("line");
  });

  test("stays plain on a namespace", () => {
    const program = compile(`namespace log { export function isDebugEnabled() { return process.argv.length > 9; }
      export function debug(text: string) { if (isDebugEnabled()) console.log(text); } }
      log.debug(work());`);
    expect([checksIn(program), program.print("built", "computed")]).toEqual([["type"], ""]);
  });

  test("is the user's word in an entry", () => {
    const code = `const kept: string[] = [];
      class AppLogger { isDebugEnabled() { return false; } debug(text: string) { kept.push(text); } }
      new AppLogger().debug(work()); console.log(kept.length);`;
    const loggers = [{ type: "AppLogger", guard: "$logger.isDebugEnabled()" }];
    expect([compile(code).print("built"), compile(code, { loggers }).print("built")]).toEqual(["1\n", "0\n"]);
  });
});

describe("a message that may be a function", () => {
  const TYPE =
    'type Message = string | (() => string); type Lazy = Record<"debug" | "info" | "warn", (message: Message) => void>;';
  const OWN = `${TYPE}
    class AppLogger {
      #answers = new Map<string, boolean>();
      debug(message: Message) { this.write("debug", message); }
      info(message: Message) { this.write("info", message); }
      warn(message: Message) { this.write("warn", message); }
      write(level: string, message: Message) {
        this.#answers.set(level, level !== "debug");
        if (this.#answers.get(level)) console.log(typeof message === "function" ? message() : message);
      }
    }
    const log = new AppLogger();`;
  const UNSEEN = `${TYPE} declare const log: Lazy; (0, eval)("var log = { debug(message) { if (globalThis.isOn) console.log(message()); } }");`;

  test.each([
    ["the program's own", OWN],
    ["one that is out of sight", UNSEEN],
  ])("is not computed for a logger that is off: %s", (_name, setUp) => {
    const program = compile(`${setUp}\nlog.debug(work());`);
    expect(program.actions.at(-1)).toBe("thunked");
    expect([program.print("written", "computed"), program.print("built", "computed")]).toEqual(["computed", ""]);
  });

  const SPIES = {
    "node:test":
      'import { mock } from "node:test"; const spy = mock.method(log, NAME), calls = () => spy.mock.calls.map((it) => it.arguments);',
    Jest: 'import { spyOn } from "jest-mock"; const spy = spyOn(log, NAME), calls = () => spy.mock.calls;',
  };
  describe.each(Object.entries(SPIES))("a spy of %s gets the text", (_tool, spy) => {
    test.each([
      ["the program's own", OWN, "debug"],
      ["the helper of the program's own", OWN, "write"],
      ["one that is out of sight", UNSEEN, "debug"],
    ])("on %s", (_name, setUp, method) => {
      const program = expectSame(
        `${setUp}\n${spy.replace("NAME", `"${method}"`)}\nlog.debug(work()); console.log(calls());`,
      );
      expect([program.actions.at(-1), program.written]).toEqual(["thunked", expect.stringContaining("'line'")]);
    });
  });

  test.each([
    ["the console", `${TYPE} const use = (log: Lazy) => log.debug(work()); use(console);`],
    [
      "the console, beside a logger that takes one",
      `${OWN} const use = (log: Lazy) => log.info(work()); use(log); use(console);`,
    ],
    ["pino", `${TYPE} ${PINO} const log: Lazy = make("debug"); log.debug(work());`],
    [
      "pino from a container",
      `${TYPE} ${PINO} const all = new Map<string, unknown>([["log", make("debug")]]); (all.get("log") as Lazy).debug(work());`,
    ],
    [
      "a wrapper over the console",
      `${TYPE} const log = { debug(message: Message) { console.debug(message); }, info() {}, warn() {} }; log.debug(work());`,
    ],
  ])("stays a text for %s, in a build and under fix", (_name, code) => {
    const { written, print } = expectSame(code);
    expect([written, print("fixed")]).toEqual([expect.stringContaining("line"), written]);
  });

  test.each([
    ["pino", PINO],
    ["winston", WINSTON],
  ])("stays a text for %s behind a type that is only declared", (_name, logger) => {
    const code = `${TYPE} ${logger} declare const log: Lazy; (0, eval)("(it) => (globalThis.log = it)")(make("debug")); log.debug(work());`;
    const { actions, written } = expectSame(code);
    expect([actions, written]).toEqual([["thunked"], expect.stringContaining("line")]);
  });

  test.each([[{ strategy: "thunk" }], [{ loggers: [{ name: "log", thunk: true }] }]])(
    "is the user's word with %j",
    (options) => {
      const code = `${TYPE} const log: Lazy = { debug: (message) => console.log(typeof message), info() {}, warn() {} }; log.debug(work());`;
      expect(compile(code, options).print("built")).toBe("function\n");
    },
  );
});

test("a worker that is made from a function's text has its known logger", () => {
  const { written } = expectSame(`import { Worker } from "node:worker_threads";
    function job() {
      const log = (require("loglevel") as typeof import("loglevel")).getLogger("job");
      log.setLevel("debug");
      for (const id of [1]) log.debug(\`job \${id}\`);
    }
    const start = (code: () => void) => new Worker(\`(\${code})()\`, { eval: true });
    start(job);`);
  expect(written).toBe("job 1\n");
});

test.each([
  ["a function that is given its logger", "const job = (log: Logger) => log.info(`line ${[1]}`); run(job)(inner);"],
  [
    "a table of functions",
    "const jobs = { one() { inner.info(`line ${[1]}`); } }; for (const job of Object.values(jobs)) runInNewContext(`({ ${job} })`, { inner }).one();",
  ],
])("%s runs as text", (_name, code) => {
  const runner = code.includes("runIn")
    ? 'import { runInNewContext } from "node:vm";'
    : 'const { run } = require("./runner.js");';
  openProject().write({ "runner.js": "exports.run = (job) => new Function(`return ${job}`)();" });
  expect(
    expectSame(`import type { Logger } from "pino"; ${PINO} ${runner} const inner = make("info"); ${code}`).written,
  ).toContain("line");
});

test("a function for a page that patches the console names no helper", () => {
  openProject().write({
    "page.js": "exports.evaluate = (job) => { console.log(/lazyLog/.test(job)); new Function(`(${job})()`)(); };",
  });
  const { written } = expectSame(`const page: { evaluate(job: () => void): void } = require("./page.js");
    page.evaluate(() => {
      const isVerbose = globalThis.location === undefined;
      function log(text: string) { if (isVerbose) console.log(text); }
      function error(text: string) { log(text); }
      console.info = (text: string) => { if (isVerbose) error(text); };
      console.info("line");
    });`);
  expect(written).toBe("false\nline\n");
});

test("a logger of closures prints as it did", () => {
  const { written } = expectSame(`const create = (level: number) => ({
      debug: (text: string) => { if (level < 1) console.log(text); },
      info(text: string) { if (level < 2) console.log(text); },
    });
    class AppLogger { #level = 1; debug(text: string) { if (this.#level < 1) console.log(text); } info() {} }
    const log = create(1); log.debug(work()); new AppLogger().debug(work());
    console.log(log, Reflect.ownKeys(log.debug), Reflect.ownKeys(AppLogger));`);
  expect(written).toContain("debug: [Function: debug]");
});
