// What one log call costs, on the output of tspc.
const { LOGGERS } = require("../loggers/set-ups");
const { buildPrograms, programFor } = require("./loops");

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
    return [name, variants];
  });
  return programFor(setUp, Object.fromEntries(cases));
}

function measureCalls(only) {
  const names = Object.keys(LOGGERS).filter(
    (name) => LOGGERS[name].check && (only.length === 0 || only.includes(name)),
  );
  const run = buildPrograms(Object.fromEntries(names.map((name) => [name, sourceFor(LOGGERS[name])])));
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
