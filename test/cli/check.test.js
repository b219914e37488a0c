const Ajv = require("ajv-draft-04");
const addFormats = require("ajv-formats");
const { LOG, REFUSED, sample } = require("../support/sample");
const { createSandbox, readTree, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

const project = (files = {}, options = {}, typescript = 7) =>
  createSandbox({ ...sample(), "src/jobs.ts": REFUSED, "tsconfig.json": tsconfig(options), ...files }, { typescript });
const reportOf = (sandbox, ...args) => JSON.parse(sandbox.cli(["check", "--format", "json", ...args]).stdout);

describe("check", () => {
  test("prints the findings and a table of calls", () => {
    expect(project().cli(["check"])).toMatchSnapshot({ output: expect.any(String) });
  });

  test.each(["logger", "level", "rule", "file"])("--group-by %s", (key) => {
    expect(project().cli(["check", "--group-by", key]).stdout.split("\n").slice(2).join("\n")).toMatchSnapshot();
  });

  test("shows a code frame in colour on a terminal", () => {
    const { stdout } = project().cli(["check"], { FORCE_COLOR: "1" });
    expect(stdout).toContain("log.debug(`next ${queue.shift()}`);");
    expect(stdout).toContain(`\x1b[33m${"~".repeat(34)}`);
  });

  test("--diff shows what a build would do, and writes nothing", () => {
    const sandbox = project();
    const before = readTree(sandbox.path("src"));
    expect(sandbox.cli(["check", "--diff"]).stdout).toContain("+  if (log.isDebugEnabled()) log.debug(`cart");
    expect(readTree(sandbox.path("src"))).toEqual(before);
  });

  test("exits 1 for an error or too many warnings", () => {
    expect(["0", "1"].map((limit) => project().cli(["check", "--max-warnings", limit]).status)).toEqual([1, 0]);
    expect(project({}, { rules: { "side-effect": "${STRICT:off}" } }).cli(["check"], { STRICT: "error" }).status).toBe(
      1,
    );
  });

  test.each([5, 7])("follows references that were never built, on TypeScript %i", (typescript) => {
    const sandbox = createSandbox(
      {
        "tsconfig.json": { files: [], references: [{ path: "app" }] },
        "lib/tsconfig.json": tsconfig({}, { composite: true }),
        "lib/src/log.ts": `${LOG}export const twice = (n: number) => n * 2;\nlog.debug(\`\${twice(1)}\`);`,
        "app/tsconfig.json": tsconfig({}, { composite: true }, { references: [{ path: "../lib" }] }),
        "app/src/a.ts":
          'import { log, twice } from "../../lib/src/log";\nlog.debug(`${[1]}`);\nlog.debug(`${twice(1)}`);',
      },
      { typescript },
    );
    const report = reportOf(sandbox);
    expect(report.calls.map(({ file, action }) => `${file} ${action}`)).toEqual([
      "app/src/a.ts guarded",
      "app/src/a.ts guarded",
      "lib/src/log.ts guarded",
    ]);
    expect(reportOf(sandbox, "-p", "app", "-p", "lib/tsconfig.json")).toEqual(report);
  });

  test.each([5, 7])("reads marks, UTF-16 and CRLF as clean files, on TypeScript %i", (typescript) => {
    const files = {
      "src/jobs.ts": REFUSED.replace("\n", " log.debug(`é😀 ${[1]}`);\n"),
      "tsconfig.json": JSON.stringify(tsconfig({ levels: ["debug"] }), null, 2),
    };
    const clean = reportOf(project(files, {}, typescript));
    const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
    for (const save of [(text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`, utf16, (text) => utf16(text).swap16()]) {
      const saved = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)]));
      expect(reportOf(project(saved, {}, typescript))).toEqual(clean);
    }
  });
});

describe("formats", () => {
  const odd = { "src/a b,100%.ts": `${REFUSED.replaceAll("queue.shift()", '[queue][0].push(+"%0A::{0}")')}` };

  test("SARIF is valid", () => {
    const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
    const validate = ajv.compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));
    const sarif = JSON.parse(project(odd).cli(["check", "--format", "sarif"]).stdout);
    validate(sarif);
    expect(validate.errors).toBeNull();
    expect(sarif.runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri).toBe("src/a%20b%2C100%25.ts");
    expect(validate({ ...sarif, runs: [{}] })).toBe(false);
  });

  test("GitHub annotations keep text as text", () => {
    const [line] = project(odd).cli(["check", "--format", "github"]).stdout.split("\n");
    expect(line).toMatch(
      /^::warning file=src\/a b%2C100%25.ts,line=4,col=1,endColumn=\d+,title=lazy-log\/side-effect::.*100%25/,
    );
  });

  test.each([
    [
      "each.cjs",
      'module.exports = { start: () => "start", each: (finding) => finding.rule, end: () => "end" };',
      "start\nside-effect\nend\n",
    ],
    ["whole.mjs", "export default async (report) => `${report.calls.length} calls`;", "2 calls\n"],
    ["named.mjs", "export const each = (finding) => finding.file;", "src/jobs.ts\n"],
  ])("a reporter of one's own: %s", (name, code, stdout) => {
    expect(project({ [name]: code }).cli(["check", "--format", `./${name}`])).toMatchObject({ status: 0, stdout });
  });
});

describe("merge", () => {
  test("gives what one check of all packages gives, in whatever order", () => {
    const files = { "package.json": { workspaces: ["a", "b"] } };
    for (const name of ["a", "b"])
      Object.assign(files, {
        [`${name}/src/log.ts`]: LOG,
        [`${name}/src/jobs.ts`]: REFUSED,
        [`${name}/tsconfig.json`]: tsconfig(),
      });
    const sandbox = createSandbox(files, { typescript: 7 });
    for (const name of ["a", "b"])
      sandbox.write({ [`reports/${name}.json`]: sandbox.at(name).cli(["check", "--format", "json"]).stdout });
    const whole = sandbox.cli(["check", "--format", "json", "-p", "a", "-p", "b"]).stdout;
    expect(JSON.parse(whole).findings.map((finding) => finding.file)).toEqual(["a/src/jobs.ts", "b/src/jobs.ts"]);
    for (const order of [
      ["a", "b"],
      ["b", "a", "b"],
    ]) {
      expect(sandbox.cli(["merge", "--format", "json", ...order.map((name) => `reports/${name}.json`)]).stdout).toBe(
        whole,
      );
    }
    expect(sandbox.cli(["merge", "reports/a.json", "--max-warnings", "0"]).status).toBe(1);
  });

  test("reads a version 1 report with only the required fields, and keeps those it does not know", () => {
    const finding = {
      file: "a.ts",
      line: 9,
      column: 7,
      rule: "side-effect",
      severity: "warning",
      message: "m",
      extra: 1,
    };
    const sandbox = createSandbox({
      "a.json": `\uFEFF${JSON.stringify({ version: 1, calls: [], findings: [finding] })}`,
    });
    expect(JSON.parse(sandbox.cli(["merge", "a.json", "--format", "json"]).stdout).findings).toEqual([finding]);
  });
});

test.each([
  [["check", "-p", "nowhere"], {}, "there is no tsconfig at"],
  [["check"], { "tsconfig.json": '{ "compilerOptions": ' }, "is not valid JSON"],
  [["fix"], { "tsconfig.json": tsconfig({ level: [] }) }, 'option "level" is not known'],
  [["build"], { "tsconfig.json": tsconfig({ stripBelow: "${LAZY_LOG_UNSET}" }) }, "LAZY_LOG_UNSET, which is not set"],
  [["build"], { "tsconfig.json": tsconfig({ loggers: [{ name: "log", guard: "a) || (b" }] }) }, "does not parse"],
  [["init"], { "tsconfig.json": { extends: "./gone" } }, 'extends "./gone", which was not found'],
  [["check"], { "tsconfig.json": tsconfig({}, { targt: "es5" }) }, "Unknown compiler option 'targt'"],
  [["check", "--formt", "json"], {}, "unknown option '--formt'"],
  [["check", "--format", "jsno"], {}, 'Did you mean "json"?'],
  [
    ["check", "--format", "./bad.js"],
    { "bad.js": "module.exports = () => { throw new Error('oops') }" },
    "./bad.js failed: oops",
  ],
  [["check", "--max-warnings", "many"], {}, "must be a whole number"],
  [["chek"], {}, "unknown command 'chek'"],
  [["merge", "a.json"], { "a.json": { version: 2 } }, "a report of version 2"],
  [["merge", "a.json"], { "a.json": "{" }, "cannot read the report a.json"],
  [["merge", "a.json"], { "a.json": { version: 1, calls: [{}], findings: [] } }, "at calls.0.file"],
])("%j with %j exits 2 with the cause, and writes nothing", (args, files, cause) => {
  const sandbox = project(files);
  const before = readTree(sandbox.path("src"));
  const { status, stdout, stderr } = sandbox.cli(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([readTree(sandbox.path("src")), sandbox.has("dist")]).toEqual([before, false]);
});
