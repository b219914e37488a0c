// Calls each entry in the table of packages, on every version that is installed, with watched inputs.
// It prints where one did more than its behaviour says.
const fs = require("node:fs");
const util = require("node:util");
const { PACKAGES, packageEntries } = require("../../dist/effects/built-ins/packages");
const { devDependencies, dependencies } = require("../../package.json");

/** What the call at hand has set off, as `position kind`, and the objects that it was given. */
const ran = new Set();
const given = new Set();
let hasReadClock = false;
let hasPrinted = false;

const reading = (clock) => () => ((hasReadClock = true), clock());
Date.now = reading(Date.now);
performance.now = reading(performance.now.bind(performance));
globalThis.Date = new Proxy(Date, {
  construct: (target, args, self) => ((hasReadClock ||= args.length === 0), Reflect.construct(target, args, self)),
});
process.stdout.write = process.stderr.write = process.emitWarning = () => (hasPrinted = true);

// Many of the calls throw, and their stacks would take most of the time.
Error.stackTraceLimit = 0;

const CONVERTS = "hook";
const FORMATS = "hook getter inner";
const DEEP = "hook getter inner json deep";
/** Options that hold code are refused, so they may do anything. */
const OPTIONS = `${DEEP} callback iterator`;
const ITERATES = [DEEP, `${DEEP} callback`];

/**
 * By behaviour: what it may return, then what it may run of each argument. The last stands for the rest.
 * It returns nothing of its inputs, a "new" object that may hold them, or "any" of them.
 */
const ALLOWED = {
  inspects: ["nothing", ""],
  shares: ["any", ""],
  classifies: ["nothing", ""],
  listsKeys: ["nothing", ""],
  converts: ["nothing", CONVERTS],
  passes: ["any", CONVERTS],
  ensuresList: ["any", ""],
  formats: ["nothing", FORMATS],
  prints: ["nothing", DEEP],
  readsOne: ["nothing", `${FORMATS} callback`, OPTIONS, ""],
  readsTwo: ["nothing", `${FORMATS} callback`, `${FORMATS} callback`, OPTIONS],
  makes: ["new", `${FORMATS} callback`, OPTIONS],
  remakes: ["any", `${FORMATS} callback`, OPTIONS],
  adjusts: ["any", FORMATS],
  getsOrSets: ["any", FORMATS],
  readsContext: ["any", ""],
  readsDeep: ["nothing", DEEP],
  duplicates: ["any", DEEP],
  readsPath: ["any", DEEP, DEEP, ""],
  dumps: ["nothing", DEEP, OPTIONS],
  dumpsIterables: ["nothing", `${DEEP} iterator`, OPTIONS],
  stringifiesInOrder: ["nothing", "getter json deep", OPTIONS, ""],
  stringifiesSafely: ["nothing", "getter json deep", `${FORMATS} callback`, CONVERTS],
  chunks: ["new", "getter", FORMATS],
  keepsSome: ["new", "getter", ""],
  picks: ["any", "getter", FORMATS],
  copies: ["new", "getter", FORMATS],
  flattens: ["new", "getter", FORMATS],
  joins: ["nothing", FORMATS],
  ...Object.fromEntries(["findsBy", "totalsBy"].map((name) => [name, ["any", ...ITERATES]])),
  ...Object.fromEntries(
    ["keepsBy", "mapsBy", "mapsValuesBy", "filtersBy", "groupsBy", "indexesBy"].map((it) => [it, ["new", ...ITERATES]]),
  ),
};

/** Places in the list of inputs. */
const [NUMBER, KEY, DATE, LIST, OBJECT, INSTANCE, CALLBACK] = [0, 1, 10, 13, 14, 15, 28];

function inputsAt(position) {
  const note = (kind, result) => () => (ran.add(`${position} ${kind}`), result);
  const [hook, inner] = ["hook", "inner"].map((kind) => ({ toString: note(kind, "a"), valueOf: note(kind, 1) }));
  const json = { toJSON: note("json", 1) };
  const steps = { next: note("iterator", { done: true }), [Symbol.iterator]: () => steps };
  class Holder {
    b = [1];
  }
  const withGetter = (kind) => Object.defineProperty({}, "a", { get: note(kind, 1), enumerable: true });
  const iterator = () => Object.create(steps);
  const circular = () => ((it) => Object.assign(it, { a: it }))({});
  return [
    ...[2, "a", "a.b", "days", "yyyy-MM-dd", "YYYY D", "2020-01-02", "no date", "1kb", null].map((it) => () => it),
    () => new Date(86_400_000),
    () => [3, 1, 2],
    () => ["a"],
    () => [[2, 1], { a: [2, 1] }],
    () => ({ a: { b: [2, 1] }, days: 1 }),
    () => ({ a: new Holder() }),
    () => new Map([["a", [1]]]),
    () => Object.assign(/a/g, { lastIndex: 1 }),
    circular,
    iterator,
    () => ({ a: iterator() }),
    () => withGetter("getter"),
    () => ({ a: withGetter("deep") }),
    () => [withGetter("deep"), withGetter("deep")],
    () => Object.create(hook),
    () => [Object.create(hook), Object.create(hook)],
    () => ({ a: Object.create(inner) }),
    () => Object.create(json),
    () => Object.assign(note("callback", 1), { toString: () => "a" }),
  ];
}

const SCHEMA = "type Query { a(b: Int = 1): String }";
const inSpan = ({ trace, ROOT_CONTEXT }) =>
  trace.setSpanContext(ROOT_CONTEXT, { traceId: "1".repeat(32), spanId: "2".repeat(16), traceFlags: 1 });

/** By family: an object with its methods, and further inputs that its functions need. */
const SAMPLES = {
  dayjs: { receiver: (dayjs) => dayjs(0) },
  luxon: { receiver: ({ DateTime }) => DateTime.fromMillis(0), inputs: [() => ({ days: 1 }), () => "day"] },
  moment: { receiver: (moment) => moment(0), inputs: [(moment) => moment(1)] },
  numeral: { receiver: (numeral) => numeral(1234.5) },
  graphql: { inputs: [({ parse }) => parse("{ a }", { noLocation: true }), ({ buildSchema }) => buildSchema(SCHEMA)] },
  "opentelemetry-api": { receiver: (api) => api.trace.getSpan(inSpan(api)), inputs: [inSpan] },
  "opentelemetry-sdk": {
    receiver: (sdk) => new (sdk.BasicTracerProvider ?? sdk.TracerProvider)().getTracer("a").startSpan("a"),
  },
};
const SUBPATHS = { nest: "/utils/shared.utils", colors: "/safe" };
const PLUGINS = "advancedFormat customParseFormat duration isoWeek localizedFormat relativeTime timezone utc";

const isObject = (value) => Object(value) === value;

/** The objects under a value, found without running a getter. */
function objectsIn(value, found = new Set()) {
  if (!isObject(value) || typeof value === "function" || found.has(value)) return found;
  found.add(value);
  const held = value instanceof Map ? [...value.values()] : [];
  for (const { value: inner } of Object.values(Object.getOwnPropertyDescriptors(value))) held.push(inner);
  for (const inner of held) objectsIn(inner, found);
  return found;
}

/** A date library's object notes things such as its validity on first use, so it is known by what it prints. */
function picture(value, depth = 3) {
  if (!isObject(value)) return String(value);
  if (value.isLuxonDateTime || value._isAMomentObject) return `${value.valueOf()} ${value.toString()}`;
  if (value instanceof Date) return String(value.getTime());
  if (depth === 0 || typeof value === "function") return "object";
  let text = value instanceof Map ? String(value.size) : "";
  for (const key of Reflect.ownKeys(value))
    text += `${String(key)}:${picture(Object.getOwnPropertyDescriptor(value, key).value, depth - 1)},`;
  return `{${text}}`;
}

function meets(condition, args) {
  const fits = (it) => !isObject(it) && it !== null && condition.text.test(it);
  if (condition.text) return args.slice(1).slice(0, condition.count).flat().every(fits);
  if (condition.first === "array") return Array.isArray(args[0]);
  const isInstant = args.length === 0 || typeof args[0] === "number" || args[0]?.toISOString;
  return !condition.first || isInstant;
}

function probe(module, name, { family, behaviour, conditions, isVolatile }) {
  const { receiver: makeReceiver, inputs = [] } = SAMPLES[family] ?? {};
  const [returns, ...runs] = ALLOWED[behaviour];
  const path = name === "default" ? [] : name.replace("#", "").split(".");
  const more = inputs.map((make) => () => make(module));
  const [firsts, seconds, thirds] = [0, 1, 2].map((position) => [...inputsAt(position), ...more]);
  // Each input goes in each position, with a few likely values in the others.
  const lists = [
    [],
    ...firsts.flatMap((one) => [[one], ...[NUMBER, KEY, DATE, CALLBACK].map((at) => [one, seconds[at]])]),
    ...seconds.flatMap((two) => [NUMBER, DATE, LIST, OBJECT, INSTANCE].map((at) => [firsts[at], two])),
    ...thirds.flatMap((three) => [
      [firsts[LIST], seconds[KEY], three],
      [firsts[DATE], seconds[KEY], three],
    ]),
  ];
  const faults = new Set();
  let hasRun = false;
  for (const makers of lists) {
    const args = makers.map((make) => make());
    if (!conditions.every((condition) => meets(condition, args))) continue;
    const self = name.startsWith("#") ? makeReceiver(module) : undefined;
    const holder = self ?? path.slice(0, -1).reduce((object, key) => object[key], module);
    const mayChange = (at) => runs[Math.min(at, runs.length - 1)] === OPTIONS;
    const pictureArguments = () => args.map((it, at) => (mayChange(at) ? "" : picture(it))).join();
    const [selfBefore, argumentsBefore] = [picture(self), pictureArguments()];
    given.clear();
    for (const argument of args) objectsIn(argument, given);
    ran.clear();
    hasReadClock = hasPrinted = false;
    let result;
    try {
      result = path.length > 0 ? holder[path.at(-1)](...args) : module(...args);
      hasRun = true;
    } catch {
      // What it did before it threw counts too.
    }
    for (const [at, kind] of [...ran].map((it) => it.split(" ")))
      if (!runs[Math.min(at, runs.length - 1)].includes(kind)) faults.add(`runs argument ${at}'s ${kind}`);
    if (hasPrinted) faults.add("prints");
    if (hasReadClock && !isVolatile) faults.add("reads the clock");
    const isSetter = behaviour === "adjusts" || (behaviour === "getsOrSets" && args.length > 0);
    if (picture(self) !== selfBefore && !isSetter) faults.add("changes its receiver");
    if (pictureArguments() !== argumentsBefore) faults.add("changes an argument");
    if (returns !== "any" && isObject(result) && (given.has(result) || result === self)) faults.add("returns an input");
    if (returns === "nothing" && [...objectsIn(result)].some((it) => given.has(it))) faults.add("keeps an input");
  }
  return hasRun ? [...faults] : ["accepted none of the inputs"];
}

function load(family, folder) {
  const module = require(folder + (SUBPATHS[family] ?? ""));
  if (family === "dayjs") for (const name of PLUGINS.split(" ")) module.extend(require(`dayjs/plugin/${name}`));
  return util.types.isModuleNamespaceObject(module) && typeof module.default === "function" ? module.default : module;
}

const loaded = new Map();
const report = { checked: 0, faults: [], versions: [] };
for (const folder of Object.keys({ ...dependencies, ...devDependencies })) {
  const manifest = JSON.parse(fs.readFileSync(`${__dirname}/../../node_modules/${folder}/package.json`, "utf8"));
  const version = `${manifest.name}@${Number.parseInt(manifest.version)}`;
  for (const [key, entry] of packageEntries()) {
    // What counts as an effect anyway need not be run.
    if (!PACKAGES[entry.family].majors[manifest.name] || /^(affects|reshapes)$/.test(entry.behaviour)) continue;
    const name = key.slice(entry.family.length + 1);
    if (!loaded.has(folder)) loaded.set(folder, load(entry.family, folder));
    const faults = probe(loaded.get(folder), name, entry);
    report.checked++;
    if (!report.versions.includes(version)) report.versions.push(version);
    report.faults.push(...faults.map((fault) => `${version} ${name} (${entry.behaviour}) ${fault}`));
  }
}
fs.writeSync(1, JSON.stringify(report));
