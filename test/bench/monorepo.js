// What it costs a build to follow its arguments into a sibling package.
const fs = require("node:fs");
const { LOG } = require("../support/sample");
const { createSandbox, link, tsconfig } = require("../support/sandbox");
const { ROUNDS } = require("./builds");
const { describeRatio, inTurns, median } = require("./statistics.cjs");

const OPTIONS = { composite: true, lib: ["es2022", "dom"], tsBuildInfoFile: "dist/info" };

/** About fifty lines: a type, a class and a formatter. */
function moduleOf(name) {
  const method = (at) => `  scaled${at}(by: number): number[] {
    const all = this.rows.filter((row) => row.size > ${at}).map((row) => row.size * by);
    all.sort((one, other) => one - other);
    return all.length > 0 ? all : [by];
  }`;
  return `export interface ${name}Row { id: string; size: number }
export class ${name}Table {
  constructor(private readonly rows: ${name}Row[]) {}
${Array.from({ length: 8 }, (_, at) => method(at)).join("\n")}
}
export function format${name}(row: ${name}Row): string {
  return \`\${row.id.padEnd(8)} \${JSON.stringify(row)}\`;
}
`;
}

/** Each file of `app` logs with a formatter from `lib`, which exports all its files from one index. */
function createWorkspace(appFiles, libFiles) {
  const references = { references: [{ path: "../lib" }] };
  const files = {
    "lib/package.json": { name: "lib", main: "dist/index.js" },
    "lib/tsconfig.json": tsconfig(null, OPTIONS),
    "lib/src/index.ts": Array.from({ length: libFiles }, (_, at) => `export * from "./${at}";`).join("\n"),
    "app/tsconfig.json": tsconfig({}, OPTIONS, references),
    "app/tsconfig.plain.json": tsconfig(null, OPTIONS, references),
    "app/src/log.ts": LOG,
  };
  for (let at = 0; at < libFiles; at++) files[`lib/src/${at}.ts`] = moduleOf(`Lib${at}`);
  for (let at = 0; at < appFiles; at++)
    files[`app/src/${at}.ts`] = `import { formatLib${at} } from "lib";\nimport { log } from "./log";\n${moduleOf("App")}
      export const handle = (row: AppRow) => { log.debug(\`got \${formatLib${at}(row)}\`); };`;
  const sandbox = createSandbox(files);
  link(sandbox.directory, "lib", sandbox.path("lib"));
  return sandbox;
}

async function compare(sandbox, flag, built) {
  const timeBuild = (config) => () => {
    for (const name of built) fs.rmSync(sandbox.path(`${name}/dist`), { recursive: true, force: true });
    const start = performance.now();
    const { status, output } = sandbox.tspc([flag, `app/${config}`]);
    const seconds = (performance.now() - start) / 1000;
    const isGuarded = sandbox.read("app/dist/0.js").includes("isDebugEnabled");
    if (status !== 0 || isGuarded === config.includes("plain")) throw new Error(`${config} went wrong:\n${output}`);
    return seconds;
  };
  const { plain, plugin } = await inTurns(ROUNDS, {
    plain: timeBuild("tsconfig.plain.json"),
    plugin: timeBuild("tsconfig.json"),
  });
  return [`${median(plain).toFixed(1)} s`, describeRatio(plugin, plain)];
}

async function monorepo() {
  const rows = [["Files in app and lib", "Plain tspc -b", "Time ratio", "App alone", "Time ratio"]];
  for (const [appFiles, libFiles] of [
    [200, 200],
    [200, 1000],
    [20, 1000],
  ]) {
    const sandbox = createWorkspace(appFiles, libFiles);
    const both = await compare(sandbox, "-b", ["lib", "app"]);
    rows.push([`${appFiles} and ${libFiles}`, ...both, ...(await compare(sandbox, "-p", ["app"]))]);
  }
  return rows;
}

module.exports = { monorepo };
