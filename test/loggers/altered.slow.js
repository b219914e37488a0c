// Known loggers that a program has altered, so that a disabled call does something after all.
const { ROOT, link, removeSandboxes } = require("../support/sandbox");
const { compile, openProject } = require("../support/whole-program");

beforeAll(() => link(openProject().directory, "triple-beam", `${ROOT}/node_modules/triple-beam`));
afterAll(removeSandboxes);

const WINSTON = `import winston, { createLogger, format, transports } from "winston";
  const make = (options = {}) => createLogger({ transports: [new transports.Console()], ...options });\n`;
const withFormat = (setUp, transform) => `${WINSTON}${setUp}
  const log = make({ format: format.combine(format((info) => ${transform})(), format.simple()) });
  log.debug("constant"); log.debug(work());`;
const BY_REGISTRY = 'const KEY = Symbol.for("level");';

test.each([
  ["an assignment", "", '((info[Symbol.for("level")] = "warn"), info)'],
  ["a copy", 'import { LEVEL } from "triple-beam";', '({ ...info, [LEVEL]: "warn" })'],
  ["a renamed import", 'import { LEVEL as RANK } from "triple-beam";', '((info[RANK] = "warn"), info)'],
  ["an untyped require", 'const { LEVEL: rank } = require("triple-beam");', '((info[rank] = "warn"), info)'],
  ["a constant", BY_REGISTRY, 'Object.assign(info, { [KEY]: "warn" })'],
  ["a table", 'const KEYS = { rank: Symbol.for("level") };', '(Reflect.set(info, KEYS.rank, "warn"), info)'],
  ["a cast", 'const key = Symbol.for("level") as unknown as string;', '((info[key] = "warn"), info)'],
  [
    "a helper",
    `${BY_REGISTRY} const put = <T extends object>(to: T, key: symbol) => ({ ...to, [key]: "warn" });`,
    "put(info, KEY)",
  ],
])("winston keeps the lines that a format raises to a higher level by %s", (_name, setUp, transform) => {
  const program = compile(withFormat(setUp, transform));
  expect(program.actions).toEqual(["cheap", "refused"]);
  expect(program.print("built")).toBe("debug: constant\ndebug: line\n");
});

test.each([
  ["only reads the level", BY_REGISTRY, "({ ...info, rank: info[KEY] })"],
  [
    "writes the finished line",
    'import { LEVEL, MESSAGE } from "triple-beam";',
    "({ ...info, [MESSAGE]: info[LEVEL] })",
  ],
  ["has a symbol of its own", 'const LEVEL = Symbol("level");', "({ ...info, [LEVEL]: 1 })"],
])("winston's calls are skipped where a format %s", (_name, setUp, transform) => {
  const { print } = compile(withFormat(setUp, transform));
  expect([print("written", "computed"), print("built", "computed")]).toEqual(["computed", ""]);
});

test.each([
  [
    "winston is read with for await",
    `${WINSTON}const log = make();
    (async () => { for await (const entry of log) console.log("read", entry.message); })();
    setImmediate(() => void log.debug(work()));`,
  ],
  [
    "a format raises the level of a winston behind an interface",
    `${WINSTON}const raise = format((info) => ({ ...info, [Symbol.for("level")]: "warn" }));
    const log: Record<"debug" | "info" | "warn", (text: string) => void> = make({ format: format.combine(raise(), format.simple()) });
    log.debug(work());`,
  ],
  [
    "winston is corked",
    `${WINSTON}const log = make(); log.cork(); log.debug(work()); log.level = "debug"; log.uncork();`,
  ],
  [
    "winston is paused",
    `${WINSTON}const log = make(); log.pause(); log.debug(work()); log.level = "debug"; log.resume();`,
  ],
  ["winston has another logger's method", `${WINSTON}const log = make(); log.debug = make().warn; log.debug(work());`],
  [
    "winston's prototype has swapped methods",
    `${WINSTON}const log = make(), shared = Object.getPrototypeOf(log); shared.debug = shared.info; log.debug(work());`,
  ],
  [
    "consola has another logger's method",
    `import { createConsola } from "consola";
    const make = (level: number) => createConsola({ level, reporters: [{ log: ({ args }) => console.log(args) }] });
    const log = make(3); log.debug = make(4).debug; log.debug(work());`,
  ],
])("the line is kept where %s", (_name, code) => {
  const { print } = compile(code);
  const written = print("written");
  expect(written).toContain("line");
  expect([print("built"), print("fixed")]).toEqual([written, written]);
});

test("winston's line is kept where its transport is corked", () => {
  const { print } = compile(`${WINSTON}const log = make(), [sink] = log.transports;
    sink.cork(); log.debug(work()); log.level = "debug"; sink.uncork();`);
  expect(print("built")).toContain("line");
});

test("electron-log's info is skipped while it is off, though it has two names", () => {
  const { print } = compile(`import log from "electron-log/node";
    log.transports.file.level = false; log.transports.console.level = "warn"; log.transports.console.format = "{text}";
    log.info(work()); log.log(work()); log.info = log.warn; log.info(work());`);
  expect(print("built", "computed ")).toBe("computed line\n");
});
