// A program that others wrote, built with and without the plugin.
const assert = require("node:assert");
const path = require("node:path");
const { CODE_BASES, prepare } = require("../corpus/code-bases");
const { runOrFail } = require("../support/sandbox");
const { describeRatio, inTurns, median } = require("./statistics.cjs");

const ROUNDS = 21;

async function workload() {
  const sandbox = prepare(CODE_BASES.find(({ name }) => name === "matrix-js-sdk"));
  sandbox.tsc(["-p", "tsconfig.plain.json"]);
  sandbox.tspc();
  sandbox.write({ "plain/package.json": { type: "module" }, "dist/package.json": { type: "module" } });
  const client = path.join(__dirname, "sync-client.mjs");
  const run = (folder, level) =>
    JSON.parse(runOrFail(sandbox.directory, process.execPath, [client, sandbox.path(folder), level]).stdout);
  const outcomeOf = ({ lines, events, state }) => ({ lines, events, state });

  const verbose = run("plain", "debug");
  assert.deepStrictEqual(outcomeOf(run("dist", "debug")), outcomeOf(verbose));
  const runs = await inTurns(ROUNDS, { plain: () => run("plain", "warn"), plugin: () => run("dist", "warn") });
  assert.deepStrictEqual(runs.plugin.map(outcomeOf), runs.plain.map(outcomeOf));
  const [plain, plugin] = [runs.plain, runs.plugin].map((all) => all.map(({ ms }) => ms));
  return [
    ["Disabled calls per sync", "Without the plugin", "With it", "Ratio"],
    [
      (verbose.lines - runs.plain[0].lines).toFixed(1),
      ...[plain, plugin].map((times) => `${median(times).toFixed(2)} ms`),
      describeRatio(plugin, plain),
    ],
  ];
}

module.exports = { workload };
