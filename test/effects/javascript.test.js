const ts = require("typescript");
const { createProgram, inspect } = require("../support/programs");
const { DECLARATIONS } = require("../fuzz/programs");

function actionIn(code, others = {}) {
  const options = { lib: ["es2022"], types: [], strict: true, allowJs: true, module: "commonjs" };
  const program = createProgram(
    ts,
    __dirname,
    { "kit.d.ts": DECLARATIONS, "a.js": `${code}\nexport {};`, ...others },
    options,
  );
  return inspect(ts, program, {})
    .report()
    .calls.map(({ action }) => action);
}

test.each([
  "class S { items = []; add(item) { this.items.push(item); } show() { log.debug(this.items.join()); } }",
  'class S { name = ""; rename(id) { this.name = `user ${id}`; } show() { log.debug(this.name.trim()); } }',
  "class S { byId = null; start() { this.byId = new Map(); } show() { log.debug(`${this.byId.has(1)}`); } }",
  "/** @param {string} name */ export function show(name) { log.debug(name.trim()); }",
  "/** @type {string[]} */ const names = []; log.debug(names.map((name) => `${name}`).join());",
  "export function show(user) { log.debug(`${user.id} ${JSON.stringify(user)}`); }",
  'const twice = (text) => text + text; log.debug(twice("a"));',
])("a type that all values bear out, or that a comment declares, is trusted: %s", (code) => {
  expect(actionIn(code)).toEqual(["guarded"]);
});

test.each([
  ["module.exports = PROXY;", 'const env = require("./b");'],
  ["module.exports = { env: PROXY };", 'const { env } = require("./b");'],
  ["export default PROXY;", 'import * as all from "./b"; const env = all.default;'],
  ["export const env = PROXY;", 'import * as all from "./b"; const { env } = all;'],
])("a proxy is followed out of its module: %s", (exports, imports) => {
  const other = `let n = 0; ${exports.replace("PROXY", "new Proxy({}, { get: () => n++ })")}`;
  expect(actionIn(`${imports} log.debug(\`\${env.HOME}\`);`, { "b.js": other })).toEqual(["refused"]);
});

test.each(["var all = all ?? [];", "var all = rest ?? [], rest = all ?? [];"])(
  "aliases may form a circle: %s",
  (code) => {
    expect(actionIn(`${code} log.debug(all[0].trim());`)).toEqual(["guarded"]);
  },
);

test("a method of strings that only reads is taken for theirs, on any value", () => {
  expect(actionIn("export function show(name) { log.debug(name.trim()); }")).toEqual(["guarded"]);
});

test.each([
  "class S { queue = null; start() { this.queue = [1]; } step() { log.debug(`${this.queue.shift()}`); } }",
  "class S { jobs = []; step() { log.debug(`${this.jobs[0].run()}`); } }",
  "class S { size = 0; resize(size) { this.size = size; } show() { log.debug(this.size.toFixed()); } }",
  "export function show(count = 0) { log.debug(count.toFixed()); }",
])("a type that is only inferred is not: %s", (code) => {
  expect(actionIn(code)).toEqual(["refused"]);
});
