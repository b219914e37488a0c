const assert = require("node:assert");
const fc = require("fast-check");
const ts = require("typescript");
const { rewriteTree } = require("../../dist/rewrite/tree");
const { rewriteText } = require("../../dist/rewrite/text");
const { createProgram, emit, inspect, typeErrors } = require("../support/programs");
const { objects } = require("./objects");
const { PACKAGE_TYPES, loadPackage } = require("./package");
const { DECLARATIONS, programs } = require("./programs");
const { wrappers } = require("./wrappers");

const KINDS = { calls: programs, objects, wrappers };
const LEVELS = ["trace", "debug", "info", "warn"];
const OPTIONS = {
  target: "es2022",
  lib: ["es2022"],
  module: "commonjs",
  types: [],
  strict: true,
  skipLibCheck: true,
  allowJs: true,
  libReplacement: false,
  outDir: "out",
};

function execute(program, setLevel) {
  const events = [];
  const worked = new Set();
  const isOn = (level) => LEVELS.indexOf(level) >= LEVELS.indexOf(setLevel);
  const see = (...values) => void events.push(JSON.stringify(values));
  const log = {};
  for (const level of LEVELS) {
    log[level] = (message) => void (isOn(level) && see(level, typeof message === "function" ? message() : message));
    log[`is${level[0].toUpperCase()}${level.slice(1)}Enabled`] = () => isOn(level);
  }
  try {
    program(
      {},
      log,
      log,
      see,
      () => (see("effect"), 1),
      (make) => make(),
      (id) => (worked.add(id), ""),
      loadPackage,
      {},
    );
  } catch (error) {
    // Only the declarations run outside a `try`, and they are the same in every build.
    if (error.message !== "deliberate") throw error;
  }
  return { events, worked, isOn };
}

/** Throws if a rewritten program differs from its source, or computes a harmless argument in vain. */
function checkProgram({ source, mustSkip, name = "main.ts", options }, { checksTypes, tally }) {
  const program = createProgram(
    ts,
    "/fuzz",
    { "kit.d.ts": DECLARATIONS, "package.d.ts": PACKAGE_TYPES, [name]: source },
    { ...OPTIONS, ...options, noCheck: !checksTypes },
  );
  if (checksTypes && name.endsWith(".ts")) assert.deepStrictEqual(typeErrors(ts, program), []);
  const inspection = inspect(ts, program, {});
  const [file] = inspection.files();
  const plan = inspection.rewritesIn(file);
  assert.ok(inspection.decisionsIn(file), "the analysis failed");
  for (const { action } of inspection.callsIn(file)) tally[action] = (tally[action] ?? 0) + 1;
  tally.mustSkip = (tally.mustSkip ?? 0) + mustSkip.length;
  if (plan.length === 0 && mustSkip.length === 0) return;

  const edited = rewriteText(source, plan, "build").toString();
  const [original, ...rewritten] = [
    emit(program)["main.js"],
    emit(program, (context) => (root) => rewriteTree(ts, context, root, plan))["main.js"],
    ts.transpileModule(edited, { compilerOptions: { target: "es2022", module: "commonjs", ...options } }).outputText,
  ].map(
    (code) =>
      new Function(
        "exports",
        "log",
        "lazy",
        "see",
        "effect",
        "setUp",
        "work",
        "require",
        "globalThis",
        `with (globalThis) (function () {${code}\n})();`,
      ),
  );
  for (const level of LEVELS) {
    const expected = execute(original, level);
    for (const actual of rewritten.map((build) => execute(build, level))) {
      assert.deepStrictEqual(actual.events, expected.events, `the program behaves differently at ${level}`);
      if (actual.worked.size < expected.worked.size) tally.runsThatSkipped = (tally.runsThatSkipped ?? 0) + 1;
      const wasted = mustSkip.find((call) => !actual.isOn(call.level) && actual.worked.has(call.id));
      assert.ok(!wasted, `a harmless argument was computed: work(${wasted?.id})`);
    }
  }
}

/** Returns the first failure, shrunk, or a tally of what the analysis decided. */
function fuzz({ kind = "calls", seed, numRuns, checksTypes = false, shrinks = true }) {
  const tally = {};
  const property = fc.property(KINDS[kind], (program) => checkProgram(program, { checksTypes, tally }));
  const result = fc.check(property, { seed, numRuns, endOnFailure: !shrinks, unbiased: true });
  return {
    tally,
    failure: result.failed ? `${result.errorInstance.message}\n\n${result.counterexample[0].source}` : undefined,
  };
}

module.exports = { checkProgram, fuzz };
