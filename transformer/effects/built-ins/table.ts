export const TYPED_ARRAYS = [
  "Int8Array",
  "Uint8Array",
  "Uint8ClampedArray",
  "Int16Array",
  "Uint16Array",
  "Int32Array",
  "Uint32Array",
  "Float32Array",
  "Float64Array",
  "BigInt64Array",
  "BigUint64Array",
];

const ERRORS = "Error TypeError RangeError SyntaxError ReferenceError EvalError URIError";

/** By behaviour, the names of the members that have it. */
type Members = Readonly<Record<string, string>>;

const SEQUENCE = {
  inspects: "includes indexOf lastIndexOf",
  picks: "at",
  copies: "slice toReversed values keys with @iterator",
  pairs: "entries",
  joins: "join toString",
  joinsLocally: "toLocaleString",
  visits: "every some forEach findIndex findLastIndex",
  finds: "find findLast",
  filters: "filter",
  maps: "map",
  reduces: "reduce reduceRight",
  sortsCopy: "toSorted",
  sorts: "sort",
  changes: "reverse copyWithin",
};

const DATE_PARTS = "FullYear Month Date Hours Minutes Seconds Milliseconds"
  .split(" ")
  .flatMap((part) => [part, `UTC${part}`]);
const NUMBER_FORMATS = ["Int8", "UInt8", "Uint8"].concat(
  "Int16 UInt16 Uint16 Int32 UInt32 Uint32 Float Double BigInt64 BigUInt64"
    .split(" ")
    .flatMap((name) => [`${name}LE`, `${name}BE`]),
);
const prefixed = (prefix: string, names: readonly string[]): string => names.map((name) => prefix + name).join(" ");

/**
 * What each built-in does, by owner and behaviour. The owner "" holds the global functions and constructors.
 * A built-in that is not listed is unknown.
 */
export const BUILT_INS = {
  "": {
    converts:
      "Number BigInt Symbol Date URL ArrayBuffer TextEncoder TextDecoder parseInt parseFloat isNaN isFinite " +
      "encodeURI encodeURIComponent decodeURI decodeURIComponent atob btoa",
    spells: "String",
    compiles: "RegExp",
    inspects: "Boolean",
    lists: "Array",
    collects: "Set WeakSet",
    collectsPairs: "Map WeakMap",
    collectsText: "URLSearchParams",
    wraps: ERRORS,
    views: `DataView ${TYPED_ARRAYS.join(" ")}`,
    clones: "structuredClone",
    affects:
      "eval fetch setTimeout setInterval setImmediate clearTimeout clearInterval clearImmediate queueMicrotask require alert",
  },
  Object: {
    converts: "hasOwnProperty propertyIsEnumerable",
    inspects: "isPrototypeOf",
    tags: "toString",
    shares: "valueOf",
  },
  ObjectConstructor: {
    inspects: "is",
    enumerates: "keys getOwnPropertyNames getOwnPropertySymbols hasOwn isFrozen isSealed isExtensible",
    shares: "getPrototypeOf",
    readsValues: "values",
    readsEntries: "entries",
    buildsObject: "fromEntries",
    assigns: "assign",
    locks: "freeze seal preventExtensions",
    creates: "create",
    reshapes: "defineProperty defineProperties setPrototypeOf",
  },
  Reflect: {
    enumerates: "ownKeys has",
    readsAny: "get",
    shares: "getPrototypeOf",
    reshapes: "set defineProperty deleteProperty setPrototypeOf",
  },
  Function: { calls: "call", applies: "apply", inspects: "toString" },
  Array: {
    ...SEQUENCE,
    copies: `${SEQUENCE.copies} toSpliced`,
    flattens: "concat flat",
    flatMaps: "flatMap",
    stores: "push unshift fill",
    removes: "pop shift",
    splices: "splice",
  },
  ArrayConstructor: { inspects: "isArray", lists: "of", collectsMapped: "from" },
  TypedArray: { ...SEQUENCE, aliases: "subarray valueOf", changes: `${SEQUENCE.changes} fill set` },
  TypedArrayConstructor: { converts: "of", collectsMapped: "from" },
  ArrayBuffer: { converts: "slice" },
  ArrayBufferConstructor: { inspects: "isView" },
  DataView: {
    converts: "getInt8 getUint8 getInt16 getUint16 getInt32 getUint32 getFloat32 getFloat64 getBigInt64 getBigUint64",
  },
  Map: {
    inspects: "has",
    picks: "get",
    copies: "keys values",
    pairs: "entries @iterator",
    visits: "forEach",
    stores: "set",
    removes: "delete clear",
  },
  Set: {
    inspects: "has",
    copies: "keys values @iterator",
    pairs: "entries",
    visits: "forEach",
    stores: "add",
    removes: "delete clear",
  },
  WeakMap: { inspects: "has", picks: "get", stores: "set", removes: "delete" },
  WeakSet: { inspects: "has", stores: "add", removes: "delete" },
  Iterator: { advances: "next return toArray map filter take drop", consumes: "reduce forEach some every find" },
  String: {
    converts:
      "at charAt charCodeAt codePointAt concat endsWith includes indexOf lastIndexOf normalize padEnd padStart repeat " +
      "slice startsWith substr substring toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase toString trim " +
      "trimEnd trimStart trimLeft trimRight valueOf isWellFormed toWellFormed",
    formats: "localeCompare",
    searches: "search split matchAll",
    matches: "match replace replaceAll",
  },
  StringConstructor: { converts: "fromCharCode fromCodePoint raw" },
  Number: { converts: "toExponential toFixed toPrecision toString valueOf", formats: "toLocaleString" },
  NumberConstructor: { inspects: "isFinite isInteger isNaN isSafeInteger", converts: "parseFloat parseInt" },
  BigInt: { converts: "toString valueOf", formats: "toLocaleString" },
  BigIntConstructor: { converts: "asIntN asUintN" },
  Boolean: { converts: "valueOf" },
  Symbol: { converts: "toString valueOf" },
  SymbolConstructor: { converts: "for", inspects: "keyFor" },
  RegExp: { executes: "exec test" },
  Math: {
    converts:
      "abs acos acosh asin asinh atan atan2 atanh cbrt ceil clz32 cos cosh exp expm1 floor fround hypot imul log log10 " +
      "log1p log2 max min pow random round sign sin sinh sqrt tan tanh trunc",
  },
  JSON: { stringifies: "stringify", parses: "parse" },
  Date: {
    converts:
      `${prefixed("get", DATE_PARTS)} getDay getUTCDay getTime getTimezoneOffset toDateString toISOString toJSON ` +
      "toString toTimeString toUTCString valueOf",
    formats: "toLocaleDateString toLocaleString toLocaleTimeString",
    changes: `${prefixed("set", DATE_PARTS)} setTime`,
  },
  DateConstructor: { converts: "now parse UTC" },
  Intl: { formats: "NumberFormat DateTimeFormat Collator" },
  NumberFormat: { converts: "format formatToParts resolvedOptions" },
  DateTimeFormat: { converts: "format formatToParts resolvedOptions" },
  Collator: { converts: "compare" },
  Promise: { affects: "then catch finally" },
  URL: { converts: "toString toJSON" },
  URLConstructor: { converts: "canParse" },
  URLSearchParams: {
    converts: "get getAll has keys values entries toString",
    visits: "forEach",
    changes: "append delete set sort",
  },
  Headers: { converts: "get has keys values entries" },
  TextEncoder: { converts: "encode" },
  Buffer: {
    converts: `toString toJSON readIntLE readIntBE readUIntLE readUIntBE ${prefixed("read", NUMBER_FORMATS)}`,
    inspects: "equals compare includes indexOf lastIndexOf",
    aliases: "slice subarray",
    changes: `fill write reverse swap16 swap32 swap64 ${prefixed("write", NUMBER_FORMATS)}`,
  },
  BufferConstructor: { inspects: "isBuffer compare", converts: "alloc byteLength concat isEncoding", views: "from" },
  Performance: { converts: "now", affects: "mark measure clearMarks clearMeasures" },
  Process: {
    converts: "cwd uptime hrtime memoryUsage cpuUsage",
    affects: "exit abort kill chdir nextTick emitWarning",
  },
  AsyncLocalStorage: { shares: "getStore" },
  HRTime: { converts: "bigint" },
  path: {
    converts: "basename dirname extname isAbsolute join normalize parse relative resolve",
    formats: "format",
  },
  url: { converts: "fileURLToPath pathToFileURL" },
  util: { prints: "format inspect formatWithOptions isDeepStrictEqual", converts: "stripVTControlCharacters" },
  types: { inspects: "isDate isMap isSet isNativeError isPromise isRegExp isTypedArray isUint8Array isArrayBuffer" },
} satisfies Record<string, Members>;

/** The same for built-ins that only a browser has. */
export const BROWSER_BUILT_INS = {
  Element: { converts: "getAttribute getAttributeNames hasAttribute" },
  MediaStream: { listsShared: "getTracks getAudioTracks getVideoTracks" },
  MediaStreamTrack: { converts: "getSettings getConstraints" },
} satisfies Record<string, Members>;

type Owners = typeof BUILT_INS & typeof BROWSER_BUILT_INS;

/** The behaviours that the table names. The evaluator has a function for each. */
export type Behaviour = { [Owner in keyof Owners]: keyof Owners[Owner] }[keyof Owners];

/** All that these offer is input or output. */
const IO_OWNERS =
  /^(Console|Storage|Writable|WriteStream|Socket|EventEmitter|EventTarget|fs|fs\/promises|child_process|timers|http|https|net)\./;

const BEHAVIOURS = new Map(
  Object.entries({ ...BUILT_INS, ...BROWSER_BUILT_INS }).flatMap(([owner, members]) =>
    Object.entries<string>(members).flatMap(([behaviour, names]) =>
      names.split(" ").map((name) => [owner === "" ? name : `${owner}.${name}`, behaviour as Behaviour] as const),
    ),
  ),
);

export function behaviourOf(name: string): Behaviour | undefined {
  return BEHAVIOURS.get(name) ?? (IO_OWNERS.test(name) ? "affects" : undefined);
}

export function isErrorClass(name: string): boolean {
  return ERRORS.split(" ").includes(name);
}

/** Harmless to skip, but a second call may give another answer. */
export function isVolatile(name: string): boolean {
  return /^(Math\.random|Date|DateConstructor\.now|DateTimeFormat\.format\w*|(Performance|Process|HRTime)\.\w+)$/.test(
    name,
  );
}
