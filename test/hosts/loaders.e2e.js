const { HELPERS, KEPT, REFUSED, SKIPPED } = require("../support/sample");
const { removeSandboxes, tsconfig } = require("../support/sandbox");
const { whileRunning } = require("../support/watching");
const { addWorkspace } = require("../support/workspace");
const { expectEditsFollowed, install } = require("./install");

afterAll(removeSandboxes);

const TYPESCRIPT = ["typescript@5.9.3", "ts-patch@3.3.0"];

describe("ts-jest", () => {
  let sandbox;
  beforeAll(() => (sandbox = install(["typescript@5.9.3", "jest@30", "ts-jest@29.4"])));

  const files = (compilerOptions, options = {}) => ({
    "tsconfig.json": tsconfig(options, compilerOptions),
    "jest.config.js": `module.exports = {
      cacheDirectory: "<rootDir>/dist/cache",
      transform: { "\\\\.ts$": ["ts-jest", { astTransformers: { before: ["ts-lazy-log/jest"] } }] },
    };`,
    "src/run.test.js": 'test("runs", () => void process.stdout.write(require("./run").run()));',
  });

  test.each([
    { module: "commonjs" },
    { module: "commonjs", isolatedModules: true },
    { module: "node16" },
    { module: "node16", isolatedModules: true },
  ])("its cache follows a helper's edits with %j", async (compilerOptions) => {
    sandbox.reset(files(compilerOptions));
    await expectEditsFollowed(sandbox, () => sandbox.npx(["jest"]).stdout);
  });

  test.each([
    ["exports its source", { manifest: { name: "lib", main: "src/index.ts" } }],
    ["is built", {}],
  ])("its cache follows a sibling that %s", (_name, layout) => {
    const { "jest.config.js": config, "src/run.test.js": runs } = files();
    const mapper = 'moduleNameMapper: { "^(\\\\..*)\\\\.js$": "$1" }, cacheDirectory';
    const it = addWorkspace(
      sandbox,
      { ...layout, app: { module: "commonjs", rootDir: ".." } },
      {
        "app/jest.config.js": config.replace("cacheDirectory", mapper),
        "app/src/run.test.js": runs,
      },
    );
    for (const [helper, expected] of [
      ["pure", SKIPPED],
      ["withEffect", KEPT],
    ]) {
      it.setHelper(helper);
      if (!layout.manifest) it.tsc(["-p", "lib"]);
      expect(it.at("app").node([it.path("node_modules/jest/bin/jest.js")]).stdout).toBe(expected);
    }
  });

  test("its cache follows a variable in the options", () => {
    sandbox.reset(files({ module: "commonjs" }, { levels: ["${LEVEL}"] }));
    expect(["debug", "trace"].map((LEVEL) => sandbox.npx(["jest"], { LEVEL }).stdout)).toEqual([
      SKIPPED,
      "computed 1, effects 0",
    ]);
  });
});

describe("ts-loader", () => {
  let sandbox;
  beforeAll(() => (sandbox = install([...TYPESCRIPT, "webpack@5", "webpack-cli@6", "ts-loader@9"])));

  const config = (options) => ({
    "webpack.config.js": `const lazyLog = require("ts-lazy-log");
      module.exports = {
        mode: "development", target: "node", entry: "./src/main.ts", resolve: { extensions: [".ts"] },
        module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { ${options} } }] },
      };`,
  });
  const SET_UPS = [
    'compiler: "ts-patch/compiler"',
    "getCustomTransformers: (program, getProgram) => ({ before: [lazyLog(getProgram)] })",
    "getCustomTransformers: (program) => ({ before: [lazyLog(program)] })",
  ];

  test.each(SET_UPS)("%s", (options) => {
    sandbox.reset(config(options));
    expect(sandbox.npx(["webpack"]).status).toBe(0);
    expect(sandbox.run()).toBe(SKIPPED);
    sandbox.write({ "src/main.ts": REFUSED, "tsconfig.json": tsconfig({ rules: { "side-effect": "error" } }) });
    expect(sandbox.npx(["webpack", "--no-color"])).toMatchObject({
      status: 1,
      output: expect.stringContaining("error lazy-log/side-effect"),
    });
  });

  test.each(SET_UPS)("transpileOnly with %s", (options) => {
    const loggers = [{ name: "log", guard: "$logger.isDebugEnabled()" }];
    sandbox.reset({ ...config(`transpileOnly: true, ${options}`), "tsconfig.json": tsconfig({ loggers }) });
    sandbox.write({ "src/run.ts": sandbox.read("src/run.ts").replace("describe({", "JSON.stringify({") });
    expect(sandbox.npx(["webpack"]).stderr.match(/no type information/g)).toHaveLength(1);
    expect(sandbox.run()).toBe(SKIPPED);
  });

  test.each(SET_UPS)("a watcher started from code loses a wrong guard, with %s", async (options) => {
    // One step away, the helper is no dependency of its caller as far as ts-loader knows.
    sandbox.reset({ ...config(options), "src/between.ts": 'export * from "./describe";' });
    sandbox.write({
      "src/run.ts": sandbox.read("src/run.ts").replace("./describe", "./between"),
      "watch.js": 'require("webpack")(require("./webpack.config.js")).watch({}, () => console.log("built"));',
    });
    await whileRunning(sandbox, ["watch.js"], async ({ count, until }) => {
      await until(() => count("built") > 0);
      expect(sandbox.run()).toBe(SKIPPED);
      sandbox.write({ "src/describe.ts": HELPERS.withEffect });
      await until(() => sandbox.run() === KEPT);
    });
  });
});

test("ts-node", () => {
  const sandbox = install([...TYPESCRIPT, "ts-node@10.9.2"]);
  sandbox.reset();
  expect(sandbox.npx(["ts-node", "--compiler", "ts-patch/compiler", "src/main.ts"]).output.trim()).toBe(SKIPPED);
});

describe("the Nest CLI", () => {
  let sandbox;
  beforeAll(() => (sandbox = install([...TYPESCRIPT, "@nestjs/cli@11"])));

  const nestConfig = { "nest-cli.json": { sourceRoot: "src", compilerOptions: { plugins: ["ts-lazy-log"] } } };

  test("as a plugin in nest-cli.json", () => {
    sandbox.reset(nestConfig);
    expect(sandbox.npx(["nest", "build"])).toMatchObject({ status: 0, output: "" });
    expect(sandbox.run()).toBe(SKIPPED);
  });

  const incremental = {
    ...nestConfig,
    "tsconfig.json": tsconfig({}, { incremental: true, tsBuildInfoFile: "dist/info" }),
  };

  test("with incremental, as its starter has, it guards all that check reports and follows a helper's edits", async () => {
    sandbox.reset(incremental);
    await expectEditsFollowed(sandbox, () => {
      expect(sandbox.npx(["nest", "build"]).status).toBe(0);
      return sandbox.run();
    });
  });

  test("with --watch it says why it guards fewer", async () => {
    sandbox.reset(incremental);
    await whileRunning(sandbox, ["node_modules/.bin/nest", "build", "--watch"], async ({ count, until }) => {
      await until(() => count("Found 0 errors") > 0);
      expect(count("guards fewer calls than `check` reports")).toBe(1);
    });
  });

  test("with a patched compiler", () => {
    sandbox.reset({ "nest-cli.json": { sourceRoot: "src" } });
    sandbox.npx(["ts-patch", "install"]);
    expect(sandbox.npx(["nest", "build"])).toMatchObject({ status: 0, output: "" });
    expect(sandbox.run()).toBe(SKIPPED);
  });
});
