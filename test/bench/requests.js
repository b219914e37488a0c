// What it costs to make a logger for each request, and to give it three disabled templates.
const { buildPrograms, programFor } = require("./loops");
const { median } = require("./statistics.cjs");

const PROCESSES = 5;
const LEVELS = ["debug", "info", "warn", "error"];
const each = (write, separator = "\n") => LEVELS.map(write).join(separator);
const body = (rank, id) => `{ if (${rank} >= settings.level) write(${id}, text); }`;
const inClass = (members, setUp = "") => `class RequestLogger {
    constructor(private readonly id: number) { ${setUp} }
    ${members}
  }
  export const make = (id: number) => new RequestLogger(id);`;

const MAKERS = {
  Closures: `export const make = (id: number) => ({ ${each((level, rank) => `${level}: (text: string) => ${body(rank, "id")}`, ",")} });`,
  "Arrow fields": inClass(each((level, rank) => `${level} = (text: string) => ${body(rank, "this.id")};`)),
  "Bound methods": inClass(
    each((level, rank) => `${level}(text: string) ${body(rank, "this.id")}`),
    each((level) => `this.${level} = this.${level}.bind(this);`),
  ),
};

const moduleOf = (maker) => `import { sink } from "./measure.cjs";
  const settings = { level: Number(process.argv.length > 0) };
  const write = (_id: number, _text: string) => sink();
  ${maker}`;

/** The logger is kept, as a request would keep it, so that the engine cannot do without making it. */
const request = (from, comment = "") => `const log = (kept[index & 63] = ${from}.make(index));
  log.debug(\`start \${item.id} \${item.name}\`); ${comment}
  log.debug(\`found \${item.name}\`); ${comment}
  log.debug(\`done \${item.id}\`); ${comment}`;

const MAIN = programFor(
  'import * as plain from "./plain.js"; import * as built from "./built.js"; const kept: object[] = [];',
  {
    call: { written: request("plain", "// lazy-log-ignore"), rewritten: request("built") },
  },
);

function requests() {
  const rows = ["es2022", "es2021"].flatMap((target) =>
    Object.entries(MAKERS).map(([name, maker]) => {
      const files = { main: MAIN, built: moduleOf(maker), plain: `// lazy-log-ignore-file\n${moduleOf(maker)}` };
      const run = buildPrograms(files, { target });
      const runs = Array.from({ length: PROCESSES }, () => run("main", "off").call);
      const ratios = runs.map(({ written }) => written.ratio);
      const [written, rewritten] = ["written", "rewritten"].map((variant) => median(runs.map((it) => it[variant].ns)));
      const range = [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)).join(" to ");
      return [name, target, written.toFixed(0), rewritten.toFixed(0), `${median(ratios).toFixed(2)} (${range})`];
    }),
  );
  return [["Logger", "Target", "As written", "Built", "Ratio"], ...rows];
}

module.exports = { requests };
