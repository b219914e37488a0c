const { HELPERS, KEPT, REFUSED, SKIPPED, sample } = require("../support/sample");
const { removeSandboxes, tsconfig } = require("../support/sandbox");
const { expectEditsFollowed, install } = require("./install");

afterAll(removeSandboxes);

const REGISTER = ["--import", "ts-lazy-log/register"];
const TSX = ["--import", "tsx"];
const WITH_TSX = {
  "before tsx": [...REGISTER, ...TSX],
  "after tsx": [...TSX, ...REGISTER],
  "under the tsx command": ["node_modules/tsx/dist/cli.mjs", ...REGISTER],
};
const THROWS = `import { log } from "./log.ts";\nlog.isDebugEnabled = () => true;\n\n  log.debug(\`a \${"x".repeat(-Date.now())}\`);\n`;

describe.each(["5.9.3", "7"])("with TypeScript %s", (version) => {
  let sandbox;
  beforeAll(() => (sandbox = install([`typescript@${version}`, "tsx@4", "node@24", "bun@1"])));

  const configOf = (options) => tsconfig(options, { allowImportingTsExtensions: true, noEmit: true });
  const reset = (type, files) =>
    sandbox.reset({ ...sample({ extension: ".ts" }), "package.json": { type }, "tsconfig.json": configOf(), ...files });
  const nodeOf = (name) => (name === "Node 24" ? sandbox.bin("node") : process.execPath);

  const withTsx = ["this Node", "Node 24"].flatMap((node) =>
    ["module", "commonjs"].flatMap((type) => Object.entries(WITH_TSX).map(([way, flags]) => [node, type, way, flags])),
  );
  test.each([...withTsx, ["Node 24", "module", "alone", ["--enable-source-maps", ...REGISTER]]])(
    "register on %s, in a %s package, %s",
    async (node, type, _way, flags) => {
      reset(type, { "src/throws.ts": THROWS, "src/jobs.ts": REFUSED.replace("./log", "./log.ts") });
      const run = (file) => sandbox.exec(nodeOf(node), [...flags, file]);
      expect(run("src/throws.ts").stderr).toContain("throws.ts:4:22");
      expect(run("src/jobs.ts").stderr.match(/warning lazy-log\/side-effect/g)).toHaveLength(1);
      await expectEditsFollowed(sandbox, () => run("src/main.ts").stdout.trim());
    },
  );

  test("register stops at a wrong option, and names it without a stack", () => {
    reset("module", { "tsconfig.json": configOf({ levles: [] }) });
    const { status, stderr } = sandbox.node([...WITH_TSX["after tsx"], "src/main.ts"]);
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining("levles") });
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test.each([
    ["preloaded", 'preload = ["ts-lazy-log/bun"]'],
    ["as a plugin", 'preload = ["./plugin.mjs"]'],
  ])("bun run, %s", async (_name, bunfig) => {
    reset("module", {
      "bunfig.toml": bunfig,
      "plugin.mjs": 'import lazyLog from "ts-lazy-log/bun";\nBun.plugin(lazyLog());',
    });
    await expectEditsFollowed(sandbox, () => sandbox.exec(sandbox.bin("bun"), ["run", "src/main.ts"]).stdout.trim());
  });

  test("bun run keeps a CommonJS file's exports", () => {
    reset("commonjs", {
      "bunfig.toml": 'preload = ["ts-lazy-log/bun"]',
      "src/old.ts": 'import logging = require("./log.ts");\nlogging.log.debug(`${[1]}`);\nexport = { answer: 42 };\n',
      "use.js": 'console.log(require("./src/old.ts").answer);',
    });
    expect(sandbox.exec(sandbox.bin("bun"), ["run", "use.js"]).stdout.trim()).toBe("42");
  });

  test("Bun.build", async () => {
    reset("module", {
      "bunfig.toml": "",
      "build.mjs":
        'import lazyLog from "ts-lazy-log/bun";\nawait Bun.build({ entrypoints: ["src/main.ts"], outdir: "dist", plugins: [lazyLog()] });',
    });
    await expectEditsFollowed(sandbox, () => (sandbox.exec(sandbox.bin("bun"), ["build.mjs"]), sandbox.run()));
  });

  test("TS_LAZY_LOG=off leaves the program as written", () => {
    reset("module");
    const run = (env) => sandbox.node([...WITH_TSX["after tsx"], "src/main.ts"], env).stdout.trim();
    expect([run(), run({ TS_LAZY_LOG: "off" })]).toEqual([SKIPPED, "computed 1, effects 0"]);
    sandbox.write({ "src/describe.ts": HELPERS.withEffect });
    expect(run()).toBe(KEPT);
  });
});
