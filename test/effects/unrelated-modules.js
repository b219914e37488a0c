// Modules that have effects in every place where the proof looks, and that no other module imports.
const fc = require("fast-check");

const BUILT_IN_METHODS = "map join slice sort get has keys trim toUpperCase pop test toString toJSON valueOf".split(
  " ",
);

/** An exported object with a `get` fits an interface that asks for no more, and so is related to the calls on that. */
const unfitting = (kind) => (name) => kind(name === "get" ? "at" : name);

const KINDS = [
  () => "const counter = { get tally() { return n++; } };\nexport const read = () => counter.tally;",
  () => "export const shared = { get tally() { return n++; } };\nconsole.log(shared, [shared]);",
  () => "export class Meter { get tally() { return n++; } }\nexport const meters = [new Meter()];",
  () => 'export const late = Object.defineProperty({}, "tally", { get: () => n++, enumerable: true });',
  () => "export const define = (on: any, key: string) => Object.defineProperty(on, key, { get: () => n++ });",
  () => "export const list: number[] = new Proxy([1], { get: (it, key) => (n++, Reflect.get(it, key)) });",
  () => "export const env = new Proxy({} as Record<string, string>, { get: () => `${n++}`, has: () => n++ > 0 });",
  () => "export const watch = <T extends object>(it: T): T => new Proxy(it, { get: () => () => n++ });",
  () => "export function put(row: any, key: string, value: any) { row[key] = value; }\nput({}, `${n}`, () => n++);",
  () => "export const table: Record<string, () => void> = {};\ntable[`${n}`] = () => { throw new Error(); };",
  () => "export const rebuilt = Object.fromEntries([[`${n}`, () => n++]]);",
  () => "export class Dynamic { [`${n}`]() { return n++; } }",
  () => "export class Path extends Array<string> { constructor() { super(); n++; } }\nexport const path = new Path();",
  unfitting(
    (name) =>
      `export class List extends Array<number> { ${name}(): any { return n++; } }\nexport const list = new List();`,
  ),
  () => "class Cache extends Map<string, number> { get() { return n++; } }\nnew Cache().get();",
  unfitting((name) => `export const helpers = { ${name}() { return n++; } };\nhelpers.${name}();`),
  (name) => `const helpers = { ${name}() { return n++; } };\nhelpers.${name}();`,
  (name) => `class Service { ${name}(): any { return n++; } }\nnew Service().${name}();`,
  (name) => `export async function ${name}() { await n++; }`,
  unfitting((name) => `export class Service { ${name}(): any { return n++; } }\nexport const service = new Service();`),
];

const unrelatedModule = fc
  .tuple(fc.constantFrom(...KINDS), fc.constantFrom(...BUILT_IN_METHODS))
  .map(([kind, name]) => kind(name));

/** One of each kind, under each name. */
const EVERY_MODULE = [...new Set(KINDS.flatMap((kind) => BUILT_IN_METHODS.map(kind)))];

const asFiles = (modules) =>
  Object.fromEntries(modules.map((code, at) => [`unrelated-${at}.ts`, `let n = 0;\n${code}\nexport {};\n`]));

module.exports = { EVERY_MODULE, asFiles, unrelatedModule };
