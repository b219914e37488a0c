// Programs that others wrote, built with and without the plugin.
const assert = require("node:assert");
const { describeRatio, inTurns, median } = require("./statistics.cjs");
const { PROGRAMS, build, drive } = require("./workloads/build");

const ROUNDS = Number(process.env.ROUNDS ?? 21);
const DATES = /\d{4}-\d\d-\d\dT[\d:.]+Z|\w{3}, \d\d \w{3} \d{4} [\d:]+ GMT/g;

async function compare(program) {
  const [plain, plugin] = [false, true].map((plugin) => build(program, { plugin }));
  const steady = (line) => line.replace(DATES, "").replace(program.varying ?? "", "");
  const outcomeOf = ({ result, log }) => ({ result, log: log.map(steady) });

  const verbose = drive(program, plain, "debug");
  assert.deepStrictEqual(outcomeOf(drive(program, plugin, "debug")), outcomeOf(verbose));
  const runs = await inTurns(ROUNDS, {
    plain: () => drive(program, plain, "production"),
    plugin: () => drive(program, plugin, "production"),
  });
  assert.deepStrictEqual(runs.plugin.map(outcomeOf), runs.plain.map(outcomeOf));
  const disabled = verbose.lines - runs.plain[0].lines;
  assert(disabled > 0, `${program.name} logs no more with debug on`);

  const times = [runs.plain, runs.plugin].map((all) => all.map(({ ms }) => ms));
  return [
    program.title,
    program.unit,
    Math.round(disabled),
    ...times.map((all) => `${median(all).toFixed(2)} ms`),
    describeRatio(...times),
  ];
}

async function workload() {
  const rows = [["Program", "Work", "Disabled calls", "Without the plugin", "With it", "Times as fast"]];
  for (const program of PROGRAMS) rows.push(await compare(program));
  return rows;
}

module.exports = { compare, workload };
