// The functions that guards call: as functions, and as the code that is added to a file.
const vm = require("node:vm");
const { Linter } = require("eslint");
const pino = require("pino");
const ts = require("typescript");
const winston = require("winston");
const lazyLog = require("../..");
const { walk } = require("../../dist/compiler/nodes");
const { EVIDENCE, isLive, isWrittenAs } = require("../../dist/loggers/evidence");
const { PRESETS } = require("../../dist/loggers/presets");
const { isWinstonOn } = require("../../dist/loggers/presets/winston/guard");
const { declarationsFor } = require("../../dist/rewrite/runtime-code");
const { createStatement } = require("../../dist/rewrite/synthesise");
const { rewriteText } = require("../../dist/rewrite/text");
const { ATTACH_RUNTIME } = require("../../dist/wrappers/attach/runtime");
const { WRAPPER_RUNTIME } = require("../../dist/wrappers/ask/runtime");
const { createProgram, emit, inspect } = require("../support/programs");
const { COMPILERS, ROOT } = require("../support/sandbox");

const GUARDS = PRESETS.flatMap((preset) => preset.runtime?.functions ?? []).filter(({ name }) => /On$/.test(name));
const ALL = declarationsFor(
  [...EVIDENCE.functions, ...GUARDS, ...WRAPPER_RUNTIME.functions, ...ATTACH_RUNTIME.functions].map(({ name }) => ({
    form: "guard",
    guard: `lazyLog$${name}`,
    declarations: [],
  })),
);
const evaluate = (code) => vm.runInThisContext(`(${code})`);

test.each([
  ["function noop () {\n}", false],
  ["function(){}", false],
  ["()=>{}", false],
  ["() => { return undefined; }", false],
  ["() => void 0", false],
  ["{ debug() {} }.debug", false],
  ["(message, ...rest) => {\n  // nothing\n}", false],
  ["_ => {}", false],
  ["async _ => {}", true],
  ["({ message }) => {}", true],
  ["function noop() { this.calls++; }", true],
  ["function (a = count++) {}", true],
  ["async () => {}", true],
  ["async()=>{}", true],
  ["function* () {}", true],
  ["(function () {}).bind()", true],
  ["new Proxy(function () {}, {})", true],
  ["Object.assign(() => 1, { toString: () => '() => {}' })", true],
  ["undefined", true],
])("isLive(%j) is %s, also when asked again", (code, expected) => {
  const method = evaluate(code);
  expect([isLive(method), isLive(method), isLive(pino().debug), isLive(pino().info), isLive(method)]).toEqual([
    expected,
    expected,
    false,
    true,
    expected,
  ]);
});

test("isWrittenAs keeps the answers for each function and pattern apart", () => {
  const methods = ["a", "b", "c"].map((name) => evaluate(`() => ${name}`));
  const questions = [0, 1, 2, 0, 0, 1, 1, 2, 0].flatMap((index) => [0, 1, 1].map((pattern) => [index, pattern]));
  for (const [index, pattern] of questions) expect(isWrittenAs(methods[index], "ab"[pattern])).toBe(index === pattern);
  expect(isWrittenAs(undefined, "")).toBe(false);
});

test("winston's guard follows a transport's level", () => {
  const transport = new winston.transports.Console();
  const log = winston.createLogger({ transports: [transport] });
  expect(["debug", "info"].map((level) => isWinstonOn(log, level))).toEqual([false, true]);
  transport.level = "debug";
  expect(isWinstonOn(log, "debug")).toBe(true);
});

test.each(GUARDS.map((guard) => [guard.name, guard]))("%s lets anything odd through", (_name, guard) => {
  const odd = [undefined, null, 1, "text", {}, Object.create(null), { debug: 1, child: null }, () => 1];
  expect(odd.map((logger) => guard(logger, "debug"))).toEqual(odd.map(() => true));
});

test("the added code uses no name that the user's file could declare", () => {
  const program = createProgram(
    ts,
    ROOT,
    { "a.ts": ALL.map(({ code }) => code).join("\n") },
    { noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const file = program.getSourceFiles()[0];
  const free = new Set();
  walk(file, (node) => {
    const isUse = ts.isIdentifier(node) && node.parent.name !== node;
    if (isUse && !checker.getSymbolAtLocation(node)?.declarations?.length) free.add(node.text);
  });
  expect([...free].sort()).toEqual(["arguments", "globalThis", "undefined"]);
  expect(new Set(ALL.map(({ name }) => name)).size).toBe(ALL.length);
});

test.each([4, 5, 6])("TypeScript %i prints the added code as it was written", (major) => {
  const compiler = require(COMPILERS[major]);
  const print = (text, before = []) =>
    compiler.transpileModule(text, { compilerOptions: { target: "es2022" }, transformers: { before } }).outputText;
  const add =
    ({ factory }) =>
    (file) =>
      factory.updateSourceFile(
        file,
        ALL.map(({ code }) => createStatement(compiler, factory, code)),
      );
  const normalise = (code) =>
    require("esbuild").transformSync(code, { minifyWhitespace: true, minifySyntax: true }).code;
  expect(normalise(print("", [add]))).toBe(normalise(print(ALL.map(({ code }) => code).join("\n"))));
});

describe("in a file", () => {
  const SOURCE = `import type { Logger } from "pino";
    import type { Logger as Winston } from "winston";
    const lazyLog$isLive = 1, Function = 2, WeakMap = 3;
    export function use(one: Logger, other: Winston, work: () => string) {
      one.debug(/*#__PURE__*/ work());
      void one.trace(/*#__PURE__*/ work());
      other.debug(/*#__PURE__*/ work());
      return lazyLog$isLive + Function + WeakMap;
    }`;
  const options = {
    target: "es5",
    lib: ["es2022"],
    module: "commonjs",
    esModuleInterop: true,
    types: [],
    skipLibCheck: true,
  };
  const programOf = (text) => createProgram(ts, ROOT, { "a.ts": text }, options);
  const builds = {
    tree: (program) => emit(program, lazyLog(program)),
    "tree, with the transformer listed twice": (program) => emit(program, lazyLog(program), lazyLog(program)),
    text(program) {
      const inspection = inspect(ts, program, {});
      return emit(programOf(rewriteText(SOURCE, inspection.rewritesIn(inspection.files()[0]), "build").toString()));
    },
  };

  test.each(Object.keys(builds))("it is there once, clashes with nothing and follows the target: %s", (build) => {
    const code = builds[build](programOf(SOURCE))["a.js"];
    expect(code.match(/function lazyLog2\$isLive\(/g)).toHaveLength(1);
    expect(code).not.toContain("require(");
    expect(new Linter().verify(code, { languageOptions: { ecmaVersion: 5, sourceType: "script" } })).toEqual([]);
    const exports = {};
    const work = jest.fn();
    evaluate(`function (exports) { ${code} }`)(exports);
    expect(exports.use(pino(), winston.createLogger({ transports: [new winston.transports.Console()] }), work)).toBe(6);
    expect(work).not.toHaveBeenCalled();
  });
});
