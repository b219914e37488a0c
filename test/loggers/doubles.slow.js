// Every preset against its real logger as production has it, and against all that may stand in for one.
const { PRESET_NAMES } = require("../../dist/loggers/presets");
const { linkTools, removeSandboxes } = require("../support/sandbox");
const { LOGGERS } = require("./set-ups");
const { createTrialProject, runTrial } = require("./trial-project");

let sandbox;
let diff;

beforeAll(() => {
  sandbox = createTrialProject(["tree", "text"]);
  expect(sandbox.tspc(["--outDir", "tree"])).toMatchObject({ status: 0, output: "" });
  linkTools(sandbox.directory, 7);
  expect(sandbox.cli(["build", "--outDir", "text"])).toMatchObject({
    status: 0,
    output: expect.stringMatching(/^ts-lazy-log: .*\n$/),
  });
  diff = sandbox.cli(["check", "--diff"]).stdout;
});
afterAll(removeSandboxes);

test("every preset has a set-up", () => {
  expect(Object.keys(LOGGERS)).toEqual(expect.arrayContaining(PRESET_NAMES));
});

describe.each(Object.keys(LOGGERS))("%s", (name) => {
  test.each(["tree", "text"])("skips for the real logger, and for nothing else: %s", (build) => {
    const { real, doubles, otherLevels } = runTrial(sandbox, `${build}/${name}.js`, "doubles");
    expect(real).toEqual({ lines: 0, computed: 0 });
    expect(otherLevels.guarded).toEqual(otherLevels.direct);
    expect(Object.keys(doubles).length).toBeGreaterThan(11);
    expect(doubles).toEqual(Object.fromEntries(Object.keys(doubles).map((double) => [double, 1])));
  });

  test("logs when the level is on", () => {
    expect(runTrial(sandbox, `tree/${name}.js`, "on").real).toEqual({ lines: 1, computed: 1 });
  });
});

test("each call grows by a short check, and the diff shows no more than that", () => {
  const [removed, added] = [/^- .*/gm, /^\+(?!\+).*/gm].map((pattern) => diff.match(pattern));
  expect(added).toHaveLength(Object.keys(LOGGERS).length);
  expect(added.filter((line, index) => line.length - removed[index].length > 60)).toEqual([]);
  expect([...added, /^A build also.*/m.exec(diff)[0]].join("\n")).toMatchSnapshot();
});
