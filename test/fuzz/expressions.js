// The grammar of log arguments. A production is [traits, the types of its parts, how to write it].
//
// PURE marks those that the analysis must prove harmless when all their parts are. The others may or may not have an
// effect: running the program decides. `declare` adds a top-level declaration and returns the fresh name that
// stands for `$` in it. A part is written by calling it, with the variables that are in scope there.
const PURE = true;
const ANY = false;

const NUMBER = [
  [PURE, [], () => "1"],
  [PURE, [], () => "counter"],
  [PURE, [], () => "holder.n"],
  [PURE, [], (_, { number }) => number],
  [ANY, [], () => "counter++"],
  [ANY, [], () => "(holder.n += 2)"],
  // The third assumption excuses unseen code in a conversion that no type names.
  [ANY, [], (_, { isInHook }) => (isInHook ? "spare++" : "effect()")],
  [ANY, [], () => "(cursor.next().value ?? 0)"],
  [ANY, [], () => 'Number(SCANNER.test("aaa"))'],
  [PURE, [], () => 'Number(/a/g.test("aaa"))'],
  [ANY, [], (_, { local }) => `${local}++`],
  [PURE, ["list"], ([list]) => `${list()}.length`],
  [PURE, ["list"], ([list]) => `(${list()}[0] ?? 0)`],
  [PURE, ["number", "number"], ([a, b]) => `(${a()} + ${b()})`],
  [PURE, ["number", "number", "number"], ([a, b, c]) => `(Number(${a()}) > 1 ? ${b()} : ${c()})`],
  [PURE, ["text"], ([text]) => `${text()}.length`],
  [PURE, ["list"], ([list]) => `Math.max(0, ...${list()})`],
  [PURE, ["list", "number"], ([list, n]) => `[...${list()}].push(${n()})`],
  [
    PURE,
    ["list", "number"],
    ([list, n]) => `${list()}.reduce((sum: number, item: number) => sum + ${n({ number: "item" })}, 0)`,
  ],
  [PURE, ["action"], ([action]) => `${action()}()`],
  [ANY, ["action"], ([action]) => `${action()}.call(undefined)`],
  [ANY, ["list"], ([list]) => `(${list()}.pop() ?? 0)`],
  [ANY, ["list", "number"], ([list, n]) => `${list()}.push(${n()})`],
  [ANY, ["list", "number"], ([list, n]) => `(${list()}[0] = ${n()})`],
  [ANY, ["list"], ([list]) => `([${list()}[0]] = [7])[0]`],
  [ANY, ["box", "number"], ([box, n]) => `(${box()}.n = ${n()})`],
  [PURE, ["box"], ([box]) => `${box()}.n`],
  [ANY, ["box"], ([box]) => `Object.assign(${box()}, { n: 8 }).n`],
  [
    PURE,
    ["list", "number"],
    ([list, n], { declare }) =>
      `${declare(`function $(given: number[]): number { return ${n({ top: true, list: "given" })}; }`)}(${list()})`,
  ],
  [
    PURE,
    ["number"],
    ([n], { declare }) => `${declare(`function $(value = ${n({ top: true })}): number { return value; }`)}()`,
  ],
  [
    PURE,
    ["number"],
    ([n], { declare }) =>
      `${declare(`function $(depth: number): number { return depth > 0 ? $(depth - 1) : ${n({ top: true })}; }`)}(2)`,
  ],
  [
    PURE,
    ["number"],
    ([n], { declare }) =>
      `${declare(`function $(): number { let own = 0; own++; return own + ${n({ top: true, local: "own" })}; }`)}()`,
  ],
  [
    PURE,
    ["action"],
    ([action], { declare }) => `${declare("const $ = (run: () => number): number => run();")}(${action()})`,
  ],
  [
    ANY,
    ["number"],
    ([n], { declare }) =>
      `${declare('function $(value: number): number { if (value > 1) throw new Error("deliberate"); return value; }')}(${n()})`,
  ],
  [ANY, ["number"], ([n], { declare }) => `${declare(`let $ = (): number => 0; $ = () => ${n({ top: true })};`)}()`],
  [
    PURE,
    ["number"],
    ([n], { declare }) =>
      `${declare(`class $Class { get $value(): number { return ${n({ top: true })}; } } const $ = new $Class();`)}.$value`,
  ],
  [
    PURE,
    ["number"],
    ([n], { declare }) =>
      `{ ...${declare(`const $ = { get $value(): number { return ${n({ top: true })}; } };`)} }.$value`,
  ],
  [
    PURE,
    ["number"],
    ([n], { declare }) => `new ${declare(`class $ { field: number = ${n({ top: true })}; }`)}().field`,
  ],
  [
    PURE,
    ["number"],
    ([n], { declare }) =>
      `new ${declare(`class $Base { constructor(public field: number) { ${n({ top: true })}; } } class $ extends $Base {}`)}(1).field`,
  ],
  [
    ANY,
    ["number"],
    ([n], { declare }) => `(new ${declare(`class $ { set $value(_: number) { ${n({ top: true })}; } }`)}().$value = 1)`,
  ],
  [
    PURE,
    ["number"],
    ([n], { declare }) =>
      `${declare(`class $Base { $run(): number { return 0; } } class $Sub extends $Base { override $run(): number { return ${n({ top: true })}; } } const $: $Base[] = [new $Sub()];`)}[0].$run()`,
  ],
  [
    PURE,
    ["number"],
    ([n], { declare }) =>
      `${declare(`interface $Shape { $run(): number } const $: $Shape[] = [{ $run: () => ${n({ top: true })} }];`)}[0].$run()`,
  ],
  [
    ANY,
    ["number"],
    ([n], { declare }) =>
      `${declare(`const $ = { $run: (): number => 0 }; $.$run = () => ${n({ top: true })};`)}.$run()`,
  ],
  [
    ANY,
    ["number"],
    ([n], { declare }) =>
      `${declare(`const $ = new Proxy({ $value: 0 }, { get: (): number => ${n({ top: true })} });`)}.$value`,
  ],
  [ANY, ["object"], ([object]) => `(Number(${object()}) || 0)`],
];

const LIST = [
  [PURE, [], () => "shared"],
  [PURE, [], (_, { list }) => list],
  [PURE, [], () => "holder.list"],
  [PURE, [], () => "nested[0]"],
  [PURE, [], () => 'byName.get("a")!'],
  [PURE, [], () => "[3, 1]"],
  [ANY, [], () => "[...cursor]"],
  [PURE, ["number"], ([n]) => `[${n()}, 2]`],
  [PURE, ["list"], ([list]) => `[...${list()}]`],
  [PURE, ["list"], ([list]) => `${list()}.slice().sort().reverse()`],
  [PURE, ["list"], ([list]) => `Array.from(new Set(${list()}))`],
  [PURE, ["list", "number"], ([list, n]) => `${list()}.map((item: number): number => ${n({ number: "item" })})`],
  [
    PURE,
    ["list", "number"],
    ([list, n]) => `${list()}.filter((_: number, __: number, all: number[]) => Number(${n({ list: "all" })}) > 0)`,
  ],
  [ANY, ["list"], ([list]) => `${list()}.reverse()`],
  [ANY, ["list"], ([list]) => `${list()}.sort()`],
  [ANY, ["list"], ([list]) => `${list()}.splice(0, 1)`],
  [PURE, ["number", "list", "list"], ([n, a, b]) => `(Number(${n()}) > 1 ? ${a()} : ${b()})`],
  [PURE, ["box"], ([box]) => `${box()}.list`],
  [PURE, ["list"], ([list]) => `[${list()}][0]`],
  [PURE, ["list"], ([list]) => `[[${list()}]].flat()[0]`],
  [PURE, ["list"], ([list]) => `[${list()}].find(() => true)!`],
  [PURE, ["list"], ([list]) => `new Map([["k", ${list()}]]).get("k")!`],
  [PURE, ["list"], ([list]) => `[...new Map([["k", ${list()}]])][0][1]`],
  [PURE, ["list"], ([list]) => `Object.values({ key: ${list()} })[0]`],
  [PURE, ["list"], ([list]) => `Object.fromEntries([["key", ${list()}] as [string, number[]]]).key`],
  [PURE, ["list"], ([list]) => `[0].reduce((kept: number[]) => kept, ${list()})`],
  [PURE, ["list"], ([list]) => `(({ key }: { key: number[] }) => key)({ key: ${list()} })`],
  [PURE, ["list"], ([list]) => `((...all: number[][]) => all[1])([], ${list()})`],
  [PURE, ["list"], ([list]) => `(JSON.parse(JSON.stringify(${list()})) as number[])`],
  [PURE, ["list"], ([list], { declare }) => `${declare("const $ = <T,>(value: T): T => value;")}(${list()})`],
  [
    PURE,
    ["list", "list"],
    ([a, b], { declare }) =>
      `${declare(`function $(given: number[]): number[] { return ${b({ top: true, list: "given" })}; }`)}(${a()})`,
  ],
  [
    PURE,
    ["list"],
    ([list], { declare }) =>
      `${declare("function $(given: number[]): number[] { const out: number[] = []; for (const item of given) out.push(item); return out; }")}(${list()})`,
  ],
  [
    ANY,
    ["list", "number"],
    ([list, n], { declare }) =>
      `${declare(`function $(given: number[]): number[] { let now: number[] = []; for (let i = 0; i < 2; i++) { ${n({ top: true, list: "now" })}; now = given; } return now; }`)}(${list()})`,
  ],
  [
    PURE,
    ["list"],
    ([list], { declare }) =>
      `${declare("function $(given: number[]): number[] { const a = { held: [0] }; const b = a; b.held = given; return a.held; }")}(${list()})`,
  ],
  [
    PURE,
    ["list"],
    ([list], { declare }) =>
      `${declare("function $(given: number[]): () => number[] { return () => given; }")}(${list()})()`,
  ],
  [
    PURE,
    ["list"],
    ([list], { declare }) =>
      `new ${declare("class $ { constructor(private readonly held: number[]) {} get $view(): number[] { return this.held; } }")}(${list()}).$view`,
  ],
  [
    PURE,
    ["number"],
    ([n], { declare }) => `[...${declare(`function* $(): Generator<number> { yield ${n({ top: true })}; }`)}()]`,
  ],
  [
    PURE,
    ["list"],
    ([list], { declare }) =>
      `[...${declare("function* $(given: number[]): Generator<number[]> { yield* [given]; }")}(${list()})][0]`,
  ],
  [
    PURE,
    ["number"],
    ([n], { declare }) =>
      `[...${declare(`class $Class { $mark = 0; *[Symbol.iterator](): Generator<number> { yield ${n({ top: true })}; } } const $ = new $Class();`)}]`,
  ],
];

/** Helpers that point one variable at a copy and at the original in turn. `use` may change whichever it holds. */
const REASSIGNMENTS = [
  (use) => `now = [...given]; ${use};`,
  (use) => `now = [...given]; now = given; ${use};`,
  (use) => `if (given.length > 99) now = [...given]; ${use};`,
  (use) => `now = [...given]; if (given.length < 99) { now = given; } ${use};`,
  (use) => `now = [...given]; for (let i = 0; i < 2; i++) { ${use}; now = given; }`,
  (use) => `const back = () => { now = given; }; now = [...given]; back(); ${use};`,
  (use) => `now = [...given]; [now] = [given]; ${use};`,
  (use) => `{ let now: number[]; now = []; } ${use};`,
].map((body) => [
  ANY,
  ["list"],
  ([list], { declare }) =>
    `${declare(`function $(given: number[]): number[] { let now = given; ${body("now.push(1)")} return now; }`)}(${list()})`,
]);

const BOX = [
  [PURE, [], () => "holder"],
  [PURE, [], () => "{ ...holder }"],
  [PURE, ["number", "list"], ([n, list]) => `{ n: Number(${n()}), list: ${list()} }`],
  [PURE, ["box"], ([box]) => `Object.assign({}, ${box()})`],
  [PURE, ["box"], ([box]) => `(({ ...rest }: Box): Box => rest)(${box()})`],
  [PURE, ["box"], ([box]) => `[${box()}].at(0)!`],
];

const ACTION = [
  [PURE, ["number"], ([n]) => `((): number => ${n()})`],
  [PURE, ["number"], ([n], { declare }) => declare(`function $(): number { return ${n({ top: true })}; }`)],
  [
    ANY,
    ["number"],
    ([n], { declare }) =>
      declare(`const $Owner = { run(): number { return ${n({ top: true })}; } }; const $ = $Owner.run.bind($Owner);`),
  ],
  [ANY, [], (_, { declare }) => declare("const $ = (() => { let own = 0; return () => (holder.n = ++own); })();")],
];

const withHook = (hook) => [
  [
    ANY,
    ["number"],
    ([n], { declare }) =>
      declare(
        `class $Class { $mark = 0; ${hook}(): number { return ${n({ top: true, isInHook: true })}; } } const $ = new $Class();`,
      ),
  ],
  [ANY, ["number"], ([n]) => `{ ${hook}: (): number => ${n({ isInHook: true })} }`],
];

const OBJECT = [
  ...["toString", "valueOf", "toJSON", "[Symbol.toPrimitive]"].flatMap(withHook),
  [
    ANY,
    ["number"],
    ([n], { declare }) =>
      declare(`const $ = { get $value(): number { return ${n({ top: true, isInHook: true })}; } };`),
  ],
  [ANY, ["object"], ([object]) => `[${object()}]`],
  [ANY, ["object"], ([object]) => `{ inner: ${object()} }`],
  [ANY, ["object"], ([object]) => `{ ...(${object()} as object) }`],
  [ANY, ["object"], ([object], { declare }) => declare(`const $: unknown = setUp(() => (${object({ top: true })}));`)],
  [
    ANY,
    ["object"],
    ([object], { declare }) => declare(`const $ = setUp(() => ({ $held: [${object({ top: true })}] }));`),
  ],
  [
    ANY,
    ["object"],
    ([object], { declare }) =>
      declare(
        `const $Wide = { $mark: 0, hidden: setUp(() => (${object({ top: true })})) }; const $: { $mark: number } = $Wide;`,
      ),
  ],
];

const TEXT = [
  [PURE, [], () => '"text"'],
  [PURE, ["number"], ([n]) => `\`n \${${n()}}\``],
  [PURE, ["text", "number"], ([text, n]) => `(${text()} + ${n()})`],
  [PURE, ["list"], ([list]) => `${list()}.join()`],
  [PURE, ["box"], ([box]) => `JSON.stringify(${box()})`],
  [PURE, ["text", "number"], ([text, n]) => `${text()}.replace(/./, () => String(${n()}))`],
  [
    PURE,
    ["number"],
    ([n], { declare }) =>
      `${declare("const $ = (parts: TemplateStringsArray, value: number): string => parts[0] + value;")}\`a\${${n()}}\``,
  ],
  [ANY, ["text"], ([text]) => `${text()}.replace(SCANNER, "b")`],
  [ANY, ["object"], ([object]) => `\`\${${object()}}\``],
  [ANY, ["object"], ([object]) => `("" + ${object()})`],
  [ANY, ["object"], ([object]) => `String(JSON.stringify(${object()}))`],
  [ANY, ["object"], ([object]) => `[${object()}].map(String).join()`],
  [
    ANY,
    ["object"],
    ([object], { declare }) => `${declare("const $ = (value: unknown): string => `${value}`;")}(${object()})`,
  ],
];

module.exports = {
  number: NUMBER,
  list: [...LIST, ...REASSIGNMENTS],
  box: BOX,
  action: ACTION,
  object: OBJECT,
  text: TEXT,
};
