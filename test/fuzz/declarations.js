// Wrappers whose types declare a level check or a message that may be a function. Their code may disagree.
const LEVELS = ["trace", "debug", "info"];
const each = (write, separator = "\n") => LEVELS.map((level, rank) => write(level, rank)).join(separator);
const checkName = (level) => `is${level[0].toUpperCase()}${level.slice(1)}Enabled`;

const PARAMETERS = "text: string, meta?: object";
const HELPER = `level: Level, rank: number, ${PARAMETERS}`;
const forward = (level, rank) => `${level}(${PARAMETERS}): void { this.write("${level}", ${rank}, text, meta); }`;
const CHECKED = `Own & Record<${each((level) => `"${checkName(level)}"`, " | ")}, () => boolean>`;

/** The body of a check that says off when the condition holds. It has no call's arguments to look at. */
const answer = (off) =>
  `${/\b(text|meta)\b/.test(off) ? 'const text = "", meta = undefined as object | undefined; ' : ""}return !(${off});`;
const named = (level, rank) => `${checkName(level)}(): boolean { return this.wants("${level}", ${rank}); }`;
const wants = (off) => `wants(level: Level, rank: number): boolean { ${answer(off)} }`;
const askingItself = (body) => body.replaceAll("!wants(rank)", "!this.wants(level, rank)");
const checkedClass = (name, body, off) =>
  `class ${name} { ${each(forward)} ${each(named)} ${wants(off)} write(${HELPER}): void { ${askingItself(body)} } }`;
const honestClass = checkedClass("Base", "if (!wants(rank)) return; see(text);", "rank < threshold");

/** Each declares `logger`, around a body and the condition under which its check says off. */
const CHECK_FORMS = [
  (body, off) => `${checkedClass("Logger", body, off)} const logger = new Logger();`,
  (body, off) => `${checkedClass("Logger", body, off)} const logger: ${CHECKED} = [new Logger()][0];`,
  (body, off) => `const logger = { ${each(forward, ",")}, ${each(named, ",")}, ${wants(off)},
    write(${HELPER}): void { ${askingItself(body)} } };`,
  (body, off) => `function create() {
      const isOn = (level: Level, rank: number): boolean => { ${answer(off)} };
      const write = (${HELPER}): void => { ${body.replaceAll("!wants(rank)", "!isOn(level, rank)")} };
      return { ${each((level, rank) => `${level}: (${PARAMETERS}) => write("${level}", ${rank}, text, meta), ${checkName(level)}: () => isOn("${level}", ${rank})`, ",")} };
    }
    const logger = create();`,
  (body, off) => `class Logger { ${each(forward)} write(${HELPER}): void { ${body} }
    isLevelEnabled(level: Level): boolean { const rank = RANKS[level]; ${answer(off)} } } const logger = new Logger();`,
  (body, off) => `${honestClass}
    class Logger extends Base { override ${wants(off)} override write(${HELPER}): void { ${askingItself(body)} } }
    const logger: Base = [new Base(), new Logger()][1];`,
  (body, off) => `${checkedClass("Inner", body, off)}
    class Logger { constructor(private readonly inner: ${CHECKED}) {}
      ${each((level) => `${level}(${PARAMETERS}): void { this.inner.${level}(text, meta); } ${checkName(level)}() { return this.inner.${checkName(level)}(); }`)} }
    const logger = new Logger(new Inner());`,
];

/** No call has to be skipped with these. */
const ODD_CHECK_FORMS = [
  (body) => `class Logger { ${each(forward)} write(${HELPER}): void { ${body} }
    isLevelEnabled(level: string): boolean { return ["TRACE", "DEBUG", "INFO"].indexOf(level) >= threshold; } }
    const logger = new Logger();`,
  (body) => `${honestClass} const fake = { ${each(forward, ",")}, write(${HELPER}): void { ${body} } };
    const logger = [new Base(), fake as unknown as Base][1];`,
  (body, off) => `${checkedClass("Real", body, off)}
    const logger = Object.assign(new Real(), { isDebugEnabled: () => false });`,
  (body, off) => `${checkedClass("Real", body, off)}
    class Logger extends Real { override isInfoEnabled(): boolean { throw new Error("not implemented"); } }
    const logger: Real = new Logger();`,
];

const CALLED = 'typeof message === "function" ? message() : message';
const GATE = "if (rank < threshold) return;";

/** Each makes `text` of `message`. These skip a thunk while the level is off, and treat its result as a text. */
const TAKERS = [
  `${GATE} let text = ${CALLED};`,
  `${GATE} if (message instanceof Function) message = message(); let text = message;`,
  `${GATE} let text: string; if (typeof message !== "string") { text = message(); } else { text = message; }`,
  `${GATE} let text = resolve(message);`,
];

const ODD_TAKERS = [
  `let text = ${CALLED};`,
  "let text = String(message);",
  `${GATE} let text = typeof message === "function" ? message() : message.replace("%d", "7");`,
  `${GATE} let text = typeof message === "function" ? message().trim() : message;`,
  `if (message === previous) return; previous = message; ${GATE} let text = ${CALLED};`,
  `${GATE} later.push(() => see(${CALLED})); let text = "";`,
  `counter++; ${GATE} let text = ${CALLED};`,
  `${GATE} let text = ${CALLED}; if (typeof message === "string") text += "!";`,
  `${GATE} if (typeof message === "function") { see("lazy"); message = message(); } let text = message;`,
  `${GATE} sink.info(message as string); let text = "";`,
];

const LAZY = "message: Message, meta?: object";
const LAZY_HELPER = `level: Level, rank: number, ${LAZY}`;
const forwardLazily = (callee) => (level, rank) =>
  `${level}(${LAZY}): void { ${callee}("${level}", ${rank}, message, meta); }`;

/** Each declares `logger` around a body that starts with a taker. */
const THUNK_FORMS = [
  (body) =>
    `class Logger { ${each(forwardLazily("this.write"))} write(${LAZY_HELPER}): void { ${body} } } const logger = new Logger();`,
  (body) => `class Logger { ${each(forwardLazily("this.#write"))} #write(${LAZY_HELPER}): void { ${body} } }
    const logger: Record<Level, (${LAZY}) => void> = new Logger();`,
  (body) => `function write(${LAZY_HELPER}): void { ${body} } const logger = { ${each(forwardLazily("write"), ",")} };`,
  (body) => `const methodFor = (level: Level, rank: number) => (${LAZY}): void => { ${body} };
    const logger = { ${each((level, rank) => `${level}: methodFor("${level}", ${rank})`, ",")} };`,
];

const THUNK_SURROUNDINGS = `type Message = string | (() => string);
let previous: Message = "";
const later: (() => void)[] = [];
const resolve = (message: Message): string => (${CALLED});
`;

module.exports = { CHECK_FORMS, ODD_CHECK_FORMS, ODD_TAKERS, TAKERS, THUNK_FORMS, THUNK_SURROUNDINGS };
