// Wrappers and interfaces with a real logger behind them.
const { removeSandboxes } = require("../support/sandbox");
const { compile } = require("../support/whole-program");

afterAll(removeSandboxes);

const MAKERS = {
  pino: 'import pino from "pino"; const make = (level: string) => pino({ level, base: null }, process.stdout);',
  winston: `import { createLogger, transports } from "winston";
    const make = (level: string) => createLogger({ level, transports: [new transports.Console()] });`,
  loglevel: `import loglevel from "loglevel";
    const make = (level: string) => { const it = loglevel.getLogger(level); it.setLevel(level as "info"); return it; };`,
};
const OWN = "interface Own { debug(text: unknown): void; info(text: unknown): void; warn(text: unknown): void }";
const HOLDERS = {
  "an interface": "const wrap = (level: string): Own => make(level);",
  "a class": `class AppLogger {
      constructor(private readonly inner: ReturnType<typeof make>) {}
      debug(text: string) { this.inner.debug(\`[app] \${text}\`); }
      info(text: string) { this.inner.info(text); }
    }
    const wrap = (level: string) => new AppLogger(make(level));`,
  "a class with a helper that takes the level": `class AppLogger {
      constructor(private readonly inner: ReturnType<typeof make>) {}
      debug(text: string) { this.#write("debug", text); }
      info(text: string) { this.#write("info", text); }
      #write(level: "debug" | "info", text: string) { this.inner[level](text.trim()); }
    }
    const wrap = (level: string) => new AppLogger(make(level));`,
  "a class that adds a request's context": `import { AsyncLocalStorage } from "node:async_hooks";
    const requests = new AsyncLocalStorage<{ id: string }>();
    class AppLogger {
      constructor(private readonly inner: ReturnType<typeof make>) {}
      debug(text: string) { this.inner.debug(this.prefix() + text); }
      info(text: string) { this.inner.info(this.prefix() + text); }
      protected prefix() { return requests.getStore()?.id ?? ""; }
    }
    const wrap = (level: string) => new AppLogger(make(level));`,
  "a closure over an interface": `const over = (inner: Own) => ({ debug: (text: string) => { inner.debug(text); }, info: (text: string) => { inner.info(text); } });
    const wrap = (level: string) => over(make(level));`,
};

describe.each(Object.keys(MAKERS))("%s", (logger) => {
  test.each(Object.keys(HOLDERS))("behind %s is skipped only while it is off", (holder) => {
    const { print } = compile(`${MAKERS[logger]}\n${OWN}\n${HOLDERS[holder]}
      for (const log of [wrap("info"), wrap("debug")]) log.debug(work());`);
    const written = print("written", "computed ");
    expect(written).toMatch(/^computed computed .*line.*\n$/);
    for (const variant of ["built", "edited"]) expect(print(variant, "computed ")).toBe(written.slice(9));
  });
});

test.each([
  ["an interface", "const log: Own = make('info');"],
  [
    "a wrapper",
    "const inner = make('info'); const log = { debug(it: object) { inner.debug(it); }, info() {}, warn() {} };",
  ],
])("winston still marks the caller's object through %s", (_name, setUp) => {
  const { print } = compile(`${MAKERS.winston}\n${OWN}\n${setUp}
    const entries = [{ message: "a" }]; log.debug(entries.at(0)!); console.log(entries[0]);`);
  expect(print("written")).toContain("level: 'debug'");
  expect(print("built")).toBe(print("written"));
});

test("pino's bound methods are skipped while they are off", () => {
  const { print } = compile(`${MAKERS.pino}
    const root = make("info"), log = { debug: root.debug.bind(root), info: root.info.bind(root) };
    log.debug(work());`);
  expect([print("written", "computed"), print("built", "computed")]).toEqual(["computed", ""]);
});

test("a spy on a helper gets the calls from the wrapper's own guarded call", () => {
  const { print } = compile(`${MAKERS.pino}
    import { mock } from "node:test";
    const inner = make("info");
    const log = { format: (text: string) => text.trim(), debug(text: string) { inner.debug(this.format(text)); }, info() {} };
    const spy = mock.method(log, "format");
    log.debug("cheap"); log.debug(work());
    console.log(spy.mock.callCount());`);
  for (const variant of ["built", "edited"]) expect(print(variant)).toBe("2\n");
});

test("a spy on the wrapper or on the logger behind it gets every call", () => {
  const { print } = compile(`${MAKERS.pino}\n${HOLDERS["a class"]}
    import { mock } from "node:test";
    const inner = make("info"), first = new AppLogger(inner), second = wrap("info");
    const spies = [mock.method(inner, "debug"), mock.method(second, "debug")];
    for (const log of [first, second]) log.debug(work());
    console.log(spies.map((spy) => spy.mock.callCount()).join());`);
  expect(print("built")).toBe("1,1\n");
});
