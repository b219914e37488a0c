const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const ROOT = path.resolve(__dirname, "../..");
const CLI = path.join(ROOT, "dist/cli/main.js");
const TSPC = path.join(ROOT, "node_modules/ts-patch/bin/tspc.js");

/** The development dependency that holds each major version of TypeScript. */
const COMPILERS = { 4: "typescript-4", 5: "typescript", 6: "typescript-6", 7: "typescript-7" };

const created = [];

function writeFiles(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(directory, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const isText = typeof content === "string" || Buffer.isBuffer(content);
    fs.writeFileSync(file, isText ? content : JSON.stringify(content, null, 2));
  }
}

function link(directory, name, target) {
  const place = path.join(directory, "node_modules", name);
  fs.mkdirSync(path.dirname(place), { recursive: true });
  fs.rmSync(place, { recursive: true, force: true });
  fs.symlinkSync(target, place, "junction");
}

/** Makes this package and one TypeScript resolvable from a folder. */
function linkTools(directory, typescript = 5) {
  link(directory, "ts-lazy-log", ROOT);
  link(directory, "typescript", path.join(ROOT, "node_modules", COMPILERS[typescript]));
}

function run(directory, command, args, env = {}) {
  const result = spawnSync(command, args, {
    cwd: directory,
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: "0", ...env },
    maxBuffer: 2 ** 28,
  });
  if (result.error) throw result.error;
  return { status: result.status, stdout: result.stdout, stderr: result.stderr, output: result.stdout + result.stderr };
}

function runOrFail(directory, command, args, env) {
  const result = run(directory, command, args, env);
  if (result.status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${result.output}`);
  return result;
}

/** Every file under a folder, by its relative path. */
function readTree(directory) {
  const names = fs.existsSync(directory) ? fs.readdirSync(directory, { recursive: true }).sort() : [];
  const files = names.filter((name) => fs.statSync(path.join(directory, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(directory, name), "utf8")]));
}

function openSandbox(directory) {
  const node = (args, env) => run(directory, process.execPath, args, env);
  return {
    directory,
    node,
    path: (name) => path.join(directory, name),
    at: (name) => openSandbox(path.join(directory, name)),
    write: (files) => writeFiles(directory, files),
    read: (name) => fs.readFileSync(path.join(directory, name), "utf8"),
    has: (name) => fs.existsSync(path.join(directory, name)),
    cli: (args, env) => node([CLI, ...args], env),
    tspc: (args = [], env) => node([TSPC, ...args], env),
    tsc: (args = [], env) => node(["node_modules/typescript/bin/tsc", ...args], env),
  };
}

function temporaryFolder() {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "lazy-log-test-")));
  created.push(directory);
  return directory;
}

/** A project outside the checkout. `packages` are development dependencies, or `[name, dependency]` pairs. */
function createSandbox(files, { typescript = 5, packages = [] } = {}) {
  const directory = temporaryFolder();
  writeFiles(directory, files);
  linkTools(directory, typescript);
  for (const entry of packages) {
    const [name, installed = name] = [entry].flat();
    link(directory, name, path.join(ROOT, "node_modules", installed));
  }
  return openSandbox(directory);
}

/** A project that can import every logger among the development dependencies. */
function createLoggerSandbox(files) {
  const { devDependencies } = require(path.join(ROOT, "package.json"));
  const packages = Object.keys(devDependencies).filter((name) => name !== "typescript");
  return createSandbox({ "package.json": { type: "module" }, ...files }, { packages });
}

function removeSandboxes() {
  for (const directory of created.splice(0)) fs.rmSync(directory, { recursive: true, force: true });
}

/** A small, quick tsconfig with the plugin entry. */
function tsconfig(options = {}, compilerOptions = {}, rest = {}) {
  return {
    compilerOptions: {
      target: "es2022",
      lib: ["es2022"],
      module: "node16",
      types: [],
      strict: true,
      skipLibCheck: true,
      rootDir: "src",
      outDir: "dist",
      plugins: options ? [{ transform: "ts-lazy-log", ...options }] : undefined,
      ...compilerOptions,
    },
    include: ["src"],
    ...rest,
  };
}

module.exports = {
  CLI,
  COMPILERS,
  ROOT,
  TSPC,
  createLoggerSandbox,
  createSandbox,
  link,
  linkTools,
  openSandbox,
  readTree,
  removeSandboxes,
  run,
  runOrFail,
  temporaryFolder,
  tsconfig,
  writeFiles,
};
