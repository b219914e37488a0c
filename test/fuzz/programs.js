const fc = require("fast-check");
const GRAMMAR = require("./expressions");
const { Writer, treesOf } = require("./trees");

const DEPTH = 4;

const DECLARATIONS = `
interface Checked { isTraceEnabled(): boolean; isDebugEnabled(): boolean; isInfoEnabled(): boolean;
  trace(message: string): void; debug(message: string): void; info(message: string): void }
declare const log: Checked;
declare const lazy: Record<"trace" | "debug" | "info", (message: string | (() => string)) => void>;
declare function see(...values: unknown[]): void;
declare function effect(): number;
/** With no level, it goes back to the first one. */
declare function setLevel(level?: string): "";
declare function setUp<T>(make: () => T): T;
/** @pure */
declare function work(id: number): "";
`;

const PRELUDE = `export {};
interface Box { n: number; list: number[] }
let counter = 0, spare = 0;
const shared = [3, 1, 2], nested = [[5, 4]], holder: Box = { n: 0, list: [7, 6] }, byName = new Map([["a", [9, 8]]]);
const cursor = [1, 2, 3, 4].values(), SCANNER = /a/g;
`;
const LOGGERS = `const logs = [log, log];
const getLog = (): Checked => (see("getLog"), log);
const context = { log, absent: undefined as Checked | undefined, get current(): Checked { return getLog(); } };
`;
const STATE = "see(counter, spare, shared, nested, holder, [...byName], SCANNER.lastIndex);";

const RECEIVERS = [
  "log.",
  "lazy.",
  "context.log.",
  "context.absent?.",
  "context.current.",
  "getLog().",
  "logs[spare++ % 2].",
  "(log as Checked)?.",
];

const POSITIONS = [
  (call) => `${call};`,
  (call) => `if (counter % 2 === 0) ${call}; else see("else");`,
  (call) => `for (const _ of [1, 2]) ${call};`,
  (call) => `see(${call});`,
  (call) => `see([1].map(() => ${call}));`,
  (call) => `see(counter > 0 ? 1 : ${call});`,
  (call) => `spare${call.startsWith("(") ? ";" : ""}\n${call}, see("comma")`,
  (call) => `see(new (class { field = ${call}; })().field);`,
  (call) => `((value = ${call}) => see(value))();`,
  (call) => `if (log.isInfoEnabled() || counter > 0) { ${call} }`,
];

const trees = treesOf(GRAMMAR);

const statement = fc.record({
  position: fc.nat(POSITIONS.length - 1),
  receiver: fc.nat(RECEIVERS.length - 1),
  level: fc.constantFrom("debug", "trace", "info"),
  argument: fc.oneof(
    ...["number", "text"].flatMap((type) =>
      [2, 3, DEPTH].map((depth) => fc.tuple(fc.constant(type), trees[type](depth))),
    ),
  ),
});

/** The source, and the ids of the calls whose arguments must be skipped when their level is off. */
function render(statements) {
  const writer = new Writer(GRAMMAR);
  const mustSkip = [];
  const lines = statements.map(({ position, receiver, level, argument: [type, tree] }, id) => {
    writer.isPure = true;
    const call = `${RECEIVERS[receiver]}${level}(work(${id}) + ${writer.write(type, tree)})`;
    if (writer.isPure) mustSkip.push({ id, level });
    return `try {\n${POSITIONS[position](call)}\n} catch (error) { see(String(error)); }\n${STATE}`;
  });
  return { source: [PRELUDE, LOGGERS, ...writer.declarations, ...lines, "see([...cursor]);"].join("\n"), mustSkip };
}

const programs = fc.array(statement, { minLength: 1, maxLength: 3 }).map(render);

module.exports = { DECLARATIONS, PRELUDE, STATE, programs };
