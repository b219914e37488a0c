// Calls each built-in in the table with many watched inputs, and prints where one did more than its behaviour says.
const { isBuiltin } = require("node:module");
const util = require("node:util");
const { BUILT_INS } = require("../../dist/effects/built-ins/table");

const CHANGES_RECEIVER = /^(changes|stores|removes|splices|sorts|advances|consumes|executes)$/;
const CHANGES_ARGUMENT = /^(assigns|locks|reshapes|matches)$/;
const RUNS_NO_CODE = /^(inspects|shares)$/;
const CALLS_BACK =
  /^(visits|finds|filters|maps|flatMaps|reduces|sorts|sortsCopy|advances|consumes|collectsMapped|groups|groupsInMap|encodes|matches|stringifies|parses|calls|applies)$/;
const KEEPS_NOTHING =
  /^(converts|spells|formats|inspects|enumerates|joins|joinsLocally|visits|tags|clones|prints|searches|matches|executes|stringifies|collectsText|encodes|interpolates|groups|groupsInMap|combines)$/;

const timeout = setTimeout(() => {}).unref();
const socket = new (require("node:net").Socket)();

const RECEIVERS = {
  "": () => globalThis,
  Object: () => ({ key: [1] }),
  Function: () => () => 1,
  Array: () => [3, [1], 2],
  TypedArray: () => Uint8Array.of(3, 1, 2),
  TypedArrayConstructor: () => Uint8Array,
  ArrayBuffer: () => new ArrayBuffer(8),
  DataView: () => new DataView(new ArrayBuffer(16)),
  Map: () => new Map([[1, [1]]]),
  Set: () => new Set([1, [1]]),
  WeakMap: () => new WeakMap(),
  WeakSet: () => new WeakSet(),
  Iterator: () =>
    (function* () {
      yield 1;
    })(),
  String: () => "a1a",
  Number: () => 1.5,
  BigInt: () => 1n,
  Boolean: () => true,
  Symbol: () => Symbol("a"),
  RegExp: () => /a/g,
  Date: () => new Date(0),
  NumberFormat: () => new Intl.NumberFormat(),
  DateTimeFormat: () => new Intl.DateTimeFormat(),
  Collator: () => new Intl.Collator(),
  URL: () => new URL("file:///a"),
  URLSearchParams: () => new URLSearchParams("b=1&a=2"),
  Headers: () => new Headers({ a: "1" }),
  TextEncoder: () => new TextEncoder(),
  Buffer: () => Buffer.from("0123456789abcdef"),
  Performance: () => performance,
  Process: () => process,
  AsyncLocalStorage: () => new (require("node:async_hooks").AsyncLocalStorage)(),
  HRTime: () => process.hrtime,
  MemoryUsageFn: () => process.memoryUsage,
  WeakRef: () => new WeakRef(RECEIVERS),
  PluralRules: () => new Intl.PluralRules(),
  RelativeTimeFormat: () => new Intl.RelativeTimeFormat(),
  ListFormat: () => new Intl.ListFormat(),
  DisplayNames: () => new Intl.DisplayNames("en", { type: "currency" }),
  Segmenter: () => new Intl.Segmenter(),
  Locale: () => new Intl.Locale("en"),
  TextDecoder: () => new TextDecoder(),
  Timeout: () => timeout,
  EventEmitter: () => new (require("node:events"))().on("a", () => {}),
  OutgoingMessage: () => new (require("node:http").OutgoingMessage)().setHeader("a", ["1"]),
  Server: () => new (require("node:net").Server)(),
  Socket: () => socket,
  Readable: () => new (require("node:stream").Readable)(),
  StatsBase: () => require("node:fs").statSync(__filename),
  Dirent: () => require("node:fs").readdirSync(__dirname, { withFileTypes: true })[0],
  Hash: () => require("node:crypto").createHash("sha1"),
  Hmac: () => require("node:crypto").createHmac("sha1", "a"),
  Crypto: () => require("node:crypto").webcrypto,
  types: () => util.types,
};

/** `ran` collects the code of the inputs that a call sets off. */
const inputs = (ran) => [
  () => 1,
  () => 1n,
  () => "a",
  () => "1",
  () => "YQ==",
  () => "file:///a",
  ...["sha1", "en", "eur", "day", "red", "unit"].map((word) => () => word),
  () => -2,
  () => new Set([1]),
  () => ["a"],
  () => null,
  () => Symbol.for("a"),
  () => [2, 1],
  () => [["a", [1]]],
  () => [[{}, 1]],
  () => [{}],
  () => [Buffer.of(1)],
  () => Buffer.of(2, 1),
  () => new ArrayBuffer(8),
  () => Object.assign(/a/g, { lastIndex: 1 }),
  () => ({ raw: ["a"], toString: () => (ran.add("hook"), "a"), valueOf: () => (ran.add("hook"), 1) }),
  () => Object.assign(() => (ran.add("callback"), 1), { toString: () => "a" }),
];

const isObject = (value) => Object(value) === value;
const picture = (value) =>
  util.inspect(value, { depth: 4, showHidden: true }) + (isObject(value) && Object.isExtensible(value));

function callOrConstruct(receiver, key, args) {
  try {
    return receiver[key](...args);
  } catch {
    return new receiver[key](...args);
  }
}

function probe(owner, name, behaviour) {
  const makeReceiver =
    RECEIVERS[owner] ??
    (() => (isBuiltin(owner) ? require(`node:${owner}`) : globalThis[owner.replace(/Constructor$/, "")]));
  const key = name.startsWith("@") ? Symbol[name.slice(1)] : name;
  if (typeof makeReceiver()[key] !== "function") return undefined;
  const isShared = makeReceiver() === makeReceiver();
  const faults = new Set();
  const ran = new Set();
  const singles = inputs(ran);
  const seconds = [
    singles[0],
    singles[1],
    singles[2],
    () => [2, 1],
    () => Buffer.of(2, 1),
    () => "day",
    () => ({ type: "region" }),
    singles.at(-1),
  ];
  let hasRun = false;
  for (const makers of [
    [],
    ...singles.map((one) => [one]),
    ...singles.flatMap((one) => seconds.map((two) => [one, two])),
  ]) {
    const receiver = makeReceiver();
    const args = makers.map((make) => make());
    const [receiverBefore, argumentsBefore] = [isShared ? "" : picture(receiver), args.map(picture).join()];
    ran.clear();
    let result;
    try {
      result = callOrConstruct(receiver, key, args);
      hasRun = true;
    } catch {
      continue;
    }
    if (!isShared && picture(receiver) !== receiverBefore && !CHANGES_RECEIVER.test(behaviour))
      faults.add("changes its receiver");
    if (args.map(picture).join() !== argumentsBefore && !CHANGES_ARGUMENT.test(behaviour))
      faults.add("changes an argument");
    if (ran.has("hook") && RUNS_NO_CODE.test(behaviour)) faults.add("converts an argument");
    if (ran.has("callback") && !CALLS_BACK.test(behaviour)) faults.add("calls an argument");
    const memoryOf = (value) =>
      ArrayBuffer.isView(value) && value.buffer.byteLength < Buffer.poolSize ? value.buffer : value;
    const isKept = isObject(result) && [receiver, ...args].some((input) => memoryOf(input) === memoryOf(result));
    if (isKept && KEEPS_NOTHING.test(behaviour)) faults.add("returns one of its inputs");
  }
  return hasRun ? [...faults] : ["accepted none of the inputs"];
}

const report = { checked: 0, faults: [], absent: [] };
for (const [owner, members] of Object.entries(BUILT_INS)) {
  // What counts as an effect anyway need not be run.
  for (const [behaviour, names] of Object.entries(members).filter(([it]) => it !== "affects" && it !== "reshapes")) {
    for (const name of names.split(" ")) {
      const faults = probe(owner, name, behaviour);
      if (faults) report.checked++;
      else report.absent.push(`${owner}.${name}`);
      report.faults.push(...(faults ?? []).map((fault) => `${owner}.${name} (${behaviour}) ${fault}`));
    }
  }
}
process.stdout.write(JSON.stringify(report));
