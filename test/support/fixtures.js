// A fixture is an ordinary program. `//= guarded side-effect` lists the actions and findings expected on its line.
const fs = require("node:fs");
const path = require("node:path");
const { ROOT, runOrFail, writeFiles } = require("./sandbox");

const FOLDER = path.join(ROOT, "test/fixtures");
const LEVELS = { on: "trace", off: "warn" };

const read = (name) => fs.readFileSync(path.join(FOLDER, name), "utf8");
const KIT = { "kit.cjs": read("kit.cjs"), "kit.d.cts": read("kit.d.cts") };

const COMPILER_OPTIONS = { target: "es2022", lib: ["es2022"], types: [], strict: true, skipLibCheck: true };

function loadFixtures() {
  const names = fs.readdirSync(FOLDER).filter((file) => /^[\w-]+\.ts$/.test(file));
  return names.map((file) => {
    const name = file.slice(0, -3);
    const text = read(file);
    const header = (key) => JSON.parse(new RegExp(`^// ${key}: (.*)`, "m").exec(text)?.[1] ?? "{}");
    const helper = `${name}.helper.ts`;
    const files = { [file]: text, ...(fs.existsSync(path.join(FOLDER, helper)) ? { [helper]: read(helper) } : {}) };
    return { name, file, text, files, options: header("options"), compilerOptions: header("compiler") };
  });
}

function expectedMarks({ text }) {
  const marks = text.split("\n").map((line, index) => [index + 1, /\/\/= (.*)/.exec(line)?.[1].split(" ").sort()]);
  return Object.fromEntries(marks.filter(([, words]) => words));
}

/** The report in the same shape. A call at a level that is not covered needs no mark of its own. */
function actualMarks(fixture, { calls, findings }) {
  const expected = expectedMarks(fixture);
  const marks = {};
  for (const { file, line, action, rule } of [...calls, ...findings]) {
    const isImplied = action === "ignored" && !expected[line]?.includes("ignored");
    const place = path.basename(file) === fixture.file ? line : `${file}:${line}`;
    if (!isImplied) marks[place] = [...(marks[place] ?? []), action ?? rule].sort();
  }
  return marks;
}

/** Lays out compiled files so that Node can run them. */
function writeRunnable(directory, type, files) {
  writeFiles(directory, { "package.json": { type }, "kit.cjs": KIT["kit.cjs"], ...files });
}

/** Runs each entry point with the level on and off, and returns what it did: `results[entry].on.events`. */
function execute(entries) {
  const results = Object.fromEntries(entries.map((entry) => [entry, {}]));
  for (const [key, level] of Object.entries(LEVELS)) {
    const list = path.join(path.dirname(entries[0]), "entries.json");
    fs.writeFileSync(list, JSON.stringify(entries));
    const { stdout } = runOrFail(ROOT, process.execPath, [path.join(__dirname, "run-entries.js"), level, list]);
    JSON.parse(stdout).forEach((result, index) => (results[entries[index]][key] = result));
  }
  return results;
}

/** `leavesWork`: some calls were left to a build. */
function expectSameBehaviour(fixture, original, rewritten, leavesWork = false) {
  expect(original.on.failure).toBeUndefined();
  expect(original.on.events.length).toBeGreaterThan(0);
  expect(rewritten.off).toEqual({ events: original.off.events, work: leavesWork ? rewritten.off.work : 0 });
  // Stripped calls are gone at every level, which is the point of stripping.
  if (!fixture.options.stripBelow) expect(rewritten.on).toEqual(original.on);
}

module.exports = {
  COMPILER_OPTIONS,
  FOLDER,
  KIT,
  actualMarks,
  execute,
  expectSameBehaviour,
  expectedMarks,
  loadFixtures,
  writeRunnable,
};
