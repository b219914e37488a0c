// Builds loops around log calls with tspc, and times them.
const path = require("node:path");
const { createLoggerSandbox, runOrFail, tsconfig, TSPC } = require("../support/sandbox");
const { environmentFor } = require("../loggers/set-ups");

const loopAround = ([variant, statement]) => `${variant}(items: Item[], count: number) {
  let sum = 0;
  for (let index = 0; index < count; index++) {
    const item = items[index & 63];
    sum += item.id;
    ${statement}
  }
  return sum;
}`;

/** `cases` has, by name, the statement of each variant. */
function programFor(setUp, cases) {
  const written = Object.entries(cases).map(
    ([name, variants]) => `${name}: { ${Object.entries(variants).map(loopAround).join(",\n")} }`,
  );
  return `import { measure, sink } from "./measure.cjs";
    interface Item { id: number; name: string; price: number; stock: number; active: boolean }
    const ON = process.argv[2] === "on";
    ${setUp}
    void measure({ ${written.join(",\n")} }, ON);`;
}

/** Gives a function that runs one of the programs with the level "on" or "off". */
function buildPrograms(programs, compilerOptions = {}) {
  const sandbox = createLoggerSandbox({
    "tsconfig.json": tsconfig(
      { rules: { "side-effect": "error", "unknown-call": "error", "no-guard": "error" } },
      { types: ["node"], module: "nodenext", ...compilerOptions },
    ),
    "src/measure.d.cts":
      "export function sink(): void; export function measure(cases: object, isOn: boolean): Promise<void>;",
    "dist/measure.cjs": `module.exports = require(${JSON.stringify(path.join(__dirname, "measure.cjs"))});`,
    ...Object.fromEntries(Object.entries(programs).map(([name, text]) => [`src/${name}.ts`, text])),
  });
  runOrFail(sandbox.directory, process.execPath, [TSPC]);
  return (name, level) =>
    JSON.parse(
      runOrFail(sandbox.directory, process.execPath, [`dist/${name}.js`, level], environmentFor(level === "on")).stdout,
    );
}

module.exports = { buildPrograms, programFor };
