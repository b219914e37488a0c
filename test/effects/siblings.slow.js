// Arguments that lead into other packages. Each program is built with and without the plugin, and run.
const { LOG } = require("../support/sample");
const { createSandbox, link, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

const SHAPE = 'export class Shape { name() { return "shape"; } } export const show = (it: Shape) => it.name();';

/** `n` counts effects in `lib`, and `bump` adds to it. `app` logs with `L`. */
const PURE = {
  "a function": { lib: "export const hex = (n: number) => n.toString(16);", app: "L(lib.hex(10));" },
  "a namespace": {
    lib: "export namespace Bytes { export function of(n: number) { return [n]; } }",
    app: "L(lib.Bytes.of(1).sort());",
  },
  "a method": { lib: SHAPE, app: "L(lib.show(new lib.Shape()));" },
  "a base class": { lib: SHAPE, app: "class Own extends lib.Shape {} L(new Own().name());" },
  "a getter": { lib: "export class Box { get size() { return 1; } }", app: "const box = new lib.Box(); L(box.size);" },
  "a callback": {
    lib: "export const each = (f: (n: number) => string) => [1].map(f);",
    app: "L(lib.each((n) => `${n}`));",
  },
  "an iterator": {
    lib: "export class Bag { *[Symbol.iterator]() { yield 1; } }",
    app: "const bag = new lib.Bag(); L([...bag]);",
  },
  "a regular expression": { lib: "export const DIGIT = /\\d/;", app: 'L(lib.DIGIT.test("1"));' },
  "a function that is picked at load": {
    lib: "export let hex = (n: number) => `${n}`; if (Date.now() > 0) hex = (n) => n.toString(16);",
    app: "L(lib.hex(10));",
  },
  "a package's function that it hands on": {
    lib: 'export { default as colours } from "picocolors";',
    app: 'L(lib.colours.red("a"));',
  },
  "a local": {
    lib: "export const hex = (n: number) => n.toString(16);",
    app: "const text = lib.hex(work().length); log.debug(text);",
  },
};

const EFFECTS = {
  "a subclass of Map": {
    lib: "class Counts extends Map<string, number> { get() { return bump(); } } export const counts: Map<string, number> = new Counts();",
    app: 'L(lib.counts.get("a"));',
  },
  "a getter behind an interface": {
    lib: "export interface Clock { now: number } export const clock: Clock = { get now() { return bump(); } };",
    app: 'log.debug("", { at: lib.clock.now });',
  },
  "a conversion in a private field": {
    lib: "class Doc { toJSON() { return bump(); } } export class Wrap { private doc = new Doc(); }",
    app: "const it = new lib.Wrap(); L(JSON.stringify(it));",
  },
  "a function": { lib: "export const next = () => bump();", app: "L(lib.next());" },
  "a changed argument": {
    lib: "export const take = (all: number[]) => all.pop();",
    app: "const all = [1]; L(lib.take(all)); if (all.length === 0) bump();",
  },
  "a shared result": {
    lib: "export const all = [2, 1]; export const get = () => all;",
    app: "L(lib.get().sort()); if (lib.all[0] === 1) bump();",
  },
  "an override in the app": {
    lib: SHAPE,
    app: "class Loud extends lib.Shape { name() { return `${bump()}`; } } const it: lib.Shape = new Loud(); L(lib.show(it));",
  },
  "an override in a package between": {
    lib: SHAPE,
    mid: "class Loud extends lib.Shape { name() { return `${bump()}`; } } export const made: lib.Shape = new Loud();",
    app: "L(lib.show(mid.made));",
  },
  "a patch in a package between": {
    lib: SHAPE,
    mid: "lib.Shape.prototype.name = () => `${bump()}`; export const ready = 1;",
    app: "L(lib.show(new lib.Shape()) + mid.ready);",
  },
  "a table that the app fills": {
    lib: "export const STEPS = [() => 0]; export const all = () => STEPS.map((step) => step());",
    app: "lib.STEPS.push(bump); L(lib.all());",
  },
  "a class's getter": {
    lib: "export class Ids { get next() { return bump(); } }",
    app: 'const ids = new lib.Ids(); log.debug("", { id: ids.next });',
  },
  "a literal's getter": { lib: "export const ids = { get next() { return bump(); } };", app: "L(lib.ids.next);" },
  "a getter that is serialised": {
    lib: "export const ids = { get next() { return bump(); } };",
    app: "const holder = { ids: lib.ids }; L(JSON.stringify(holder));",
  },
  "a getter behind the app's own": {
    lib: "export class Ids { get next() { return bump(); } }",
    app: "class Own { ids = new lib.Ids(); get id() { return this.ids.next; } } const own = new Own(); L(own.id);",
  },
  "a conversion": {
    lib: "export class Id { toString() { return `${bump()}`; } }",
    app: "const id = new lib.Id(); L(id);",
  },
  "a proxy": {
    lib: "const config = new Proxy({ a: 1 }, { get: () => bump() }); export const read = () => config.a;",
    app: "L(lib.read());",
  },
  "a function that is picked at load": {
    lib: "export let next = () => 0; if (Date.now() > 0) next = () => bump();",
    app: "L(lib.next());",
  },
  "a function that is set later": {
    lib: "export let next = () => 0; export function set(f: () => number) { next = f; }",
    app: "lib.set(bump); L(lib.next());",
  },
};

const CASES = [
  ...Object.entries(PURE).map(([name, code]) => ({ name: `skips ${name}`, ...code, expected: "0 0" })),
  ...Object.entries(EFFECTS).map(([name, code]) => ({ name: `keeps ${name}`, ...code, expected: "1" })),
];

function createWorkspace(typescript) {
  const options = { module: "node16", declaration: true, lib: ["es2022", "dom"] };
  const files = {
    "lib/src/count.ts": "export const count = { effects: 0 };\nexport const bump = () => ++count.effects;",
    "app/src/log.ts": `${LOG.replace("_message: string", "..._parts: unknown[]")}export let works = 0;\n/** @pure */ export const work = () => \`\${works++}\`;`,
  };
  for (const name of ["lib", "mid", "app"]) {
    files[`${name}/package.json`] = { name, exports: { "./*": "./dist/*.js" } };
    files[`${name}/tsconfig.json`] = tsconfig(name === "app" ? {} : null, options);
  }
  CASES.forEach(({ lib, mid, app }, at) => {
    // Namesakes in the other programs would be guessed at.
    const own = (code) => code.replace(/\b(name|next)\b/g, `$1${at}`);
    const imports = `import { bump, count } from "lib/count"; import * as lib from "lib/${at}";\n`;
    files[`lib/src/${at}.ts`] = `import { bump } from "./count.js";\n${own(lib)}`;
    files[`mid/src/${at}.ts`] = imports + own(mid ?? "");
    files[`app/src/${at}.ts`] =
      `${imports}import * as mid from "mid/${at}"; import { log, work, works } from "./log.js";
      ${own(app).replace(/\bL\((.*?)\);/g, (_, code) => `log.debug(\`\${work()} \${${code}}\`);`)}
      console.log(count.effects, ${at < Object.keys(PURE).length ? "works" : '""'});`;
  });
  const sandbox = createSandbox(files, { typescript, packages: ["picocolors"] });
  for (const name of ["lib", "mid"]) {
    link(sandbox.directory, name, sandbox.path(name));
    expect(sandbox.tsc(["-p", name]).output).toBe("");
  }
  return sandbox;
}

describe.each([
  ["tspc", 5, (sandbox) => sandbox.tspc(["-p", "app"])],
  ["build on TypeScript 4.9", 4, (sandbox) => sandbox.cli(["build", "-p", "app"])],
  ["build on TypeScript 7", 7, (sandbox) => sandbox.cli(["build", "-p", "app"])],
])("%s", (_name, typescript, build) => {
  let sandbox;
  beforeAll(() => {
    sandbox = createWorkspace(typescript);
    expect(build(sandbox)).toMatchObject({ status: 0, output: expect.not.stringContaining("internal") });
    sandbox.tsc(["-p", "app", "--outDir", "app/plain"]);
  });

  test.each(CASES.map((it, at) => [it.name, it.expected, at]))("%s", (_case, expected, at) => {
    const run = (folder) => sandbox.node([`app/${folder}/${at}.js`]).output.trim();
    expect({ plain: run("plain"), built: run("dist") }).toEqual({
      plain: expected.replace("0 0", "0 1"),
      built: expected,
    });
  });
});
