// One program against the real loggers. Its `work()` prints the mark that `print` is given.
const ts = require("typescript");
const { rewriteTree } = require("../../dist/rewrite/tree");
const { rewriteText } = require("../../dist/rewrite/text");
const { createProgram, emit, inspect, typeErrors } = require("./programs");
const { ROOT, createLoggerSandbox } = require("./sandbox");

const OPTIONS = {
  target: "es2022",
  lib: ["es2022", "dom"],
  module: "commonjs",
  esModuleInterop: true,
  strict: true,
  types: ["node"],
  skipLibCheck: true,
};
const WORK = "/** @pure */ const work = () => (process.stdout.write(process.argv[2] ?? ''), 'line');\n";

let created;
const openProject = () => (created ??= createLoggerSandbox({ "package.json": {} }));

const fitForSource = (inspection) =>
  inspection.sourceRewritesIn(inspection.files()[0]).filter(({ sourceGuard }) => typeof sourceGuard === "string");

/** Compiles a program as written, as built and as fixed. `print(variant)` runs one. */
function compile(code, options = {}, { isJavaScript = false, ...compilerOptions } = {}) {
  const text = `${WORK}${code}\nexport {};`;
  const name = isJavaScript ? "a.js" : "a.ts";
  const allOptions = { ...OPTIONS, ...compilerOptions, allowJs: isJavaScript, outDir: "out" };
  const programOf = (source) => createProgram(ts, ROOT, { [name]: source }, allOptions);
  const program = programOf(text);
  expect(typeErrors(ts, program)).toEqual([]);
  const inspection = inspect(ts, program, options);
  const [file] = inspection.files();
  const plan = inspection.rewritesIn(file);
  const fixed = () => rewriteText(text, fitForSource(inspection), "source").toString();
  const variants = {
    written: () => emit(program),
    built: () => emit(program, (context) => (root) => rewriteTree(ts, context, root, plan)),
    edited: () => emit(programOf(rewriteText(text, plan, "build").toString())),
    fixed() {
      const result = programOf(fixed());
      expect(typeErrors(ts, result)).toEqual([]);
      const again = inspect(ts, result, options);
      expect(fitForSource(again)).toEqual([]);
      return emit(result);
    },
  };
  return {
    actions: inspection.callsIn(file).map(({ action }) => action),
    report: () => inspection.report(),
    sourceGuards: inspection.sourceRewritesIn(file).map(({ sourceGuard }) => sourceGuard?.why ?? sourceGuard),
    print(variant, mark = "", ...args) {
      const sandbox = openProject();
      sandbox.write({ "a.js": variants[variant]()["a.js"] });
      const { status, output } = sandbox.node(["a.js", mark, ...args], { DEBUG: undefined });
      expect({ status, output }).toMatchObject({ status: 0 });
      return output.replace(/"time":\d+|"pid":\d+/g, "");
    },
  };
}

module.exports = { WORK, compile, openProject };
