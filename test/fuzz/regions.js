// Work outside a log call that exists only for it, and near misses that must keep running.
const fc = require("fast-check");
const GRAMMAR = require("./expressions");
const { PRELUDE, STATE } = require("./programs");
const { Writer, treesOf } = require("./trees");

const PURE = true;
const ANY = false;

const HELPERS = `const context = { log, absent: undefined as Checked | undefined };
const parse = (text: string): string => String(JSON.parse(text));
const attempt = (run: () => void) => { try { run(); } catch (error) { see(String(error)); } };
`;

/** `make` is a text that does the counted work, and `say(message)` is a log call. */
const FORMS = [
  [PURE, ({ make, say }) => `const dump = ${make}; ${say("dump")};`],
  [PURE, ({ make, say }) => `let dump = ${make}, size = dump.length\n${say("dump + size")}`],
  [
    PURE,
    ({ make, say }) =>
      `const { text } = { text: ${make} }; const loud = text.toUpperCase(); ${say("loud")}; ${say("text")};`,
  ],
  [PURE, ({ make, say, between }) => `const dump = ${make}; ${between} ${say("dump")};`],
  [
    PURE,
    ({ make, say, between }) =>
      `const dump = ${make}; ${between} const loud = dump.trim(); if (loud !== "1") ${say("loud")};`,
  ],
  [PURE, ({ make, say }) => `for (const item of [${make}, "b"]) ${say("item")};`],
  [
    PURE,
    ({ make, say }) =>
      `for (const item of shared.slice(0, 3)) { if (item > 2) continue; const dump = ${make}; ${say("dump + item")}; }`,
  ],
  [PURE, ({ make, say }) => `for (let at = 0; at < Math.min(2, (${make}).length); at++) ${say("`${at}`")};`],
  [PURE, ({ make, say }) => `[${make}].forEach((item) => ${say("item")});`],
  [PURE, ({ make, say }) => `if ((${make}).length > 1) ${say('"long"')};`],
  [PURE, ({ make, say }) => `if ((${make}).length > 1) ${say('"long"')}; else ${say('"short"')};`],
  [PURE, ({ make, say }) => `void 0; (${make}).length > 0 && ${say('"some"')};`],
  [PURE, ({ make, say }) => `if (counter % 2 === 0) for (const item of [${make}]) ${say("item")}; else see("else");`],
  [PURE, ({ make, say }) => `switch (1) { case 1: const dump = ${make}; ${say("dump")}; }`],
  [ANY, ({ make, say, other }) => `const dump = ${make}; ${say("dump")}; ${other("dump")};`],
  [ANY, ({ make, say, other }) => `const dump = ${make}; ${other('"first"')}; ${say("dump")};`],
  [ANY, ({ make, say, other }) => `for (const item of [${make}]) { ${say("item")}; ${other("item")}; }`],
  [ANY, ({ make, say }) => `const dump = ${make}; ${say("dump")}; see(dump);`],
  [ANY, ({ make, say }) => `const read = () => dump; const dump = ${make}; ${say("dump")}; see(read());`],
  [ANY, ({ make, say }) => `const dump = ${make}, kept = "k"; ${say("dump")}; see({ kept });`],
  [ANY, ({ make, say }) => `const dump = ${make}; const size = dump.length; ${say("dump")}; see(size);`],
  [ANY, ({ make, say }) => `const dump = ${make}; const size = (counter += dump.length); ${say("dump + size")};`],
  [ANY, ({ make, say }) => `let dump = ${make}; dump += counter++; ${say("dump")};`],
  [ANY, ({ make, say }) => `var dump = ${make}; ${say("dump")}; attempt(() => see(dump));`],
  [ANY, ({ make, say }) => `const dump = ${make}; setLevel("trace"); ${say("dump")};`],
  [ANY, ({ make, say }) => `const dump = ${make}, set = setLevel("trace"); ${say("dump + set")};`],
  [ANY, ({ make, say }) => `const dump = ${make} + shared.join(); shared.push(9); ${say("dump")};`],
  [ANY, ({ make, say }) => `const dump = ${make}; attempt(() => { setLevel("trace"); ${say("dump")}; });`],
  [ANY, ({ make, say }) => `for (const item of [${make}, "b"]) { ${say("item")}; setLevel("trace"); }`],
  [ANY, ({ make, say }) => `for (const item of [${make}]) { ${say("item")}; return; } see("after");`],
  [
    ANY,
    ({ make, say }) => `for (const turn of [1, 2]) { if ((${make}).length >= 0) { ${say('"a"')}; break; } see(turn); }`,
  ],
  [
    ANY,
    ({ make, say }) =>
      `out: for (const turn of [1, 2]) { for (const item of [${make}]) { ${say("item")}; continue out; } see(turn); }`,
  ],
  [ANY, ({ make, say }) => `let last = ""; for (last of [${make}]) ${say("last")}; see(last);`],
  [ANY, ({ make, say }) => `for (const item of cursor) ${say(`${make} + item`)};`],
  [ANY, ({ make, say }) => `for (spare = 0; spare < 2; spare++) ${say(make)};`],
  [ANY, ({ make, say }) => `[${make}].forEach((item, _, all) => ${say("item + all.pop() + counter++")});`],
  [
    ANY,
    ({ make, say }) =>
      `({ forEach(each: (it: string) => void) { counter++; each(${make}); } }).forEach((item) => ${say("item")});`,
  ],
  [ANY, ({ make, say }) => `if ((${make}).length > 1) ${say('"long"')}; else see("short");`],
  [ANY, ({ make, say }) => `const dump = JSON.parse("{" + ${make}); ${say("dump")};`],
  [ANY, ({ make, say }) => `if (parse("{" + ${make})) ${say('"valid"')};`],
  [ANY, ({ make, say }) => `for (const item of [decodeURIComponent("%" + ${make})]) ${say("item")};`],
  [
    ANY,
    ({ make, say }) => `try { const dump = JSON.stringify([1n, ${make}]); ${say("dump")}; } catch { see("caught"); }`,
  ],
  [ANY, ({ make }) => `for (const each of [log]) each.debug(${make});`],
  [ANY, ({ make }) => `const dump = ${make}, own = [log][0]; own.debug(dump);`],
  [
    ANY,
    ({ make }) =>
      `const run = () => { for (const item of [${make}].slice(1)) late.debug(item); }; run(); const late = log;`,
  ],
  [ANY, ({ make }) => `if (context.absent && (${make}).length >= 0) context.absent.debug("there");`],
  [ANY, ({ make }) => `const dump = ${make}; if (!context.absent) return; context.absent.debug(dump);`],
];

/** Statements between a local and its call. */
const BETWEEN = [
  [PURE, "const unrelated = shared.length;"],
  [PURE, "if (counter > 0) return;"],
  [ANY, "counter++;"],
  [ANY, "see(counter);"],
];
const RECEIVERS = ["log.", "context.log.", "(context.log as Checked | undefined)?.", "lazy."];
const LEVELS = ["debug", "trace", "info"];
const trees = treesOf(GRAMMAR);

const piece = fc.record({
  form: fc.oneof(fc.nat(FORMS.findLastIndex(([isPure]) => isPure)), fc.nat(FORMS.length - 1)),
  between: fc.nat(BETWEEN.length - 1),
  receiver: fc.nat(RECEIVERS.length - 1),
  levels: fc.tuple(fc.constantFrom(...LEVELS), fc.constantFrom(...LEVELS)),
  value: fc.oneof(
    ...["number", "text"].flatMap((type) => [1, 2].map((depth) => fc.tuple(fc.constant(type), trees[type](depth)))),
  ),
});

function render(pieces) {
  const writer = new Writer(GRAMMAR);
  const mustSkip = [];
  const lines = pieces.map(({ form, between, receiver, levels: [level, otherLevel], value: [type, tree] }, id) => {
    const [isPure, write] = FORMS[form];
    const at = (method) => (message) => `${RECEIVERS[receiver]}${method}(${message})`;
    writer.isPure = true;
    const make = `(work(${id}) + ${writer.write(type, tree)})`;
    const text = write({ make, say: at(level), other: at(otherLevel), between: BETWEEN[between][1] });
    const isPlain = (BETWEEN[between][0] || !text.includes(BETWEEN[between][1])) && RECEIVERS[receiver] !== "lazy.";
    if (isPure && writer.isPure && isPlain) mustSkip.push({ id, level });
    return `attempt(() => {\n${text.replace(/\n\(/, ";\n(")}\n});\nsetLevel();\n${STATE}`;
  });
  return { source: [PRELUDE, HELPERS, ...writer.declarations, ...lines, "see([...cursor]);"].join("\n"), mustSkip };
}

const regions = fc.array(piece, { minLength: 1, maxLength: 2 }).map(render);

module.exports = { regions };
