const fs = require("node:fs");
const { fileURLToPath } = require("node:url");
const { version } = require("../../package.json");
const plugin = require("../../dist/hosts/eslint");
const { ESLINT_CONFIG, REFUSED, sample } = require("../support/sample");
const { createSandbox, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

const project = (options) =>
  createSandbox(
    { ...sample(), "src/jobs.ts": REFUSED, "tsconfig.json": tsconfig(options), "eslint.config.mjs": ESLINT_CONFIG },
    { packages: ["eslint", "typescript-eslint"] },
  );

test("ESLint reports what check reports", () => {
  const sandbox = project({ rules: { "eager-argument": "info" } });
  const results = JSON.parse(sandbox.node(["node_modules/eslint/bin/eslint.js", "src", "--format", "json"]).stdout);
  const problems = results.flatMap(({ messages }) =>
    messages.map(({ ruleId, line, column, message }) => [ruleId, line, column, message]),
  );
  const { findings } = JSON.parse(sandbox.cli(["check", "--format", "json"]).stdout);
  expect(problems).toHaveLength(2);
  expect(problems.sort()).toEqual(
    findings.map(({ rule, line, column, message }) => [`lazy-log/${rule}`, line, column, message]).sort(),
  );
});

test("it follows unsaved text and edits to other files, as in an editor", () => {
  const sandbox = project({});
  sandbox.write({
    "editor.js": `
      const fs = require("node:fs");
      const eslint = new (require("eslint").ESLint)();
      const lint = async (text) => console.log((await eslint.lintText(text, { filePath: "src/run.ts" }))[0].messages.map((it) => it.ruleId).join());
      (async () => {
        const saved = fs.readFileSync("src/run.ts", "utf8");
        await lint(saved);
        await lint(saved.replace("items: 2", "items: computed++"));
        fs.writeFileSync("src/describe.ts", fs.readFileSync("src/describe.ts", "utf8").replace("return", "state.effects++; return"));
        await lint(saved);
      })();`,
  });
  const refused = "lazy-log/side-effect";
  expect(sandbox.node(["editor.js"]).output.trim().split("\n")).toEqual(["lazy-log/eager-argument", refused, refused]);
});

test("a wrong option is one problem, with no stack", () => {
  const { stdout } = project({ level: [] }).node([
    "node_modules/eslint/bin/eslint.js",
    "src/run.ts",
    "--format",
    "json",
  ]);
  expect(JSON.parse(stdout)[0].messages).toMatchObject([
    { message: expect.stringContaining('option "level" is not known') },
  ]);
});

test("the plugin has a version, and each rule links to its section of the docs", () => {
  expect(plugin.meta.version).toBe(version);
  for (const [name, { meta }] of Object.entries(plugin.rules)) {
    expect(new URL(meta.docs.url).hash).toBe(`#${name}`);
    expect(fs.readFileSync(fileURLToPath(meta.docs.url), "utf8")).toContain(`\n## ${name}\n`);
  }
});
