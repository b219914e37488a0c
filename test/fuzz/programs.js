const fc = require("fast-check");
const GRAMMAR = require("./expressions");

const DEPTH = 4;

const DECLARATIONS = `
interface Checked { isTraceEnabled(): boolean; isDebugEnabled(): boolean; isInfoEnabled(): boolean;
  trace(message: string): void; debug(message: string): void; info(message: string): void }
declare const log: Checked;
declare const lazy: Record<"trace" | "debug" | "info", (message: string | (() => string)) => void>;
declare function see(...values: unknown[]): void;
declare function effect(): number;
declare function setUp<T>(make: () => T): T;
/** @pure */
declare function work(id: number): "";
`;

const PRELUDE = `export {};
interface Box { n: number; list: number[] }
let counter = 0, spare = 0;
const shared = [3, 1, 2], nested = [[5, 4]], holder: Box = { n: 0, list: [7, 6] }, byName = new Map([["a", [9, 8]]]);
const cursor = [1, 2, 3, 4].values(), SCANNER = /a/g, logs = [log, log];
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

/** A tree of production indexes. Small indexes are leaves, so shrinking leads to them. */
const trees = Object.fromEntries(
  Object.entries(GRAMMAR).map(([type, productions]) => [
    type,
    fc.memo((depth) => {
      const fewest = Math.min(...productions.map(([, parts]) => parts.length));
      const isLast = ([, parts]) => parts.length === fewest && !parts.includes(type);
      const choices = productions.flatMap((production, index) => {
        const [isPure, parts] = production;
        if (depth <= 1 && !isLast(production)) return [];
        const arbitrary = fc.tuple(fc.constant(index), ...parts.map((part) => trees[part](Math.max(1, depth - 1))));
        return [{ arbitrary, weight: (isPure ? 1 : 2) * (parts.length > 0 && depth > 1 ? 2 : 1) }];
      });
      return fc.oneof({ withCrossShrink: true }, ...choices);
    }),
  ]),
);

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

const TOP_LEVEL = { number: "spare", list: "shared", local: "spare" };

/** The source, and the ids of the calls whose arguments must be skipped when their level is off. */
function render(statements) {
  const declarations = [];
  const mustSkip = [];
  let isPure;

  function write(type, [index, ...children], scope) {
    const [pure, types, produce] = GRAMMAR[type][index];
    isPure &&= pure;
    const parts = children.map(
      (child, at) =>
        (inner = {}) =>
          write(types[at], child, { ...(inner.top ? TOP_LEVEL : scope), ...inner }),
    );
    let name = "";
    const fill = (code) => code.replace(/\$(?!\{)/g, name);
    const declare = (code) => {
      name = `d${declarations.length}`;
      declarations.push(fill(code));
      return name;
    };
    // The parts have filled in their own names, so each `$` that is left is this production's.
    const code = fill(produce(parts, { ...scope, declare }));
    return code.startsWith("{") && code.endsWith("}") ? `(${code})` : code.replace(/^(\{.*\})(?=\.\w+$)/, "($1)");
  }

  const lines = statements.map(({ position, receiver, level, argument: [type, tree] }, id) => {
    isPure = true;
    const call = `${RECEIVERS[receiver]}${level}(work(${id}) + ${write(type, tree, TOP_LEVEL)})`;
    if (isPure) mustSkip.push({ id, level });
    return `try {\n${POSITIONS[position](call)}\n} catch (error) { see(String(error)); }\n${STATE}`;
  });
  return { source: [PRELUDE, ...declarations, ...lines, "see([...cursor]);"].join("\n"), mustSkip };
}

const programs = fc.array(statement, { minLength: 1, maxLength: 3 }).map(render);

module.exports = { DECLARATIONS, programs };
