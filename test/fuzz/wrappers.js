// Programs that log through a wrapper of their own, whose body may hide an effect.
const fc = require("fast-check");
const { CHECK_FORMS, ODD_CHECK_FORMS, ODD_TAKERS, TAKERS, THUNK_FORMS, THUNK_SURROUNDINGS } = require("./declarations");
const { PRELUDE, STATE } = require("./programs");
const { TOP_LEVEL, Writer, treesOf } = require("./trees");
const LONE = require("./log-functions");
const GRAMMAR = require("./wrapper-bodies");

const LEVELS = ["trace", "debug", "info"];

const SURROUNDINGS = `
type Level = "trace" | "debug" | "info";
type Own = Record<Level, (text: string, meta?: object) => void>;
const RANKS = { trace: 0, debug: 1, info: 2 }, kept: string[] = [];
let threshold = log.isTraceEnabled() ? 0 : log.isDebugEnabled() ? 1 : log.isInfoEnabled() ? 2 : 3;
const settings = { threshold };
const targets = [{ limit: 3 }, { limit: threshold }];
const byKey: Record<string, { limit: number }> = { ...targets } as never, byMap = new Map(targets.entries());
const pending = targets.values(), watched: (() => unknown)[] = [];
const wants = (rank: number): boolean => rank >= threshold;
const wantsAndCounts = (rank: number): boolean => (counter++, rank >= threshold);
function emit(level: Level, text: string): void { if (RANKS[level] >= threshold) see("emit", text); }
class Sink {
  trace(text: string, meta?: object): void { if (threshold <= 0) see(text, meta); }
  debug(text: string, meta?: object): void { if (threshold <= 1) see(text, meta); }
  info(text: string, meta?: object): void { if (threshold <= 2) see(text, meta); }
}
let sink: Own = new Sink();
`;

/** A getter is not read, since that would be a first use. */
const OWN_STATE = `see(kept, watched.map((read): unknown => { const it: any = read(); return it?.entries ? [...it.entries()] : it && "own" in Object(it) ? it.own : it; }));`;

const PARAMETERS = "text: string, meta?: object";
const HELPER = `level: Level, rank: number, ${PARAMETERS}`;
const each = (write, separator = "\n") => LEVELS.map((level, rank) => write(level, rank)).join(separator);
const passOn = (callee) => (level, rank) => `${callee}("${level}", ${rank}, text, meta)`;
const methods = (callee, modifier = "") =>
  each((level, rank) => `${modifier}${level}(${PARAMETERS}): void { ${passOn(callee)(level, rank)}; }`);
/** A variable that is declared with `const` where it can be. */
const keyword = (body) => (/\b(rank|level)( = |\+\+|\] =)/.test(body) ? "let" : "const");
const inline = (body) => (level, rank) =>
  `${keyword(body)} level = "${level}" as Level, rank: number = ${rank}; ${body}`;

/** Each declares `logger` around a body. */
const FORMS = [
  (body) => `class Logger { ${methods("this.write")} wants(rank: number): boolean { return wants(rank); }
    write(${HELPER}): void { ${body.replaceAll("!wants(", "!this.wants(")} } } const logger = new Logger();`,
  (body) =>
    `class Logger { ${methods("this.#write")} #write(${HELPER}): void { ${body} } } const logger = new Logger();`,
  (body) =>
    `class Logger { ${methods("this.write")} write(${HELPER}): void { ${body} } } const logger: Own = new Logger();`,
  (body) => `class Base { ${methods("this.write")} protected write(${HELPER}): void { emit(level, text); } }
    class Logger extends Base { protected override write(${HELPER}): void { ${body} } } const logger: Base = new Logger();`,
  (
    body,
  ) => `class Logger extends Sink { ${each((level, rank) => `override ${level}(${PARAMETERS}): void { super.${level}(text); ${inline(body)(level, rank)} }`)} }
    const logger = new Logger();`,
  (body) => `class logger { ${methods("this.write", "static ")} private static write(${HELPER}): void { ${body} } }`,
  (body) =>
    `class Logger { ${each((level, rank) => `${level} = (${PARAMETERS}): void => { ${inline(body)(level, rank)} };`)} } const logger = new Logger();`,
  (body) => `class Logger { ${each((level) => `${level} = this.write.bind(this, "${level}");`)}
    write(level: Level, ${PARAMETERS}): void { ${keyword(body)} rank = RANKS[level]; ${body} } } const logger = new Logger();`,
  (body) =>
    `const logger = { ${each((level, rank) => `${level}(${PARAMETERS}): void { ${inline(body)(level, rank)} }`, ",")} };`,
  (body) => `function create(): Own { const write = (${HELPER}): void => { ${body} };
    return { ${each((level, rank) => `${level}: (text, meta) => ${passOn("write")(level, rank)}`, ",")} }; } const logger = create();`,
  (body) => `const methodFor = (level: Level, rank: number) => (${PARAMETERS}): void => { ${body} };
    const logger = { ${each((level, rank) => `${level}: methodFor("${level}", ${rank})`, ",")} };`,
  (body) => `function write(${HELPER}): void { ${body} }
    ${each((level, rank) => `function ${level}(${PARAMETERS}): void { ${passOn("write")(level, rank)}; }`)} const logger = { trace, debug, info };`,
];

/** What the program may do between calls. Only the first leaves the logger as it was made. */
const INTERLUDES = [
  "",
  "threshold = settings.threshold = 0;",
  "targets.push({ limit: 0 });",
  "sink = { trace: see, debug: see, info: see };",
  'logger.debug = (text: unknown) => see("patched", text);',
  'logger.debug = new Proxy(logger.debug, { apply: (_target, _self, [text]) => see("proxy", text) });',
];

const trees = treesOf(GRAMMAR);
const pureTrees = treesOf(GRAMMAR, true);
const mostlyFirst = (count) =>
  fc.oneof({ arbitrary: fc.constant(0), weight: 2 }, { arbitrary: fc.nat(count - 1), weight: 1 });

const call = fc.record({
  level: fc.constantFrom(...LEVELS),
  interlude: mostlyFirst(INTERLUDES.length),
  meta: fc.oneof(
    fc.constant(undefined),
    fc.tuple(fc.constant("box"), trees.box(1)),
    fc.tuple(fc.constant("object"), trees.object(2)),
  ),
});

/** A spy that a test sets, out of the build's sight. A plain level check is not promised to notice one. */
const HIDDEN_SPY = 'Reflect.apply(Reflect.set, undefined, [logger, "info", see]);';
const HONEST = "rank < threshold";

/** Each gives the declaration of `logger`, and marks the writer as impure where no call has to be skipped. */
const FAMILIES = {
  plain: ({ form }, body) => FORMS[form % FORMS.length](body),
  checked({ form, off }, body, writer) {
    const forms = [...CHECK_FORMS, ...ODD_CHECK_FORMS];
    // A logger that disagrees with its check may also be the one behind `log`, whose own check then does not count.
    writer.isPure &&= !body.includes("log[") && !off && form % forms.length < CHECK_FORMS.length;
    return forms[form % forms.length](body, off ? writer.write("off", off, TOP_LEVEL) : HONEST);
  },
  thunked({ form, taker, hasSpy }, body, writer) {
    writer.isPure &&= taker < TAKERS.length && !hasSpy;
    const logger = THUNK_FORMS[form % THUNK_FORMS.length](`${[...TAKERS, ...ODD_TAKERS][taker]} ${body}`);
    return `${THUNK_SURROUNDINGS}${logger}\n${hasSpy ? HIDDEN_SPY : ""}`;
  },
};

/** The same for a single function, with a way to write its calls and the level that they then have. */
function writeLone({ form }, body, writer) {
  const forms = [...LONE.FORMS, ...LONE.LEVELLED_FORMS, ...LONE.NEAR_MISSES];
  const chosen = forms[form % forms.length];
  writer.isPure &&= !LONE.NEAR_MISSES.includes(chosen);
  const [logger, writeCall] = chosen(body);
  return { logger, writeCall, ownLevel: LONE.FORMS.includes(chosen) ? "debug" : undefined };
}

function render({ family, ending, calls, ...choices }) {
  const writer = new Writer(GRAMMAR);
  const written = writer.write("ending", ending, TOP_LEVEL);
  const body = /\bown\b/.test(written) ? `let own: string[] = []; ${written}` : written;
  const {
    logger,
    ownLevel,
    writeCall = (level, args) => `logger.${level}(${args.join(", ")})`,
  } = family === "lone" ? writeLone(choices, body, writer) : { logger: FAMILIES[family](choices, body, writer) };
  const isThunked = family === "thunked";
  const lines = calls.map(({ level, interlude, meta }, id) => {
    writer.isPure &&= interlude === 0;
    const message = isThunked ? `work(${id}) + " %d " + counter` : `work(${id}) + "${id}"`;
    const args = [message, ...(meta ? [`${writer.write(...meta)} as object`] : [])];
    const before = family === "lone" && INTERLUDES[interlude].startsWith("logger") ? "" : INTERLUDES[interlude];
    return `${before}\ntry {\n${writeCall(level, args)};\n} catch (error) { see(String(error)); }\n${STATE} ${OWN_STATE}`;
  });
  const end = isThunked ? "counter++; for (const run of later) run();" : "";
  return {
    source: [PRELUDE, SURROUNDINGS, ...writer.declarations, logger, ...lines, end].join("\n"),
    mustSkip: writer.isPure ? calls.map(({ level }, id) => ({ id, level: ownLevel ?? level })) : [],
  };
}

const wrappers = fc
  .record({
    family: fc.constantFrom("plain", "plain", "checked", "checked", "thunked", "lone", "lone", "lone"),
    form: fc.nat(1000),
    off: fc.oneof(fc.constant(undefined), trees.off(2), pureTrees.off(2)),
    taker: fc.oneof(fc.nat(TAKERS.length - 1), fc.nat(TAKERS.length + ODD_TAKERS.length - 1)),
    hasSpy: mostlyFirst(2).map(Boolean),
    ending: fc.oneof(...[2, 3, 4].map((depth) => trees.ending(depth)), pureTrees.ending(3), pureTrees.ending(1)),
    calls: fc.array(call, { minLength: 1, maxLength: 3 }),
  })
  .map(render);

module.exports = { wrappers };
