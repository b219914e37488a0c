// Single functions that log, and near misses that only sound as if they did.
const PARAMETERS = "text: string, meta?: object";
const LOCALS = 'let level = "debug" as Level, rank: number = RANKS[level];';
const byName = (name) => (_level, args) => `${name}(${args.join(", ")})`;

/** Each gives the declarations around a body, and a way to write a call. With no level of its own, it logs at debug. */
const FORMS = [
  (body) => [`function logDebug(${PARAMETERS}): void { ${LOCALS} ${body} }`, byName("logDebug")],
  (body) => [`const _log = (${PARAMETERS}): void => { ${LOCALS} ${body} }, say = _log;`, byName("say")],
  (body) => [`const { debug: say } = { debug(${PARAMETERS}): void { ${LOCALS} ${body} } };`, byName("say")],
  (body) => [
    `function viewLog(${PARAMETERS}): void { ${LOCALS} ${body} }
    function note(${PARAMETERS}): void { viewLog(text, meta); }`,
    byName("note"),
  ],
  (body) => [
    `class Wire { trace(${PARAMETERS}): void { ${LOCALS} ${body} } } const wire: any = new Wire();`,
    byName("wire.trace"),
  ],
  (body) => [`function traceRoute(${PARAMETERS}): void { ${LOCALS} ${body} }`, byName("traceRoute")],
];

const LEVELLED_FORMS = [
  (body) => [
    `const journal = { print(text: string, level: Level = "info", meta?: object): void { let rank = RANKS[level]; ${body} } };`,
    (level, [text, meta]) => `journal.print(${text}, "${level}"${meta ? `, ${meta}` : ""})`,
  ],
  (body) => [
    `function write(text: string, options: { level: Level; meta?: object }): void {
      let { level } = options, rank = RANKS[level], meta = options.meta; ${body} }`,
    (level, [text, meta]) => `write(${text}, { level: "${level}"${meta ? `, meta: ${meta}` : ""} })`,
  ],
  (body) => [
    `class Journal { add({ level, text, meta }: { level: Level; text: string; meta?: object }): void { let rank = RANKS[level]; ${body} } }
    const journal = new Journal();`,
    (level, [text, meta]) => `journal.add({ text: ${text}, level: "${level}"${meta ? `, meta: ${meta}` : ""} })`,
  ],
];

/** No call has to be skipped. */
const NEAR_MISSES = [
  (body) => [`function logIn(${PARAMETERS}): void { ${LOCALS} ${body} }`, byName("logIn")],
  (body) => [`const audit = { log(${PARAMETERS}): void { kept.push(text); ${LOCALS} ${body} } };`, byName("audit.log")],
  (body) => [
    `function trace(text: string, run: () => void, meta?: object): void { run(); ${LOCALS} ${body} }`,
    (level, [text]) => `trace(${text}, () => see("ran"))`,
  ],
  (body) => [
    `function debug(${PARAMETERS}): number { ${LOCALS} (() => { ${body} })(); return text.length; }`,
    (level, args) => `see(debug(${args.join(", ")}))`,
  ],
  (body) => [
    `const tracers = { limit: 1, send(${PARAMETERS}): void { see(this.limit); ${LOCALS} ${body} } };
    const names = ["send"] as const;`,
    (level, args) => `tracers[names[0]](${args.join(", ")})`,
  ],
  (body) => [
    `function write(text: string, options: { level: Level; force?: boolean }): void {
      if (options.force) options.level = "info"; let { level } = options, rank = RANKS[level], meta: object | undefined; ${body} }`,
    (level, [text]) => `write(${text}, { level: "${level}", force: counter === 0 })`,
  ],
];

module.exports = { FORMS, LEVELLED_FORMS, NEAR_MISSES };
