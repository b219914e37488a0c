const path = require("node:path");
const { rewriteTree } = require("../../dist/rewrite/tree");
const { rewriteText } = require("../../dist/rewrite/text");
const fixtures = require("./fixtures");
const { createProgram, emit, inspect, typeErrors } = require("./programs");
const { COMPILERS, removeSandboxes, temporaryFolder } = require("./sandbox");

const MODULES = { commonjs: "commonjs", module: "es2022" };

function compile(ts, fixture) {
  const programOf = (type, files) =>
    createProgram(ts, fixtures.FOLDER, files, {
      ...fixtures.COMPILER_OPTIONS,
      module: MODULES[type],
      moduleResolution: "node",
      esModuleInterop: true,
      ...fixture.compilerOptions,
    });
  const edit = (inspection, audience) => {
    const edited = inspection
      .files()
      .map((file) => [
        path.basename(file.fileName),
        rewriteText(file.text, inspection.rewritesIn(file), audience).toString(),
      ]);
    return { ...fixture.files, ...Object.fromEntries(edited) };
  };
  const variants = {};
  let result;
  for (const type of Object.keys(MODULES)) {
    const program = programOf(type, fixture.files);
    const inspection = inspect(ts, program, fixture.options);
    const transformer = (context) => (file) => rewriteTree(ts, context, file, inspection.rewritesIn(file));
    variants[`${type}/original`] = emit(program);
    variants[`${type}/tree`] = emit(program, transformer);
    variants[`${type}/text`] = emit(programOf(type, edit(inspection, "build")));
    result = { program, inspection };
  }
  const fixed = edit(result.inspection, "source");
  const fixedProgram = programOf("module", fixed);
  variants["module/fixed"] = emit(fixedProgram);
  return {
    variants,
    report: result.inspection.report(),
    hasRegions: result.inspection.files().some((file) => result.inspection.decisionsIn(file)?.regions.length > 0),
    errors: typeErrors(ts, result.program),
    fixed: fixed[fixture.file],
    fixedAgain: edit(inspect(ts, fixedProgram, fixture.options), "source")[fixture.file],
  };
}

/** Every fixture on one of the compilers that run in this process. `more` adds tests for each. */
function describeFixtures(major, more = () => {}) {
  const ts = require(COMPILERS[major]);
  const all = fixtures.loadFixtures();
  const compiled = new Map();
  let runs;
  let entryOf;

  beforeAll(() => {
    const folder = temporaryFolder();
    entryOf = (variant, { name }) => path.join(folder, variant, `${name}.js`);
    const entries = all.flatMap((fixture) => {
      compiled.set(fixture, compile(ts, fixture));
      return Object.entries(compiled.get(fixture).variants).map(([variant, files]) => {
        fixtures.writeRunnable(path.join(folder, variant), path.dirname(variant), files);
        return entryOf(variant, fixture);
      });
    });
    runs = fixtures.execute(entries);
  });
  afterAll(removeSandboxes);

  describe.each(all)("$name", (fixture) => {
    test("gets the actions and findings that its marks give", () => {
      const { report, errors } = compiled.get(fixture);
      expect(errors).toEqual([]);
      expect(fixtures.actualMarks(fixture, report)).toEqual(fixtures.expectedMarks(fixture));
    });

    test.each(["commonjs/tree", "module/tree", "commonjs/text", "module/text", "module/fixed"])(
      "behaves as written: %s",
      (variant) => {
        const original = runs[entryOf(`${path.dirname(variant)}/original`, fixture)];
        const { report, hasRegions } = compiled.get(fixture);
        const isForBuild = hasRegions || report.calls.some(({ check }) => /derived|run-time/.test(check));
        const leavesWork = variant.endsWith("fixed") && isForBuild;
        fixtures.expectSameBehaviour(fixture, original, runs[entryOf(variant, fixture)], leavesWork);
      },
    );

    test("is not changed by a second pass", () => {
      expect(compiled.get(fixture).fixedAgain).toBe(compiled.get(fixture).fixed);
    });

    more(fixture, () => compiled.get(fixture));
  });
}

module.exports = { describeFixtures };
