const { HELPERS, KEPT, REFUSED, SKIPPED } = require("../support/sample");
const { removeSandboxes, tsconfig } = require("../support/sandbox");
const { whileRunning } = require("../support/watching");
const { addWorkspace } = require("../support/workspace");
const { expectEditsFollowed, install } = require("./install");

afterAll(removeSandboxes);

const webpackLike = (name, module, rule) => `
  import bundle from "${module}";
  import lazyLog from "ts-lazy-log/${name}";
  const compiler = bundle({
    mode: "development", target: "node", devtool: "source-map", entry: "./src/main.ts", resolve: { extensions: [".ts"] },
    module: { rules: [{ test: /\\.ts$/, ${rule} }] }, plugins: [lazyLog()],
  });
  const done = (error, stats) => {
    console.log(error ?? stats.toString("errors-warnings"), "built");
    if (error || stats.hasErrors()) process.exitCode = 1;
  };
  if (process.env.WATCH) compiler.watch({}, done);
  else compiler.run(done);`;

/** The same with the standalone loader in place of the plugin. */
const withLoader = (script) =>
  script
    .replace("rules: [", 'rules: [{ test: /\\.ts$/, enforce: "pre", loader: "ts-lazy-log/loader" }, ')
    .replace("plugins: [lazyLog()],", "");

const BUNDLERS = {
  rolldown: `
    import { build, watch } from "rolldown";
    import lazyLog from "ts-lazy-log/rolldown";
    const options = { input: "src/main.ts", plugins: [lazyLog()], output: { file: "dist/main.js", format: "cjs", sourcemap: true } };
    await (process.env.WATCH ? watch : build)(options);`,
  vite: `
    import { build } from "vite";
    import lazyLog from "ts-lazy-log/vite";
    const output = { format: "cjs", entryFileNames: "main.js" };
    await build({
      plugins: [lazyLog()],
      build: { ssr: "src/main.ts", sourcemap: true, rollupOptions: { output }, watch: process.env.WATCH ? {} : null },
    });`,
  rollup: `
    import { rollup, watch } from "rollup";
    import esbuild from "rollup-plugin-esbuild";
    import lazyLog from "ts-lazy-log/rollup";
    const output = { file: "dist/main.js", format: "cjs", sourcemap: true };
    const options = { input: "src/main.ts", plugins: [lazyLog(), esbuild()], output };
    if (process.env.WATCH) watch(options).on("event", ({ code }) => code === "END" && console.log("built"));
    else await (await rollup(options)).write(output);`,
  esbuild: `
    import { build, context } from "esbuild";
    import lazyLog from "ts-lazy-log/esbuild";
    const options = { entryPoints: ["src/main.ts"], bundle: true, outdir: "dist", sourcemap: true, plugins: [lazyLog()] };
    await (process.env.WATCH ? (await context(options)).watch() : build(options));`,
  webpack: webpackLike("webpack", "webpack", 'loader: "esbuild-loader"'),
  rspack: webpackLike(
    "rspack",
    "@rspack/core",
    'loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" }, target: "es2022" } }',
  ),
};
BUNDLERS["webpack with the loader"] = withLoader(BUNDLERS.webpack);
BUNDLERS["rspack with the loader"] = withLoader(BUNDLERS.rspack);

const WATCH = 'process.env.WATCH = "1";\nawait import("./build.mjs");';

const PACKAGES = [
  "rolldown@1",
  "vite@8",
  "rollup@4",
  "rollup-plugin-esbuild@6",
  "esbuild@0.28",
  "webpack@5",
  "esbuild-loader@4",
  "@rspack/core@2",
];

describe.each(["5.9.3", "7"])("with TypeScript %s", (version) => {
  let sandbox;
  beforeAll(() => (sandbox = install([`typescript@${version}`, ...PACKAGES])));

  describe.each(Object.entries(BUNDLERS))("%s", (_name, script) => {
    const reset = (files) =>
      sandbox.reset({
        "build.mjs": script,
        "watch.mjs": WATCH,
        ...files,
      });

    test("skips the work", () => {
      reset();
      expect(sandbox.node(["build.mjs"]).status).toBe(0);
      expect(sandbox.run()).toBe(SKIPPED);
    });

    test("maps a stack to the source", () => {
      reset({
        "src/main.ts": `import { log } from "./log";\nlog.isDebugEnabled = () => true;\n\n  log.debug(\`a \${"x".repeat(-Date.now())}\`);\n`,
      });
      sandbox.node(["build.mjs"]);
      expect(sandbox.read("dist/main.js")).toMatch(/if \(.*isDebugEnabled\(\)\)/);
      expect(sandbox.node(["--enable-source-maps", "dist/main.js"]).stderr).toContain("main.ts:4:22");
    });

    test("shows a warning, and fails on an error", () => {
      reset({ "src/main.ts": REFUSED });
      expect(sandbox.node(["build.mjs"])).toMatchObject({
        status: 0,
        output: expect.stringContaining("warning lazy-log/side-effect"),
      });
      sandbox.write({ "tsconfig.json": tsconfig({ rules: { "side-effect": "error" } }) });
      expect(sandbox.node(["build.mjs"])).toMatchObject({
        status: 1,
        output: expect.stringContaining("error lazy-log/side-effect"),
      });
    });

    test("its watcher follows a helper's edits", async () => {
      reset();
      await whileRunning(sandbox, ["watch.mjs"], ({ until }) =>
        expectEditsFollowed(sandbox, async (sign) => {
          const shows = (text) => sandbox.has("dist/main.js") && sandbox.read("dist/main.js").includes(text);
          await until(() => shows("sourceMappingURL") && shows(sign));
          // A watcher may need a moment after a build before it notices the next edit.
          await new Promise((resolve) => setTimeout(resolve, 1000));
          return sandbox.run();
        }),
      );
    });
  });

  describe.each([
    ["exports its source", { manifest: { name: "lib", main: "src/index.ts" } }],
    ["is built", {}],
  ])("a sibling that %s", (_name, layout) => {
    /** The bundlers here resolve `./log` and not `./log.js` to a `.ts` file. */
    const open = (script) => {
      const it = addWorkspace(sandbox, layout, {
        "app/build.mjs": script.replace('[".ts"]', '[".ts", ".js"]'),
        "app/watch.mjs": WATCH,
      });
      for (const name of ["lib/src/index.ts", "app/src/main.ts", "app/src/run.ts"])
        it.write({ [name]: it.read(name).replaceAll('.js"', '"') });
      const edit = (helper) => (it.setHelper(helper), layout.manifest || it.tsc(["-p", "lib"]));
      edit("pure");
      return { ...it, edit, app: it.at("app") };
    };

    test.each([
      ["esbuild", BUNDLERS.esbuild],
      [
        "webpack's cache",
        BUNDLERS.webpack
          .replace("mode:", 'cache: { type: "filesystem", cacheDirectory: `${process.cwd()}/cache` }, mode:')
          .replace("compiler.run(done)", "compiler.run((...outcome) => compiler.close(() => done(...outcome)))"),
      ],
    ])("is followed by %s", (_tool, script) => {
      const { app, edit, runApp } = open(script);
      expect(app.node(["build.mjs"]).status).toBe(0);
      expect(runApp()).toBe(SKIPPED);
      edit("withEffect");
      app.node(["build.mjs"]);
      expect(runApp()).toBe(KEPT);
    });

    test.each(["vite", "webpack"])("is followed by the watcher of %s", async (name) => {
      const { app, edit, runApp } = open(BUNDLERS[name]);
      await whileRunning(app, ["watch.mjs"], async ({ until }) => {
        await until(() => runApp() === SKIPPED);
        await new Promise((resolve) => setTimeout(resolve, 1000));
        edit("withEffect");
        await until(() => runApp() === KEPT);
      });
      expect(app.read("dist/main.js")).not.toMatch(/if \(.*isDebugEnabled\(\)\)/);
    });
  });

  test("the webpack plugin works as a loader too", () => {
    sandbox.reset({ "build.mjs": withLoader(BUNDLERS.webpack).replace("ts-lazy-log/loader", "ts-lazy-log/webpack") });
    expect(sandbox.node(["build.mjs"]).status).toBe(0);
    expect(sandbox.run()).toBe(SKIPPED);
  });

  test("transform gives the text, its map, the findings and what they rest on", async () => {
    sandbox.reset({
      "src/jobs.ts": REFUSED,
      "build.mjs": `
        import fs from "node:fs";
        import { buildSync } from "esbuild";
        import { transform } from "ts-lazy-log";
        fs.rmSync("dist", { recursive: true, force: true });
        fs.mkdirSync("dist");
        const results = {};
        for (const name of fs.readdirSync("src")) {
          results[name] = transform(fs.readFileSync("src/" + name, "utf8"), "src/" + name);
          fs.writeFileSync("dist/" + name, results[name].code);
        }
        buildSync({ entryPoints: ["dist/main.ts"], bundle: true, outdir: "dist" });
        console.log(JSON.stringify(results));`,
    });
    const results = JSON.parse(sandbox.node(["build.mjs"]).stdout);
    expect(results["run.ts"]).toMatchObject({
      map: { sources: [sandbox.path("src/run.ts")] },
      dependencies: expect.arrayContaining([sandbox.path("src/describe.ts")]),
    });
    expect(results["jobs.ts"]).toMatchObject({ code: REFUSED, findings: [{ rule: "side-effect", line: 4 }] });
    await expectEditsFollowed(sandbox, () => (sandbox.node(["build.mjs"]), sandbox.run()));
  });

  test("Vite's development server follows a helper's edits", async () => {
    sandbox.reset({
      "serve.mjs": `
        import { createServer } from "vite";
        import lazyLog from "ts-lazy-log/vite";
        const server = await createServer({ plugins: [lazyLog()], server: { middlewareMode: true, ws: false } });
        setInterval(async () => console.log((await server.ssrLoadModule("/src/run.ts")).run()), 200);`,
    });
    await whileRunning(sandbox, ["serve.mjs"], async ({ count, until }) => {
      await until(() => count(SKIPPED) > 3);
      sandbox.write({ "src/describe.ts": HELPERS.withEffect });
      await until(() => count(KEPT) > 0);
    });
  });
});
