// What a user is told about a logger of their own.
const fs = require("node:fs");
const path = require("node:path");
const { ROOT, createSandbox, removeSandboxes, tsconfig } = require("../support/sandbox");
const { compile } = require("../support/whole-program");

afterAll(removeSandboxes);

const SOURCE = `type Methods = Record<"debug" | "info" | "warn", (text: string) => void>;
declare const typed: Methods & { isDebugEnabled(): boolean }, named: Methods, injected: Methods & { id: 1 };
declare function print(text: string): void;
class AppLogger {
  #level = 1;
  debug(text: string) { if (this.#level < 1) print(text); }
  info(text: string) { if (this.#level < 2) print(text); }
}
typed.debug(String(1));
named.debug(String(1));
new AppLogger().debug(String(1));
injected.debug(String(1));
export {};
`;
const project = () =>
  createSandbox({
    "src/a.ts": SOURCE,
    "tsconfig.json": tsconfig({ loggers: [{ name: "named", guard: "$logger !== null" }] }),
  });

test("the report says where each check comes from, and the summary counts the run-time test apart", () => {
  const { cli } = project();
  const { calls } = JSON.parse(cli(["check", "--format", "json"]).stdout);
  expect(calls.map(({ check }) => check)).toEqual(["type", "entry", "derived", "run-time"]);
  expect(cli(["check"]).stdout).toContain("Of the guarded calls, 1 has only the run-time test");
});

describe("no-guard", () => {
  const findingsOf = (body, calls = "log.debug(String(1));") =>
    compile(`declare function print(text: string): void; const history: string[] = [], targets = [{ rank: 1 }];
      class Own {
        debug(text: string) { this.write(0, text); }
        info(text: string) { print(text); }
        warn() {}
        private write(rank: number, text: string) { ${body} }
      }
      const log = new Own(); ${calls}`)
      .report()
      .findings.map(({ message }) => message);

  test("names the innermost statement, in a helper and in a loop", () => {
    const body = "for (const it of targets) { history.push(text); if (it.rank <= rank) print(text); }";
    expect(findingsOf(body)).toEqual([expect.stringContaining("`history.push(text)` (a.ts:7) may run at any level")]);
  });

  test("names the early exit that a guard cannot ask, and does not advise one", () => {
    const [message, ...others] = findingsOf("if (Math.random() > rank) return; print(text);");
    expect(message).toContain("`Math.random() > rank` (a.ts:7) decides whether `print(text)` runs");
    expect([message.includes("Return before"), others]).toEqual([false, []]);
  });

  test("is not said of a logger that has guarded calls", () => {
    expect(
      findingsOf("if (targets[0].rank <= rank) print(text);", "log.debug(String(1)); log.info(String(2));"),
    ).toEqual([]);
  });
});

test("fix leaves derived checks and the run-time test to the build, and says so", () => {
  const { cli, read } = project();
  const { output } = cli(["fix"]);
  for (const line of [11, 12])
    expect(output).toMatch(new RegExp(`a.ts\\(${line}\\): not fixed: .*Only a build can guard this call`));
  expect(read("src/a.ts")).toContain("\nnew AppLogger().debug(String(1));\ninjected.debug(String(1));");
  expect(read("src/a.ts")).not.toContain("lazyLog");
});

const KEEP = "const kept: string[] = []; const keep = (text: string) => void kept.push(text);";
const FIELDS = "debug = keep; info = keep; warn = keep;";
const LITERAL = "{ debug: keep, info: keep, warn: keep }";

test.each([
  ["a class", `class Kept { ${FIELDS} } const log = new Kept();`, "ignored"],
  ["a literal", `const log = ${LITERAL};`, "ignored"],
  ["a factory's result", `const create = () => (${LITERAL}); const log = create();`, "ignored"],
  ["a class expression", `const log = new (class { ${FIELDS} })();`, "ignored"],
  ["static members", `class log { ${FIELDS.replace(/(\w+ =)/g, "static $1")} }`, "ignored"],
  [
    "a public predicate",
    `class Kept { ${FIELDS} wants(level: string) { return level === ""; } } const log = new Kept();`,
    "guarded",
  ],
  [
    "a private predicate",
    `class Kept { ${FIELDS} private wants(level: string) { return !level; } } const log = new Kept();`,
    "ignored",
  ],
  [
    "a predicate over numbers",
    `class Kept { ${FIELDS} wants(level: number) { return !level; } } const log = new Kept();`,
    "ignored",
  ],
])("the entry that no-guard gives for %s can be pasted", (_name, setUp, action) => {
  const code = `${KEEP}\n${setUp}\nlog.debug(work());`;
  const [{ rule, message }] = compile(code).report().findings;
  expect(rule).toBe("no-guard");
  expect(message).toContain("`kept.push(text)` (a.ts:2)");
  const entry = JSON.parse(/entry: (\{.*\})\.$/.exec(message)[1]);
  const pasted = compile(code, { loggers: [entry] });
  expect(pasted.report()).toMatchObject({ calls: [{ action }], findings: [] });
  expect(pasted.print("fixed")).toBe("");
});

test("a check that is supplied by hand, as the docs show, is asked", () => {
  const docs = fs.readFileSync(path.join(ROOT, "docs/own-loggers.md"), "utf8");
  const [, supply] = /## The format of a check[^]*?```ts\n([^]*?)```/.exec(docs);
  const { print } = compile(`const DEBUG = 1;
    interface Logger { level: number; debug(text: string): void; info(text: string): void; warn(text: string): void }
    const Logger: { new (): Logger; prototype: Logger } = eval("(class { debug(text) { console.log(text); } })");
    ${supply}
    for (const level of [2, 1]) { const log = new Logger(); log.level = level; log.debug(work() + level); }`);
  expect(print("built")).toBe("line1\n");
});
