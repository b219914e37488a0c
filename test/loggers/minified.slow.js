// A minifier renames and reshapes the logger's own code, by which guards know it.
const fs = require("node:fs");
const esbuild = require("esbuild");
const { minify } = require("terser");
const { removeSandboxes } = require("../support/sandbox");
const { LOGGERS } = require("./set-ups");
const { createTrialProject, runTrial } = require("./trial-project");

/** What the loggers load only if it is there, and the counters, which must stay one module. */
const EXTERNAL = ["class-validator", "class-transformer", "dtrace-provider", "electron", "*/trial.cjs"];
const REQUIRE = `import { createRequire as $require } from "node:module";
  const require = $require(import.meta.url), __dirname = import.meta.dirname, __filename = import.meta.filename;`;

let sandbox;

beforeAll(() => {
  sandbox = createTrialProject(["dist"]);
  expect(sandbox.tspc()).toMatchObject({ status: 0, output: "" });
});
afterAll(removeSandboxes);

function bundle(name, options) {
  const entryPoints = [sandbox.path(`dist/${name}.js`)];
  const shared = { bundle: true, platform: "node", format: "esm", write: false, logLevel: "error" };
  return esbuild.buildSync({ ...shared, entryPoints, external: EXTERNAL, banner: { js: REQUIRE }, ...options })
    .outputFiles[0].text;
}

const MINIFIERS = {
  esbuild: (name) => bundle(name, { minify: true }),
  terser: async (name) => (await minify(bundle(name), { module: true })).code,
};

describe.each(Object.keys(LOGGERS))("%s", (name) => {
  test.each(Object.keys(MINIFIERS))("skips while off, and logs while on, after %s", async (minifier) => {
    const file = `dist/${name}.${minifier}.js`;
    fs.writeFileSync(sandbox.path(file), await MINIFIERS[minifier](name));
    expect(sandbox.read(file)).not.toContain("lazyLog$");
    expect(runTrial(sandbox, file).real).toEqual({ lines: 0, computed: 0 });
    expect(runTrial(sandbox, file, "on").real).toEqual({ lines: 1, computed: 1 });
  });
});
