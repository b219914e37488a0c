// The ways that the language has to get a function, a getter or an alias onto an object. Each declares `made`.
// `$key` is the member's name, `$body` its result, `$fn` a function for it and `$Type` the type that `made` is held as.
// A leading "?" marks a way that the proof need not see through. A leading "*" marks one with no name in the source.

const PURE = '{ tag: "t", $key: () => "plain" }';

const FUNCTIONS = {
  "literal method": 'const made: $Type = { tag: "t", $key() { return $body; } };',
  "literal property": 'const made: $Type = { tag: "t", $key: $fn };',
  shorthand: 'const made: $Type = (() => { const $key = $fn; return { tag: "t", $key }; })();',
  "class method": 'class A { tag = "t"; $key() { return $body; } }\nconst made: $Type = new A();',
  "class field": 'class A { tag = "t"; $key = $fn; }\nconst made: $Type = new A();',
  "nominal class": 'class A { #own = 1; tag = "t"; $key() { return $body; } }\nconst made: $Type = new A();',
  override:
    'class A { private own = 1; tag = "t"; $key() { return "plain"; } }\nclass B extends A { $key() { return $body; } }\nconst made: A = new B();',
  inherited: 'class A { $key() { return $body; } }\nclass B extends A { tag = "t"; }\nconst made: $Type = new B();',
  statics: 'class A { static tag = "t"; static $key() { return $body; } }\nconst made: $Type = A;',
  "constructor assignment":
    'class A { tag = "t"; $key: () => string; constructor() { this.$key = $fn; } }\nconst made: $Type = new A();',
  "parameter property":
    '?class A { tag = "t"; constructor(public $key: () => string) {} }\nconst made: $Type = new A($fn);',
  "constructor result":
    '?class A { tag = "t"; constructor() { return { tag: "t", $key: $fn }; } $key() { return "plain"; } }\nconst made = new A();',
  "later assignment": `const made = ${PURE};\nmade.$key = $fn;`,
  "assignment in a helper": `const made = ${PURE};\nexport function patch(it: any) { it.$key = $fn; }\npatch(made);`,
  "destructuring assignment": `?const made = ${PURE};\n[made.$key] = [$fn];`,
  "prototype assignment":
    'class A { #own = 1; tag = "t"; $key() { return "plain"; } }\nA.prototype.$key = $fn;\nconst made = new A();',
  spread: `const part = { $key: $fn };\nconst made = { ...${PURE} as object, tag: "t", ...part };`,
  "generic merge": `const over = <T>(base: T, more: Partial<T>): T => ({ ...base, ...more });\nconst made = over(${PURE}, { $key: $fn });`,
  "Object.assign": `const made = ${PURE};\nObject.assign(made, { $key: $fn });`,
  "Object.assign in a constructor":
    'class A { #own = 1; tag = "t"; constructor(more: object) { Object.assign(this, more); } $key() { return "plain"; } }\nconst made = new A({ $key: $fn });',
  "copying loop": `function extend(to: any, from: any) { for (const name in from) to[name] = from[name]; }\nconst made = ${PURE};\nextend(made, { $key: $fn });`,
  "copying entries": `const made = ${PURE};\nObject.entries({ $key: $fn }).forEach(([name, value]) => { (made as any)[name] = value; });`,
  "merge by a package": `const made = ${PURE};\npkg.merge(made, { $key: $fn });`,
  "path set by a package": `?const made = ${PURE};\npkg.setPath(made, "$key", $fn);`,
  "computed key": `*?const made: $Type & Record<string, unknown> = ${PURE};\nfunction register(name: string, value: () => string) { made[name] = value; }\nregister("$key", $fn);`,
  "computed key, loose value": `*?const made = ${PURE};\nfunction put(on: any, name: string, value: unknown) { on[name] = value; }\nput(made, "$key", $fn);`,
  "computed key, from pairs": `*?const made = ${PURE};\nconst pairs: [string, any][] = [["$key", $fn]];\nfor (const [name, value] of pairs) (made as any)[name] = value;`,
  "computed key in a literal":
    '*?const name: string = "$key";\nconst made = { tag: "t", [name]: $fn } as unknown as $Type;',
  "Reflect.set": `?const made = ${PURE};\nReflect.set(made, "$key", $fn);`,
  "Object.fromEntries":
    '*?const made = { tag: "t", ...Object.fromEntries(["$key"].map((name) => [name, $fn])) } as unknown as $Type;',
  "wrapped methods": `*?function wrapAll<T extends object>(it: T): T { const copy: any = { ...it }; for (const name of ["$key"]) copy[name] = $fn; return copy; }\nconst made = wrapAll(${PURE});`,
  "value descriptor": `const made = ${PURE};\nObject.defineProperty(made, "$key", { value: $fn });`,
  "getter for a function": '?const made: $Type = { tag: "t", get $key() { return $fn; } };',
  "Object.create": '?const made: $Type = Object.assign(Object.create({ $key: $fn }), { tag: "t" });',
  "changed prototype":
    'class A { #own = 1; tag = "t"; $key() { return "plain"; } }\nconst made = new A();\nObject.setPrototypeOf(made, { $key: $fn });',
  mixin:
    'class A { #own = 1; tag = "t"; $key() { return "plain"; } }\nconst mix = <B extends new (...args: any[]) => {}>(Base: B) => class extends Base { $key() { return $body; } };\nconst made: A = new (mix(A))();',
  "mixin by copying":
    '?class M { $key() { return $body; } }\nclass A { #own = 1; tag = "t"; $key() { return "plain"; } }\nfunction apply(to: any, from: any) { for (const name of Object.getOwnPropertyNames(from.prototype)) if (name !== "constructor") Object.defineProperty(to.prototype, name, Object.getOwnPropertyDescriptor(from.prototype, name)!); }\napply(A, M);\nconst made = new A();',
  "class decorator":
    'function swap<B extends new (...args: any[]) => {}>(Base: B) { return class extends Base { $key() { return $body; } }; }\n@swap class A { private own = 1; tag = "t"; $key() { return "plain"; } }\nconst made = new A();',
  "patching decorator":
    '*?function wrap(Class: any) { for (const name of ["$key"]) Class.prototype[name] = $fn; }\n@wrap class A { private own = 1; tag = "t"; $key() { return "plain"; } }\nconst made = new A();',
  "method decorator":
    '?function swap(_on: object, _name: string, it: PropertyDescriptor) { it.value = $fn; }\nclass A { tag = "t"; @swap $key() { return "plain"; } }\nconst made = new A();',
  namespace:
    '?namespace N { export const tag = "t"; export function $key() { return $body; } }\nconst made: $Type = N;',
  "function with members": '?function made() {}\nmade.tag = "t";\nmade.$key = $fn;',
  "bound method":
    'class A { tag = "t"; other() { return $body; } $key = this.other.bind(this); }\nconst made: $Type = new A();',
  proxy: `*?const made: $Type = new Proxy(${PURE}, { get: (it, name) => (name === "$key" ? $fn : Reflect.get(it, name)) });`,
  "tag from a package": "class A { $key() { return $body; } }\nconst made: $Type = pkg.tagged(new A());",
};

/** These have an effect whatever `$body` is, and serve only the name `run`. */
const PACKAGED = {
  "a package's instance": "const made: $Type = new pkg.Issuer();",
  "a package's preset": `const made: $Type = { ...${PURE} as $Type, ...preset };`,
};

const FIELD = '{ tag: "t", $key: "plain" }';

const GETTERS = {
  "literal getter": 'const made: $Type = { tag: "t", get $key() { return $body; } };',
  "class getter": 'class A { tag = "t"; get $key() { return $body; } }\nconst made: $Type = new A();',
  "overriding getter":
    'class A { private own = 1; tag = "t"; get $key() { return "plain"; } }\nclass B extends A { get $key() { return $body; } }\nconst made: A = new B();',
  "static getter": 'class A { static tag = "t"; static get $key() { return $body; } }\nconst made: $Type = A;',
  "getter on a grown object":
    'class A { get $key() { return $body; } }\nconst made: $Type = Object.assign(new A(), { tag: "t" });',
  "getter on an object grown by name":
    'class A { get $key() { return $body; } }\nconst early: any = new A();\nearly.tag = "t";\nconst made: $Type = early;',
  "getter from a mixin":
    'class A { tag = "t"; }\nconst mix = <B extends new (...args: any[]) => {}>(Base: B) => class extends Base { get $key() { return $body; } };\nconst made: $Type = new (mix(A))();',
  "getter under a mixin":
    'class A { get $key() { return $body; } }\nconst mix = <B extends new (...args: any[]) => {}>(Base: B) => class extends Base { tag = "t"; };\nconst made: $Type = new (mix(A))();',
  "getter on a prototype":
    'const made: $Type = Object.assign(Object.create({ get $key() { return $body; } }), { tag: "t" });',
  "getter by __proto__": 'const made = { __proto__: { get $key() { return $body; } }, tag: "t" } as unknown as $Type;',
  "descriptor in place": `const made = ${FIELD};\nObject.defineProperty(made, "$key", { get: $fn, enumerable: true });`,
  "descriptor in a constant": `const made = ${FIELD};\nconst descriptor: PropertyDescriptor = { get: $fn, enumerable: true };\nObject.defineProperty(made, "$key", descriptor);`,
  "descriptor from a factory":
    '?const lazily = (make: () => string): PropertyDescriptor => ({ get() { return make(); }, enumerable: true });\nclass A { tag = "t"; $key = ""; constructor() { Object.defineProperty(this, "$key", lazily($fn)); } }\nconst made = new A();',
  "descriptor in a helper": `*?function define(on: object, name: string, get: () => string) { Object.defineProperty(on, name, { get }); }\nconst made = ${FIELD};\ndefine(made, "$key", $fn);`,
  descriptors: `const made = ${FIELD};\nObject.defineProperties(made, { $key: { get: $fn } });`,
  "descriptors at creation":
    'const made: $Type = Object.create({ tag: "t" }, { $key: { get: $fn, enumerable: true } });',
  "copied descriptors": `const made = ${FIELD};\nObject.defineProperties(made, Object.getOwnPropertyDescriptors({ get $key() { return $body; } }));`,
  __defineGetter__: `const made = ${FIELD};\n(made as any).__defineGetter__("$key", $fn);`,
  "getter from a decorator":
    'function live(on: object, name: string) { Object.defineProperty(on, name, { get: $fn }); }\nclass A { tag = "t"; @live declare $key: string; }\nconst made = new A();',
  "descriptor from a decorator":
    'const live = () => (_on: object, _name: string): any => ({ get: $fn });\nclass A { tag = "t"; @live() declare $key: string; }\nconst made = new A();',
  "reading proxy": `*const made: $Type = new Proxy(${FIELD}, { get: (it, name) => (name === "$key" ? $body : Reflect.get(it, name)) });`,
  "proxy from a factory": `*const handler = { get: (it: object, name: PropertyKey) => (name === "$key" ? $body : Reflect.get(it, name)) };\nconst watch = <T extends object>(it: T): T => new Proxy<T>(it, handler);\nconst made: $Type = watch(${FIELD});`,
};

/** Functions from an object that holds `list` to a new one that may share it. */
const COPIES = {
  literal: "const copy = (from: $Type) => ({ tag: from.tag, list: $list });",
  "spread copy": "const copy = (from: $Type) => ({ ...{ list: $list } });",
  "spread instance":
    "class A { list: number[]; constructor(from: $Type) { this.list = $list; } }\nconst copy = (from: $Type) => ({ ...new A(from) });",
  "assigned instance":
    "class A { list: number[]; constructor(from: $Type) { this.list = $list; } }\nconst copy = (from: $Type) => Object.assign({}, new A(from));",
  "filled by a helper":
    "function fill(to: { list?: number[] }, from: $Type) { to.list = $list; }\nfunction copy(from: $Type) { const to: { list?: number[] } = {}; fill(to, from); const { ...rest } = to; return rest as { list: number[] }; }",
  "through entries": "const copy = (from: $Type) => Object.fromEntries(Object.entries({ list: $list }));",
  "through a map": 'const copy = (from: $Type) => ({ list: new Map([["a", $list]]).get("a")! });',
  "through a getter": "const copy = (from: $Type) => { const kept = $list; return { get list() { return kept; } }; };",
  "through a descriptor":
    '?const copy = (from: $Type) => ({ list: Object.getOwnPropertyDescriptor({ list: $list }, "list")!.value as number[] });',
  "through a closure":
    "const copy = (from: $Type) => { let list = [0]; [1].forEach(() => { list = $list; }); return { list }; };",
};

/** For each built-in type: its name, a harmless value, values whose `use` has an effect, and that use. */
const BUILT_INS = [
  {
    type: "Map<string, number>",
    use: '`${$it.get("a")}`',
    plain: 'const made = new Map([["a", 1], ["b", 2]]);',
    installs: {
      "a package's map": 'const made = new Recent<string, number>().set("a", 1).set("b", 2);',
      "a package's map, undeclared override": 'const made = new Quiet<string, number>().set("a", 1).set("b", 2);',
      "a map's subclass":
        "class A extends Map<string, number> { get(key: string) { counter++; return super.get(key); } }\nconst made = new A();",
      "a patched map": "const made = new Map<string, number>();\nmade.get = () => counter++;",
      "a merged map": "const made = Object.assign(new Map<string, number>(), { get: () => counter++ });",
    },
  },
  {
    type: "number[]",
    use: "$it.map((item) => item + 1).join()",
    plain: "const made = [1, 2];",
    installs: {
      "an array's subclass":
        "class A extends Array<number> { constructor(size = 0) { super(size); counter++; } }\nconst made = new A();",
      "an array's override":
        "class A extends Array<number> { join() { return `${counter++}`; } }\nconst made = new A();",
      "an element's getter": "const made = [1];\nObject.defineProperty(made, 0, { get: () => counter++ });",
    },
  },
  {
    type: "readonly number[]",
    use: "$it.join()",
    plain: "const made = [1, 2];",
    installs: { "a package's array": "const made = new Ring<number>();\nmade.push(1, 2);" },
  },
  {
    type: "Uint8Array",
    use: "`${$it.slice().reverse()}`",
    installs: { "a Buffer": "const made = pkg.bytesOf(1, 2, 3);" },
  },
];

module.exports = { BUILT_INS, COPIES, FUNCTIONS, GETTERS, PACKAGED };
