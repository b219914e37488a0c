// What one log call costs, on the output of tspc.
const path = require("node:path");
const { createLoggerSandbox, runOrFail, tsconfig, TSPC } = require("../support/sandbox");
const { LOGGERS, environmentFor } = require("../loggers/set-ups");

const ARGUMENTS = {
  stringify: "`item ${JSON.stringify(item)}`",
  template: "`item ${item.id} is ${item.name}`",
  object: "{ id: item.id, name: item.name }",
};

function sourceFor({ setUp, check, call = "log.debug", thunk, object = (value) => value }) {
  const cases = Object.entries(ARGUMENTS).map(([name, value]) => {
    const plain = `${call}(${name === "object" ? object(value) : value});`;
    const variants = {
      written: `${plain} // lazy-log-ignore`,
      hand: `if (${check}) ${plain} // lazy-log-ignore`,
      ...(thunk && { thunk: `${thunk(value)};` }),
      rewritten: plain,
      deleted: "",
    };
    const loops = Object.entries(variants).map(
      ([variant, statement]) => `${variant}(items: Item[], count: number) {
        let sum = 0;
        for (let index = 0; index < count; index++) {
          const item = items[index & 63];
          sum += item.id;
          ${statement}
        }
        return sum;
      }`,
    );
    return `${name}: { ${loops.join(",\n")} }`;
  });
  return `import { measure, sink } from "./measure.cjs";
    interface Item { id: number; name: string; price: number; stock: number; active: boolean }
    const ON = process.argv[2] === "on";
    ${setUp}
    await measure({ ${cases.join(",\n")} }, ON);`;
}

function measureCalls(only) {
  const names = Object.keys(LOGGERS).filter(
    (name) => LOGGERS[name].check && (only.length === 0 || only.includes(name)),
  );
  const sandbox = createLoggerSandbox({
    "tsconfig.json": tsconfig(
      { rules: { "side-effect": "error", "unknown-call": "error", "no-guard": "error" } },
      { types: ["node"], module: "nodenext" },
    ),
    "src/measure.d.cts":
      "export function sink(): void; export function measure(cases: object, isOn: boolean): Promise<void>;",
    "dist/measure.cjs": `module.exports = require(${JSON.stringify(path.join(__dirname, "measure.cjs"))});`,
    ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, sourceFor(LOGGERS[name])])),
  });
  runOrFail(sandbox.directory, process.execPath, [TSPC]);
  const run = (name, level) =>
    JSON.parse(
      runOrFail(sandbox.directory, process.execPath, [`dist/${name}.js`, level], environmentFor(level === "on")).stdout,
    );
  return Object.fromEntries(names.map((name) => [name, { off: run(name, "off"), on: run(name, "on") }]));
}

function tabulateCalls(results) {
  const ns = (entry) => (entry ? entry.ns.toFixed(entry.ns < 100 ? 1 : 0) : "");
  const rowsOf = (cells) =>
    Object.entries(results).flatMap(([name, levels]) =>
      Object.keys(ARGUMENTS).map((argument) => [name, argument, ...cells(levels.off[argument], levels.on[argument])]),
    );
  return [
    [
      "Logger",
      "Argument",
      "As written",
      "Hand guard",
      "Thunk",
      "Rewritten",
      "Deleted",
      "Off: ÷ hand",
      "On: as written",
      "On: ÷ written",
    ],
    ...rowsOf((off, on) => [
      ...[off.written, off.hand, off.thunk, off.rewritten, off.deleted].map(ns),
      off.hand.ratio.toFixed(2),
      ns(on.written),
      on.written.ratio.toFixed(2),
    ]),
  ];
}

module.exports = { measureCalls, tabulateCalls };
