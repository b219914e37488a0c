// What a disabled call costs through a team's own logger, beside the guard of the logger behind it.
const { LOGGERS } = require("../loggers/set-ups");
const { buildPrograms, programFor } = require("./loops");

/** A busy machine stretches differences too, so the process with the fastest baseline counts. */
const PROCESSES = 7;
const MESSAGE = "`item ${JSON.stringify(item)}`";
const OWN = 'type Own = Record<"debug" | "info" | "warn", (message: any) => void>;';

const HOLDERS = {
  "A class over": `class AppLogger {
    constructor(private readonly inner: typeof log) {}
    debug(text: string) { this.inner.debug(\`[app] \${text}\`); }
    info(text: string) { this.inner.info(\`[app] \${text}\`); }
  }
  const own = new AppLogger(log);`,
  "A class with a helper over": `class AppLogger {
    #inner = log;
    debug(text: string) { this.#write("debug", text); }
    info(text: string) { this.#write("info", text); }
    #write(level: "debug" | "info", text: string) { this.#inner[level](\`[app] \${text}\`); }
  }
  const own = new AppLogger();`,
  "An interface that holds": `${OWN} const own: Own = [log][0];`,
};

const through = (setUp, inner) =>
  programFor(setUp, {
    call: { written: `own.debug(${MESSAGE}); // lazy-log-ignore`, beside: inner, rewritten: `own.debug(${MESSAGE});` },
  });

const NEST = 'import "reflect-metadata"; import { Logger as Nest } from "@nestjs/common";';
const behindNest = (service) =>
  through(
    `${NEST} ${LOGGERS[service].setUp}\nNest.overrideLogger(log); const own = new Nest("A");`,
    `log.debug(${MESSAGE});`,
  );

const PROGRAMS = {
  ...Object.fromEntries(
    ["pino", "winston"].flatMap((logger) =>
      Object.entries(HOLDERS).map(([holder, code]) => [
        `${holder} ${logger}`,
        through(`${LOGGERS[logger].setUp}\n${code}`, `log.debug(${MESSAGE});`),
      ]),
    ),
  ),
  "Nest's Logger over nestjs-pino": behindNest("nestjs-pino-service"),
  "Nest's Logger over nest-winston": behindNest("nest-winston"),
  "A class with its own level": through(
    `class AppLogger {
      level = ON ? 0 : 1;
      debug(text: string) { if (this.level <= 0) sink(); }
      info(text: string) { if (this.level <= 1) sink(); }
    }
    const own = new AppLogger();`,
    `if (own.level <= 0) own.debug(${MESSAGE}); // lazy-log-ignore`,
  ),
  // Its argument is nearly free, so that the guard's own cost shows.
  "A guard that cannot say off": programFor(
    `import "pino"; import "winston"; ${OWN} const own: Own = (0, eval)("({ debug(item) { this.last = item.id; } })");`,
    { call: { beside: "own.debug({ id: item.id }); // lazy-log-ignore", rewritten: "own.debug({ id: item.id });" } },
  ),
  "The same for a single function": programFor(
    'const debug: (item: object) => void = (0, eval)("((last) => (item) => { last = item.id; })()");',
    { call: { beside: "debug({ id: item.id }); // lazy-log-ignore", rewritten: "debug({ id: item.id });" } },
  ),
};

/** Each program is built alone, so that one's classes are not taken for another's implementations. */
function wrappers() {
  const rows = Object.entries(PROGRAMS).map(([name, main]) => {
    const run = buildPrograms({ main });
    const runs = Array.from({ length: PROCESSES }, () => run("main", "off").call);
    const [{ written, beside, rewritten }] = runs.sort((one, other) => one.beside.ns - other.beside.ns);
    const figures = [beside.ns, rewritten.ns, rewritten.ns - beside.ns].map((ns) => ns.toFixed(1));
    return [name, written?.ns.toFixed(0) ?? "", ...figures, beside.ratio.toFixed(2)];
  });
  return [["Logger", "As written", "Baseline", "Rewritten", "Difference", "÷ baseline"], ...rows];
}

module.exports = { wrappers };
