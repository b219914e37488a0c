const { parse } = require("jsonc-parser");
const { REFUSED, sample } = require("../support/sample");
const { createSandbox, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

const CONFIG = `\uFEFF{\r\n\t// about the options\r\n\t"compilerOptions": {\r\n\t\t/* above */\r\n\t\t"lib": ["es2022"], // beside\r\n\t\t"types": [],\r\n\t},\r\n}\r\n`;

const init = (files, typescript = 7) => {
  const sandbox = createSandbox({ ...sample(), "tsconfig.json": tsconfig(null), ...files }, { typescript });
  return { sandbox, stdout: sandbox.cli(["init"]).stdout };
};

test.each([
  [4, /npm install --save-dev ttypescript@1.5.15\n[^]*\n {2}npx ttsc\n$/],
  [5, /npm install --save-dev ts-patch@3\n[^]*\n {2}npx tspc\n$/],
  [6, /npm install --save-dev ts-patch@4\n[^]*\n {2}npx tspc\n$/],
  [7, /rewritten\n\nPlain tsc cannot run the plugin.*\n {2}npx ts-lazy-log build\n$/],
])("on TypeScript %i it names the loggers, what is missing and the command", (typescript, commands) => {
  const { stdout } = init({}, typescript);
  expect(stdout).toContain("log: 1 of 1 log call to be rewritten");
  expect(stdout).toMatch(commands);
});

test("accounts for every call", () => {
  const more = `${REFUSED}log.debug("plain");\nif (log.isDebugEnabled()) log.debug(\`\${[1]}\`);`;
  expect(init({ "src/more.ts": more }).stdout).toContain(
    "1 of 4 log calls to be rewritten (1 refused, 1 already guarded, 1 too cheap to need it)",
  );
});

test("uses the project's package manager, and says that plain tsc does nothing", () => {
  const { stdout } = init(
    { "pnpm-lock.yaml": "", "package.json": { scripts: { build: "rm -rf dist && tsc -p ." } } },
    5,
  );
  expect(stdout).toContain("pnpm add -D ts-patch@3");
  expect(stdout).toMatch(/plain tsc, which cannot run the plugin.*\n {2}"build": "rm -rf dist && tspc -p ."/);
});

test.each([
  [{ dependencies: { next: "16" } }, { "next.config.ts": "" }, 'loaders: ["ts-lazy-log/loader"]'],
  [{ scripts: { build: "tsc -b && vite build" } }, {}, 'import lazyLog from "ts-lazy-log/vite"'],
  [{}, { "vite.config.ts": 'import lazyLog from "ts-lazy-log/vite";' }, "Vite is already set up"],
  [{ scripts: { build: "tsup" } }, {}, "esbuildPlugins: [lazyLog()]"],
  [{ scripts: { dev: "tsx watch src/main.ts" } }, {}, '"tsx watch --import ts-lazy-log/register src/main.ts"'],
  [
    { scripts: { start: "node --import tsx src/main.ts" } },
    {},
    '"node --import ts-lazy-log/register --import tsx src/main.ts"',
  ],
  [{ scripts: { start: "bun run src/main.ts" } }, {}, 'preload = ["ts-lazy-log/bun"]'],
  [{}, { "nest-cli.json": { compilerOptions: { builder: "swc" } } }, "swc builder cannot run this plugin"],
])("gives only the step for %j %j", (manifest, files, step) => {
  const { stdout } = init({ "package.json": manifest, ...files });
  expect(stdout).toContain(step);
  expect(stdout).not.toMatch(/ts-lazy-log build|Install:/);
  expect(stdout.split("\n\n")).toHaveLength(3);
});

test("says that swc does nothing, and that tests need no change", () => {
  const { stdout } = init({
    "package.json": { scripts: { build: "swc src -d dist" }, devDependencies: { "ts-jest": "29" } },
  });
  expect(stdout).toMatch(/swc cannot run the plugin[^]*ts-lazy-log build[^]*Tests need no change[^]*ts-lazy-log\/jest/);
});

test("adds the plugin to the Nest CLI's config once", () => {
  const { sandbox, stdout } = init({ "nest-cli.json": { compilerOptions: { deleteOutDir: true } } });
  sandbox.cli(["init"]);
  expect(parse(sandbox.read("nest-cli.json"))).toEqual({
    compilerOptions: { deleteOutDir: true, plugins: ["ts-lazy-log"] },
  });
  expect(stdout).toContain("`nest build` now runs the plugin");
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
