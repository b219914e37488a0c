const { Forwarding } = require("../../dist/wrappers/derive/forwarding");
const { NO, YES } = require("../../dist/wrappers/derive/formula");
const { Path } = require("../../dist/wrappers/derive/path");
const { Variables } = require("../../dist/wrappers/derive/variables");
const { SkippedCode } = require("../../dist/wrappers/derive/skipped-code");
const flow = require("../../dist/wrappers/derive/flow");
const { fuzz } = require("../fuzz/property");

afterEach(() => jest.restoreAllMocks());

test("generated wrappers are well typed, and behave the same with their checks", () => {
  const { tally, failure } = fuzz({ kind: "wrappers", seed: 1, numRuns: 200, checksTypes: true });
  expect(failure).toBeUndefined();
  for (const kind of ["guarded", "refused", "mustSkip", "runsThatSkipped"]) expect(tally[kind]).toBeGreaterThan(10);
});

const { branch } = flow;

test.each([
  ["takes skipped code for pure", SkippedCode.prototype, "add", () => NO, /behaves differently/],
  ["misses assignments to variables", Variables.prototype, "isUnchangedAt", () => true, /behaves differently/],
  [
    "asks nothing that a wrapper calls",
    Forwarding.prototype,
    "actsOf",
    () => NO,
    /behaves differently|harmless argument/,
  ],
  [
    "forgets `else`",
    flow,
    "branch",
    (test, whenTrue) => branch(test, whenTrue, { ...flow.IDLE, goesOn: NO }),
    /behaves differently/,
  ],
  ["runs a lookup wherever it stands", Path.prototype, "mayRun", () => true, /behaves differently/],
  ["gives up", SkippedCode.prototype, "start", () => YES, /harmless argument was computed/],
])("the generator catches a derivation that %s", (_name, owner, method, broken, symptom) => {
  jest.spyOn(owner, method).mockImplementation(broken);
  expect(fuzz({ kind: "wrappers", seed: 1, numRuns: 1000, shrinks: false }).failure).toMatch(symptom);
});
