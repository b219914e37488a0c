// Derived checks across packages, rebuilds and compiler settings.
const { createSandbox, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

const logger = (body, decorator = "") => `declare const console: { log(text: string): void };
  export const kept: string[] = [];
  export function marked(..._args: unknown[]): void {}
  ${decorator} export class AppLogger {
    private level = 1;
    debug(text: string, details?: object): void { this.write(0, text, details); }
    info(text: string): void { this.write(1, text); }
    protected wants(rank: number): boolean { return rank >= this.level; }
    protected format(text: string): string { return text.trim(); }
    private write(rank: number, text: string, details?: object): void { ${body} }
  }`;
const GATED = "if (rank >= this.level) console.log(text);";
const KEEPING = `kept.push(text); ${GATED}`;

const main = (from, more = "") => `import { AppLogger, kept } from "${from}";
  declare const console: { log(text: string): void };
  let count = 0;
  /** @pure */ const work = () => String(++count);
  const log = new AppLogger();
  log.debug(work());
  ${more}
  console.log("computed " + count + ", kept " + kept.length);`;
const SKIPPED = "computed 0, kept 0";

const BUILDS = [
  ["tspc", 5, (sandbox, flags = []) => sandbox.tspc(flags)],
  ["build on TypeScript 7", 7, (sandbox, flags = []) => sandbox.cli(["build", ...flags])],
];
const run = (sandbox) => sandbox.node(["dist/main.js"]).output.trim();

describe.each(BUILDS)("%s", (_name, typescript, build) => {
  const withPackage = (body, more) =>
    createSandbox(
      {
        "lib/src/index.ts": logger(body),
        "lib/tsconfig.json": tsconfig({}, { declaration: true, outDir: "../node_modules/app-logger" }),
        "src/main.ts": main("app-logger", more),
        "tsconfig.json": tsconfig(),
      },
      { typescript },
    );

  test("follows a package that is built apart, with no new build of its user", () => {
    const sandbox = withPackage(GATED);
    for (const project of ["lib", "."])
      expect(build(sandbox, ["-p", project])).toMatchObject({ status: 0, stdout: "" });
    expect(run(sandbox)).toBe(SKIPPED);
    expect(sandbox.read("node_modules/app-logger/index.d.ts")).not.toContain("lazyLog");
    sandbox.write({ "lib/src/index.ts": logger(KEEPING) });
    build(sandbox, ["-p", "lib"]);
    expect(run(sandbox)).toBe("computed 1, kept 1");
  });

  test("lets a package's formatting reach a conversion that it could not see", () => {
    const more = 'log.debug("a", { toJSON: () => kept.push("seen") });';
    const sandbox = withPackage(`text += JSON.stringify(details); ${GATED}`, more);
    for (const project of ["lib", "."]) build(sandbox, ["-p", project]);
    expect(run(sandbox)).toBe("computed 0, kept 1");
  });

  test.each([
    ["predicate", 'wants() { return kept.push("asked") < 0; }'],
    ["formatter", "format(text: string) { kept.push(text); return text; }"],
  ])("sees that a subclass in another package gives the %s an effect", (_helper, member) => {
    const more = `class Own extends AppLogger { override ${member} } new Own().debug(work());`;
    const sandbox = withPackage("text = this.format(text); if (this.wants(rank)) console.log(text);", more);
    for (const project of ["lib", "."]) expect(build(sandbox, ["-p", project]).status).toBe(0);
    expect(run(sandbox)).toBe("computed 1, kept 1");
  });

  test("keeps up when a helper of the logger gains an effect, and loses it", () => {
    const sandbox = createSandbox(
      {
        "src/logger.ts": `import { format } from "./format";\n${logger(`text = format(text, kept); ${GATED}`)}`,
        "src/main.ts": main("./logger"),
        "tsconfig.json": tsconfig({}, { incremental: true }),
      },
      { typescript },
    );
    const KEPT = ["kept.push(text);", "computed 1, kept 1"];
    for (const [statement, expected] of [KEPT, ["", SKIPPED], KEPT, ["", SKIPPED]]) {
      sandbox.write({
        "src/format.ts": `export function format(text: string, kept: string[]): string { ${statement} return text; }`,
      });
      expect(build(sandbox).status).toBe(0);
      expect(run(sandbox)).toBe(expected);
    }
  });
});

test.each([
  ["ES5", 5, { target: "es5", module: "commonjs" }, ""],
  ["ES2017 with legacy decorators", 5, { target: "es2017", experimentalDecorators: true }, "@marked"],
  ["ES2022 with legacy decorators", 5, { experimentalDecorators: true }, "@marked"],
  ["TypeScript 4.9 with legacy decorators", 4, { target: "es2015", experimentalDecorators: true }, "@marked"],
  ["TypeScript 7 with legacy decorators", 7, { target: "es2017", experimentalDecorators: true }, "@marked"],
])("a class gets its checks under %s", (_name, typescript, compilerOptions, decorator) => {
  const files = { "src/logger.ts": logger(GATED, decorator), "src/main.ts": main("./logger") };
  const sandbox = createSandbox({ ...files, "tsconfig.json": tsconfig({}, compilerOptions) }, { typescript });
  expect(sandbox.cli(["build"])).toMatchObject({ status: 0, stdout: "" });
  expect(run(sandbox)).toBe(SKIPPED);
});

test.each([
  ["es2017", "computed 1, kept 0"],
  ["es2022", SKIPPED],
])("an anonymous default class still loads under %s", (target, expected) => {
  const sandbox = createSandbox({
    "src/logger.ts": logger(GATED).replace("class AppLogger", "default class"),
    "src/main.ts": main("./logger").replace("{ AppLogger,", "AppLogger, {"),
    "tsconfig.json": tsconfig({}, { target }),
  });
  expect(sandbox.tspc().status).toBe(0);
  expect(run(sandbox)).toBe(expected);
});
