// Programs that cross each way onto an object with the ways that its type can change on the way to a log call.
const fc = require("fast-check");
const ts = require("typescript");
const { BUILT_INS, COPIES, FUNCTIONS, GETTERS, PACKAGED } = require("./installs");

/** Each turns `$from` into `$to`, both of `$Type`. Other names that they declare end in `$n`. */
const ROUTES = [
  "const $to: $Type = $from;",
  "let $to: $Type;\n$to = $from;",
  "const $to = $from as unknown as $Type;",
  "const loose$n: any = $from;\nconst $to: $Type = loose$n;",
  "const same$n = <T>(it: T): T => it;\nconst $to: $Type = same$n($from);",
  "function bound$n<T extends $Type>(it: T): $Type { return it; }\nconst $to = bound$n($from);",
  "const wide$n: object = $from;\nconst is$n = (it: object): it is $Type => it !== null;\nif (!is$n(wide$n)) throw new Error();\nconst $to: $Type = wide$n;",
  'const either$n = counter < 0 ? 1 : ($from as $Type);\nif (typeof either$n === "number") throw new Error();\nconst $to = either$n;',
  "const [$to]: $Type[] = [$from].filter(Boolean);",
  'const $to = new Map<string, $Type>([["a", $from]]).get("a")!;',
  "const { held: $to }: { held: $Type } = { held: $from };",
  "class Box$n<T> { constructor(private readonly it: T) {} get held() { return this.it; } }\nconst $to = new Box$n<$Type>($from).held;",
  "const $to = ((): $Type => $from)();",
  "const maybe$n: Partial<$Type> = $from;\nconst $to = maybe$n as $Type;",
  "const more$n = $from as $Type & { extra?: 1 };\nconst $to: $Type = more$n;",
  "const $to: $Type = setUp(() => $from);",
];

/** Where the log call stands. `$it` is how it reaches the object. */
const PLACES = [
  ["$call", "$from"],
  ["function show(it: $Type) { $call }\nshow($from);", "it"],
  ["export function show(it: $Type) { $call }\nshow($from);", "it"],
  ["function show<T extends $Type>(it: T) { $call }\nshow($from);", "it"],
  ["function show(it: $Type & { more?: 1 }) { $call }\nshow($from);", "it"],
  ["function show(it: $Type | undefined) { if (it) $call }\nshow($from);", "it"],
  ["function show({ it }: { it: $Type }) { $call }\nshow({ it: $from });", "it"],
  ["class User { constructor(private readonly it: $Type) {} show() { $call } }\nnew User($from).show();", "this.it"],
  ["[$from].forEach((it: $Type) => { $call });", "it"],
];

/** The same for JavaScript, where the first value decides the inferred type. */
const INFERRED_PLACES = [
  "null",
  "undefined",
  "0",
  '""',
  "[]",
  "[1]",
  "new Map()",
  '{ tag: "t", run: () => "", id: "", list: [] }',
].flatMap((first) => [
  [
    `class User { it = ${first}; take(it) { this.it = it; } show() { $call } }\nconst user = new User();\nuser.take($from);\nuser.show();`,
    "this.it",
  ],
  [`let kept = ${first};\nfunction show() { $call }\nkept = $from;\nshow();`, "kept"],
  [`function show(it = ${first}) { $call }\nshow($from);`, "it"],
  [`const all = [${first}];\nall.unshift($from);\n$call`, "all[0]"],
  [`const state = { it: ${first} };\nstate.it = $from;\n$call`, "state.it"],
]);

const helper = (use) => `((inner: $Type) => ${use.replaceAll("$it", "inner")})($it)`;
const conversion = (key, uses) => ({ key, member: `${key}(): string`, installs: FUNCTIONS, uses, isImplicit: true });

const KINDS = [
  {
    key: "run",
    member: "run(): string",
    installs: { ...FUNCTIONS, ...PACKAGED },
    uses: ["$it.run()", '$it["run"]()', "$it?.run?.()", "[$it].map((one) => one.run())"],
  },
  { key: "run", member: "run: () => string", installs: FUNCTIONS, uses: ["$it.run()", "$it.run.call($it)"] },
  {
    key: "id",
    member: "readonly id: string",
    installs: GETTERS,
    isImplicit: true,
    uses: [
      "$it.id",
      "(({ id }: $Type) => id)($it)",
      "JSON.stringify($it)",
      "({ ...$it } as $Type).id",
      "Object.values($it).length",
    ],
  },
  conversion("toString", ["`${$it}`", "String($it)", "[$it].join()", "$it.toString()"]),
  conversion("toJSON", ["JSON.stringify($it)", "JSON.stringify({ deep: [$it] })"]),
];

const DECOYS = ["", 'export const plain: $Type = { tag: "p", $member };', 'export class Plain { tag = "p"; $field; }'];

const fill = (text, values) =>
  text.replace(/\$(\w+?)(?=\W|$)/g, (match, name) => (name in values ? fill(values[name], values) : match));

const pick = (record) => fc.constantFrom(...Object.entries(record));

const member = fc.constantFrom(...KINDS).chain((kind) =>
  fc
    .tuple(pick(kind.installs), fc.constantFrom(...kind.uses), fc.constantFrom(...DECOYS), fc.boolean())
    .map(([[way, install], use, decoy, isPure]) => {
      const value = kind.installs === GETTERS ? '"plain"' : '() => "plain"';
      const body = isPure ? '"harmless"' : "`${counter++}`";
      return {
        way,
        use,
        install: `interface Shape { tag: string; ${kind.member} }\n${decoy}\n${install.replace(/^[*?]+/, "")}`,
        values: {
          Type: "Shape",
          key: kind.key,
          body,
          fn: "(): string => $body",
          member: `$key: ${value}`,
          field: `$key = ${value}`,
        },
        isHarmless: isPure && !/^\*?\?/.test(install) && !(way in PACKAGED),
        isImplicit: kind.isImplicit,
        isNameless: install.startsWith("*"),
      };
    }),
);

const alias = fc
  .tuple(
    pick(COPIES),
    fc.boolean(),
    fc.constantFrom("copy($it).list.reverse()", "copy($it).list.pop()", "(copy($it).list[0] = 9)"),
  )
  .map(([[way, copy], isPure, use]) => ({
    way,
    use,
    install: `interface Shape { tag: string; list: number[] }\n${copy.replace(/^\?/, "")}\nconst made: Shape = { tag: "t", list: [1, 2] };`,
    values: { Type: "Shape", list: isPure ? "[...from.list]" : "from.list" },
    isHarmless: isPure && !copy.startsWith("?"),
  }));

const builtIn = fc.constantFrom(...BUILT_INS).chain(({ type, use, plain, installs }) =>
  pick({ ...installs, ...(plain && { plain }) }).map(([way, install]) => ({
    way,
    use,
    install: `type Held = ${type};\n${install}`,
    values: { Type: "Held" },
    isHarmless: way === "plain",
    isNameless: way === "an element's getter",
    isImplicit: way === "an element's getter",
  })),
);

const IMPORTS = ["Recent", "Quiet", "Ring", "preset"];

function render([subject, chosen, place, inferredPlace, isInHelper, isJavaScript]) {
  const { way, install, values, isHarmless, isImplicit, isNameless } = subject;
  // The docs say that a proxy or a computed name counts for reads only on its own type, and JavaScript has none.
  // Decorators and namespaces compile to helpers that nobody would write.
  const staysTyped = !isJavaScript || (isNameless && isImplicit) || /@|namespace/.test(install);
  const routes = isNameless && isImplicit ? [ROUTES[0], ...chosen] : chosen;
  const steps = routes.map((route, n) =>
    fill(route, { from: n === 0 ? "made" : `step${n - 1}`, to: `step${n}`, n: `${n}` }),
  );
  const from = routes.length === 0 ? "made" : `step${routes.length - 1}`;
  const [where, it] = staysTyped || !inferredPlace ? place : inferredPlace;
  const use = isInHelper ? helper(subject.use) : subject.use;
  const call = `log.debug(work(0) + ${use});`;
  const after = `see(counter, ${values.Type === "Held" ? `[...${from}]` : "0"}, String(${fill(subject.use, { it: from })}), ${from});`;
  const body = fill(["let counter = 0;", install, ...steps, where, after].join("\n"), { ...values, call, from, it });
  const named = IMPORTS.filter((name) => new RegExp(`\\b${name}\\b`).test(body));
  const imports = `${body.includes("pkg.") ? 'import * as pkg from "package";\n' : ""}import { ${named.join(", ")} } from "package";`;
  const source = `${imports}\n${body}\n`;
  const options = { experimentalDecorators: true };
  if (staysTyped) return { way, source, options, mustSkip: isHarmless ? [{ id: 0, level: "debug" }] : [] };
  const { outputText } = ts.transpileModule(source, { compilerOptions: { target: "es2022", module: "es2022" } });
  return {
    way,
    source: outputText,
    name: "main.js",
    mustSkip: isHarmless && isImplicit && !subject.use.includes(".toString") ? [{ id: 0, level: "debug" }] : [],
  };
}

const objects = fc
  .tuple(
    fc.oneof({ arbitrary: member, weight: 8 }, { arbitrary: alias, weight: 1 }, { arbitrary: builtIn, weight: 1 }),
    fc.array(fc.constantFrom(...ROUTES), { maxLength: 3 }),
    fc.constantFrom(...PLACES),
    fc.option(fc.constantFrom(...INFERRED_PLACES), { freq: 3 }),
    fc.boolean(),
    fc.constantFrom(false, false, true),
  )
  .map(render);

module.exports = { objects };
