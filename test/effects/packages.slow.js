const { PACKAGES } = require("../../dist/effects/built-ins/packages");
const { devDependencies } = require("../../package.json");
const { ROOT, createSandbox, removeSandboxes, runOrFail, tsconfig } = require("../support/sandbox");
const { ALTERED, MODULES, PROGRAMS, STATE, TRACING } = require("./package-programs");

afterAll(removeSandboxes);

test("every entry does to watched inputs only what its behaviour allows, on each major version", () => {
  const { stdout } = runOrFail(ROOT, process.execPath, ["test/effects/probe-packages.js"], { FORCE_COLOR: "1" });
  const { checked, faults, versions } = JSON.parse(stdout);
  const listed = Object.values(PACKAGES)
    .flatMap(({ majors }) => Object.entries(majors))
    .flatMap(([name, majors]) => majors.map((major) => `${name}@${major}`));
  expect(faults).toEqual([]);
  expect(versions.sort()).toEqual(listed.sort());
  expect(checked).toBeGreaterThan(700);
});

const KIT = {
  "src/kit.d.ts": `declare const log: { isDebugEnabled(): boolean; debug(...parts: unknown[]): void; info(text: string): void };
    /** @pure */ declare function work(): string;
    declare function settle(state: unknown): void;`,
  // For each row it notes whether the argument was computed, and whether that changed the state or printed.
  "run.cjs": `const rows = [];
    let [isComputed, hasPrinted, before] = [];
    globalThis.log = { isDebugEnabled: () => false, debug() {} };
    globalThis.work = () => (isComputed = true);
    console.warn = () => (hasPrinted = true);
    globalThis.settle = (state) => {
      const now = JSON.stringify(state);
      if (before) rows.push(now !== before || hasPrinted ? "acting" : isComputed ? "unknown" : "skipped");
      [isComputed, hasPrinted, before] = [false, false, now];
    };
    import("./dist/" + process.argv[2]).then(() => console.log(JSON.stringify(rows)));`,
};

const fake = (folder, manifest) => ({
  [`node_modules/${folder}/package.json`]: manifest,
  [`node_modules/${folder}/index.js`]: "module.exports = () => count(); module.exports.dump = module.exports;",
});
const FAKES = {
  ...fake("bytes", { name: "other-bytes", version: "3.0.0" }),
  ...fake("js-yaml", { name: "js-yaml", version: "99.0.0" }),
  ...fake("numeral", { name: "numeral" }),
};

const rowsOf = (program) =>
  ["skipped", "acting", "unknown"].flatMap((kind) => (program[kind] ?? []).map((code) => [code, kind]));

function sourceOf(program) {
  const [open, close] = program.around ?? ["", ""];
  const lines = rowsOf(program).map(([code]) => `log.debug(work(), (${code})); settle(state);`);
  return [STATE, program.head, open, "settle(state);", ...lines, close].join("\n");
}

describe.each([5, 7])("on TypeScript %i", (typescript) => {
  describe.each([
    ["tracing", TRACING, { pure: ["vouched.spanContext"] }, {}],
    ["as published", PROGRAMS, {}, {}],
    ["when altered, distrusted or not the real one", ALTERED, { impure: ["chalk.red", "filesize", "ms"] }, FAKES],
  ])("%s", (_name, programs, options, fakes) => {
    let sandbox;
    beforeAll(() => {
      const sources = Object.entries(programs).map(([name, program]) => [name, sourceOf(program)]);
      const modules = programs === TRACING ? [] : Object.entries(MODULES);
      const files = Object.fromEntries([...sources, ...modules].map(([name, text]) => [`src/${name}`, text]));
      const isReal = (name) => name !== "typescript" && !fakes[`node_modules/${name}/index.js`];
      const packages = [...Object.keys(devDependencies).filter(isReal), "picocolors", "@types/ms", ["size", "bytes"]];
      const config = tsconfig(options, { allowJs: true, module: "nodenext" });
      sandbox = createSandbox(
        { "package.json": {}, "tsconfig.json": config, ...KIT, ...fakes, ...files },
        { typescript, packages },
      );
      expect(sandbox.cli(["build"])).toMatchObject({ status: 0, stdout: "" });
    });

    test.each(Object.keys(programs))("%s", (name) => {
      const { stdout } = runOrFail(sandbox.directory, process.execPath, ["run.cjs", name.replace(/ts$/, "js")]);
      const [rows, seen] = [rowsOf(programs[name]), JSON.parse(stdout)];
      expect(rows.map(([code], at) => `${seen[at]}: ${code}`)).toEqual(rows.map(([code, kind]) => `${kind}: ${code}`));
    });
  });
});
