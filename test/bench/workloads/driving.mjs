// What the drivers share. Each runs as `node <name>.driver.mjs <folder of a build> <production | debug>`, and prints
// { ms, lines, result, log }: CPU time and log lines per unit of work, then a digest of the result, and the whole log.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { format } from "node:util";

const [folder, level] = process.argv.slice(2);
export const isDebug = level === "debug";
export const inProgram = (file) => path.resolve(folder, file);
export const load = (file) => import(pathToFileURL(inProgram(file)).href);
export const requireInProgram = createRequire(inProgram("package.json"));

const log = [];
const record = (...parts) => void log.push(format(...parts));
for (const method of ["trace", "debug", "log", "info", "warn", "error"]) console[method] = record;

globalThis.fetch = (address) => {
  process.stderr.write(`The program tried to reach ${address}.\n`);
  process.exit(1);
};

/** For a program that logs with `debug`. Call it before the program loads. */
export function setUpDebug(namespaces) {
  Object.assign(process.env, { DEBUG: isDebug ? namespaces : "", DEBUG_COLORS: "no" });
  requireInProgram("debug").log = record;
}

/** Returns the function that stops the clock, prints the report and ends the process. */
export function startClock() {
  const start = { cpu: process.cpuUsage(), lines: log.length };
  return async function report(units, getResult) {
    const { user, system } = process.cpuUsage(start.cpu);
    const text = JSON.stringify({
      ms: (user + system) / 1000 / units,
      lines: (log.length - start.lines) / units,
      result: createHash("sha256").update(JSON.stringify(getResult())).digest("hex"),
      log,
    });
    await new Promise((resolve) => process.stdout.write(text, resolve));
    process.exit();
  };
}

/** Warms `work` up, times it, and reports what it returned last. With debug on, only the output matters. */
export async function repeat(times, work, describe = (result) => result) {
  const [warmUp, timed] = isDebug ? [0, 1] : [times / 4, times];
  for (let turn = 0; turn < warmUp; turn++) await work();
  const report = startClock();
  let result;
  for (let turn = 0; turn < timed; turn++) result = await work();
  await report(timed, () => describe(result));
}
