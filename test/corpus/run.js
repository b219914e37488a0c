// Usage: npm run corpus -- [--findings] [--fix] [--native] [part of a name]
const assert = require("node:assert");
const { parseArgs } = require("node:util");
const { ACTIONS, isRewritten } = require("../../dist/analysis/action");
const { compilerLine } = require("../../dist/report/compiler-line");
const { readTree } = require("../support/sandbox");
const { CODE_BASES, prepare } = require("./code-bases");

const flag = { type: "boolean" };
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { findings: flag, fix: flag, native: flag },
});

const check = (sandbox) => JSON.parse(sandbox.cli(["check", "--format", "json"]).stdout);
const errorsIn = ({ stdout }) =>
  (stdout.match(/^.*error TS\d+.*/gm) ?? []).map((line) => line.replace(/\(\d+,\d+\)/, "")).sort();

/** Exactly the files with a rewritten call or a derived check may differ from a plain build. */
function compareBuilds(sandbox, build, { calls }) {
  const plainErrors = errorsIn(sandbox.tsc(["-p", "tsconfig.plain.json"]));
  assert.deepStrictEqual(errorsIn(build()), plainErrors);
  const [plain, built] = ["plain", "dist"].map((folder) => readTree(sandbox.path(folder)));
  assert.deepStrictEqual(Object.keys(built), Object.keys(plain));
  const changed = Object.keys(built).filter((name) => built[name] !== plain[name]);
  const rewritten = new Set(
    calls.filter(({ action }) => isRewritten(action)).map(({ file }) => file.replace(/\.ts$/, ".js")),
  );
  for (const name of changed) if (/lazyLog\$(with|binding)\w+\(|#lazyLog\$/.test(built[name])) rewritten.add(name);
  assert.deepStrictEqual(changed, [...rewritten].sort());
  return Object.keys(built).length - changed.length;
}

function tryFix(sandbox, { beforeFix: [file, text, replacement] = [] }) {
  if (file) sandbox.write({ [file]: sandbox.read(file).replace(text, replacement) });
  const typeErrors = () => errorsIn(sandbox.tsc(["-p", "tsconfig.plain.json", "--noEmit"]));
  const before = typeErrors();
  console.log(sandbox.cli(["fix"]).stdout.trimEnd());
  assert.deepStrictEqual(typeErrors(), before);
  const config = JSON.parse(sandbox.read("tsconfig.json"));
  config.compilerOptions.plugins[0].rules = { "eager-argument": "warning" };
  sandbox.write({ "tsconfig.json": config });
  const eager = check(sandbox).findings.filter(({ rule }) => rule === "eager-argument");
  assert.strictEqual(eager.filter(({ message }) => message.includes("ts-lazy-log fix")).length, 0);
  console.log(`After fix: no new type error, and eager-argument finds ${eager.length} calls, none of them fixable.`);
}

function tryNative(codeBase) {
  const classic = check(prepare(codeBase, 6));
  const sandbox = prepare(codeBase, 7);
  const native = check(sandbox);
  assert.deepStrictEqual(native, classic);
  compareBuilds(sandbox, () => sandbox.cli(["build"]), native);
  console.log("On TypeScript 7: the same report as on 6, and build differs from tsc only in the rewritten files.");
}

const rows = {};
for (const codeBase of CODE_BASES.filter(({ name }) => name.includes(positionals[0] ?? ""))) {
  console.log(`\n${codeBase.name}@${codeBase.version}`);
  const sandbox = prepare(codeBase);
  const report = check(sandbox);
  const identical = compareBuilds(sandbox, () => sandbox.tspc(), report);
  console.log(`${identical} files with nothing to rewrite are byte-identical to a plain build.`);
  const warnings = report.findings.filter(({ severity }) => severity !== "info");
  if (flags.findings) for (const finding of warnings) console.log(compilerLine(finding));
  if (flags.fix) tryFix(sandbox, codeBase);
  if (flags.native) tryNative(codeBase);

  const counts = Object.fromEntries(
    ACTIONS.map((action) => [action, report.calls.filter((call) => call.action === action).length]),
  );
  const rewritten = counts.guarded + counts.thunked + counts.stripped;
  rows[codeBase.name] = {
    ...counts,
    "run-time only": report.calls.filter((call) => call.check === "run-time").length,
    "% rewritten": Number(((100 * rewritten) / (rewritten + counts.refused)).toFixed(1)),
    warnings: warnings.length,
  };
}
console.table(rows);
