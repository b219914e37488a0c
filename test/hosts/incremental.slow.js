// When a helper in another file gains an effect, no kind of rebuild may keep its callers' guards.
const { HELPERS, KEPT, SKIPPED, sample } = require("../support/sample");
const { TSPC, createSandbox, removeSandboxes, tsconfig } = require("../support/sandbox");
const { whileRunning } = require("../support/watching");

afterAll(removeSandboxes);

const EDITS = [
  [HELPERS.pure, SKIPPED],
  [HELPERS.stillPure, SKIPPED],
  [HELPERS.withEffect, KEPT],
  [HELPERS.pure, SKIPPED],
];
const project = (compilerOptions, typescript) =>
  createSandbox({ ...sample(), "tsconfig.json": tsconfig({}, compilerOptions) }, { typescript });
const runMain = (sandbox) => sandbox.node(["dist/main.js"]).output.trim();

test.each([
  ["tspc with incremental", { incremental: true }, 5, (sandbox) => sandbox.tspc()],
  ["tspc -b", { composite: true }, 5, (sandbox) => sandbox.tspc(["-b"])],
  ["build with incremental on TypeScript 7", { incremental: true }, 7, (sandbox) => sandbox.cli(["build"])],
  ["build -b on TypeScript 7", { composite: true }, 7, (sandbox) => sandbox.cli(["build", "-b"])],
])("%s", (_name, compilerOptions, typescript, build) => {
  const sandbox = project(compilerOptions, typescript);
  for (const [helper, expected] of EDITS) {
    sandbox.write({ "src/describe.ts": helper });
    expect(build(sandbox).status).toBe(0);
    expect(runMain(sandbox)).toBe(expected);
  }
});

test.each([[["--watch"]], [["-b", "--watch"]]])("tspc %j", async (flags) => {
  const sandbox = project({});
  await whileRunning(sandbox, [TSPC, ...flags], async ({ count, until }) => {
    for (const [index, [helper, expected]] of EDITS.entries()) {
      const builds = count("Watching for file changes");
      if (index > 0) sandbox.write({ "src/describe.ts": helper });
      await until(() => count("Watching for file changes") > builds);
      expect(runMain(sandbox)).toBe(expected);
    }
  });
});

test("a new subclass in a file that the caller never imports", () => {
  const sandbox = project({ incremental: true });
  sandbox.write({
    "src/shape.ts": `import { log } from "./log";
      export class Shape { area() { return 1; } }
      export const report = (shape: Shape) => { log.debug(\`\${shape.area()}\`); };`,
  });
  sandbox.tspc();
  expect(sandbox.read("dist/shape.js")).toContain("isDebugEnabled");
  sandbox.write({
    "src/counted.ts":
      'import { Shape } from "./shape";\nexport class Counted extends Shape { n = 0; area() { return this.n++; } }',
  });
  expect(sandbox.tspc().output).toContain("Counted.area() writes `this.n`");
  expect(sandbox.read("dist/shape.js")).not.toContain("isDebugEnabled");
});

test("another host's incremental build trusts no other file, and says so", () => {
  const sandbox = project({ incremental: true });
  sandbox.write({
    "src/local.ts": 'import { log } from "./log";\nconst twice = (n: number) => n * 2;\nlog.debug(`${twice(1)}`);',
    "build.js": `
      const ts = require("typescript");
      const { fileNames: rootNames, options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
      const builder = ts.createIncrementalProgram({ rootNames, options });
      builder.emit(undefined, undefined, undefined, false, { before: [require("ts-lazy-log")(builder.getProgram())] });`,
  });
  expect(sandbox.node(["build.js"])).toMatchObject({
    status: 0,
    output: expect.stringMatching(/^.*guards fewer calls than `check` reports.*\n$/),
  });
  expect(sandbox.read("dist/local.js")).toContain("isDebugEnabled");
  sandbox.write({ "src/describe.ts": HELPERS.withEffect });
  sandbox.node(["build.js"]);
  expect(runMain(sandbox)).toBe(KEPT);
});
