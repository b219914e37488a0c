// What the plugin adds to a build.
const fs = require("node:fs");
const path = require("node:path");
const { CODE_BASES, prepare } = require("../corpus/code-bases");
const { CLI, ROOT, TSPC, runOrFail } = require("../support/sandbox");
const { describeRatio, inTurns, median } = require("./statistics.cjs");

const ROUNDS = Number(process.env.ROUNDS ?? 7);
const MATRIX = CODE_BASES.find(({ name }) => name === "matrix-js-sdk");

function timeBuild(sandbox, args) {
  for (const folder of ["dist", "plain"]) fs.rmSync(sandbox.path(folder), { recursive: true, force: true });
  const start = performance.now();
  const { stderr } = sandbox.node(args);
  const seconds = (performance.now() - start) / 1000;
  if (!sandbox.has("dist") && !sandbox.has("plain")) throw new Error(`${args.join(" ")} emitted nothing:\n${stderr}`);
  return { seconds, ...JSON.parse(/^USAGE (.*)/m.exec(stderr)?.[1] ?? "{}") };
}

async function compareTspc(name, sandbox, rounds, nodeFlags = []) {
  const tspc = (config) => () =>
    timeBuild(sandbox, [...nodeFlags, "--require", path.join(__dirname, "usage.js"), TSPC, "-p", config]);
  const { plain, plugin } = await inTurns(rounds, {
    plain: tspc("tsconfig.plain.json"),
    plugin: tspc("tsconfig.json"),
  });
  const pick = (runs, key) => runs.map((run) => run[key]);
  const ratioOf = (key) => describeRatio(pick(plugin, key), pick(plain, key));
  const share = median(plugin.map(({ pluginMs, seconds }) => pluginMs / 10 / seconds));
  const inside = `${median(pick(plugin, "pluginMs")).toFixed(0)} ms, ${share.toFixed(1)}%`;
  return [
    name,
    `${median(pick(plain, "seconds")).toFixed(1)} s`,
    ratioOf("seconds"),
    inside,
    `${median(pick(plain, "peakMb")).toFixed(0)} MB`,
    ratioOf("peakMb"),
  ];
}

const HEADINGS = ["Project", "Plain tspc", "Time ratio", "Inside the plugin", "Plain peak", "Memory ratio"];

async function builds() {
  const rows = [HEADINGS];
  for (const codeBase of CODE_BASES) rows.push(await compareTspc(codeBase.name, prepare(codeBase), ROUNDS));
  return rows;
}

/** Copies of one code base are a hard case, because each class has nine twins that fit the same types. */
async function scale() {
  const rows = [HEADINGS];
  for (const copies of [1, 10]) {
    const sandbox = prepare(MATRIX);
    const template = sandbox.path("template");
    fs.renameSync(sandbox.path("src"), template);
    for (let copy = 0; copy < copies; copy++)
      fs.cpSync(template, sandbox.path(`src/copy-${copy}`), { recursive: true });
    fs.rmSync(template, { recursive: true });
    rows.push(
      await compareTspc(`${copies} × matrix-js-sdk`, sandbox, Math.min(3, ROUNDS), ["--max-old-space-size=8192"]),
    );
  }
  return rows;
}

async function native() {
  const sandbox = prepare(MATRIX, 7);
  const cache = sandbox.path("node_modules/.cache/ts-lazy-log");
  const build = () => timeBuild(sandbox, [CLI, "build"]).seconds;
  const times = await inTurns(ROUNDS, {
    tsc: () => timeBuild(sandbox, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.plain.json"]).seconds,
    "build, cold": () => (fs.rmSync(cache, { recursive: true, force: true }), build()),
    "build, nothing changed": () => (build(), build()),
  });
  const rows = Object.entries(times).map(([name, seconds]) => [
    name,
    `${median(seconds).toFixed(2)} s`,
    describeRatio(seconds, times.tsc),
  ]);
  return [["Command", "Wall time", "÷ tsc"], ...rows];
}

function load() {
  const timeLoading = (...modules) => {
    const script = `const start = performance.now(); ${JSON.stringify(modules)}.forEach((name) => require(name)); console.log(performance.now() - start)`;
    const times = Array.from({ length: 15 }, () => Number(runOrFail(ROOT, process.execPath, ["-e", script]).stdout));
    return `${median(times).toFixed(0)} ms`;
  };
  return [
    ["Step", "Median"],
    ["Loading the plugin", timeLoading("./")],
    [
      "With the analysis, which loads when the first file is emitted",
      timeLoading("./", "./dist/inspect/inspection", "./dist/rewrite/tree"),
    ],
  ];
}

module.exports = { HEADINGS, ROUNDS, builds, compareTspc, load, native, scale };
