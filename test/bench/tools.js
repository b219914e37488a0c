// What it costs to start under `register`, and to rebuild under `build --watch`.
const fs = require("node:fs");
const path = require("node:path");
const { CODE_BASES, prepare } = require("../corpus/code-bases");
const { sample } = require("../support/sample");
const { CLI, ROOT, linkTools, openSandbox, runOrFail, tsconfig } = require("../support/sandbox");
const { whileRunning } = require("../support/watching");
const { describeRatio, inTurns, median } = require("./statistics.cjs");

const MATRIX = CODE_BASES.find(({ name }) => name === "matrix-js-sdk");

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The sample program with a pino logger, in four files. */
async function start() {
  const sandbox = openSandbox(path.join(ROOT, ".cache/start"));
  if (!sandbox.has("node_modules/tsx")) {
    sandbox.write({ "package.json": {} });
    runOrFail(sandbox.directory, "npm", [
      "install",
      "--no-audit",
      "--no-fund",
      "tsx@4",
      "node@24",
      "pino@10",
      "@types/node@20",
    ]);
  }
  linkTools(sandbox.directory);
  const rows = [["Node", "Package", "tsx alone", "With register, warm", "Ratio", "Cold"]];
  for (const node of [process.execPath, sandbox.path("node_modules/.bin/node")]) {
    for (const type of ["module", "commonjs"]) {
      sandbox.write({
        ...sample(),
        "package.json": { type },
        "tsconfig.json": tsconfig({}, { types: ["node"] }),
        "src/log.ts": 'import pino from "pino";\nexport const log = pino();\n',
      });
      const job = (flags, computed) => () =>
        timed(() => {
          const { stdout } = runOrFail(sandbox.directory, node, ["--import", "tsx", ...flags, "src/main.ts"]);
          if (!stdout.startsWith(`computed ${computed}`)) throw new Error(`the program printed ${stdout}`);
        });
      const jobs = { plain: job([], 1), warm: job(["--import", "ts-lazy-log/register"], 0) };
      await jobs.plain();
      const cold = await jobs.warm();
      const { plain, warm } = await inTurns(15, jobs);
      const version = runOrFail(ROOT, node, ["--version"]).stdout.trim();
      const inMs = (time) => `${time.toFixed(0)} ms`;
      rows.push([version, type, inMs(median(plain)), inMs(median(warm)), describeRatio(warm, plain), inMs(cold)]);
    }
  }
  return rows;
}

/** Each edit changes a function's body in a file with log calls, and is timed until the round's last line. */
async function watch() {
  const rows = [["TypeScript", "Cold build", "Rebuild", "Ratio"]];
  for (const typescript of [5, 7]) {
    const sandbox = prepare(MATRIX, typescript);
    const [cold, rebuilds] = [[], []];
    for (let round = 0; round < 3; round++) {
      for (const folder of ["dist", "node_modules/.cache"])
        fs.rmSync(sandbox.path(folder), { recursive: true, force: true });
      cold.push(await timed(() => sandbox.cli(["build"])));
    }
    await whileRunning(sandbox, [CLI, "build", "--watch"], async ({ count, until }) => {
      const rounds = () => count("Watching for file changes");
      const text = sandbox.read("src/sync.ts");
      await until(() => rounds() > 0);
      // The first edit is left out, because tsc then works out each file's declarations once.
      for (let edit = 0; edit < 4; edit++) {
        await new Promise((resolve) => setTimeout(resolve, 1000));
        const before = rounds();
        sandbox.write({ "src/sync.ts": text.replace(/(public stop\(\): void \{)/, `$1 void ${edit};`) });
        const time = await timed(() => until(() => rounds() > before));
        if (!sandbox.read("dist/src/sync.js").includes(`void ${edit};`)) throw new Error("the edit was not built");
        if (edit > 0) rebuilds.push(time);
      }
    });
    const inSeconds = (times) => `${(median(times) / 1000).toFixed(2)} s`;
    rows.push([typescript, inSeconds(cold), inSeconds(rebuilds), describeRatio(rebuilds, cold)]);
  }
  return rows;
}

module.exports = { start, watch };
