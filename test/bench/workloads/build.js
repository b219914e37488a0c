// Installs and builds the programs of this folder. Each is described by:
//   name       its folder in .cache/workloads; `<name>.driver.mjs` runs it (see driving.mjs)
//   title      and `unit`, the work that one figure stands for
//   packages   what to install. None of it is committed
//   layOut     (sandbox, installed) => copies its sources from the folder of installed packages
//   projects   the tsconfig for each folder, in the order to build them
//   fixed      the log calls that its maintainers later guarded, as `file:line` in the sandbox
//   varying    what differs in its log from run to run, besides dates
//   options    for the plugin, if any
const fs = require("node:fs");
const path = require("node:path");
const { install } = require("../../corpus/code-bases");
const { ROOT, linkTools, openSandbox, runOrFail, temporaryFolder } = require("../../support/sandbox");

const PROGRAMS = ["ebml", "join-monster", "langfuse", "matrix-js-sdk"].map((name) => require(`./${name}`));

function installOnce({ name, packages }) {
  const cache = openSandbox(path.join(ROOT, ".cache/workloads", name));
  const wanted = packages.join("\n");
  if (!cache.has("installed.txt") || cache.read("installed.txt") !== wanted) {
    fs.rmSync(cache.directory, { recursive: true, force: true });
    install(cache.directory, packages);
    cache.write({ "installed.txt": wanted });
  }
  return cache.path("node_modules");
}

/** Builds a clean copy of a program with or without the plugin, and returns its sandbox. */
function build(program, { plugin }) {
  const installed = installOnce(program);
  const outer = openSandbox(temporaryFolder());
  fs.symlinkSync(installed, outer.path("node_modules"), "junction");
  const sandbox = outer.at(program.name);
  linkTools(sandbox.directory);
  program.layOut(sandbox, installed);

  const plugins = plugin ? [{ transform: "ts-lazy-log", ...program.options }] : undefined;
  for (const [folder, config] of Object.entries(program.projects)) {
    const compilerOptions = { ...config.compilerOptions, outDir: "dist", plugins };
    sandbox.at(folder).write({ "tsconfig.json": { ...config, compilerOptions } });
    const { status, output } = sandbox.tspc(["-p", folder]);
    // 2 is "emitted, with type errors". These programs were written for other compilers and libraries than ours.
    if (status !== 0 && status !== 2) throw new Error(`${program.name} did not build:\n${output}`);
  }
  return sandbox;
}

/** Runs a build's driver in a fresh process, at the level "production" or "debug". */
function drive({ name }, { directory }, level) {
  const driver = path.join(__dirname, `${name}.driver.mjs`);
  return JSON.parse(runOrFail(directory, process.execPath, [driver, directory, level]).stdout);
}

module.exports = { PROGRAMS, build, drive };
