// The sample program as two packages: its helper is in `lib`, and the rest in `app`.
const fs = require("node:fs");
const { HELPERS, sample } = require("./sample");
const { link, tsconfig } = require("./sandbox");

const BUILT = { name: "lib", main: "dist/index.js", types: "dist/index.d.ts" };
const REFERENCES = { references: [{ path: "../lib" }] };

/** Only `app` has the plugin's entry. */
function workspaceFiles({ manifest = BUILT, lib = { declaration: true }, app = {}, isReferenced = false } = {}) {
  const { "src/describe.ts": helper, ...rest } = sample();
  return {
    "lib/package.json": manifest,
    "lib/tsconfig.json": tsconfig(null, { ...lib, ...(isReferenced && { composite: true }) }),
    "lib/src/index.ts": 'export * from "./describe.js";',
    "lib/src/describe.ts": helper,
    "app/package.json": { name: "app", dependencies: { lib: "*" } },
    "app/tsconfig.json": tsconfig({}, app, isReferenced ? REFERENCES : {}),
    ...Object.fromEntries(
      Object.entries(rest).map(([name, text]) => [`app/${name}`, text.replace("./describe.js", "lib")]),
    ),
  };
}

/** Lays the workspace out in a sandbox. */
function addWorkspace(sandbox, layout, files = {}) {
  for (const name of ["lib", "app"]) fs.rmSync(sandbox.path(name), { recursive: true, force: true });
  sandbox.write({ ...workspaceFiles(layout), ...files });
  link(sandbox.directory, "lib", sandbox.path("lib"));
  return {
    ...sandbox,
    runApp: () => sandbox.node(["app/dist/main.js"]).output.trim(),
    setHelper: (name) => sandbox.write({ "lib/src/describe.ts": HELPERS[name] }),
  };
}

module.exports = { BUILT, addWorkspace };
