const { parse } = require("jsonc-parser");
const { sample } = require("../support/sample");
const { createSandbox, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

const CONFIG = `\uFEFF{\r\n\t// about the options\r\n\t"compilerOptions": {\r\n\t\t/* above */\r\n\t\t"lib": ["es2022"], // beside\r\n\t\t"types": [],\r\n\t},\r\n}\r\n`;

test.each([
  [4, "npm install --save-dev ts-lazy-log ttypescript@1.5.15\n  npx ttsc\n"],
  [5, "npm install --save-dev ts-lazy-log ts-patch@3\n  npx tspc\n"],
  [6, "npm install --save-dev ts-lazy-log ts-patch@4\n  npx tspc\n"],
  [7, "npm install --save-dev ts-lazy-log\n  npx ts-lazy-log build\n"],
])("on TypeScript %i it names the loggers and the commands", (typescript, commands) => {
  const { stdout } = createSandbox({ ...sample(), "tsconfig.json": tsconfig(null) }, { typescript }).cli(["init"]);
  expect(stdout).toContain("log: 1 call, 1 to be rewritten");
  expect(stdout).toContain(commands);
});

test("adds the entry once, and leaves the rest of the file as it was", () => {
  const sandbox = createSandbox({ ...sample(), "tsconfig.json": CONFIG }, { typescript: 7 });
  sandbox.cli(["init"]);
  const after = sandbox.read("tsconfig.json");
  expect(after).toBe(CONFIG.replace('Options": {', '$&\r\n\t\t"plugins": [{ "transform": "ts-lazy-log" }],'));
  expect(sandbox.cli(["init"]).stdout).toContain("already has the plugin entry");
  expect(sandbox.read("tsconfig.json")).toBe(after);
});

test.each([
  ["{}", []],
  ["", []],
  ['{ "compilerOptions": {} }', []],
  ['{ "compilerOptions": { "plugins": [] } }', []],
  ['{ "compilerOptions": { "plugins": [ /* mine */ { "name": "other" }] } }', [{ name: "other" }]],
  ['{ "extends": "./base.json" }', [{ name: "inherited" }]],
])("keeps the other plugins of %s", (config, others) => {
  const base = { compilerOptions: { plugins: [{ name: "inherited" }] } };
  const sandbox = createSandbox({ ...sample(), "base.json": base, "tsconfig.json": config }, { typescript: 7 });
  expect(sandbox.cli(["init"]).status).toBe(0);
  const errors = [];
  expect(parse(sandbox.read("tsconfig.json"), errors).compilerOptions.plugins).toEqual([
    { transform: "ts-lazy-log" },
    ...others,
  ]);
  expect(errors).toEqual([]);
});
