const ts = require("typescript");
const { walk } = require("../../dist/compiler/nodes");
const { builtInName } = require("../../dist/effects/built-ins/names");
const { BROWSER_BUILT_INS, BUILT_INS } = require("../../dist/effects/built-ins/table");
const { viewProgram } = require("../../dist/compiler/flow/program-index");
const { classicCompiler } = require("../../dist/compiler/classic/adapter");
const { createProgram } = require("../support/programs");
const { ROOT, runOrFail } = require("../support/sandbox");

const namesIn = (table) =>
  Object.entries(table).flatMap(([owner, members]) =>
    Object.values(members).flatMap((names) => names.split(" ").map((name) => (owner ? `${owner}.${name}` : name))),
  );

test("every entry is the name of a real declaration", () => {
  const program = createProgram(ts, ROOT, { "a.ts": "" }, { lib: ["esnext", "dom", "dom.iterable"], types: ["node"] });
  const view = viewProgram(classicCompiler(ts, program));
  const declared = new Set();
  for (const file of program.getSourceFiles()) {
    walk(file, (node) => {
      if (ts.isParameter(node)) return "skip";
      if (node.name) declared.add(builtInName(view, node));
    });
  }
  expect([...namesIn(BUILT_INS), ...namesIn(BROWSER_BUILT_INS)].filter((name) => !declared.has(name))).toEqual([]);
});

test("every entry does to watched inputs only what its behaviour allows", () => {
  // Jest's own realm has other built-ins than the ones that programs get.
  const { checked, faults, absent } = JSON.parse(
    runOrFail(ROOT, process.execPath, ["test/effects/probe-built-ins.js"]).stdout,
  );
  expect(faults).toEqual([]);
  expect(checked).toBeGreaterThan(450);
  const isNewerThanNode20 = (name) => /^(Iterator|Set)\.|groupBy|[fF](loat)?16|isError/.test(name);
  expect(absent.filter((name) => !isNewerThanNode20(name))).toEqual([]);
});
