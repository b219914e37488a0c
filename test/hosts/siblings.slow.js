// A helper in another package of the workspace is skipped, and no build keeps the guard once it has an effect.
const fs = require("node:fs");
const { KEPT, SKIPPED } = require("../support/sample");
const { CLI, TSPC, createSandbox, link, readTree, removeSandboxes, tsconfig } = require("../support/sandbox");
const { whileRunning } = require("../support/watching");
const { BUILT, addWorkspace } = require("../support/workspace");

afterAll(removeSandboxes);

const workspace = (layout, typescript = 5, files) => addWorkspace(createSandbox({}, { typescript }), layout, files);

const together = (it) => it.tspc(["-b", "app"]);
const apart = (it) => (it.tsc(["-p", "lib"]), it.tspc(["-p", "app"]));
const byCommand = (it) => it.cli(["build", "-p", "app"]);
const apartByCommand = (it) => (it.tsc(["-p", "lib"]), byCommand(it));
const actionsOf = (it) =>
  JSON.parse(it.cli(["check", "-p", "app", "--format", "json"]).stdout).calls.map(({ action }) => action);

test.each([
  ["tspc -b", { isReferenced: true, app: { composite: true } }, 5, together],
  ["tspc -b on a project that is not incremental", { isReferenced: true }, 5, together],
  ["tspc on one package at a time, with incremental", { app: { incremental: true } }, 5, apart],
  ["build", { isReferenced: true, app: { composite: true } }, 5, byCommand],
  ["build on TypeScript 7", { isReferenced: true, app: { composite: true } }, 7, byCommand],
  ["build on one package at a time, on TypeScript 7", { app: { incremental: true } }, 7, apartByCommand],
  ["build on one package at a time, on TypeScript 4.9", {}, 4, apartByCommand],
])("%s", (_name, layout, typescript, build) => {
  const it = workspace(layout, typescript);
  for (const [helper, expected] of [["pure", SKIPPED], [], ["withEffect", KEPT], ["stillPure", SKIPPED]]) {
    if (helper) it.setHelper(helper);
    expect(build(it).status).toBe(0);
    expect(it.runApp()).toBe(expected ?? SKIPPED);
  }
});

test("a build with nothing changed decides nothing, and leaves the output as it is", () => {
  const it = workspace({ isReferenced: true, app: { composite: true } }, 5, {
    "app/src/jobs.ts": 'import { log } from "./log.js";\nlet n = 0;\nlog.debug(`${n++}`);\nlog.debug(`${[n]}`);',
  });
  expect(together(it).output).toContain("writes `n`");
  const built = readTree(it.path("app/dist"));
  for (let round = 0; round < 2; round++) expect(together(it)).toMatchObject({ status: 0, output: "" });
  expect(readTree(it.path("app/dist"))).toEqual(built);
});

test("a plain tsc in between leaves no guard behind", () => {
  const it = workspace({ isReferenced: true, app: { composite: true } });
  together(it);
  it.tsc(["-b", "app"]);
  it.setHelper("withEffect");
  together(it);
  expect(it.runApp()).toBe(KEPT);
});

test("a project whose arguments stay at home is up to date for tsc", () => {
  const it = workspace({ isReferenced: true, app: { composite: true } }, 5, {
    "app/src/run.ts":
      'import { describe } from "lib";\nimport { log } from "./log.js";\nexport const run = () => (log.debug(`${[1]}`), describe({}));',
  });
  together(it);
  expect(it.read("app/dist/run.js")).toContain("isDebugEnabled");
  expect(it.tspc(["-b", "app", "--dry"]).output).toMatch(/app\/tsconfig.json' is up to date/);
});

test.each([
  ["tspc -b", { isReferenced: true }, 5, [TSPC, "-b", "app"]],
  ["tspc", {}, 5, [TSPC, "-p", "app"]],
  ["build on TypeScript 7", {}, 7, [CLI, "build", "-p", "app"]],
])("%s with --watch", async (_name, layout, typescript, args) => {
  const it = workspace(layout, typescript);
  it.tsc(["-p", "lib"]);
  await whileRunning(it, [...args, "--watch"], async ({ until }) => {
    const isGuarded = () => it.has("app/dist/run.js") && it.read("app/dist/run.js").includes("isDebugEnabled");
    await until(isGuarded);
    it.setHelper("withEffect");
    await until(() => !isGuarded());
    it.setHelper("stillPure");
    await until(isGuarded);
  });
});

test("a package that exports its source, under tspc with incremental", () => {
  const it = workspace({ manifest: { name: "lib", main: "src/index.ts" }, app: { incremental: true } });
  it.tspc(["-p", "app"]);
  expect(it.read("app/dist/run.js")).toContain("isDebugEnabled");
  it.setHelper("withEffect");
  it.tspc(["-p", "app"]);
  expect(it.read("app/dist/run.js")).not.toContain("isDebugEnabled");
});

test.each([
  ["exports its source", { manifest: { name: "lib", main: "src/index.ts" } }],
  ["is referenced", { isReferenced: true }],
])("the class of a logger in a package that %s is asked at run time", (_name, layout) => {
  const it = workspace(layout, 5, {
    "lib/src/index.ts": `declare const console: { log(text: string): void };
      export class Logger { on = false; debug(text: string) { if (this.on) console.log(text); } info(text: string) { console.log(text); } }`,
    "app/src/run.ts":
      'import { Logger } from "lib";\nconst log = new Logger();\nexport const run = () => { log.debug(`${[1]}`); return ""; };',
  });
  expect(actionsOf(it)).toEqual(["guarded"]);
});

describe.each([5, 7])("finding the source on TypeScript %i", (typescript) => {
  const BUNDLED =
    "export declare const state: { effects: number };\nexport declare function describe(value: object): string;";
  const bundled = (manifest, files) =>
    workspace({ manifest, lib: { noEmit: true, outDir: undefined } }, typescript, {
      "lib/dist/index.d.ts": BUNDLED,
      ...files,
    });

  test("by a declaration map, wherever the output is", () => {
    const it = workspace({ app: { paths: { lib: ["../out/index.d.ts"] } } }, typescript);
    it.tsc(["-p", "lib", "--declarationMap", "--outDir", "out"]);
    expect(actionsOf(it)).toEqual(["guarded"]);
  });

  test("behind a bundle, with the package's own paths, and on into a further package", () => {
    const it = bundled(BUILT, {
      "lib/tsconfig.json": tsconfig(null, { noEmit: true, paths: { "~/*": ["./src/*"] } }),
      "lib/src/index.ts": 'export * from "~/forward.js";',
      "lib/src/forward.ts": 'export { describe, state } from "deep";',
      "deep/package.json": { ...BUILT, name: "deep" },
      "deep/tsconfig.json": tsconfig(null),
      "deep/dist/index.d.ts": BUNDLED,
      "deep/src/index.ts":
        "export const state = { effects: 0 };\nexport const describe = (value: object) => `${value}`;",
    });
    link(it.path("lib"), "deep", it.path("deep"));
    expect(actionsOf(it)).toEqual(["guarded"]);
  });

  test("not if it is gone", () => {
    const it = bundled(BUILT);
    fs.rmSync(it.path("lib/src"), { recursive: true });
    expect(it.cli(["check", "-p", "app"]).output).toContain("calls describe(), whose code is not in the program");
  });

  test("not in an installed package, which may have been built from another", () => {
    const it = bundled(BUILT);
    fs.rmSync(it.path("node_modules/lib"));
    fs.cpSync(it.path("lib"), it.path("node_modules/lib"), { recursive: true });
    expect(actionsOf(it)).toEqual(["refused"]);
  });

  test.each([false, true])("not behind a conditional import, with a reference or not (%s)", (isReferenced) => {
    const imports = {
      "#impl": { types: "./dist/describe.d.ts", node: "./dist/node.js", default: "./dist/describe.js" },
    };
    const it = workspace({ manifest: { ...BUILT, imports }, isReferenced }, typescript, {
      "lib/src/index.ts": 'export * from "#impl";',
      "lib/src/node.ts": "export {};",
    });
    it.tsc(["-p", "lib"]);
    expect(actionsOf(it)).toEqual(["refused"]);
  });

  test.each([
    [{ types: "./dist/index.d.ts", node: "./dist/node.js", default: "./dist/index.js" }, "refused"],
    [{ "./*": { types: "./dist/*.d.ts", node: "./dist/node/*.js", default: "./dist/*.js" } }, "refused"],
    [{ types: "./dist/index.d.ts", import: "./dist/esm/index.mjs", require: "./dist/index.js" }, "guarded"],
  ])("only if no other module may run in its place: %j", (exports, action) => {
    const it = bundled({ name: "lib", exports }, { "lib/src/node.ts": "" });
    if ("./*" in exports) it.write({ "app/src/run.ts": it.read("app/src/run.ts").replace('"lib"', '"lib/index"') });
    expect(actionsOf(it)).toEqual([action]);
  });
});
