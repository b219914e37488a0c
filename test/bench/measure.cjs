// Times the variants of one call in turns, so that a slow moment of the machine falls on all of them.
const fs = require("node:fs");
const { median } = require("./statistics.cjs");

const ROUNDS = 41;
const SLICE_NS = 3e6;

let lines = 0;
const items = Array.from({ length: 64 }, (_, id) => ({
  id,
  name: `item ${id}`,
  price: id * 1.5,
  stock: 64 - id,
  active: id % 2 === 0,
}));

/** Each loop returns a sum over the items, and that and the lines written are checked, so none was optimised away. */
function time(loop, count, expectedLines) {
  const before = lines;
  const start = process.hrtime.bigint();
  const sum = loop(items, count);
  const elapsed = Number(process.hrtime.bigint() - start);
  if (sum !== (count / 64) * 2016 || lines - before !== expectedLines)
    throw new Error(`${loop.name} did not run in full`);
  return elapsed / count;
}

exports.sink = () => void lines++;

exports.measure = async function measure(cases, isOn) {
  const results = {};
  for (const [argument, variants] of Object.entries(cases)) {
    const runs = Object.entries(variants).map(([name, loop]) => ({ name, loop, count: 64, times: [] }));
    for (let round = -15; round < ROUNDS; round++) {
      for (const run of round % 2 ? runs : [...runs].reverse()) {
        const each = time(run.loop, run.count, isOn ? run.count : 0);
        if (round >= 0) run.times.push(each);
        else run.count = 64 * Math.max(1, Math.min(run.count, Math.round(SLICE_NS / each / 64)));
        await new Promise((resolve) => setImmediate(resolve));
      }
    }
    const rewritten = runs.find(({ name }) => name === "rewritten").times;
    const ratioTo = ({ times }) => median(times.map((each, round) => rewritten[round] / each));
    results[argument] = Object.fromEntries(
      runs.map((run) => [run.name, { ns: median(run.times), ratio: ratioTo(run) }]),
    );
  }
  fs.writeSync(1, JSON.stringify(results));
};
