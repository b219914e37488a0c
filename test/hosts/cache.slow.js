const { execFile } = require("node:child_process");
const fs = require("node:fs");
const { promisify } = require("node:util");
const { HELPERS, LOG, sample } = require("../support/sample");
const { createSandbox, readTree, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

const CACHE = "node_modules/.cache/ts-lazy-log";

/** Says whether the call was guarded, and whether that took a compiler. */
const ASK = `
  const file = process.argv[2] ?? "src/run.ts";
  const { code, findings } = require("ts-lazy-log").transform(require("node:fs").readFileSync(file, "utf8") + (process.argv[3] ?? ""), file);
  const decided = Object.keys(require.cache).some((name) => /decider\\.js$|lib.typescript\\.js$/.test(name));
  console.log(code.includes("isDebugEnabled())") ? "guarded" : "as written", decided ? "anew" : "from the cache", ...findings.map((it) => it.message));`;

describe.each([5, 7])("on TypeScript %i", (typescript) => {
  function warm(files = {}) {
    const sandbox = createSandbox(
      { ...sample(), "tsconfig.json": tsconfig(), "ask.js": ASK, ...files },
      { typescript },
    );
    const ask = (env, ...args) => sandbox.node(["ask.js", ...args], env).output.trim();
    return { sandbox, ask, first: ask() };
  }

  test("an unchanged project needs no compiler", () => {
    const { ask, first } = warm();
    expect([first, ask()]).toEqual(["guarded anew", "guarded from the cache"]);
  });

  test("a text that is not the saved one gets decisions of its own", () => {
    const { ask } = warm();
    expect(ask({}, "src/run.ts", "\nJSON.stringify = () => `${state.effects++}`;")).toMatch(/^as written anew/);
    expect(ask()).toBe("guarded from the cache");
  });

  const base = (options) => ({ compilerOptions: tsconfig(options).compilerOptions });
  const PACKAGED = { "src/log.ts": 'export { log } from "logs";' };
  const declared = (check) => ({
    "node_modules/logs/index.d.ts": `export const log: { ${check}(): boolean; debug(message: string): void };`,
  });

  test.each([
    ["a helper's body", {}, { "src/describe.ts": HELPERS.withEffect }, "as written"],
    [
      "a new file",
      {},
      { "src/deep/hook.ts": "let n = 0;\nJSON.stringify = () => `${n++}`;\nexport {};" },
      "as written",
    ],
    ["the options", {}, { "tsconfig.json": tsconfig({ levels: ["trace"] }) }, "as written"],
    [
      "an extended config",
      { "base.json": base({}), "tsconfig.json": { extends: "./base.json" } },
      { "base.json": base({ levels: ["trace"] }) },
      "as written",
    ],
    ["a package's types", { ...PACKAGED, ...declared("isDebugEnabled") }, declared("other"), "as written"],
    ["a package that is installed later", PACKAGED, declared("isDebugEnabled"), "guarded"],
  ])("it is keyed on %s", (_name, files, change, outcome) => {
    const { sandbox, ask, first } = warm(files);
    expect(first).not.toContain(outcome);
    sandbox.write(change);
    expect(ask()).toMatch(new RegExp(`^${outcome} anew`));
  });

  test("it is keyed on a variable in the options", () => {
    const { ask } = warm({ "tsconfig.json": tsconfig({ levels: ["${LEVEL:debug}"] }) });
    expect(ask({ LEVEL: "trace" })).toBe("as written anew");
  });

  test.each([
    ["cut short", (text) => text.slice(0, text.length / 2)],
    ["altered", (text) => text.replaceAll("isDebugEnabled", "isDebugEnablex")],
    ["empty", () => ""],
  ])("an entry that is %s is ignored", (_name, damage) => {
    const { sandbox, ask } = warm();
    for (const [name, text] of Object.entries(readTree(sandbox.path(CACHE))))
      sandbox.write({ [`${CACHE}/${name}`]: damage(text) });
    expect([ask(), ask()]).toEqual(["guarded anew", "guarded from the cache"]);
  });

  test("a cache that cannot be written is no error", () => {
    const { ask, first } = warm({ "node_modules/.cache": "a file" });
    expect([first, ask()]).toEqual(["guarded anew", "guarded anew"]);
  });

  test("parallel processes leave one whole entry", async () => {
    const { sandbox, ask } = warm();
    fs.rmSync(sandbox.path(CACHE), { recursive: true });
    const runs = await Promise.all(
      [1, 2, 3, 4].map(() => promisify(execFile)(process.execPath, ["ask.js"], { cwd: sandbox.directory })),
    );
    for (const { stdout } of runs) expect(stdout).toMatch(/^guarded/);
    expect(Object.keys(readTree(sandbox.path(CACHE)))).toHaveLength(1);
    expect(ask()).toBe("guarded from the cache");
  });

  test("register works where this package is linked", () => {
    const source =
      'const log = { isDebugEnabled: () => Date.now() < 0, debug(_message) {} };\n/** @pure */ const work = () => console.log("computed");\nlog.debug(`${work()}`);\nconsole.log("done");';
    const { sandbox } = warm({ "src/plain.js": source, "tsconfig.json": tsconfig({}, { allowJs: true }) });
    expect(sandbox.node(["--import", "ts-lazy-log/register", "src/plain.js"]).output).toBe("done\n");
  });

  test("a file that no tsconfig includes is named", () => {
    const { ask } = warm({ "tools/other.ts": `${LOG}log.debug(\`\${[1]}\`);` });
    expect(ask({}, "tools/other.ts")).toMatch(/^as written .*tsconfig.json does not include it/);
  });
});
