// The grammar of a wrapper's body, which has `level`, `rank`, `text` and `meta`. PURE here means that a body made only
// of such productions does nothing below the threshold, and that the derivation must find that out.
const EXPRESSIONS = require("./expressions");
const LOOKUPS = require("./lookups");

const PURE = true;
const ANY = false;

/** Conditions that are meant to say "off". */
const OFF = [
  [PURE, [], () => "rank < threshold"],
  [PURE, [], () => "!wants(rank)"],
  [PURE, [], () => "RANKS[level] < settings.threshold"],
  [PURE, [], () => "!targets.some((target) => target.limit <= rank)"],
  [ANY, [], () => "(counter++, rank < threshold)"],
  [
    ANY,
    [],
    (_, { declare }) =>
      `rank < ${declare('const $ = { get limit(): number { see("read"); return threshold; } };')}.limit`,
  ],
  [ANY, [], () => "!wantsAndCounts(rank)"],
  [ANY, [], () => "SCANNER.test('aaa')"],
  [ANY, [], () => "text.length % 2 === 0"],
  [ANY, [], () => "meta === undefined"],
  [ANY, [], () => "(level as string) === 'debug'"],
  [ANY, [], () => "kept.length > 0"],
  [ANY, ["number"], ([n]) => `Number(${n()}) > 1`],
  ...LOOKUPS.OFF,
  [PURE, ["off", "off"], ([a, b]) => `(${a()} && ${b()})`],
  [ANY, ["off", "off"], ([a, b]) => `(${a()} || ${b()})`],
  [ANY, ["off"], ([off]) => `!(${off()})`],
  [ANY, ["off", "off", "off"], ([a, b, c]) => `(${a()} ? ${b()} : ${c()})`],
];

/** Statements on the way to the line. */
const STEP = [
  [PURE, [], () => ";"],
  [PURE, [], () => "text = `[${level}] ${text}`;"],
  [PURE, [], () => "text += JSON.stringify(meta);"],
  [PURE, [], () => "if (text.length > 99) return;"],
  [ANY, [], () => "kept.push(text);"],
  [ANY, [], () => "if (meta) Object.assign(meta, { seen: true });"],
  [ANY, [], () => "if (text.includes('1')) rank = 3;"],
  [ANY, [], () => "if (text.includes('1')) level = 'info';"],
  [ANY, [], () => "rank++;"],
  [ANY, [], () => "threshold = settings.threshold = 0;"],
  [ANY, [], () => "text += String(meta);"],
  [ANY, [], () => "meta = { ...(meta as unknown as object) };"],
  [ANY, [], () => "if (text.includes('1')) throw new Error('deliberate');"],
  [ANY, [], () => "own.push(text);"],
  [ANY, [], () => "own = kept;"],
  [ANY, [], () => "if (own.length > 0) see(own);"],
  [ANY, [], () => "(() => { rank = 3; })();"],
  [ANY, [], () => "[rank] = [3];"],
  [ANY, [], () => "emit(level, text);"],
  ...LOOKUPS.STEP,
  [ANY, ["off"], ([off]) => `for (const target of targets) if (target.limit > rank && ${off()}) return;`],
  [ANY, ["off"], ([off]) => `if (${off()}) { kept.push(text); rank = 3; }`],
  [ANY, ["off"], ([off]) => `if (${off()}) { if (text.includes("1")) kept.push(text); rank = 3; }`],
  [ANY, ["off"], ([off]) => `while (!(${off()}) && kept.length < 2) kept.push(text);`],
  [ANY, ["off"], ([off]) => `if (${off()}) { var late = 3; } if (rank + (late! ?? 0) >= 4) see(text);`],
  [PURE, ["text"], ([text]) => `text += ${text()};`],
  [ANY, ["number"], ([n]) => `void (${n({ local: "rank", number: "rank" })});`],
  [ANY, ["object"], ([object]) => `meta = ${object()} as object;`],
  [PURE, ["step", "step"], ([a, b]) => `${a()} ${b()}`],
  [PURE, ["off", "step"], ([off, step]) => `if (${off()}) { ${step()} }`],
  [ANY, ["off", "step", "step"], ([off, a, b]) => `if (${off()}) { ${a()} } else { ${b()} }`],
  [PURE, ["step"], ([step]) => `for (const _ of [1, 2]) { ${step()} }`],
  [ANY, ["step"], ([step]) => `try { ${step()} } catch { see("caught"); }`],
  [ANY, ["step", "step"], ([a, b]) => `try { ${a()} } finally { ${b()} }`],
  [ANY, ["off", "step"], ([off, step]) => `do { if (${off()}) break; ${step()} } while (counter < 0);`],
  [
    ANY,
    ["off", "step"],
    ([off, step]) => `switch (rank) { case 0: if (${off()}) break; case 1: ${step()} break; default: }`,
  ],
  [
    ANY,
    ["list"],
    ([list]) => `if (true) { const list = ${list()}; list.push(text.length); if (list.length > 3) see(list); }`,
  ],
];

/** How a body ends. */
const ENDING = [
  [PURE, [], () => "log[level](text);"],
  [PURE, [], () => "emit(level, text);"],
  [PURE, [], () => "sink[level](text, meta);"],
  [PURE, [], () => "for (const target of targets) { if (target.limit > rank) continue; see(target.limit, text); }"],
  [PURE, [], () => "targets.forEach((target) => { if (target.limit <= rank) see(text); });"],
  [PURE, [], () => "for (const target of targets.filter((it) => it.limit <= rank)) see(target.limit, text);"],
  [PURE, [], () => "for (const name in byKey) { if (byKey[name].limit <= rank) see(name, text); }"],
  [PURE, [], () => "for (let i = targets.length - 1; i >= 0; i--) if (targets[i].limit <= rank) see(i, text);"],
  [PURE, [], () => "for (const [name, { limit }] of Object.entries(byKey)) if (limit <= rank) see(name, text);"],
  [PURE, [], () => "byMap.forEach((target, name) => { if (target.limit <= rank) see(name, text); });"],
  [ANY, [], () => "for (let i = 0; i < targets.length; i++) { if (targets[i].limit <= rank) see(i, text); i++; }"],
  [
    ANY,
    [],
    () =>
      "for (let i = 0, limit = 3; i < targets.length; i++) { if (limit <= rank) see(text); limit = targets[i].limit - 2; }",
  ],
  [ANY, [], () => "for (const target of pending as any) if (target.limit <= rank) see(text);"],
  [ANY, [], () => "see(level, text, meta);"],
  [PURE, ["off"], ([off]) => `if (${off()}) return; see(level, text, meta);`],
  [PURE, ["off"], ([off]) => `${off()} || see(text);`],
  [PURE, ["off"], ([off]) => `return ${off()} ? undefined : see(text);`],
  [PURE, ["off"], ([off]) => `if (true) { const isOff = ${off()}; if (!isOff) see(text); }`],
  [
    ANY,
    ["off", "step"],
    ([off, step]) =>
      `if (true) { let isOff = ${off()}; ${step()} if (text.includes("2")) isOff = false; if (!isOff) see(text); }`,
  ],
  [ANY, ["off", "step"], ([off, step]) => `if (true) { const isOff = ${off()}; ${step()} if (!isOff) see(text); }`],
  [PURE, ["step", "ending"], ([step, ending]) => `${step()} ${ending()}`],
  [ANY, ["ending", "step"], ([ending, step]) => `if (counter >= 0) { ${ending()} } ${step()}`],
  [ANY, ["off", "ending", "ending"], ([off, a, b]) => `if (${off()}) { ${a()} } else { ${b()} }`],
  [ANY, ["ending", "step"], ([ending, step]) => `try { ${ending()} } finally { ${step()} }`],
  [ANY, ["off", "ending"], ([off, ending]) => `for (const target of targets) { if (${off()}) break; ${ending()} }`],
  [
    ANY,
    ["off", "step"],
    ([off, step]) =>
      `for (const target of targets) { if (target.limit > rank) ${off().length % 2 ? "continue" : "break"}; see(text); } ${step()}`,
  ],
  [
    ANY,
    ["off", "ending"],
    ([off, ending]) =>
      `switch (level as string) { case "trace": if (${off()}) return; case "debug": if (rank < threshold) break; default: ${ending()} }`,
  ],
];

module.exports = { ...EXPRESSIONS, off: OFF, step: STEP, ending: ENDING };
