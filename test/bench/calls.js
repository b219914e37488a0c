// What one log call costs, on the output of tspc.
const { LOGGERS } = require("../loggers/set-ups");
const { buildPrograms, programFor } = require("./loops");

const ARGUMENTS = {
  stringify: "`item ${JSON.stringify(item)}`",
  template: "`item ${item.id} is ${item.name}`",
  object: "{ id: item.id, name: item.name }",
  constant: '"an item"',
};

function sourceFor({ setUp, check, call = "log.debug", object = (value) => value }) {
  const cases = Object.entries(ARGUMENTS).map(([name, value]) => {
    const plain = `${call}(${name === "object" ? object(value) : value});`;
    const variants = {
      written: `${plain} // lazy-log-ignore`,
      hand: `if (${check}) ${plain} // lazy-log-ignore`,
      rewritten: plain,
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
  const ns = (entry) => entry.ns.toFixed(entry.ns < 10 ? 1 : 0);
  const rows = Object.entries(results).map(([name, { off, on }]) => [
    name,
    ...Object.keys(ARGUMENTS).map((argument) => `${ns(off[argument].written)} → ${ns(off[argument].rewritten)}`),
    ns(off.stringify.hand),
    on.template.written.ratio.toFixed(2),
  ]);
  return [["Logger", "Stringify", "Template", "Object", "Constant", "Hand guard", "Template, level on"], ...rows];
}

module.exports = { measureCalls, tabulateCalls };
