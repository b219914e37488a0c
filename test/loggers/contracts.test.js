// Each contract drives a real logger through its levels and set-ups, as written and as rewritten.
const fs = require("node:fs");
const path = require("node:path");
const { PRESET_NAMES } = require("../../dist/loggers/presets");
const { ROOT, createSandbox, linkTools, readTree, removeSandboxes, tsconfig } = require("../support/sandbox");

const sources = readTree(path.join(__dirname, "contracts"));
const BUILDS = ["tree", "text", "untyped", "fixed"];
let sandbox;
let report;

beforeAll(() => {
  const { devDependencies } = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8"));
  const compilerOptions = { types: ["node"], module: "nodenext", lib: ["es2022", "dom"] };
  sandbox = createSandbox(
    { "package.json": { type: "module" }, "tsconfig.json": tsconfig({}, compilerOptions) },
    { packages: Object.keys(devDependencies).filter((name) => name !== "typescript") },
  );
  for (const [name, text] of Object.entries(sources)) sandbox.write({ [`src/${name}`]: text });
  for (const folder of ["plain", ...BUILDS]) sandbox.write({ [`${folder}/kit.cjs`]: sources["kit.cjs"] });
  const quietly = { status: 0, output: "" };

  expect(sandbox.tspc(["--outDir", "tree"])).toMatchObject(quietly);
  expect(sandbox.node([path.join(ROOT, "test/support/transpile.js"), "src", "untyped"]).status).toBe(0);
  linkTools(sandbox.directory, 7);
  expect(sandbox.tsc(["--outDir", "plain"])).toMatchObject(quietly);
  expect(sandbox.cli(["build", "--outDir", "text"])).toMatchObject(quietly);
  report = JSON.parse(sandbox.cli(["check", "--format", "json"]).stdout);
  expect(sandbox.cli(["fix"]).output).not.toMatch(/type-check/);
  expect(sandbox.cli(["fix"]).stdout).toMatch(/^Fixed 0 calls/m);
  expect(sandbox.tsc(["--outDir", "fixed"])).toMatchObject(quietly);
});
afterAll(removeSandboxes);

function play(folder, preset) {
  const result = sandbox.node([`${folder}/${preset}.js`], { NODE_DEBUG: "on", NO_COLOR: "1", NODE_NO_WARNINGS: "1" });
  if (result.status !== 0) throw new Error(result.output);
  return JSON.parse(result.stdout);
}

const linesOf = (scenes) => Object.fromEntries(scenes.map(({ name, lines }) => [name, lines]));

/** What `fix` writes for winston is its public check, which the docs say is not exact in these set-ups. */
const INEXACT_IN_SOURCE = /child whose own level|data listener|piped stream|before the first transport/;

describe.each(PRESET_NAMES)("%s", (preset) => {
  let written;
  beforeAll(() => (written = play("plain", preset)));

  test("is recognised by type", () => {
    const guarded = report.calls.filter(({ file, action }) => file === `src/${preset}.ts` && action === "guarded");
    expect(new Set(guarded.map((call) => call.logger))).toEqual(new Set([preset]));
    expect(written.some(({ lines }) => lines.join().includes("~"))).toBe(true);
  });

  test.each(BUILDS)("writes the same lines, and computes no others: %s", (build) => {
    const isCompared = ({ name }) => build !== "fixed" || preset !== "winston" || !INEXACT_IN_SOURCE.test(name);
    const scenes = play(build, preset).filter(isCompared);
    expect(linesOf(scenes)).toEqual(linesOf(written.filter(isCompared)));
    if (build === "untyped" || build === "fixed") return;
    const wasted = scenes.flatMap(({ name, isOpen, lines, computed }) =>
      computed.filter((mark) => !isOpen && !lines.join().includes(mark)).map((mark) => `${name}: ${mark}`),
    );
    expect(wasted).toEqual([]);
  });
});
