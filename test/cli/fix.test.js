const fs = require("node:fs");
const { LOG, REFUSED } = require("../support/sample");
const { createSandbox, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

const IMPORT = 'import { log } from "./log";\n';
const project = (source, options = {}, typescript = 7) =>
  createSandbox({ "src/log.ts": LOG, "src/a.ts": source, "tsconfig.json": tsconfig(options) }, { typescript });

const SOURCE = `${IMPORT}
export function f(id: string | undefined, get: () => typeof log) {
\tif (id === undefined) return;
\t// above
\tlog.debug(\`id \${id.length}\`); // after
\tlog.debug(
\t\t\`first line
second line \${id}\`,
\t);
\tif (id) log.debug("a" + id);
\telse get().debug("b" + id);
\tget().debug("c" + id);
\t// @ts-expect-error: one argument too many
\tlog.debug("d" + id, 1);
\treturn [1].map((n) => log.debug("e" + n));
}
`;

test.each([5, 7])("writes guards in the file's own layout, once, on TypeScript %i", (typescript) => {
  const sandbox = project(SOURCE, {}, typescript);
  expect(sandbox.cli(["fix"])).toMatchObject({ status: 0, output: "Fixed 7 calls in 1 file.\n" });
  expect(sandbox.read("src/a.ts")).toBe(`${IMPORT}
export function f(id: string | undefined, get: () => typeof log) {
\tif (id === undefined) return;
\t// above
\tif (log.isDebugEnabled()) {
\t\tlog.debug(\`id \${id.length}\`); // after
\t}
\tif (log.isDebugEnabled()) {
\t\tlog.debug(
\t\t\t\`first line
second line \${id}\`,
\t\t);
\t}
\tif (id) { if (log.isDebugEnabled()) log.debug("a" + id); }
\telse { const lazyLogger = get(); if (lazyLogger.isDebugEnabled()) lazyLogger.debug("b" + id); }
\t{
\t\tconst lazyLogger = get();
\t\tif (lazyLogger.isDebugEnabled()) {
\t\t\tlazyLogger.debug("c" + id);
\t\t}
\t}
\t// @ts-expect-error: one argument too many
\tif (log.isDebugEnabled()) log.debug("d" + id, 1);
\treturn [1].map((n) => (log.isDebugEnabled() ? log.debug("e" + n) : undefined));
}
`);
  expect(sandbox.tsc(["--noEmit"])).toMatchObject({ status: 0, output: "" });
  expect(sandbox.cli(["fix"]).output).toBe("Fixed 0 calls in 0 files.\n");
});

test.each([
  ["a mark and CRLF", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
])("keeps %s, and the file's mode", (_name, save) => {
  for (const typescript of [5, 7]) {
    const sandbox = project(save(`${IMPORT}log.debug("é😀" + [1]);\n`), {}, typescript);
    fs.chmodSync(sandbox.path("src/a.ts"), 0o640);
    sandbox.cli(["fix"]);
    expect(fs.readFileSync(sandbox.path("src/a.ts"))).toEqual(
      save(`${IMPORT}if (log.isDebugEnabled()) {\n  log.debug("é😀" + [1]);\n}\n`),
    );
    expect(fs.statSync(sandbox.path("src/a.ts")).mode & 0o777).toBe(0o640);
  }
});

test.each([5, 7])("leaves a file in a legacy code page as it is, on TypeScript %i", (typescript) => {
  const bytes = Buffer.from(`${IMPORT}log.debug("é" + [1]);\n`, "latin1");
  const sandbox = project(bytes, {}, typescript);
  expect(sandbox.cli(["fix"]).stdout).toContain("neither UTF-8 nor UTF-16");
  expect(fs.readFileSync(sandbox.path("src/a.ts"))).toEqual(bytes);
});

test.each([5, 7])("takes back a thunk that would lose narrowing, on TypeScript %i", (typescript) => {
  const source = (
    message,
  ) => `declare const log: Record<"debug" | "info" | "warn", (message: string | (() => string)) => void>;
export function f(user: { name?: string }, broken: number) {
  log.debug(${message}\`\${broken}\`);
  if (user.name) log.debug(\`\${user.name.length}\`);
  broken = "an error that was there before";
}
`;
  const sandbox = project(source(""), {}, typescript);
  expect(sandbox.cli(["fix"]).stdout).toContain("src/a.ts(4): not fixed: the result would not type-check");
  expect(sandbox.read("src/a.ts")).toBe(source("() => "));
});

test("--dry-run shows the change, and a refused call or stripBelow changes nothing", () => {
  const source = `${REFUSED}log.debug("constant");\nlog.debug(\`\${queue}\`);\n`;
  const sandbox = project(source, { stripBelow: "info" });
  expect(sandbox.cli(["fix", "--dry-run"]).stdout).toMatch(
    /\+if \(log.isDebugEnabled\(\)\) \{[^]*Would fix 1 call in 1 file.\n1 call cannot/,
  );
  expect(sandbox.read("src/a.ts")).toBe(source);
});

test("a guard that never names the logger is written only once", () => {
  const sandbox = project(`${IMPORT}log.debug(\`\${[1]}\`);\n`, {
    loggers: [{ name: "log", guard: "Reflect.has(globalThis, $level)" }],
  });
  expect([sandbox.cli(["fix"]).stdout, sandbox.cli(["fix"]).stdout]).toEqual([
    "Fixed 1 call in 1 file.\n",
    "Fixed 0 calls in 0 files.\n",
  ]);
});
