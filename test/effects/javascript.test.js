const ts = require("typescript");
const { createProgram, inspect } = require("../support/programs");
const { DECLARATIONS } = require("../fuzz/programs");

function actionIn(code) {
  const options = { lib: ["es2022"], types: [], strict: true, allowJs: true };
  const program = createProgram(ts, "/project", { "kit.d.ts": DECLARATIONS, "a.js": `${code}\nexport {};` }, options);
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
