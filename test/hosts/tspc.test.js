const { LOG, REFUSED, SKIPPED, sample } = require("../support/sample");
const { ROOT, createSandbox, link, readTree, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

const project = (options, files = {}, compilerOptions = {}) =>
  createSandbox(
    { ...sample(), "tsconfig.json": tsconfig(options, compilerOptions), ...files },
    { packages: ["ts-patch", "pino"] },
  );
const runMain = (sandbox) => sandbox.node(["dist/main.js"]).output.trim();

test("a warning is printed once, in the compiler's shape, and the build passes", () => {
  const sandbox = project({}, { "src/jobs.ts": REFUSED }, { declaration: true, incremental: true });
  expect(sandbox.tspc()).toMatchObject({
    status: 0,
    output:
      "src/jobs.ts(4,1): warning lazy-log/side-effect: not guarded: an argument calls queue.shift(), which changes " +
      "`queue` (src/jobs.ts:4). Move it out of the log call, or add // lazy-log-force.\n",
  });
  expect(runMain(sandbox)).toBe(SKIPPED);
});

test("a rule set to error fails the build, and an incremental one again", () => {
  const sandbox = project({ rules: { "side-effect": "error" } }, { "src/jobs.ts": REFUSED }, { incremental: true });
  for (const result of [sandbox.tspc(), sandbox.tspc()]) {
    expect(result.status).toBe(2);
    expect(result.output).toMatch(/^src\/jobs.ts\(4,1\): error lazy-log\/side-effect: [^\n]*\n$/);
  }
});

test.each([
  [{ level: ["debug"] }, 'option "level" is not known. Did you mean "levels"?'],
  [{ after: true }, 'remove "after" from the plugins entry'],
  [{ afterDeclarations: true }, 'remove "afterDeclarations" from the plugins entry'],
  [{ loggers: [{ name: "log", guard: "$logger.isDebugEnabled(" }] }, 'option "loggers[0].guard" does not parse'],
  [{ loggers: [{ name: "log", guard: "$logger.isDebugEnable()" }] }, 'does not have. Did you mean "isDebugEnabled"?'],
])("%j fails the build with one line", (options, message) => {
  const result = project(options, {}, { declaration: true }).tspc();
  expect(result.status).toBe(2);
  expect(result.output).toContain(message);
  expect(result.output.trim().split("\n")).toHaveLength(1);
});

test.each(["program", "config", "checker", "compilerOptions", "raw"])("entry type %s", (type) => {
  const sandbox = project({ type, rules: { "side-effect": "error" } }, { "src/jobs.ts": REFUSED });
  expect(sandbox.tspc()).toMatchObject({ status: 2, output: expect.stringMatching(/^src\/jobs.ts\(4,1\): error/) });
  expect(runMain(sandbox)).toBe(SKIPPED);
});

test("files with nothing to rewrite, and all declarations, are as without the plugin", () => {
  const sandbox = project(
    {},
    { "plain.json": tsconfig(null, { outDir: "plain", declaration: true, sourceMap: true }) },
    { declaration: true, sourceMap: true },
  );
  sandbox.tspc();
  sandbox.tsc(["-p", "plain.json"]);
  const [built, plain] = ["dist", "plain"].map((folder) => readTree(sandbox.path(folder)));
  expect(Object.keys(built).filter((name) => built[name] !== plain[name])).toEqual(["run.js", "run.js.map"]);
});

test("a stack leads to the original line and column", () => {
  const source = `import { log } from "./log";\nlog.isDebugEnabled = () => true;\n\n  log.debug(\`a \${"x".repeat(-1)}\`);\n`;
  const sandbox = project({}, { "src/throws.ts": source }, { sourceMap: true });
  sandbox.tspc();
  expect(sandbox.read("dist/throws.js")).toContain("if (log_1.log.isDebugEnabled())");
  expect(sandbox.node(["--enable-source-maps", "dist/throws.js"]).stderr).toContain("src/throws.ts:4:22");
});

test("the host's TypeScript is used, even if another is nearer", () => {
  const sandbox = project({});
  link(sandbox.directory, "typescript", `${ROOT}/node_modules/typescript-4`);
  sandbox.write({
    "build.js": `
      const ts = require(${JSON.stringify(`${ROOT}/node_modules/typescript-6`)});
      require("typescript");
      const { fileNames, options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
      const program = ts.createProgram(fileNames, options);
      program.emit(undefined, undefined, undefined, false, { before: [require("ts-lazy-log")(program)] });`,
  });
  expect(sandbox.node(["build.js"])).toMatchObject({ status: 0, output: "" });
  expect(runMain(sandbox)).toBe(SKIPPED);
});

test("the package can be imported as ESM", () => {
  const script = 'import lazyLog, { analyze } from "ts-lazy-log"; console.log(typeof lazyLog, typeof analyze)';
  expect(project({}).node(["--input-type=module", "-e", script]).output).toBe("function function\n");
});

describe("without type information", () => {
  const files = {
    "package.json": {},
    "src/log.ts": LOG,
    "src/user.ts": "export class User { reads = 0; name = 'a'; get visits() { return ++this.reads; } }",
    "src/a.ts": `import pino from "pino";
      import { log } from "./log";
      import { User } from "./user";
      import { helper } from "./missing";
      const own = pino().child({});
      export function f(user: User, names: string[]) {
        own.debug(\`known \${names.join()}\`);
        log.debug(\`named \${user.name}\`);
        log.debug(\`getter \${user.visits}\`);
        log.debug(\`helper \${helper()}\`);
      }`,
    "src/b.ts": 'import { other } from "./missing";\nother.debug(`unseen ${[1].length}`);',
  };

  test("guards fail open, unseen code is left alone, and one notice says so", () => {
    const options = { loggers: [{ name: "log", guard: "$logger.isDebugEnabled()" }] };
    const sandbox = createSandbox({ ...files, "tsconfig.json": tsconfig(options) }, { packages: ["ts-patch"] });
    const { output } = sandbox.node([`${ROOT}/test/support/transpile.js`, "src", "dist"]);
    expect(output).toMatch(
      /^tsconfig.json\(1,1\): warning lazy-log\/options: this build has no type information[^\n]*\n$/,
    );
    expect(
      sandbox
        .read("dist/a.js")
        .match(/if \(.*\)\n.*?`\w+/g)
        .map((text) => text.replace(/\s+/g, " ")),
    ).toEqual([
      "if (lazyLog$isLive(own.debug)) own.debug(`known",
      "if (log_1.log.isDebugEnabled?.() !== false) log_1.log.debug(`named",
    ]);
    expect(sandbox.read("dist/b.js")).not.toContain("if (");
  });
});
