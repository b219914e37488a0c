// Programs that log through a wrapper of their own, whose body may hide an effect.
const fc = require("fast-check");
const { PRELUDE, STATE } = require("./programs");
const { TOP_LEVEL, Writer, treesOf } = require("./trees");
const GRAMMAR = require("./wrapper-bodies");

const LEVELS = ["trace", "debug", "info"];

const SURROUNDINGS = `
type Level = "trace" | "debug" | "info";
type Own = Record<Level, (text: string, meta?: object) => void>;
const RANKS = { trace: 0, debug: 1, info: 2 }, kept: string[] = [];
let threshold = log.isTraceEnabled() ? 0 : log.isDebugEnabled() ? 1 : log.isInfoEnabled() ? 2 : 3;
const settings = { threshold };
const targets = [{ limit: 3 }, { limit: threshold }];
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
  'logger.debug = (text: string) => see("patched", text);',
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

function render({ form, ending, calls }) {
  const writer = new Writer(GRAMMAR);
  const written = writer.write("ending", ending, TOP_LEVEL);
  const body = /\bown\b/.test(written) ? `let own: string[] = []; ${written}` : written;
  const lines = calls.map(({ level, interlude, meta }, id) => {
    writer.isPure &&= interlude === 0;
    const args = [`work(${id}) + "${id}"`, ...(meta ? [`${writer.write(...meta)} as object`] : [])];
    return `${INTERLUDES[interlude]}\ntry {\nlogger.${level}(${args.join(", ")});\n} catch (error) { see(String(error)); }\n${STATE} see(kept);`;
  });
  return {
    source: [PRELUDE, SURROUNDINGS, ...writer.declarations, FORMS[form](body), ...lines].join("\n"),
    mustSkip: writer.isPure ? calls.map(({ level }, id) => ({ id, level })) : [],
  };
}

const wrappers = fc
  .record({
    form: fc.nat(FORMS.length - 1),
    ending: fc.oneof(...[2, 3, 4].map((depth) => trees.ending(depth)), pureTrees.ending(3)),
    calls: fc.array(call, { minLength: 1, maxLength: 3 }),
  })
  .map(render);

module.exports = { wrappers };
