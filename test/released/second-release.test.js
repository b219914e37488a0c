// What the second release, commit 20ff916, added to the interface of the first. Add to it, but change nothing.
// In packages/, report.json and the two `.built.txt` files are what that commit's `check` and `tspc` wrote.
const path = require("node:path");
const vm = require("node:vm");
const ts = require("typescript");
const lazyLog = require("ts-lazy-log");
const { createProgram, emit } = require("../support/programs");
const { ROOT, createSandbox, readTree, removeSandboxes } = require("../support/sandbox");

afterAll(removeSandboxes);

const FILES = readTree(path.join(__dirname, "packages"));
const project = (files) => createSandbox({ ...FILES, ...files });

describe("ts-lazy-log.check.v1", () => {
  const sources = { "logger.ts": FILES["src/logger.ts"], "caller.ts": FILES["src/caller.ts"] };
  const program = createProgram(ts, ROOT, sources, {
    target: "es2022",
    lib: ["es2022"],
    module: "commonjs",
    types: [],
  });
  const now = emit(program, lazyLog(program));
  const BUILDS = {
    then: { logger: FILES["logger.built.txt"], caller: FILES["caller.built.txt"] },
    now: { logger: now["logger.js"], caller: now["caller.js"] },
  };

  /** For a class, its bound methods and closures: the lines written and the arguments computed. */
  function run(loggerBuild, callerBuild, level) {
    const context = vm.createContext({ computed: 0, work: () => (context.computed++, "line") });
    const load = (code, exports = {}) => (vm.runInContext(`(exports) => { ${code} }`, context)(exports), exports);
    const { AppLogger, Bound, create, lines, settings } = load(BUILDS[loggerBuild].logger);
    settings.level = level;
    for (context.log of [new AppLogger(), new Bound(), create()]) load(BUILDS[callerBuild].caller).run();
    return { lines: lines.length, computed: context.computed };
  }

  test.each(["then", "now"])("a caller that is built now asks the checks of a logger built %s", (build) => {
    expect(run(build, "now", 1)).toEqual({ lines: 0, computed: 0 });
    expect(run(build, "now", 0)).toEqual({ lines: 3, computed: 3 });
  });

  test("a caller that was built then gets every line from a logger built now, and still asks its class", () => {
    expect(run("now", "then", 0)).toEqual({ lines: 3, computed: 3 });
    expect(run("now", "then", 1)).toEqual({ lines: 0, computed: 2 });
  });
});

test("entry points", () => {
  const script = `
    const entries = ["loader", "bun", "rolldown"].map((name) => typeof require("ts-lazy-log/" + name));
    const { transform } = require("ts-lazy-log");
    const result = transform(require("fs").readFileSync("src/caller.ts", "utf8"), "src/caller.ts");
    console.log(entries.join(), Object.keys(result).sort().join(), typeof require.resolve("ts-lazy-log/register"));`;
  const { node } = project();
  expect(node(["-e", script]).output).toBe("function,function,function code,dependencies,findings,map string\n");
  expect(node(["-e", script], { TS_LAZY_LOG: "off" }).output).toContain(" code,dependencies,findings ");
});

test("its rule and its presets keep their names", () => {
  const { RULES } = require("../../dist/rules/rules");
  expect(RULES.find(({ name }) => name === "object-as-message").defaultSeverity).toBe("warning");
  expect(require("ts-lazy-log/eslint").configs.recommended.rules["lazy-log/object-as-message"]).toBe("warn");
  const loggers = ["opentelemetry", "roarr", "signale", "electron-log", "ngx-logger"].map((preset) => ({
    name: preset,
    preset,
  }));
  expect(require("../../dist/inspect/configure").configure({ loggers }).options).toEqual({ loggers });
});

test("its report is written again, and is merged whole", () => {
  const { cli } = project();
  const saved = JSON.parse(FILES["report.json"]);
  expect(JSON.parse(cli(["check", "--format", "json"]).stdout)).toMatchObject(saved);
  expect(JSON.parse(cli(["merge", "report.json", "--format", "json"]).stdout)).toEqual(saved);
});

test.each([
  ["fix --no-thunks --dry-run", {}, 0, /Would fix/],
  ["build --help", {}, 0, /-w, --watch/],
  ["check", { "src/broken.ts": "const = ;" }, 1, /lazy-log\/unchecked/],
])("`%s` exits as it did", (command, files, status, printed) => {
  expect(project(files).cli(command.split(" "))).toMatchObject({ status, output: expect.stringMatching(printed) });
});
