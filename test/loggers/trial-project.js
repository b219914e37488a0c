const path = require("node:path");
const { createLoggerSandbox, tsconfig } = require("../support/sandbox");
const { LOGGERS, environmentFor } = require("./set-ups");

/** One program for each set-up, which hands its logger and one guarded call to trial.cjs. */
function createTrialProject(outputFolders) {
  const sources = Object.entries(LOGGERS).map(([name, { setUp, call = "log.debug" }]) => [
    `src/${name}.ts`,
    `import { sink, trial, work } from "./trial.cjs";
const ON = process.argv.includes("on");
${setUp}
await trial(log, "${call.slice("log.".length)}", (logger: typeof log) => {
  ${call.replace("log", "logger")}(work());
});
`,
  ]);
  const link = `module.exports = require(${JSON.stringify(path.join(__dirname, "trial.cjs"))});`;
  return createLoggerSandbox({
    "tsconfig.json": tsconfig({}, { types: ["node"], module: "nodenext" }),
    "src/trial.d.cts": `export function sink(): void;
      export function trial(real: unknown, method: string, use: (logger: any) => void): Promise<void>;
      /** @pure */ export function work(): string;`,
    ...Object.fromEntries([...sources, ...outputFolders.map((folder) => [`${folder}/trial.cjs`, link])]),
  });
}

function runTrial(sandbox, file, ...flags) {
  const { status, stdout, output } = sandbox.node([file, ...flags], environmentFor(flags.includes("on")));
  if (status !== 0) throw new Error(output);
  return JSON.parse(stdout);
}

module.exports = { createTrialProject, runTrial };
