// What the plugin adds to a production bundle.
const fs = require("node:fs");
const { stripVTControlCharacters } = require("node:util");
const { removeSandboxes, tsconfig } = require("../support/sandbox");
const { install } = require("./install");

const MOST_ADDED_BYTES = 4000;
const PACKAGES = ["typescript@5.9.3", "ts-patch@3", "pino@10", "winston@3", "@types/node@20", "terser@5"];
const TOOLS = [
  "esbuild@0.28",
  "rollup@4",
  "rollup-plugin-esbuild@6",
  "rolldown@1",
  "vite@8",
  "webpack@5",
  "esbuild-loader@4",
  "@rspack/core@2",
];

const webpackLike = (module, rule) => `import bundle from "${module}";
  bundle({
    mode: "production", target: "node", entry: input, resolve: { extensions: [".ts", ".js"] }, plugins,
    module: { rules: [{ test: /\\.ts$/, ${rule} }] },
    externals: everything ? [({ request }, done) => done(null, /^\\.\\/(src\\/)?\\w+(\\.ts)?$/.test(request) ? undefined : "commonjs " + request)] : { pino: "commonjs pino", winston: "commonjs winston" },
  }, (error, stats) => { if (error || stats.hasErrors()) throw error ?? stats.toString(); });`;

/** Each writes dist/main.js, minified. With `everything`, all that is not a relative path is external. */
const BUNDLERS = {
  esbuild: `import { build } from "esbuild";
    const claim = { name: "claim", setup: (it) => it.onResolve({ filter: /^[^.]/ }, ({ path }) => ({ path, external: true })) };
    await build({ entryPoints: [input], bundle: true, minify: true, format: "cjs", outfile: "dist/main.js", packages: "external", plugins: everything ? [claim, ...plugins] : plugins });`,
  rollup: `import { rollup } from "rollup"; import esbuild from "rollup-plugin-esbuild"; import { minify } from "terser";
    const terser = { renderChunk: (code) => minify(code, { toplevel: true }) };
    const bundle = await rollup({ input, external, plugins: [...plugins, esbuild(), terser] });
    await bundle.write({ file: "dist/main.js", format: "cjs" });`,
  rolldown: `import { build } from "rolldown";
    await build({ input, external, plugins, output: { file: "dist/main.js", format: "cjs", minify: true } });`,
  vite: `import { build } from "vite";
    const output = { format: "cjs", entryFileNames: "main.js" };
    await build({ plugins, logLevel: "warn", build: { ssr: input, minify: true, rollupOptions: { external, output } } });`,
  webpack: webpackLike("webpack", 'loader: "esbuild-loader", options: { target: "es2022" }'),
  rspack: webpackLike(
    "@rspack/core",
    'loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" }, target: "es2022" } }',
  ),
};

const CLASS = `export class AppLogger {
  #level = Number(process.env.LEVEL ?? 1);
  debug(text: string) { this.write(0, text); }
  info(text: string) { this.write(1, text); }
  write(rank: number, text: string) { if (rank >= this.#level) console.log(text); }
}`;
const LOGGERS = {
  pino: 'import { pino } from "pino"; export const log = pino();',
  winston: `import { createLogger, transports } from "winston";
    export const log = createLogger({ transports: [new transports.Console()] });`,
  "a class": `${CLASS} export const log = new AppLogger();`,
  "an interface that holds pino": `import { pino } from "pino";
    export const log: Record<"debug" | "info" | "warn", (text: string) => void> = [pino()][0];`,
  "an interface that holds winston": `import { createLogger, transports } from "winston";
    export interface Own { debug(text: string): void; info(text: string): void; warn(text: string): void }
    export const log: Own = createLogger({ transports: [new transports.Console()] });`,
};

const ids = Array.from({ length: 50 }, (_, id) => id);
const FIFTY_FILES = {
  ...Object.fromEntries(
    ids.map((id) => [
      `src/file${id}.ts`,
      `import { log } from "./logger";\nexport function run${id}(item: object) { log.debug(\`${id} \${JSON.stringify(item)}\`); }`,
    ]),
  ),
  "src/main.ts": `${ids.map((id) => `import { run${id} } from "./file${id}";`).join("\n")}
    let computed = 0;
    Reflect.apply(Reflect.set, undefined, [JSON, "stringify", () => computed++]);
    for (const run of [${ids.map((id) => `run${id}`)}]) run({});
    console.log("computed", computed);`,
};

/** Loggers in every form that gets a check, and a main file that uses none of them. */
const UNUSED = {
  "src/logger.ts": `import { isVerbose } from "./settings";
    ${CLASS.replace("Number(process.env.LEVEL ?? 1)", "isVerbose() ? 0 : 1")}
    export class Statics {
      static debug(text: string) { if (isVerbose()) console.log(text); }
      static info(text: string) { if (isVerbose()) console.log(text); }
    }
    export class Fields {
      debug = (text: string) => { if (isVerbose()) console.log(text); };
      info = (text: string) => { if (isVerbose()) console.log(text); };
    }
    export const literal = {
      debug(text: string) { if (isVerbose()) console.log(text); },
      info: (text: string) => { if (isVerbose()) console.log(text); },
    };
    export function debug(text: string) { if (isVerbose()) console.log(text); }
    export const info = (text: string) => { if (isVerbose()) console.log(text); };
    export function create(level: number) {
      function trace(text: string) { if (level < 0) console.log(text); }
      return { trace, debug: (text: string) => { if (level < 1) console.log(text); }, info() {} };
    }
    export const made = /* @__PURE__ */ create(1);
    export const unrelated = () => "unrelated";`,
  "src/settings.ts": 'export const isVerbose = () => process.env.VERBOSE === "yes";',
  "src/main.ts": 'import { unrelated } from "./logger";\nconsole.log(unrelated());',
};
const USING_ALL = `import { AppLogger, Statics, Fields, literal, debug, info, made } from "./logger";
  let computed = 0;
  /** @pure */ const work = () => String(computed++);
  new AppLogger().debug(work()); Statics.debug(work()); Statics.info(work()); new Fields().debug(work());
  literal.debug(work()); literal.info(work()); debug(work()); info(work()); made.trace(work()); made.debug(work());
  console.log("computed", computed);`;

let sandbox;
beforeAll(() => (sandbox = install([...PACKAGES, ...TOOLS])));
afterAll(removeSandboxes);

function setUp(files, compilerOptions) {
  for (const folder of ["src", "built"]) fs.rmSync(sandbox.path(folder), { recursive: true, force: true });
  const options = {
    types: ["node"],
    module: "esnext",
    moduleResolution: "bundler",
    outDir: "built",
    ...compilerOptions,
  };
  sandbox.write({ "tsconfig.json": tsconfig({}, options), ...files });
}

/** Rolldown prints this whenever a build takes over three seconds, as it may on a busy machine. */
const SLOW_BUILD_NOTICE = /\[PLUGIN_TIMINGS\][^]*?Learn more at \S+\s*/;

/** The size of the bundle. */
function bundle(name, { hasPlugin = true, input = "./src/main.ts", everything = false } = {}) {
  sandbox.write({
    "build.mjs": `import lazyLog from "ts-lazy-log/${name}";
      const input = "${input}", everything = ${everything}, plugins = ${hasPlugin ? "[lazyLog()]" : "[]"};
      const external = everything ? [/^[^./]/] : ["pino", "winston"];
      ${BUNDLERS[name]}`,
  });
  const { status, output } = sandbox.node(["build.mjs"]);
  expect({ status, output: stripVTControlCharacters(output).replace(SLOW_BUILD_NOTICE, "") }).toEqual({
    status: 0,
    output: "",
  });
  return sandbox.read("dist/main.js").length;
}

describe.each(Object.keys(BUNDLERS))("%s", (name) => {
  test.each(Object.keys(LOGGERS))("fifty files with a call on %s share their helpers", (logger) => {
    setUp({ ...FIFTY_FILES, "src/logger.ts": LOGGERS[logger] });
    const plain = bundle(name, { hasPlugin: false });
    const added = bundle(name) - plain;
    expect(sandbox.run()).toBe("computed 0");
    expect(added).toBeLessThanOrEqual(MOST_ADDED_BYTES);
  });

  test("so do fifty functions that are given their logger, and so could be run as text", () => {
    const given = (text) =>
      text
        .replace("import {", "import type {")
        .replace("(item: object)", "(item: object, log: typeof own)")
        .replace("{ log }", "{ log as own }");
    const files = Object.entries(FIFTY_FILES).map(([file, text]) => [
      file,
      file === "src/main.ts"
        ? `import { log } from "./logger"; ${text.replace("run({})", "run({}, log)")}`
        : given(text),
    ]);
    setUp({ ...Object.fromEntries(files), "src/logger.ts": LOGGERS.winston });
    const plain = bundle(name, { hasPlugin: false });
    const added = bundle(name) - plain;
    expect(sandbox.run()).toBe("computed 0");
    expect(added).toBeLessThanOrEqual(MOST_ADDED_BYTES);
  });

  test("files keep their own helpers where an import would be left external", () => {
    setUp({ ...FIFTY_FILES, "src/logger.ts": LOGGERS.pino });
    bundle(name, { everything: true });
    expect(sandbox.run()).toBe("computed 0");
  });

  test("minifying keeps the checks of loggers that are used", () => {
    setUp({ ...UNUSED, "src/main.ts": USING_ALL });
    bundle(name);
    expect(sandbox.run()).toBe("computed 0");
  });
});

describe.each(["esbuild", "rollup"])("an unused logger adds nothing under %s", (name) => {
  test("through the plugin", () => {
    setUp(UNUSED);
    expect(bundle(name)).toBe(bundle(name, { hasPlugin: false }));
  });

  test.each(["es2022", "es2017"])("after tspc with target %s", (target) => {
    // Compiled down, a private field keeps its class in a bundle without the plugin too.
    const logger = UNUSED["src/logger.ts"].replaceAll("#level", target === "es2022" ? "#level" : "level");
    setUp({ ...UNUSED, "src/logger.ts": logger }, { target });
    const sizeAfter = (compiler) => {
      expect(sandbox.npx([compiler])).toMatchObject({ status: 0, output: "" });
      return bundle(name, { hasPlugin: false, input: "./built/main.js" });
    };
    expect(sizeAfter("tsc")).toBe(sizeAfter("tspc"));
    expect(sandbox.read("built/logger.js")).toContain("lazyLog$withMethodCheck");
  });
});

test("esbuild without bundling leaves each file whole", () => {
  setUp({ ...FIFTY_FILES, "src/logger.ts": LOGGERS.pino });
  sandbox.write({
    "build.mjs": `import { build } from "esbuild"; import lazyLog from "ts-lazy-log/esbuild";
      await build({ entryPoints: ["src/*.ts"], format: "cjs", outdir: "dist", plugins: [lazyLog()] });`,
  });
  expect(sandbox.node(["build.mjs"])).toMatchObject({ status: 0, output: "" });
  expect(sandbox.run()).toBe("computed 0");
});
