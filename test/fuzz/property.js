const assert = require("node:assert");
const fc = require("fast-check");
const ts = require("typescript");
const { classicCompiler } = require("../../dist/compiler/classic/adapter");
const { configure } = require("../../dist/inspect/configure");
const { Inspection } = require("../../dist/inspect/inspection");
const { rewriteTree } = require("../../dist/rewrite/tree");
const { rewriteText } = require("../../dist/rewrite/text");
const { createProgram, typeErrors } = require("../support/programs");
const { objects } = require("./objects");
const { PACKAGE_TYPES, loadPackage } = require("./package");
const { DECLARATIONS, programs } = require("./programs");
const { regions } = require("./regions");
const { wrappers } = require("./wrappers");

const KINDS = { calls: programs, objects, regions, wrappers };
const PROGRAMS_PER_COMPILER = 100;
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

function execute(program, firstLevel) {
  let threshold = firstLevel;
  const events = [];
  const worked = new Set();
  const isOn = (level) => LEVELS.indexOf(level) >= LEVELS.indexOf(threshold);
  const see = (...values) => void events.push(JSON.stringify(values));
  // A program may define globals, which must not outlive its run.
  const scope = Object.create(globalThis, { globalThis: { get: () => scope } });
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
      (level = firstLevel) => ((threshold = level), ""),
      loadPackage,
      scope,
    );
  } catch (error) {
    // Only the declarations run outside a `try`, and they are the same in every build.
    if (error.message !== "deliberate") throw error;
  }
  return { events, worked, isOn };
}

/** Programs are modules, so several can share the work of setting up a compiler. Each is analysed as if alone. */
function compile(programs, checksTypes) {
  const names = programs.map(({ name = "main.ts" }, at) => `${at}/${name}`);
  const sources = Object.fromEntries(programs.map(({ source }, at) => [names[at], source]));
  const program = createProgram(
    ts,
    "/fuzz",
    { "kit.d.ts": DECLARATIONS, "package.d.ts": PACKAGE_TYPES, ...sources },
    { ...OPTIONS, ...programs.find(({ options }) => options)?.options, noCheck: !checksTypes },
  );
  return names.map((name) => ({ program, file: program.getSourceFile(`/fuzz/${name}`) }));
}

/** Throws if a rewritten program differs from its source, or computes a harmless argument in vain. */
function checkProgram(generated, { checksTypes, tally }, { program, file } = compile([generated], checksTypes)[0]) {
  const { source, mustSkip, options } = generated;
  if (checksTypes && file.fileName.endsWith(".ts")) assert.deepStrictEqual(typeErrors(ts, program), []);
  const compiler = { ...classicCompiler(ts, program), fileNames: [file.fileName], sourceFiles: () => [file] };
  const inspection = new Inspection(compiler, configure({}, "/fuzz/tsconfig.json"), { root: "/fuzz" });
  const plan = inspection.rewritesIn(file);
  assert.ok(inspection.decisionsIn(file), "the analysis failed");
  for (const { action } of inspection.callsIn(file)) tally[action] = (tally[action] ?? 0) + 1;
  tally.mustSkip = (tally.mustSkip ?? 0) + mustSkip.length;
  if (plan.length === 0 && mustSkip.length === 0) return;

  const emit = (...before) => {
    let output;
    program.emit(file, (_name, text) => (output = text), undefined, false, { before });
    return output;
  };
  const edited = rewriteText(source, plan, "build").toString();
  const [original, ...rewritten] = [
    emit(),
    emit((context) => (root) => rewriteTree(ts, context, root, plan)),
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
        "setLevel",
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

/** As `fuzz`, about twice as fast, for long runs. A failure is looked for again, to shrink it. */
function fuzzInBulk({ kind, seed, numRuns }) {
  const tally = {};
  const all = fc.sample(KINDS[kind], { seed, numRuns, unbiased: true });
  for (let start = 0; start < all.length; start += PROGRAMS_PER_COMPILER) {
    const programs = all.slice(start, start + PROGRAMS_PER_COMPILER);
    for (const [at, compiled] of compile(programs, false).entries()) {
      try {
        checkProgram(programs[at], { tally }, compiled);
      } catch (error) {
        return {
          tally,
          failure: fuzz({ kind, seed, numRuns }).failure ?? `${error.message}\n\n${programs[at].source}`,
        };
      }
    }
  }
  return { tally };
}

module.exports = { checkProgram, fuzz, fuzzInBulk };
