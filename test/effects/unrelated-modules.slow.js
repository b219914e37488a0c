const fc = require("fast-check");
const ts = require("typescript");
const { COMPILER_OPTIONS, FOLDER, loadFixtures } = require("../support/fixtures");
const { createProgram, inspect } = require("../support/programs");
const { EVERY_MODULE, asFiles, unrelatedModule } = require("./unrelated-modules");

function decide(fixture, modules) {
  const options = { ...COMPILER_OPTIONS, module: "es2022", moduleResolution: "node", ...fixture.compilerOptions };
  const program = createProgram(ts, FOLDER, { ...fixture.files, ...asFiles(modules) }, options);
  const { calls, findings } = inspect(ts, program, fixture.options).report();
  const own = findings.filter(({ file }) => file in fixture.files);
  return { calls, findings: own.map(({ file, line, rule }) => `${file}:${line} ${rule}`) };
}

test.each(loadFixtures())("unrelated modules change no decision in $name", (fixture) => {
  const alone = decide(fixture, []);
  const property = fc.property(fc.array(unrelatedModule, { minLength: 1, maxLength: 12 }), (modules) => {
    expect(decide(fixture, modules)).toEqual(alone);
  });
  fc.assert(property, { seed: 1, numRuns: 4, examples: [[EVERY_MODULE]] });
});
