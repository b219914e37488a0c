// Published packages that ship their TypeScript sources. They are installed on demand, and none of it is committed.
const fs = require("node:fs");
const path = require("node:path");
const { ROOT, linkTools, openSandbox, runOrFail, writeFiles } = require("../support/sandbox");

const CODE_BASES = [
  {
    name: "@livekit/agents",
    version: "1.9.0",
    needs: ["@types/ws", "@types/fluent-ffmpeg", "@types/json-schema"],
    compilerOptions: { lib: ["esnext"] },
  },
  {
    name: "@stryker-mutator/core",
    version: "8.2.6",
    needs: ["@types/semver", "@types/progress"],
    compilerOptions: { useDefineForClassFields: false },
  },
  { name: "livekit-client", version: "2.23.0", needs: ["@types/events", "@types/sdp-transform"] },
  {
    name: "matrix-js-sdk",
    version: "43.0.0",
    needs: ["@types/sdp-transform"],
    compilerOptions: { useDefineForClassFields: false, rewriteRelativeImportExtensions: true },
    // Its interface has no level check, but the default logger behind it is loglevel. Others let the call through.
    options: { loggers: [{ type: "BaseLogger", preset: "loglevel" }] },
    // Before `fix` can write that guard into the source, the type has to show the method.
    beforeFix: ["src/logger.ts", "export interface BaseLogger {", "$& getLevel?(): number;"],
  },
];

function install(directory, packages) {
  writeFiles(directory, { "package.json": { private: true } });
  runOrFail(directory, "npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", ...packages]);
}

/** A code base's tsconfig, without an `outDir` or the plugin. */
function configOf({ compilerOptions }) {
  return {
    compilerOptions: {
      target: "es2022",
      module: "esnext",
      moduleResolution: "bundler",
      strict: true,
      skipLibCheck: true,
      resolveJsonModule: true,
      types: ["node"],
      rootDir: ".",
      ...compilerOptions,
    },
    include: ["src"],
    exclude: ["**/*.test.ts", "**/*.spec.ts", "**/test", "**/__tests__"],
  };
}

/** Installs a code base if need be, and lays out a clean copy of its sources. */
function prepare(codeBase, typescript = 5) {
  const { name, version, needs, options } = codeBase;
  const directory = path.join(ROOT, ".cache/corpus", name.replace(/\W+/g, "-").replace(/^-/, ""));
  const installed = path.join(directory, "node_modules", name);
  if (!fs.existsSync(installed)) install(directory, [`${name}@${version}`, "@types/node@20", ...needs]);
  for (const folder of ["src", "dist", "plain"])
    fs.rmSync(path.join(directory, folder), { recursive: true, force: true });
  fs.cpSync(path.join(installed, "src"), path.join(directory, "src"), { recursive: true });
  linkTools(directory, typescript);

  const { compilerOptions: shared, ...files } = configOf(codeBase);
  writeFiles(directory, {
    "package.json": { private: true, version },
    "tsconfig.plain.json": { compilerOptions: { ...shared, outDir: "plain" }, ...files },
    "tsconfig.json": {
      compilerOptions: { ...shared, outDir: "dist", plugins: [{ transform: "ts-lazy-log", ...options }] },
      ...files,
    },
  });
  return openSandbox(directory);
}

module.exports = { CODE_BASES, configOf, install, prepare };
