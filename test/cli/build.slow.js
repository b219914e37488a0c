const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { LOG, REFUSED, SKIPPED, sample } = require("../support/sample");
const { CLI, createSandbox, link, readTree, removeSandboxes, tsconfig } = require("../support/sandbox");
const { whileRunning } = require("../support/watching");

afterAll(removeSandboxes);

const TYPE_ERROR = {
  "src/wrong.ts": 'import { log } from "./log";\nlog.debug(`${[1]}`); export const n: number = "text";',
};

describe.each([6, 7])("on TypeScript %i", (typescript) => {
  const project = (files = {}, compilerOptions = {}, options = {}) =>
    createSandbox({ ...sample(), "tsconfig.json": tsconfig(options, compilerOptions), ...files }, { typescript });

  test.each([
    ["a clean project", {}, { declaration: true, declarationMap: true, sourceMap: true }, [], ["run.js", "run.js.map"]],
    ["a type error", TYPE_ERROR, {}, [], ["run.js", "wrong.js"]],
    ["noEmitOnError", TYPE_ERROR, { noEmitOnError: true }, [], []],
    ["--noEmit", {}, {}, ["--noEmit"], []],
    [
      "flags",
      {},
      { outDir: "elsewhere" },
      ["--outDir", "dist", "--removeComments", "--target", "es2017", "--emitBOM"],
      ["run.js"],
    ],
  ])("does as tsc does with %s", (_name, files, compilerOptions, flags, rewritten) => {
    const sandbox = project(files, compilerOptions);
    const sources = readTree(sandbox.path("src"));
    const expected = sandbox.tsc(flags);
    const plain = readTree(sandbox.path("dist"));
    fs.rmSync(sandbox.path("dist"), { recursive: true, force: true });
    expect(sandbox.cli(["build", ...flags])).toMatchObject({
      status: expected.status,
      stdout: expected.stdout,
      stderr: expect.stringMatching(/^ts-lazy-log: \d (of \d )?log calls? rewritten.*\n$/),
    });
    const built = readTree(sandbox.path("dist"));
    expect(Object.keys(built)).toEqual(Object.keys(plain));
    expect(Object.keys(built).filter((name) => built[name] !== plain[name])).toEqual(rewritten);
    expect(readTree(sandbox.path("src"))).toEqual(sources);
    if (rewritten.length === 0) return;
    expect(built["run.js"].slice(0, 1)).toBe(plain["run.js"].slice(0, 1));
    expect(sandbox.node(["dist/main.js"]).output.trim()).toBe(SKIPPED);
  });

  test.each([{ sourceMap: true }, { inlineSourceMap: true, inlineSources: true }])(
    "maps a stack to the source with %j",
    (compilerOptions) => {
      const source = `import { log } from "./log";\nlog.isDebugEnabled = () => true;\n\n  log.debug(\`😀 \${"x".repeat(-1)}\`);\n`;
      const sandbox = project({ "src/throws.ts": source }, compilerOptions);
      sandbox.cli(["build"]);
      expect(sandbox.read("dist/throws.js")).toContain("if (log_1.log.isDebugEnabled())");
      expect(sandbox.node(["--enable-source-maps", "dist/throws.js"]).stderr).toContain("src/throws.ts:4:23");
    },
  );

  test("repeats a build with nothing changed from the cache, and no other", () => {
    const sandbox = project(TYPE_ERROR, { declaration: true, sourceMap: true });
    sandbox.write({
      "loads.js": 'process.on("exit", () => require("fs").writeFileSync("loaded", Object.keys(require.cache).join()));',
    });
    const build = (...flags) => {
      fs.rmSync(sandbox.path("dist"), { recursive: true, force: true });
      const { status, output } = sandbox.node(["-r", "./loads.js", CLI, "build", ...flags]);
      return {
        status,
        output,
        files: readTree(sandbox.path("dist")),
        isAnalysed: /analyser/.test(sandbox.read("loaded")),
      };
    };
    const first = build();
    expect(first).toMatchObject({ status: 2, isAnalysed: true });
    expect(build()).toEqual({ ...first, isAnalysed: false });
    expect(build("--removeComments").isAnalysed).toBe(true);
    sandbox.write({ "src/more.ts": "export {};" });
    expect(build().isAnalysed).toBe(true);
    sandbox.write({ "src/describe.ts": sandbox.read("src/describe.ts").replace("return", "state.effects++; return") });
    expect(build().files["run.js"]).not.toContain("isDebugEnabled");
  });

  test("notices that an import leads to another copy of a package", () => {
    const copy = (folder, size) => ({ [`${folder}/index.d.ts`]: `export const enum Size { Big = ${size} }` });
    const user = 'import { Size } from "sizes";\nimport { log } from "./log";\nlog.debug(`${[Size.Big]}`);';
    const sandbox = project({
      ...copy("node_modules/.store/1", 1),
      ...copy("node_modules/.store/2", 2),
      "src/user.ts": user,
    });
    const builtSize = () => (sandbox.cli(["build"]), /\[(\d)/.exec(sandbox.read("dist/user.js"))[1]);
    for (const version of ["1", "2"]) {
      link(sandbox.directory, "sizes", sandbox.path(`node_modules/.store/${version}`));
      expect(builtSize()).toBe(version);
    }
    sandbox.write(copy("src/node_modules/sizes", 3));
    expect(builtSize()).toBe("3");
  });

  test("builds references first", () => {
    const sandbox = createSandbox(
      {
        "lib/tsconfig.json": tsconfig({}, { composite: true }),
        "lib/src/log.ts": `${LOG}export const enum Size { Big = 9 }\nlog.debug(\`\${[1]}\`);`,
        "app/tsconfig.json": tsconfig({}, {}, { references: [{ path: "../lib" }] }),
        "app/src/a.ts": 'import { log, Size } from "../../lib/dist/log";\nlog.debug(`${[Size.Big]}`);',
      },
      { typescript },
    );
    expect(sandbox.cli(["build", "-p", "app"])).toMatchObject({
      status: 0,
      output: "ts-lazy-log: 2 of 2 log calls rewritten.\n",
    });
    expect(sandbox.read("lib/dist/log.js")).toContain("if (exports.log.isDebugEnabled())");
    expect(sandbox.read("app/dist/a.js")).toMatch(/if \(log_1.log.isDebugEnabled\(\)\)\s+log_1.log.debug\(`\$\{\[9/);
  });

  test("prints findings, and fails on an error", () => {
    const result = project({ "src/jobs.ts": REFUSED }, {}, { rules: { "side-effect": "error" } }).cli(["build"]);
    expect(result).toMatchObject({
      status: 1,
      output: expect.stringMatching(
        /^src\/jobs.ts\(4,1\): error lazy-log\/side-effect.*\nts-lazy-log: 1 of 2 log calls rewritten \(1 refused\)\.\n$/,
      ),
    });
  });

  test("TS_LAZY_LOG=off takes the guards of an incremental build back", () => {
    const sandbox = project({}, { incremental: true });
    sandbox.cli(["build"]);
    expect(sandbox.cli(["build"], { TS_LAZY_LOG: "off" }).stderr).toContain("TS_LAZY_LOG is off");
    expect(sandbox.read("dist/run.js")).not.toContain("isDebugEnabled");
  });

  test.each(["--showConfig", "--frobnicate", "src/main.ts"])("refuses %s by name", (flag) => {
    const sandbox = project();
    expect(sandbox.cli(["build", flag])).toMatchObject({ status: 2, stderr: expect.stringContaining(flag) });
    expect(sandbox.has("dist")).toBe(false);
  });
});

const describeOnLinux = process.platform === "linux" ? describe : describe.skip;

describeOnLinux("when the native compiler dies", () => {
  test.each(["--api", "--project"])("the command says so: the process run with %s", async (flag) => {
    const calls = Array.from({ length: 3000 }, (_, index) => `log.debug(\`\${[${index}].join()}\`);`).join("\n");
    const files = {
      ...sample(),
      "src/many.ts": `import { log } from "./log";\n${calls}`,
      "tsconfig.json": tsconfig({}, { lib: ["es2022", "dom"], skipLibCheck: false }),
    };
    await whileRunning(createSandbox(files, { typescript: 7 }), [CLI, "build"], async ({ child, exited, output }) => {
      // Only a child of the command under test is killed.
      const kill = () => spawnSync("pkill", ["-KILL", "-P", String(child.pid), "-f", "--", flag]).status === 0;
      while (child.exitCode === null && !kill()) await new Promise((resolve) => setImmediate(resolve));
      expect(await exited).toBe(2);
      expect(output()).toMatch(/^ts-lazy-log: the TypeScript compiler's process died[^\n]*\n$/);
    });
  });
});
