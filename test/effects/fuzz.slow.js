const { CallTargets } = require("../../dist/compiler/flow/call-targets");
const { TypeHierarchy } = require("../../dist/compiler/flow/type-hierarchy");
const { Whereabouts } = require("../../dist/compiler/flow/whereabouts");
const { Effects } = require("../../dist/effects/effects");
const { Hooks } = require("../../dist/effects/hooks");
const { Run } = require("../../dist/effects/evaluate/run");
const { fuzz } = require("../fuzz/property");

afterEach(() => jest.restoreAllMocks());

test("generated programs are well typed, and behave the same when rewritten", () => {
  const { tally, failure } = fuzz({ seed: 1, numRuns: 200, checksTypes: true });
  expect(failure).toBeUndefined();
  for (const kind of ["guarded", "thunked", "refused", "mustSkip"]) expect(tally[kind]).toBeGreaterThan(10);
});

test("so do programs that put members on objects in every way", () => {
  const { tally, failure } = fuzz({ kind: "objects", seed: 1, numRuns: 500, checksTypes: true });
  expect(failure).toBeUndefined();
  for (const kind of ["guarded", "refused", "mustSkip"]) expect(tally[kind]).toBeGreaterThan(50);
});

test("so do programs with work outside their log calls", () => {
  const { tally, failure } = fuzz({ kind: "regions", seed: 1, numRuns: 300, checksTypes: true });
  expect(failure).toBeUndefined();
  for (const kind of ["guarded", "cheap", "mustSkip"]) expect(tally[kind]).toBeGreaterThan(30);
});

test("their near misses catch an analysis that takes every statement for pure", () => {
  jest.spyOn(Effects.prototype, "judgeStatement").mockReturnValue({ kind: "pure", evidence: new Set() });
  expect(fuzz({ kind: "regions", seed: 1, numRuns: 1000, shrinks: false }).failure).toMatch(/behaves differently/);
});

test("programs with members catch an analysis that goes by declared types alone", () => {
  jest.spyOn(Whereabouts.prototype, "isAt").mockReturnValue(false);
  jest.spyOn(TypeHierarchy.prototype, "isAbove").mockReturnValue(false);
  expect(fuzz({ kind: "objects", seed: 1, numRuns: 1000, shrinks: false }).failure).toMatch(/behaves differently/);
});

const { allocate } = Run.prototype;
const unknown = ([node]) => ({
  kind: "unknown",
  cause: { chain: [], reason: "is doubted", node },
  evidence: new Set(),
});

test.each([
  ["ignores getters and conversions", Hooks, "suspectsAmong", () => [], /behaves differently/],
  ["ignores overrides", CallTargets, "namesakesOn", () => [], /behaves differently|harmless argument/],
  [
    "takes outside objects for fresh ones",
    Run,
    "outside",
    function (type) {
      return type.isPrimitive ? [{ kind: "primitive" }] : [allocate.call(this, type, "list")];
    },
    /behaves differently|harmless argument/,
  ],
  ["forgets what flows through calls", Run, "add", () => {}, /behaves differently|harmless argument/],
  ["refuses everything", Effects, "judge", unknown, /harmless argument was computed/],
])("the generator catches an analysis that %s", (_name, owner, method, broken, symptom) => {
  jest.spyOn(owner.prototype, method).mockImplementation(broken);
  expect(fuzz({ seed: 1, numRuns: 1000, shrinks: false }).failure).toMatch(symptom);
});
