const { HELPERS, KEPT, REFUSED, SKIPPED } = require("../support/sample");
const { removeSandboxes, tsconfig } = require("../support/sandbox");
const { whileRunning } = require("../support/watching");
const { expectEditsFollowed, install } = require("./install");

afterAll(removeSandboxes);

/** Every form of rewrite, in a program that its test covers in full. The level is off. */
const COVERED = {
  "src/own.ts": `import pino from "pino";

const inner = pino({ level: "warn" });
export class Own {
  debug(text: string) {
    this.#write("debug", text);
  }
  info(text: string) {
    this.#write("info", text);
  }
  #write(level: "debug" | "info", text: string) {
    inner[level](text);
  }
}
export const arrows = { debug: (text: string) => inner.debug(text), info(text: string) { inner.info(text); } };
export function debug(text: string) {
  inner.debug(text);
}
export function info(text: string) {
  inner.info(text);
}
export function create(sink: typeof inner) {
  const made = { debug: (text: string) => sink.debug(text), info: (text: string) => sink.info(text) };
  made.debug(\`made \${sink.level}\`);
  return made;
}
export class Bound {
  constructor() {
    this.debug = this.debug.bind(this);
  }
  debug(text: string) {
    inner.debug(text);
  }
  info(text: string) {
    inner.info(text);
  }
}
`,
  "src/work.ts": `import pino from "pino";
import { arrows, Bound, create, debug, info, Own } from "./own";

const log = pino({ level: "warn" });
const own = new Own();
const getLog = () => log;
const lazy = { trace(_: string | (() => string)) {}, debug(_: string | (() => string)) {}, info(_: string | (() => string)) {} };
const getLazy = () => lazy;

export function work(items: number[]) {
  log.debug(\`items \${items.map((item) => item + 1)}\`);
  getLog().debug(\`items \${items}\`);
  items.forEach((item) => log.debug(\`item \${item}\`));
  items.forEach((item) => getLog().debug(\`item \${item}\`));
  own.debug(\`items \${items}\`);
  arrows.debug(\`items \${items}\`);
  debug(\`items \${items}\`);
  lazy.debug(\`items \${items}\`);
  getLazy().debug(\`items \${items}\`);
  for (const each of [own, arrows, { debug, info }, lazy, create(log), new Bound()]) for (const level of ["debug", "info"] as const) each[level]("plain");
  lazy.trace("plain");
  return items.length;
}
`,
};

const totalsOf = (sandbox) => JSON.parse(sandbox.read("dist/coverage/coverage-summary.json")).total;

/** The plugin may take log calls out of the count, but must add nothing to it and leave nothing uncovered. */
function expectFullCoverage(measure) {
  const [plain, rewritten] = [measure({ TS_LAZY_LOG: "off" }), measure({})];
  expect(rewritten).not.toEqual(plain);
  for (const kind of ["statements", "functions", "branches", "lines"]) {
    expect({ kind, ...plain[kind] }).toMatchObject({ pct: 100 });
    expect({ kind, ...rewritten[kind] }).toMatchObject({ pct: 100 });
    expect(rewritten[kind].total).toBeLessThanOrEqual(plain[kind].total);
  }
}

const CONFIG = tsconfig({}, { module: "commonjs", esModuleInterop: true, types: ["node"] });

describe("Vitest", () => {
  const VITEST = "node_modules/vitest/vitest.mjs";
  let sandbox;
  beforeAll(() => {
    const providers = ["@vitest/coverage-v8@5", "@vitest/coverage-istanbul@5"];
    sandbox = install(["typescript@5.9.3", "node@24", "vitest@5", ...providers, "pino@10", "@types/node@24"]);
  });

  const reset = (files) =>
    sandbox.reset({
      "vitest.config.mjs":
        'import lazyLog from "ts-lazy-log/vite";\nexport default { plugins: [lazyLog()], test: { globals: true } };',
      "src/run.test.js": 'import { run } from "./run";\ntest("runs", () => void process.stdout.write(`<${run()}>`));',
      ...files,
    });
  const vitest = (args = [], env) => sandbox.exec(sandbox.bin("node"), [VITEST, "run", ...args], env);

  test("its module cache follows a helper's edits", async () => {
    reset();
    await expectEditsFollowed(sandbox, () => /<(.*)>/.exec(vitest().stdout)?.[1]);
  });

  test("a second run gives the warnings again", () => {
    reset({ "src/run.ts": `${REFUSED}export const run = () => "";` });
    for (let run = 0; run < 2; run++) expect(vitest().output).toContain("warning lazy-log/side-effect");
  });

  test("its watcher follows a helper's edits, starting from the cache", async () => {
    reset({ "src/between.ts": 'export * from "./describe";' });
    sandbox.write({ "src/run.ts": sandbox.read("src/run.ts").replace("./describe", "./between") });
    vitest();
    const watch = async ({ count, until }) => {
      await until(() => count("Waiting for file changes") > 0);
      expect(count(SKIPPED)).toBe(1);
      sandbox.write({ "src/describe.ts": HELPERS.withEffect });
      await until(() => count(KEPT) > 0);
      expect(count(SKIPPED)).toBe(1);
    };
    await whileRunning(sandbox, [VITEST, "--watch"], watch, sandbox.bin("node"));
  });

  test.each(["v8", "istanbul"])("generated code is not in the coverage of %s", (provider) => {
    reset({
      ...COVERED,
      "tsconfig.json": CONFIG,
      "src/run.test.js": 'import { work } from "./work";\ntest("works", () => void work([1]));',
    });
    const flags = [
      "enabled",
      `provider=${provider}`,
      "reporter=json-summary",
      "reporter=text",
      "reportsDirectory=dist/coverage",
    ];
    expectFullCoverage((env) => {
      expect(
        vitest(
          flags.map((flag) => `--coverage.${flag}`),
          env,
        ).status,
      ).toBe(0);
      return totalsOf(sandbox);
    });
  });
});

test("generated code is not in Jest's coverage", () => {
  const sandbox = install(["typescript@5.9.3", "jest@30", "ts-jest@29.4", "pino@10", "@types/node@20"]);
  sandbox.reset({
    ...COVERED,
    "tsconfig.json": CONFIG,
    "jest.config.js": `module.exports = {
      cacheDirectory: "<rootDir>/dist/cache", coverageDirectory: "dist/coverage", coverageReporters: ["json-summary", "text"],
      transform: { "\\\\.ts$": ["ts-jest", { astTransformers: { before: ["ts-lazy-log/jest"] } }] },
    };`,
    "src/run.test.js": 'test("works", () => void require("./work").work([1]));',
  });
  expectFullCoverage((env) => {
    expect(sandbox.npx(["jest", "--coverage"], env).status).toBe(0);
    return totalsOf(sandbox);
  });
});
