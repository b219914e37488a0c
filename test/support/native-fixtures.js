const fixtures = require("./fixtures");
const { removeSandboxes } = require("./sandbox");

const all = fixtures.loadFixtures();
const TYPES = ["commonjs", "module"];
const reports = {};
let sandbox;
let runs;

const entryOf = (type, folder, { name }) => sandbox.path(`${type}/${name}/${folder}/${name}.js`);

function layOut() {
  const files = {};
  for (const type of TYPES) {
    files[`${type}/package.json`] = { type };
    for (const { name, files: own, options, compilerOptions } of all) {
      const shared = { ...fixtures.COMPILER_OPTIONS, module: "node16", rootDir: ".", ...compilerOptions };
      const plugins = [{ transform: "ts-lazy-log", ...options }];
      const project = {
        ...own,
        "kit.d.cts": fixtures.KIT["kit.d.cts"],
        "dist/kit.cjs": fixtures.KIT["kit.cjs"],
        "plain/kit.cjs": fixtures.KIT["kit.cjs"],
        "tsconfig.json": { compilerOptions: { ...shared, outDir: "dist", plugins }, include: ["*.ts"] },
        "plain.json": { compilerOptions: { ...shared, outDir: "plain" }, include: ["*.ts"] },
      };
      for (const [file, content] of Object.entries(project)) files[`${type}/${name}/${file}`] = content;
    }
  }
  return files;
}

/** Every fixture through the command on TypeScript 7. `createProject(files, major)` sets up the compiler. */
function describeNativeFixtures(createProject) {
  beforeAll(() => {
    const projects = TYPES.flatMap((type) => all.map(({ name }) => `${type}/${name}`));
    for (const typescript of [6, 7]) {
      sandbox = createProject(layOut(), typescript);
      const flags = all.flatMap(({ name }) => ["-p", `module/${name}`]);
      reports[typescript] = JSON.parse(sandbox.cli(["check", "--format", "json", ...flags]).stdout);
    }
    expect(sandbox.tsc(["-b", ...projects.map((project) => `${project}/plain.json`)])).toMatchObject({
      status: 0,
      stdout: "",
    });
    expect(sandbox.cli(["build", "-b", ...projects])).toMatchObject({ status: 0, stdout: "" });
    runs = fixtures.execute(
      TYPES.flatMap((type) => all.flatMap((it) => ["plain", "dist"].map((folder) => entryOf(type, folder, it)))),
    );
  });
  afterAll(removeSandboxes);

  describe.each(all)("$name", (fixture) => {
    const reportOn = (typescript) => {
      const isOwn = ({ file }) => file.startsWith(`module/${fixture.name}/`);
      return { calls: reports[typescript].calls.filter(isOwn), findings: reports[typescript].findings.filter(isOwn) };
    };

    test("gets the same report as on TypeScript 6", () => {
      expect(reportOn(7)).toEqual(reportOn(6));
      expect(fixtures.actualMarks(fixture, reportOn(7))).toEqual(fixtures.expectedMarks(fixture));
    });

    test.each(TYPES)("behaves as written: %s", (type) => {
      fixtures.expectSameBehaviour(
        fixture,
        runs[entryOf(type, "plain", fixture)],
        runs[entryOf(type, "dist", fixture)],
      );
    });
  });
}

module.exports = { describeNativeFixtures };
