// Generated programs in which one name is shared by very many members, or one logger by very many calls.
const { LOG } = require("../support/sample");
const { createSandbox, tsconfig } = require("../support/sandbox");
const { HEADINGS, ROUNDS, compareTspc } = require("./builds");

const HEAD = 'import { log } from "./log";\n';

const filesOf = (count, code) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`src/part-${n}.ts`, HEAD + code(n)]));

const namesakes = (n) => `import type { Described } from "./log";
export class Item${n} implements Described {
  id = ${n};
  describe(): string { return \`item \${this.id}\`; }
  show(): void { log.debug(\`\${this.describe()} \${new Item${n}().describe()}\`); }
}
export function show(item: Item${n}, other: Described): void { log.debug(\`\${item.describe()} \${other.describe()}\`); }
`;

const hooks = (n) => `export class Item${n} {
  get id(): number { return ${n}; }
  toString(): string { return \`item \${this.id}\`; }
}
export function show(item: Item${n}): void { log.debug(\`\${item} \${item.id}\`); }
`;

const WRAPPER = `declare const console: { log(text: string): void };
export class Logger {
  level = 2;
  debug(message: string): void { this.write(1, message); }
  info(message: string): void { this.write(2, message); }
  warn(message: string): void { this.write(3, message); }
  private write(level: number, message: string): void { if (level >= this.level) console.log(message); }
}
export const log = new Logger();
`;

const helper = (n) => `function format${n}(value: { id: number }): string { return \`${n} \${value.id}\`; }
export function run${n}(value: { id: number }): void { log.debug(\`at \${format${n}(value)}\`); }
`;

const DESCRIBED = `${LOG}export interface Described { describe(): string }\n`;

const PROGRAMS = [
  ["1,000 classes that share a method name", 2000, () => ({ ...filesOf(1000, namesakes), "src/log.ts": DESCRIBED })],
  ["2,000 of them", 4000, () => ({ ...filesOf(2000, namesakes), "src/log.ts": DESCRIBED })],
  ["1,050 classes with a getter and a `toString`", 1050, () => ({ ...filesOf(1050, hooks), "src/log.ts": LOG })],
  [
    "One wrapper, 3,000 helpers and calls in as many files",
    3000,
    () => ({ ...filesOf(3000, helper), "src/log.ts": WRAPPER }),
  ],
  [
    "The same in one file",
    3000,
    () => ({ "src/all.ts": WRAPPER + Array.from({ length: 3000 }, (_, n) => helper(n)).join("") }),
  ],
];

async function large() {
  const rows = [HEADINGS];
  for (const [name, calls, files] of PROGRAMS) {
    const config = tsconfig();
    const plain = { ...config, compilerOptions: { ...config.compilerOptions, outDir: "plain", plugins: [] } };
    const sandbox = createSandbox({ ...files(), "tsconfig.json": config, "tsconfig.plain.json": plain });
    const report = JSON.parse(sandbox.cli(["check", "--format", "json"]).stdout);
    const guarded = report.calls.filter(({ action }) => action === "guarded").length;
    if (guarded !== calls) throw new Error(`${name}: ${guarded} of ${calls} calls are guarded.`);
    rows.push(await compareTspc(name, sandbox, ROUNDS));
  }
  return rows;
}

module.exports = { large };
