const { ESLINT_CONFIG } = require("../support/sample");
const { createLoggerSandbox, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

const SOURCE = `import pino from "pino";
import log4js from "log4js";

const log = pino({ base: null, timestamp: false, level: process.argv[2] });
const own = { debug: (text: string | (() => string)) => log.debug(typeof text === "string" ? text : text()), info() {}, warn() {} };
const get = () => log;
enum State { Open }
const NAME = "shop";
const shop = { size: 1, get count() { return this.size; } };

export function run(order: { id?: string }, other: log4js.Logger, error: Error) {
  log.debug(\`order \${order.id}\`);
  if (order.id) log.debug(\`known \${order.id}\`);
  else log.info(\`unknown \${order.id}\`);
  get().debug(
    { order },
    "on lines",
  );
  [1].forEach((n) => log.debug(\`item \${n}\`));
  own.debug(\`thunk \${order.id}\`);
  if (order.id) own.debug(\`narrowed \${order.id.length}\`);
  log.debug(\`\${NAME} is \${State.Open}\`);
  log.debug(shop.count);
  log.error({ error }, "failed");
  if (log.isLevelEnabled("trace")) log.warn("late");
  if (other.isInfoEnabled()) other.warn("late");
  if (!other.isDebugEnabled()) other.debug("never");
  if (other.isTraceEnabled!) other.trace("always");
}
run({ id: "a" }, log4js.getLogger(), Object.assign(new Error("x"), { stack: "" }));
`;
const open = () =>
  createLoggerSandbox({
    "package.json": {},
    "src/a.ts": SOURCE,
    "tsconfig.json": tsconfig({}, { types: ["node"], esModuleInterop: true }),
    "eslint.config.mjs": ESLINT_CONFIG,
  });
const lint = (sandbox, ...flags) =>
  JSON.parse(sandbox.node(["node_modules/eslint/bin/eslint.js", "src", "--format", "json", ...flags]).stdout)[0];
const behaviour = (sandbox) => [
  sandbox.tsc().output,
  ...["debug", "warn"].map((level) => sandbox.node(["dist/a.js", level]).output),
];

test("--fix writes what fix writes, which type-checks, behaves the same and is stable", () => {
  const [linted, fixed] = [open(), open()];
  const before = behaviour(linted);
  lint(linted, "--fix");
  const { stdout } = fixed.cli(["fix"]);
  expect(stdout).toMatch(/would not type-check[^]*Fixed 6 calls[^]*1 message became a thunk.*--no-thunks/);
  expect(linted.read("src/a.ts")).toBe(fixed.read("src/a.ts"));
  expect(linted.read("src/a.ts")).toContain("\n  log.debug(`${NAME} is ${State.Open}`);\n  log.debug(shop.count);");
  expect(behaviour(linted)).toEqual(["", ...before.slice(1)]);
  expect(lint(linted, "--fix").output).toBeUndefined();
});

test("fix --no-thunks writes only guards", () => {
  const { stdout } = open().cli(["fix", "--no-thunks", "--dry-run"]);
  expect(stdout).toContain("Would fix 5 calls");
  expect(stdout).not.toMatch(/\(\) => `|became/);
});

test("an obvious repair is a suggestion", () => {
  const lines = lint(open()).messages.flatMap(({ line, suggestions = [] }) =>
    suggestions.map(({ fix: { range, text } }) =>
      (SOURCE.slice(0, range[0]) + text + SOURCE.slice(range[1])).split("\n")[line - 1].trim(),
    ),
  );
  expect(lines).toEqual([
    'log.error({ err: error }, "failed");',
    'if (log.isLevelEnabled("warn")) log.warn("late");',
    'if (other.isWarnEnabled()) other.warn("late");',
    'if (other.isDebugEnabled()) other.debug("never");',
    'if (other.isTraceEnabled()!) other.trace("always");',
  ]);
});
