const fs = require("node:fs");
const { HELPERS, KEPT, SKIPPED, sample } = require("../support/sample");
const { openSandbox, run, runOrFail, temporaryFolder, tsconfig } = require("../support/sandbox");

/** A project outside the checkout, with the packed package and real tools from the registry. */
function install(packages, source = process.env.LAZY_LOG_TARBALL) {
  const sandbox = openSandbox(temporaryFolder());
  sandbox.write({ "package.json": { name: "sample", private: true } });
  runOrFail(sandbox.directory, "npm", [
    "install",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    "--save-dev",
    source,
    ...packages,
  ]);
  return {
    ...sandbox,
    /** Where an installed package has put a command, such as `node` or `bun`. */
    bin: (name) => sandbox.path(`node_modules/.bin/${name}`),
    exec: (command, args, env) => run(sandbox.directory, command, args, env),
    npx: (args, env) => run(sandbox.directory, "npx", ["--no-install", ...args], env),
    run: (file = "dist/main.js") => sandbox.node([file]).output.trim(),
    /** Starts over with the sample program and these further files. */
    reset(files = {}) {
      for (const folder of ["src", "dist"]) fs.rmSync(sandbox.path(folder), { recursive: true, force: true });
      sandbox.write({ ...sample({ extension: "" }), "tsconfig.json": tsconfig(), ...files });
    },
  };
}

/** Edits the helper harmlessly and then with an effect. `observe` builds until the given text is in, and runs the result. */
async function expectEditsFollowed(sandbox, observe) {
  expect(await observe("JSON.stringify")).toBe(SKIPPED);
  sandbox.write({ "src/describe.ts": HELPERS.stillPure });
  expect(await observe("trim")).toBe(SKIPPED);
  sandbox.write({ "src/describe.ts": HELPERS.withEffect });
  expect(await observe("effects++")).toBe(KEPT);
}

module.exports = { expectEditsFollowed, install };
