// The interface of the first release, commit bbcec2b. Add to it, but change nothing: users depend on all of it.
// report.json is what `check --format json` of that commit wrote in project/shop.
const fs = require("node:fs");
const path = require("node:path");
const { LOG } = require("../support/sample");
const { ROOT, createSandbox, readTree, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

const SAVED = fs.readFileSync(path.join(__dirname, "report.json"), "utf8");
const BUNDLERS = ["vite", "rollup", "esbuild", "webpack", "rspack"];
const PRESETS = `pino fastify winston log4js bunyan loglevel debug debuglog nestjs nestjs-pino consola tslog logtape
  loglayer typescript-logging powertools azure`.split(/\s+/);
const RULES = {
  "side-effect": "warning",
  "unknown-call": "warning",
  "unsafe-position": "warning",
  "no-guard": "warning",
  "guard-mismatch": "warning",
  "lost-stack": "warning",
  "placeholder-count": "warning",
  "error-message-only": "info",
  "concat-in-message": "info",
  "stray-console": "info",
  "unused-directive": "info",
  "eager-argument": "off",
};

const project = (files = {}, typescript = 7) =>
  createSandbox({ ...readTree(path.join(__dirname, "project")), "report.json": SAVED, ...files }, { typescript });

describe("entry points", () => {
  test.each(["require", "await import"])("%s gives the same exports", (load) => {
    const exported = {
      "": { default: "function", analyze: "function", before: "function" },
      "/jest": { name: "string", version: "string", factory: "function" },
      "/eslint": { default: "object" },
      ...Object.fromEntries(BUNDLERS.map((name) => [`/${name}`, { default: "function" }])),
    };
    const script = `
      const require = (await import("node:module")).createRequire(process.cwd() + "/");
      const found = ${JSON.stringify(exported)};
      for (const [entry, names] of Object.entries(found)) {
        const module = ${load}("ts-lazy-log" + entry);
        for (const name in names) names[name] = typeof module[name];
      }
      console.log(JSON.stringify(found));`;
    expect(JSON.parse(project({}, 5).node(["--input-type=module", "-e", script]).output)).toEqual(exported);
  });

  test("the manifest and the command", () => {
    expect(require("ts-lazy-log/package.json").bin).toHaveProperty(["ts-lazy-log"]);
    expect(typeof require("ts-lazy-log")).toBe("function");
  });

  const typeCheck = (typescript, code, ...flags) =>
    project({ "use.mts": code }, typescript).tsc([
      "use.mts",
      "--noEmit",
      "--strict",
      "--module",
      "nodenext",
      "--lib",
      "es2022",
      ...flags,
    ]).output;

  test("the exported types", () => {
    const code = `
      import type { Action, CallRecord, Finding, Level, LoggerEntry, Options, Override, Report, Reporter, RuleName, Severity } from "ts-lazy-log";
      export const rules: RuleName[] = ${JSON.stringify(Object.keys(RULES))};
      export const presets: LoggerEntry["preset"][] = ${JSON.stringify(PRESETS)};
      export const report: Report = ${SAVED};
      // @ts-expect-error
      export const misspelt: Options = { rules: { "side-efect": "off" } };`;
    expect(typeCheck(5, code, "--skipLibCheck")).toBe("");
  });

  test("the bundlers' and ESLint's types need nothing from the compiler's", () => {
    const imports = [...BUNDLERS, "eslint"].map((name) => `import ${name} from "ts-lazy-log/${name}";`);
    expect(typeCheck(7, imports.join("\n"), "--listFiles")).not.toMatch(/error TS|lib\/typescript\.d\.ts/);
  });
});

test("rules keep their names and defaults, and presets their names", () => {
  const defaults = require(`${ROOT}/dist/rules/rules`).RULES.map((rule) => [rule.name, rule.defaultSeverity]);
  expect(Object.fromEntries(defaults)).toMatchObject(RULES);
  const { rules, configs } = require("ts-lazy-log/eslint");
  for (const [name, severity] of Object.entries(RULES)) {
    expect(rules).toHaveProperty([name]);
    expect(configs.recommended.rules[`lazy-log/${name}`]).toBe(severity === "off" ? "off" : "warn");
  }
  const options = { rules: RULES, loggers: PRESETS.map((preset) => ({ name: preset, preset })) };
  expect(require(`${ROOT}/dist/inspect/configure`).configure(options).options).toEqual(options);
});

test.each([5, 7])("every option and comment means what it did, on TypeScript %i", (typescript) => {
  const { stdout } = project({}, typescript).at("shop").cli(["check", "--format", "json"]);
  // Fields may be added to a report, and messages reworded.
  expect(JSON.parse(stdout)).toMatchObject(JSON.parse(SAVED, (key, value) => (key === "message" ? undefined : value)));
});

test("a saved report is merged whole", () => {
  const { stdout } = project().at("shop").cli(["merge", "../report.json", "--format", "json"]);
  expect(JSON.parse(stdout)).toEqual(JSON.parse(SAVED));
  const fromRoot = JSON.parse(project().cli(["merge", "report.json", "report.json", "--format", "json"]).stdout);
  const { calls, findings } = JSON.parse(SAVED.replaceAll("src/", "shop/src/"));
  expect(fromRoot).toEqual({ version: 1, calls, findings });
});

test.each([
  ["--version", 0, /^\d+\.\d+\.\d+/],
  ["--help", 0, /check[^]*fix[^]*init[^]*merge[^]*build/],
  ["check -p shop", 1, /error lazy-log\/side-effect/],
  ["check --project shop/tsconfig.json --diff", 1, /^\+.*notes\.wants\("debug"\)/m],
  ["check -p shop -f sarif", 1, /"version": "2\.1\.0"/],
  ["check -p shop --format github", 1, /^::error file=shop\/src\/entries\.ts/m],
  ["check -p shop --format ./reporter.js", 1, /^\d+ calls\n$/],
  ["check -p shop --format text --group-by logger", 1, /^logger +guarded/m],
  ["check -p nowhere", 2, /no tsconfig/],
  ["check -p quiet", 0, /1 warning/],
  ["check -p quiet -p quiet --max-warnings 1", 0, /1 warning/],
  ["check -p quiet --max-warnings 0", 1, /--max-warnings/],
  ...["level", "rule", "file"].map((key) => [
    `merge report.json --group-by ${key} --max-warnings 9`,
    1,
    RegExp(`^${key} `, "m"),
  ]),
  ["merge missing.json", 2, /cannot read/],
  ["fix -p shop --dry-run", 0, /Would fix/],
  ["fix --project shop", 0, /Fixed/],
  ["init -p shop", 0, /already has the plugin entry/],
  ["build -p shop", 1, /error lazy-log\/side-effect/],
  ["build --project quiet --sourceMap", 0, /warning lazy-log\/unknown-call/],
  ["build -b quiet --force", 0, /warning lazy-log\/unknown-call/],
  ["build -p quiet --frobnicate", 2, /frobnicate/],
])("`%s` exits %i", (command, status, printed) => {
  const sandbox = project({
    "reporter.js": "module.exports = { end: (report) => `${report.calls.length} calls` };",
    "quiet/tsconfig.json": tsconfig(),
    "quiet/src/a.ts": `${LOG}declare function render(): string;\nlog.debug(render());`,
  });
  expect(sandbox.cli(command.split(" "))).toMatchObject({ status, output: expect.stringMatching(printed) });
});
