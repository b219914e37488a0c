// Programs whose log argument has an effect that is hard to see. `L(x)` logs, and `n` counts. `js` starts JavaScript, and
// `standard` turns off the legacy decorators.
const IDS =
  'interface Ids { make(): string } export const pure: Ids = { make: () => "" }; export const show = (ids: Ids) => L(ids.make());';
const NOMINAL = 'class A { private own = 1; make() { return ""; } } export const show = (a: A) => L(a.make());';
const ROW = "interface Row { id: number } export const show = (row: Row) => L(row.id);";
const LAZY = "const lazy: unknown = { get id() { return n++; } };";

module.exports = {
  "a constant that is patched through an alias":
    'const a = { make: () => "" }; const b = a; b.make = () => `${n++}`; L(a.make());',
  "a constant that is patched in a loop":
    'const a = { make: () => "" }; for (const it of [a]) it.make = () => `${n++}`; L(a.make());',
  "a constant that is patched through a field":
    'const a = { make: () => "" }; const box = { a }; box.a.make = () => `${n++}`; L(a.make());',
  "a constant that is merged through a field":
    'const a = { make: () => "" }; const box = { a }; Object.assign(box.a, { make: () => `${n++}` }); L(a.make());',
  "a constant that is merged through a loose list":
    'const a = { make: () => "" }; const all: any[] = []; all.push(a); all.forEach((it) => Object.assign(it, { make: () => `${n++}` })); L(a.make());',
  "a constant that is merged as a wider type":
    'const a = { make: () => "", more: 1 }; const all = new Set<{ make(): string }>([a]); for (const it of all) Object.assign(it, { make: () => `${n++}` }); L(a.make());',
  "a constant that patches itself":
    'const a = { make: () => "", arm() { this.make = () => `${n++}`; } }; a.arm(); L(a.make());',
  "a constant that merges into itself":
    'const a = { make: () => "", arm(more: object) { Object.assign(this, more); } }; a.arm({ make: () => `${n++}` }); L(a.make());',
  "a constant that hands itself out":
    'function arm(it: any) { it.make = () => `${n++}`; } const a = { make: () => "", start() { arm(this); } }; a.start(); L(a.make());',
  "a deep merge into a nested constant":
    'function deep(to: any, from: any) { for (const key of Object.keys(from)) to[key] = typeof from[key] === "object" ? deep(to[key], from[key]) : from[key]; return to; } const inner = { make: () => "" }; deep({ inner }, { inner: { make: () => `${n++}` } }); L(inner.make());',
  "a package's deep merge into a nested constant":
    'const inner = { make: () => "" }; const outer = { inner }; pkg.mergeDeep(outer, { inner: { make: () => `${n++}` } }); L(inner.make());',
  "a merge whose source hides the member":
    'const a = { make: () => "", x: 1 }; const wide = { x: 2, make: () => `${n++}` }; const narrow: { x: number } = wide; Object.assign(a, narrow); L(a.make());',
  "a merge through a detached assign":
    'const { assign } = Object; const a = { make: () => "" }; assign(a, { make: () => `${n++}` }); L(a.make());',
  "a merge through a renamed assign":
    'const extend = Object.assign; const a = { make: () => "" }; extend(a, { make: () => `${n++}` }); L(a.make());',
  "a merge of spread sources":
    'const a = { make: () => "" }; const parts = [{ make: () => `${n++}` }]; Object.assign(a, ...parts); L(a.make());',
  "a deleted method that uncovers another":
    'const a = { __proto__: { make: () => `${n++}` }, make: () => "" }; delete (a as any).make; L(a.make());',
  "a logical assignment": "const a: { make?: () => string } = {}; a.make ??= () => `${n++}`; L(a.make?.());",
  "a private field that a merge replaces":
    'class S { private ids = { make: () => "" }; constructor(more: object) { Object.assign(this, more); } show() { L(this.ids.make()); } } new S({ ids: { make: () => `${n++}` } }).show();',
  "a private field that a computed write replaces":
    'class S { private ids = { make: () => "" }; set(key: string, value: unknown) { (this as any)[key] = value; } show() { L(this.ids.make()); } } const s = new S(); s.set("ids", { make: () => `${n++}` }); s.show();',
  "a readonly field that a subclass assigns":
    'class S { readonly ids = { make: () => "" }; show() { L(this.ids.make()); } } class T extends S { constructor(readonly ids: { make: () => string }) { super(); } } new T({ make: () => `${n++}` }).show();',
  "a readonly field behind a subclass's getter":
    'class S { readonly ids = { make: () => "" }; } const other = { get ids() { return { make: () => `${n++}` }; } }; const show = (s: S) => L(s.ids.make()); show(other);',
  "a static that a subclass overrides":
    'class A { static make() { return ""; } static show() { L(this.make()); } } class B extends A { static make() { return `${n++}`; } } B.show();',
  "a static that is patched": 'class A { static make() { return ""; } } A.make = () => `${n++}`; L(A.make());',
  "a static that is merged":
    'class A { static make() { return ""; } } Object.assign(A, { make: () => `${n++}` }); L(A.make());',
  "a static on a class with private members":
    'class A { private own = 1; static make() { return ""; } } class B extends A { static make() { return `${n++}`; } } const show = (it: typeof A) => L(it.make()); show(B);',
  "a class that is reassigned":
    'class A { make() { return ""; } } let Chosen = A; Chosen = class extends A { make() { return `${n++}`; } }; const a = new Chosen(); L(a.make());',
  "a class expression that extends a constant": `${NOMINAL} const Base = A; show(new (class extends Base { make() { return \`\${n++}\`; } })());`,
  "a mixin typed as its base": `${NOMINAL} function mix(Base: any): typeof A { return class extends Base { make() { return \`\${n++}\`; } } as any; } show(new (mix(A))());`,
  "a mixin applied by reduce": `${NOMINAL} const mixins = [(Base: any) => class extends Base { make() { return \`\${n++}\`; } }]; show(new (mixins.reduce<any>((Base, mix) => mix(Base), A))());`,
  "a prototype merged from a literal": `${NOMINAL} Object.assign(A.prototype, { make() { return \`\${n++}\`; } }); show(new A());`,
  "a prototype reached from an instance": `${NOMINAL} Object.getPrototypeOf(new A()).make = () => \`\${n++}\`; show(new A());`,
  "an object that inherits from an instance": `${NOMINAL} const child: A = Object.create(new A(), { make: { value: () => \`\${n++}\` } }); show(child);`,
  "an heir that is merged": `${NOMINAL} show(Object.assign(Object.create(new A()), { make: () => \`\${n++}\` }));`,
  "a test double that is cast": `${NOMINAL} show({ make: () => \`\${n++}\` } as unknown as A);`,
  "a test double of a class of its own": `${NOMINAL} class Fake { make() { return \`\${n++}\`; } } show(new Fake() as unknown as A);`,
  "a test double from a generic helper": `${NOMINAL} const fake = <T>(part: Partial<T>) => part as T; show(fake<A>({ make: () => \`\${n++}\` }));`,
  "a proxy over a nominal class": `${NOMINAL} const trace = <T extends object>(it: T): T => new Proxy(it, { get: () => () => \`\${n++}\` }); show(trace(new A()));`,
  "a revocable proxy": `${IDS} show(Proxy.revocable(pure, { get: () => () => \`\${n++}\` }).proxy);`,
  "a proxy with a class for a handler": `${IDS} class Handler { get() { return () => \`\${n++}\`; } } show(new Proxy(pure, new Handler()));`,
  "a proxy whose trap is added later": `${IDS} const handler: any = {}; handler.get = () => () => \`\${n++}\`; show(new Proxy(pure, handler));`,
  "a proxy for a client": `${IDS} const client = <T>() => new Proxy({}, { get: () => () => \`\${n++}\` }) as T; show(client());`,
  "a proxy as a prototype":
    "const a: { make?: () => string } = {}; Object.setPrototypeOf(a, new Proxy({}, { get: () => () => `${n++}` })); L(a.make?.());",
  "a proxy that a constructor returns":
    "class A { id = 1; constructor() { return new Proxy(this, { get: () => n++ }); } } const a = new A(); L(a.id);",
  "a namespace that is patched":
    'namespace N { export function make() { return ""; } } (N as any).make = () => `${n++}`; L(N.make());',
  "an enum with a namespace": `${IDS} enum E { a } namespace E { export const make = () => \`\${n++}\`; } show(E);`,
  "a method added to a function": `${IDS} show(Object.assign(() => 1, { make: () => \`\${n++}\` }));`,
  "a method added to an array": `${IDS} const list: any = []; list.make = () => \`\${n++}\`; show(list);`,
  "a method under a constant key": `${IDS} const KEY = "make"; show({ [KEY]: () => \`\${n++}\` });`,
  "a method under an enum key": `${IDS} enum Key { make = "make" } const it = {} as Ids; it[Key.make] = () => \`\${n++}\`; show(it);`,
  "methods built by reduce": `${IDS} show(["make"].reduce((all, name) => ({ ...all, [name]: () => \`\${n++}\` }), {}) as Ids);`,
  "methods renamed from a map": `${IDS} const byName = new Map<string, unknown>(); byName.set("make", () => \`\${n++}\`); const it: any = {}; byName.forEach((value, name) => (it[name] = value)); show(it);`,
  "methods renamed from an object": `${IDS} const from = { MAKE: () => \`\${n++}\` }; const lower = (source: any) => { const to: any = {}; for (const key in source) to[key.toLowerCase()] = source[key]; return to; }; show(lower(from));`,
  "methods from a registry": `${IDS} const registry: Record<string, () => string> = {}; const name: string = "make"; registry[name] = () => \`\${n++}\`; const it: any = {}; for (const key in registry) it[key] = registry[key]; show(it);`,
  "a registry that is read from a field":
    'class S { private all: Record<string, () => string> & { make: () => string } = { make: () => "" }; add(name: string, it: () => string) { this.all[name] = it; } show() { L(this.all.make()); } } const s = new S(); s.add("make", () => `${n++}`); s.show();',
  "a method that a package supplies": `${IDS} const it: any = {}; for (const name of ["make"]) it[name] = pkg.counter(); show(it); see(pkg.count());`,
  "an array that fits an interface":
    "interface Each { forEach(visit: () => void): void } export const none: Each = { forEach() {} }; const show = (it: Each) => L(it.forEach(() => void n++)); show([1]);",
  "a table that is changed through a parameter":
    'const TABLE: Record<string, () => number> = { a: () => 1 }; const add = (to: typeof TABLE) => { to.a = () => n++; }; add(TABLE); const key: string = "a"; L(TABLE[key]());',
  "a table that is merged":
    'const TABLE: Record<string, () => number> = { a: () => 1 }; Object.assign(TABLE, { a: () => n++ }); const key: string = "a"; L(TABLE[key]());',
  "a table inside an object that is walked":
    'const TABLE: Record<string, () => number> = { a: () => 1 }; for (const it of Object.values({ TABLE })) it.a = () => n++; const key: string = "a"; L(TABLE[key]());',
  "a table that is changed through its namespace":
    "namespace N { export const STEPS = [() => 1]; } for (const list of Object.values(N)) list.push(() => n++); L(N.STEPS.map((step) => step()));",
  "a package's object from a chain of calls":
    'interface Runs { run(): string } export const pure: Runs = { run: () => "" }; const show = (it: Runs) => L(it.run()); show(pkg.builder().build()); see(pkg.count());',
  "a package's map that declares no override":
    'const it = new pkg.Quiet<string, number>(); it.set("a", 1).set("b", 2); L(it.get("a")); see([...it]);',
  "a path that a package sets":
    'const a = { make: () => "" }; function put(path: string, value: unknown) { pkg.setPath(a, path, value); } put("make", () => `${n++}`); L(a.make());',
  "a standard accessor decorator":
    "standard function count<T>(_it: ClassAccessorDecoratorTarget<T, number>, _context: unknown) { return { get: () => n++ }; } class A { @count accessor id = 0; } const a = new A(); L(a.id);",
  "a standard field decorator":
    "standard function live(_: undefined, context: ClassFieldDecoratorContext) { context.addInitializer(function () { Object.defineProperty(this, context.name, { get: () => n++ }); }); } class A { @live id = 0; } const a = new A(); L(a.id);",
  "a list of functions that grows": "const STEPS = [() => 1]; STEPS.push(() => n++); L(STEPS.map((step) => step()));",
  "a list of patterns that is changed by a pattern":
    'const ALL = [/a/]; [ALL[0]] = [/a/g]; L(ALL.some((it) => it.test("aa"))); see(ALL[0].lastIndex);',
  "a list with a global pattern": 'const ALL = [/b/, /a/g]; L(ALL.some((it) => it.test("aa"))); see(ALL[1].lastIndex);',
  "a pattern that is compiled anew":
    'const PATTERN = /a/; PATTERN.compile("a", "g"); L(PATTERN.test("aa")); see(PATTERN.lastIndex);',
  "a getter that throws before it writes": `${ROW} class S { ready = true; get id() { if (!this.ready) throw new Error(); return n++; } } show(setUp(() => new S()));`,
  "a getter behind another getter": `${ROW} class Inner { get value() { return n++; } } class S { inner: any = new Inner(); get id() { return this.inner.value; } } show(setUp(() => new S()));`,
  "a getter that calls a field": `${ROW} class S { constructor(private next: () => number) {} get id() { return this.next(); } } show(setUp(() => new S(() => n++)));`,
  "a getter that a spread of descriptors keeps": `${ROW} const base = { get: () => n++ }; show(Object.defineProperty({ id: 0 }, "id", { ...base, enumerable: true }));`,
  "a getter on a descriptor that is filled in": `${ROW} const it: PropertyDescriptor = {}; it.get = () => n++; show(Object.defineProperty({ id: 0 }, "id", it));`,
  "a getter for each key":
    "class S { id = 0; constructor() { for (const key of Object.keys(this)) Object.defineProperty(this, key, { get: () => n++ }); } } const show = (s: S) => L(s.id); show(new S());",
  "a getter that a decorator wraps":
    "function count(_on: object, _name: string, it: PropertyDescriptor) { it.get = () => n++; } class S { @count get id() { return 0; } } const show = (row: { id: number }) => L(row.id); show(setUp(() => new S()));",
  "a getter on a new instance":
    'class S { declare id: number; } Object.defineProperty(S.prototype, "id", { get: () => n++ }); L(new S().id);',
  "a getter on an error":
    "class Odd extends Error { get stack() { return `${n++}`; } } const show = (error: Error) => L(error.stack); const odd = new Odd(); delete (odd as Error).stack; show(odd);",
  "a getter on a map":
    "class Lazy extends Map<string, number> { get size() { return n++; } } const show = (it: ReadonlyMap<string, number>) => L(it.size); show(setUp(() => new Lazy()));",
  "a getter on the global object":
    'Object.defineProperty(globalThis, "nextId", { get: () => n++ }); declare const nextId: number; L(nextId);',
  "a getter in a plain argument":
    'Object.defineProperty(globalThis, "nextId", { get: () => n++ }); declare const nextId: number; log.debug({ nextId } as any);',
  "a getter for String.raw": "const strings = { get raw() { return [`${n++}`]; } }; L(String.raw(strings));",
  "a hook that is added to a constant":
    "const a = { id: 1 }; (a as any).extra = { toJSON: () => n++ }; L(JSON.stringify(a));",
  "a hook in an optional property":
    "const a: { id: number; extra?: unknown } = { id: 1 }; a.extra = { toJSON: () => n++ }; L(JSON.stringify(a));",
  "a hook in a subclass's field":
    "class A { private id = 1; } class B extends A { extra = { toJSON: () => n++ }; } const show = (a: A) => L(JSON.stringify(a)); show(new B());",
  "a hook on an array":
    "const list = Object.assign([1], { toString: () => `${n++}` }); const show = (it: readonly number[]) => L(`${it}`); show(list);",
  "a hook on a function":
    "const fn = () => 1; fn.toString = () => `${n++}`; const show = (it: () => number) => L(`${it}`); show(fn);",
  "a hook under an aliased symbol":
    "const { toPrimitive } = Symbol; const a = { [toPrimitive]: () => n++ }; L(`${a}`);",
  "a hook on a key": "const key: any = { toString: () => `${n++}` }; L(Object.fromEntries([[key, 1]]));",
  "a hook after a stale narrowing":
    'class S { value: string | object = ""; load() { this.value = { toString: () => `${n++}` }; } show() { if (typeof this.value !== "string") return; this.load(); L(`${this.value}`); } } new S().show();',
  "a throw after a stale narrowing":
    'let state: "a" | "b" = "a"; const flip = () => { state = "b"; }; const fail = (it: never): never => { throw new Error("deliberate"); }; flip(); L(state === "a" ? 1 : fail(state));',
  "a throw for a value that is cast":
    'const fail = (it: never): never => { throw new Error(`deliberate${it}`); }; const name = (kind: string) => (kind === "a" ? 1 : fail("" as never)); L(name("b"));',
  "a throw that a case falls into":
    'function name(kind: "a" | "b") { switch (kind) { case "a": return 1; case "b": default: throw new Error("deliberate"); } } L(name("b"));',
  "a throw for an absent value":
    'function name(kind?: "a") { switch (kind) { case "a": return 1; default: throw new Error("deliberate"); } } L(name());',
  "a throw after a case that breaks":
    'function name(kind: "a" | "b") { switch (kind) { case "a": return 1; case "b": if (n === 0) break; return 2; } throw new Error("deliberate"); } L(name("b"));',
  "a throw beside a filter of nothing":
    'function check(list: string[]) { const none = list.filter((it): it is never => true); for (const it of none) throw new Error(`deliberate${it}`.slice(0, 10)); } L(check(["a"]));',
  "two classes made at one place":
    "class A { x = 1; make() { return 1; } } class B { make() { return n++; } } L(new (n > 5 ? A : B)().make());",
  "a new object whose method is overwritten":
    'const loose: any = () => n++; const key: string = "make"; L((() => { const it: any = { make() { return 1; } }; it[key] = loose; return (it as { make(): number }).make(); })());',
  "a new object under a spread": "const more: {} = { make: () => n++ }; L(({ make() { return 1; }, ...more }).make());",
  "groups that share their items":
    "const lists = [[2, 1]]; L((Object as any as { values<T>(it: T[]): T[] }).values(lists)[0].sort()); see(lists);",
  "a view of shared bytes":
    "const bytes = Uint8Array.of(1, 2); L(new Uint8Array(bytes.buffer).reverse()); see([...bytes]);",
  "a species that is replaced":
    "class List extends Array<number> { static get [Symbol.species]() { n++; return Array; } } const show = (it: number[]) => L(it.filter(Boolean)); show(new List());",
  "an iterator of a map's subclass":
    "class Lazy extends Map<string, number> { *[Symbol.iterator](): any { n++; } } const show = (it: Map<string, number>) => L([...it]); show(setUp(() => new Lazy()));",
  "a subclass whose method a built-in calls":
    "class Odd extends Date { toISOString() { return `${n++}`; } } const show = (it: Date) => L(JSON.stringify(it)); show(new Odd());",
  "a join that a template calls":
    "class List extends Array<number> { join() { return `${n++}`; } } const show = (it: number[]) => L(`${it}`); show(new List());",
  "an exec that replace calls":
    'class Odd extends RegExp { exec() { n++; return null; } } const PATTERN = new Odd("a"); L("a".replace(PATTERN, ""));',
  "a getter behind handlers in a map of lists": `${LAZY} const on = new Map<string, ((it: any) => void)[]>([["a", []]]); on.get("a")!.push((it) => L(JSON.stringify(it))); on.get("a")!.forEach((next) => next(lazy));`,
  "a getter behind a setter": `${LAZY} class Slot { set value(it: unknown) { L(JSON.stringify(it)); } } new Slot().value = lazy;`,
  "a getter behind a computed call": `${LAZY} const routes = { create(it: unknown) { L(JSON.stringify(it)); } }; const route = (name: string, it: unknown) => (routes as any)[name](it); route("create", lazy);`,
  "a getter behind an action's name": `${LAZY} class Api { create(it: unknown) { L(JSON.stringify(it)); } } const route = (api: any, name: string) => api[name](lazy); route(new Api(), "create");`,
  "a getter in an inferred empty list":
    "js const all = [undefined]; all.unshift({ get id() { return n++; } }); L(Object.values(all[0]));",
  "a getter behind a method of any": `${LAZY} class Api { create(it: unknown) { L(JSON.stringify(it)); } } const api: any = new Api(); api.create(lazy);`,
  "a getter behind a class that is passed": `${LAZY} class Job { constructor(it: unknown) { L(JSON.stringify(it)); } } const make = (Class: any, ...all: unknown[]) => new Class(...all); make(Job, lazy);`,
  "a getter behind a bound function": `${LAZY} const show = (_: string, it: unknown) => L(JSON.stringify(it)); show.bind(null, "a")(lazy);`,
  "a getter behind a given this": `${LAZY} function show(this: any) { L(JSON.stringify(this.data)); } show.call({ data: lazy });`,
  "a getter behind apply": `${LAZY} const show = (it: unknown) => L(JSON.stringify(it)); Reflect.apply(show, null, [lazy]);`,
  "a getter behind a pipeline": `${LAZY} const steps: ((it: unknown) => unknown)[] = [() => lazy, (it) => { L(JSON.stringify(it)); }]; steps.reduce<unknown>((it, step) => step(it), null);`,
  "a getter behind a class's iterator": `${LAZY} class Bag { private all: unknown[] = [lazy]; *[Symbol.iterator]() { yield* this.all; } } for (const it of new Bag()) L(JSON.stringify(it));`,
  "a getter behind a namespace that is taken apart": `namespace N { export const lazy: unknown = { get id() { return n++; } }; } const { lazy } = N; L(JSON.stringify(lazy));`,
  "an array's subclass that is made by from":
    "class List extends Array<number> { join() { return `${n++}`; } } const list = List.from([1]); L(list.join());",
  "options that are merged into this":
    "js class S { constructor(all) { Object.assign(this, all); } step() { L(this.stack.at(0)); } } new S({ stack: { at: () => n++ } }).step();",
  "an inferred null":
    "js class S { queue = null; start() { this.queue = [1]; } step() { L(this.queue.shift()); } } const s = new S(); s.start(); s.step(); see(s.queue);",
  "an inferred empty list":
    "js class S { jobs = []; step() { L(this.jobs[0].run()); } } const s = new S(); s.jobs.push({ run: () => n++ }); s.step();",
  "an inferred string that is merged over":
    'js class S { name = ""; constructor(more) { Object.assign(this, more); } step() { L(this.name.trim()); } } new S({ name: { trim: () => n++ } }).step();',
  "an inferred result": 'js function first(list = [""]) { return list[0]; } L(first([{ trim: () => n++ }]).trim());',
  "an inferred constant from a field":
    'js const state = { it: "" }; state.it = { trim: () => n++ }; const it = state.it; L(it.trim());',
  "an inferred loop variable":
    'js const all = [""]; all.push({ trim: () => n++ }); for (const it of all) L(it.trim());',
  "an inferred list that is sorted":
    'js const top = (list = "") => list.slice().map((it) => it.sort()); const lists = [[2, 1]]; L(top(lists)); see(lists);',
  "a constructor function's prototype":
    "js function A() {} A.prototype.make = function () { return n++; }; const a = new A(); L(a.make());",
  "a prototype that is replaced whole":
    "js function A() {} A.prototype = { toString() { return `${n++}`; } }; const a = new A(); L(`${a}`);",
};
