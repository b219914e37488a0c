// Nothing here is timed. Each case must finish under a memory cap, and end in a verdict and not in a crash.
const { LOG } = require("../support/sample");
const { createSandbox, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

const range = (length) => Array.from({ length }, (_, index) => index);

const CASES = {
  "a 10,000-term concatenation": [
    `declare const x: string;\nlog.debug(${range(10_000)
      .map(() => "x")
      .join(" + ")});`,
    1,
    undefined,
  ],
  "a 5,000-deep call chain": [
    `${range(5000)
      .map((n) => `function f${n}(): number { return ${n < 4999 ? `f${n + 1}()` : 1}; }`)
      .join("\n")}\nlog.debug(\`\${f0()}\`);`,
    0,
    /unknown-call: .*leads more than 256 calls deep/,
  ],
  "a dense recursive call graph": [
    range(200)
      .map(
        (n) =>
          `function f${n}(n: number): number { return n > 0 ? ${range(200)
            .map((m) => `f${m}(n - 1)`)
            .join(" + ")} : 0; }\nlog.debug(\`\${f${n}(1)}\`);`,
      )
      .join("\n"),
    200,
    undefined,
  ],
  "1,050 classes with a getter and a toString": [
    range(1050)
      .map(
        (n) =>
          `class C${n} { get id() { return ${n}; } toString() { return \`c\${this.id}\`; } }\nexport const show${n} = (it: C${n}) => log.debug(\`\${it} \${it.id}\`);`,
      )
      .join("\n"),
    1050,
    undefined,
  ],
  "a 5,000-long chain of constants": [
    `const c0 = (): number => 1;\n${range(5000)
      .map((n) => `const c${n + 1}: () => number = c${n};`)
      .join("\n")}\nlog.debug(\`\${c5000()}\`);`,
    0,
    /unknown-call: .*too many steps/,
  ],
};

test.each([
  ["parser", `${"(".repeat(5000)}1${")".repeat(5000)}`],
  ["binder", `x${".a()".repeat(5000)}`],
])("nesting that overflows the compiler's %s is put down to its file", (_name, expression) => {
  const sandbox = createSandbox({
    "src/log.ts": LOG,
    "src/deep.ts": `import { log } from "./log";\ndeclare const x: any;\nlog.debug(${expression});`,
    "tsconfig.json": tsconfig(),
  });
  expect(sandbox.cli(["check"])).toMatchObject({
    status: 2,
    output: "ts-lazy-log: src/deep.ts nests too deeply for the TypeScript compiler. Split it up, or exclude it.\n",
  });
});

describe.each([
  ["tspc", 5, (sandbox, env) => sandbox.tspc([], env)],
  ["build on TypeScript 7", 7, (sandbox, env) => sandbox.cli(["build"], env)],
])("%s", (_host, typescript, build) => {
  test.each(Object.entries(CASES))("%s", (_name, [source, guards, warning]) => {
    const files = {
      "src/log.ts": LOG,
      "src/a.ts": `import { log } from "./log";\n${source}`,
      "tsconfig.json": tsconfig(),
    };
    const sandbox = createSandbox(files, { typescript });
    const { status, output } = build(sandbox, { NODE_OPTIONS: "--max-old-space-size=512" });
    const findings = output.replace(/^ts-lazy-log: .* rewritten.*\n/m, "");
    expect({ status, findings }).toEqual({ status: 0, findings: warning ? expect.stringMatching(warning) : "" });
    expect(sandbox.read("dist/a.js").split("isDebugEnabled").length - 1).toBe(guards);
  });
});
