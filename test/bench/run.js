// Usage: npm run bench -- [--chart] [calls | wrappers | requests | service | workload | load | builds | scale | large | monorepo | native | start | watch]... [logger]...
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { ROOT, removeSandboxes } = require("../support/sandbox");
const { builds, load, native, scale } = require("./builds");
const { measureCalls, tabulateCalls } = require("./calls");
const { drawChart } = require("./chart");
const { large } = require("./large");
const { monorepo } = require("./monorepo");
const { LOGGERS } = require("../loggers/set-ups");
const { requests } = require("./requests");
const { service } = require("./service");
const { start, watch } = require("./tools");
const { workload } = require("./workload");
const { wrappers } = require("./wrappers");

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { chart: { type: "boolean" } } });
const loggers = positionals.filter((name) => name in LOGGERS);

function calls() {
  const results = measureCalls(loggers);
  if (flags.chart) fs.writeFileSync(path.join(ROOT, "docs/performance.svg"), drawChart(results));
  return tabulateCalls(results);
}

const PARTS = {
  calls,
  wrappers,
  requests,
  service,
  workload,
  load,
  builds,
  scale,
  large,
  monorepo,
  native,
  start,
  watch,
};

async function main() {
  const unknown = positionals.find((name) => !(name in PARTS || name in LOGGERS));
  if (unknown) {
    console.error(`"${unknown}" is neither a preset nor one of ${Object.keys(PARTS).join(", ")}.`);
    process.exit(2);
  }
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
  for (const [name, part] of Object.entries(PARTS)) {
    if (positionals.length > 0 && !positionals.includes(name) && !(name === "calls" && loggers.length > 0)) continue;
    const [headings, ...rows] = await part();
    const table = [headings, headings.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
    console.log(`\n## ${name}\n\n${table.join("\n")}`);
  }
}

main().finally(removeSandboxes);
