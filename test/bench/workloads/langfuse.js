// The last release before https://github.com/langfuse/langfuse-js/pull/722, as the two workspace packages that it is.
const fs = require("node:fs");
const path = require("node:path");
const { link } = require("../../support/sandbox");

// The TypeScript sources come from the source maps, which lack the files that hold only types or re-exports. So the
// generated HTTP client in src/api, which neither logs nor sends anything here, is taken from the published build.
const CLIENT = {
  "src/api/Client.ts": 'export { LangfuseAPIClient } from "published-core";',
  "src/api/api/index.ts": 'export { MediaContentType } from "published-core";',
  "src/api/errors/index.ts": 'export { LangfuseAPIError, LangfuseAPITimeoutError } from "published-core";',
  "src/types.ts": "export {};",
};

function unpack(sandbox, published) {
  const read = (name) => JSON.parse(fs.readFileSync(path.join(published, name), "utf8"));
  const { sources, sourcesContent } = read("dist/index.cjs.map");
  const files = sources.map((source, index) => [path.posix.join("dist", source), sourcesContent[index]]);
  sandbox.write(Object.fromEntries(files.filter(([name]) => !name.startsWith("src/api/"))));
  // Its entry points name a bundle, which the compiler does not make.
  const entryPoints = { main: "./dist/index.js", module: undefined, exports: undefined };
  sandbox.write({ "package.json": { ...read("package.json"), ...entryPoints } });
}

// The repository's own options.
const config = {
  compilerOptions: {
    target: "es2019",
    lib: ["es2022", "dom", "dom.iterable"],
    module: "nodenext",
    declaration: true,
    declarationMap: true,
    strict: true,
    skipLibCheck: true,
    isolatedModules: true,
    resolveJsonModule: true,
    rootDir: "src",
  },
  include: ["src"],
};

module.exports = {
  name: "langfuse",
  title: "@langfuse/otel 4.5.1",
  unit: "100 traces",
  packages: [
    "@langfuse/otel@4.5.1",
    "@langfuse/core@4.5.1",
    "@opentelemetry/api@1.9.0",
    "@opentelemetry/core@2.0.1",
    "@opentelemetry/exporter-trace-otlp-http@0.203.0",
    "@opentelemetry/sdk-trace-base@2.0.1",
    "@types/node@20.19.43",
  ],
  layOut(sandbox, installed) {
    sandbox.write({ "package.json": { private: true, workspaces: ["packages/*"] } });
    for (const name of ["core", "otel"]) {
      unpack(sandbox.at(`packages/${name}`), path.join(installed, "@langfuse", name));
      link(sandbox.directory, `@langfuse/${name}`, sandbox.path(`packages/${name}`));
    }
    sandbox.at("packages/core").write(CLIENT);
    link(sandbox.directory, "published-core", path.join(installed, "@langfuse/core"));
  },
  projects: { "packages/core": config, "packages/otel": config },
  fixed: ["packages/otel/src/span-processor.ts:401"],
  varying: /(?<=Id": ")\w+|(?<="durationMs": )[\d.e-]+/g,
};
