// A package's guards are proved without the packages that import it, and `check` says where one of those breaks them.
const { LOG } = require("../support/sample");
const { createSandbox, link, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

const LIB = `${LOG}export class Shape { name() { return "shape"; } sides() { return [1]; } area() { return 1; } }
export function report(shape: Shape) {
  log.debug(\`\${shape.name()}\`);
  for (const side of shape.sides()) log.debug(\`\${side}\`);
  log.debug(\`\${shape.area()}\`);
  log.debug(\`\${shape.name()}\`); // lazy-log-force
}`;
const APP = `import { report, Shape } from "lib";
let n = 0;
class Counted extends Shape { name() { return \`\${n++}\`; } sides() { return [n++]; } area() { return 2; } }
report(new Counted());`;

function findingsOf({ typescript, main = "dist/index.js", entry = {}, isReferenced = false, lib = LIB }) {
  const sandbox = createSandbox(
    {
      "lib/package.json": { name: "lib", main },
      "lib/tsconfig.json": tsconfig(entry, { composite: true }),
      "lib/src/index.ts": lib,
      "app/tsconfig.json": tsconfig({}, {}, isReferenced ? { references: [{ path: "../lib" }] } : {}),
      "app/src/main.ts": APP,
    },
    { typescript },
  );
  link(sandbox.directory, "lib", sandbox.path("lib"));
  if (!isReferenced) sandbox.tsc(["-p", "lib"]);
  const { findings } = JSON.parse(sandbox.cli(["check", "-p", "app", "--format", "json"]).stdout);
  return findings
    .filter(({ rule }) => rule !== "unused-directive")
    .map(({ file, line, rule, message }) => `${file}:${line} ${rule} ${/brings in: .*?\)\. /.exec(message)}`);
}

const FOUND = [
  "lib/src/index.ts:7 side-effect brings in: Counted.name() writes `n` (app/src/main.ts:3). ",
  "lib/src/index.ts:8 side-effect brings in: Counted.sides() writes `n` (app/src/main.ts:3). ",
];

describe.each([5, 7])("on TypeScript %i", (typescript) => {
  test.each([
    ["a referenced project", { isReferenced: true }],
    ["a linked package", {}],
    ["a package that exports its source", { main: "src/index.ts" }],
  ])("in %s", (_name, layout) => expect(findingsOf({ typescript, ...layout })).toEqual(FOUND));
});

test.each([
  ["is built without the plugin", { entry: null }],
  ["lists the members as impure", { entry: { impure: ["name", "sides"] } }],
  ["ignores the calls", { lib: LIB.replace(/\);\n/g, "); // lazy-log-ignore\n") }],
])("nothing is said of a package that %s", (_name, layout) => {
  expect(findingsOf({ typescript: 5, ...layout }).filter((it) => it.includes("side-effect"))).toEqual([]);
});
