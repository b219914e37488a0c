// Each contract drives a real logger through its levels and set-ups, as written and as rewritten.
const path = require("node:path");
const { PRESET_NAMES } = require("../../dist/loggers/presets");
const { ROOT, createLoggerSandbox, linkTools, readTree, removeSandboxes, tsconfig } = require("../support/sandbox");

const sources = readTree(path.join(__dirname, "contracts"));
const BUILDS = ["tree", "text", "untyped", "fixed"];
let sandbox;
let report;

beforeAll(() => {
  const compilerOptions = { types: ["node"], module: "nodenext", lib: ["es2022", "dom"] };
  sandbox = createLoggerSandbox({ "tsconfig.json": tsconfig({}, compilerOptions) });
  for (const [name, text] of Object.entries(sources)) sandbox.write({ [`src/${name}`]: text });
  for (const folder of ["plain", ...BUILDS]) sandbox.write({ [`${folder}/kit.cjs`]: sources["kit.cjs"] });
  const quietly = { status: 0, output: "" };

  expect(sandbox.tspc(["--outDir", "tree"])).toMatchObject(quietly);
  expect(sandbox.node([path.join(ROOT, "test/support/transpile.js"), "src", "untyped"]).status).toBe(0);
  linkTools(sandbox.directory, 7);
  expect(sandbox.tsc(["--outDir", "plain"])).toMatchObject(quietly);
  expect(sandbox.cli(["build", "--outDir", "text"])).toMatchObject({
    status: 0,
    output: expect.stringMatching(/^ts-lazy-log: .*\n$/),
  });
  report = JSON.parse(sandbox.cli(["check", "--format", "json"]).stdout);
  expect(sandbox.cli(["fix"]).output).not.toMatch(/type-check/);
  expect(sandbox.cli(["fix"]).stdout).toMatch(/^Fixed 0 calls/m);
  expect(sandbox.tsc(["--outDir", "fixed"])).toMatchObject(quietly);
});
afterAll(removeSandboxes);

function play(folder, preset) {
  const result = sandbox.node([`${folder}/${preset}.js`], {
    DEBUG: undefined,
    NODE_DEBUG: "on",
    NO_COLOR: "1",
    NODE_NO_WARNINGS: "1",
  });
  if (result.status !== 0) throw new Error(result.output);
  return JSON.parse(result.stdout);
}

const linesOf = (scenes) => Object.fromEntries(scenes.map(({ name, lines }) => [name, lines]));

describe.each(PRESET_NAMES)("%s", (preset) => {
  let written;
  beforeAll(() => (written = play("plain", preset)));

  test("is recognised by type", () => {
    const guarded = report.calls.filter(({ file, action }) => file === `src/${preset}.ts` && action === "guarded");
    expect(new Set(guarded.map((call) => call.logger))).toEqual(new Set([preset]));
    expect(written.some(({ lines }) => lines.join().includes("~"))).toBe(true);
  });

  test.each(BUILDS)("writes the same lines, and computes no others: %s", (build) => {
    // What `fix` writes is the logger's public check, which no spy can get past.
    const isCompared = ({ name }) => build !== "fixed" || !name.startsWith("a spy");
    const scenes = play(build, preset).filter(isCompared);
    expect(linesOf(scenes)).toEqual(linesOf(written.filter(isCompared)));
    if (build === "untyped" || build === "fixed") return;
    const wasted = scenes.flatMap(({ name, isOpen, lines, computed }) =>
      computed.filter((mark) => !isOpen && !lines.join().includes(mark)).map((mark) => `${name}: ${mark}`),
    );
    expect(wasted).toEqual([]);
  });
});
