import { TYPED_ARRAYS } from "../../compiler/containers";
import { packageEntry } from "./packages";

const ERRORS = "Error TypeError RangeError SyntaxError ReferenceError EvalError URIError";

/** By behaviour, the names of the members that have it. */
type Members = Readonly<Record<string, string>>;

const SEQUENCE = {
  inspects: "includes indexOf lastIndexOf",
  picks: "at",
  copies: "toReversed values keys with @iterator",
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
  "Int16 UInt16 Uint16 Int32 UInt32 Uint32 Float Double BigInt64 BigUInt64 BigUint64"
    .split(" ")
    .flatMap((name) => [`${name}LE`, `${name}BE`]),
);
const VIEW_FORMATS = "Int8 Uint8 Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64".split(" ");
const KINDS_OF_FILE = "isFile isDirectory isSymbolicLink isBlockDevice isCharacterDevice isFIFO isSocket";
const prefixed = (prefix: string, names: readonly string[]): string => names.map((name) => prefix + name).join(" ");

/**
 * What each built-in does, by owner and behaviour. The owner "" holds the global functions and constructors.
 * A built-in that is not listed is unknown.
 */
export const BUILT_INS = {
  "": {
    converts:
      "Number BigInt Symbol Date URL ArrayBuffer TextEncoder TextDecoder parseInt parseFloat isNaN isFinite " +
      "encodeURI encodeURIComponent decodeURI decodeURIComponent atob btoa escape unescape",
    spells: "String",
    compiles: "RegExp",
    inspects: "Boolean",
    lists: "Array WeakRef",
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
    describes: "getOwnPropertyDescriptor getOwnPropertyDescriptors",
    groups: "groupBy",
    readsValues: "values",
    readsEntries: "entries",
    buildsObject: "fromEntries",
    assigns: "assign",
    locks: "freeze seal preventExtensions",
    creates: "create",
    reshapes: "defineProperty defineProperties setPrototypeOf",
  },
  Reflect: {
    enumerates: "ownKeys has isExtensible",
    describes: "getOwnPropertyDescriptor",
    readsAny: "get",
    shares: "getPrototypeOf",
    reshapes: "set defineProperty deleteProperty setPrototypeOf preventExtensions",
  },
  Function: { calls: "call", applies: "apply", inspects: "toString" },
  Array: {
    ...SEQUENCE,
    copies: `${SEQUENCE.copies} slice toSpliced`,
    flattens: "concat flat",
    flatMaps: "flatMap",
    stores: "push unshift fill",
    removes: "pop shift",
    splices: "splice",
  },
  ArrayConstructor: { inspects: "isArray", lists: "of", collectsMapped: "from" },
  TypedArray: { ...SEQUENCE, slices: "slice", aliases: "subarray valueOf", changes: `${SEQUENCE.changes} fill set` },
  TypedArrayConstructor: { converts: "of", collectsMapped: "from" },
  ArrayBuffer: { converts: "slice" },
  ArrayBufferConstructor: { inspects: "isView" },
  DataView: { converts: prefixed("get", VIEW_FORMATS), changes: prefixed("set", VIEW_FORMATS) },
  MapConstructor: { groupsInMap: "groupBy" },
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
    combines: "union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom",
    stores: "add",
    removes: "delete clear",
  },
  WeakMap: { inspects: "has", picks: "get", stores: "set", removes: "delete" },
  WeakSet: { inspects: "has", stores: "add", removes: "delete" },
  WeakRef: { picks: "deref" },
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
  StringConstructor: { converts: "fromCharCode fromCodePoint", interpolates: "raw" },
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
      "abs acos acosh asin asinh atan atan2 atanh cbrt ceil clz32 cos cosh exp expm1 floor f16round fround hypot imul log log10 " +
      "log1p log2 max min pow random round sign sin sinh sqrt tan tanh trunc",
  },
  ErrorConstructor: { inspects: "isError" },
  JSON: { stringifies: "stringify", parses: "parse" },
  Date: {
    converts:
      `${prefixed("get", DATE_PARTS)} getDay getUTCDay getTime getTimezoneOffset toDateString toISOString toJSON ` +
      "toString toTimeString toUTCString valueOf",
    formats: "toLocaleDateString toLocaleString toLocaleTimeString",
    changes: `${prefixed("set", DATE_PARTS)} setTime`,
  },
  DateConstructor: { converts: "now parse UTC" },
  Intl: {
    formats:
      "NumberFormat DateTimeFormat Collator PluralRules RelativeTimeFormat ListFormat DisplayNames Segmenter Locale",
    converts: "getCanonicalLocales supportedValuesOf",
  },
  NumberFormat: { converts: "format formatToParts formatRange formatRangeToParts resolvedOptions" },
  DateTimeFormat: { converts: "format formatToParts formatRange formatRangeToParts resolvedOptions" },
  Collator: { converts: "compare resolvedOptions" },
  PluralRules: { converts: "select resolvedOptions" },
  RelativeTimeFormat: { converts: "format formatToParts resolvedOptions" },
  ListFormat: { collectsText: "format formatToParts", converts: "resolvedOptions" },
  DisplayNames: { converts: "of resolvedOptions" },
  Segmenter: { converts: "segment resolvedOptions" },
  Locale: { converts: "maximize minimize toString" },
  Promise: { affects: "then catch finally" },
  URL: { converts: "toString toJSON" },
  URLConstructor: { converts: "canParse parse" },
  URLSearchParams: {
    converts: "get getAll has keys values entries toString",
    visits: "forEach",
    changes: "append delete set sort",
  },
  Headers: { converts: "get getSetCookie has keys values entries", visits: "forEach" },
  TextEncoder: { converts: "encode" },
  TextDecoder: { changes: "decode" },
  Buffer: {
    converts: `toString toJSON readIntLE readIntBE readUIntLE readUIntBE ${prefixed("read", NUMBER_FORMATS)}`,
    inspects: "equals compare includes indexOf lastIndexOf",
    aliases: "slice subarray",
    changes: `fill write reverse swap16 swap32 swap64 ${prefixed("write", NUMBER_FORMATS)}`,
  },
  BufferConstructor: {
    inspects: "isBuffer compare",
    converts: "alloc byteLength concat isEncoding of",
    viewsIndexed: "from",
  },
  Performance: {
    converts: "now",
    formats: "eventLoopUtilization",
    listsShared: "getEntries getEntriesByName getEntriesByType",
    affects: "mark measure clearMarks clearMeasures",
  },
  Process: {
    converts:
      "cwd uptime hrtime memoryUsage cpuUsage resourceUsage constrainedMemory availableMemory getActiveResourcesInfo " +
      "getuid geteuid getgid getegid",
    affects: "exit abort kill chdir nextTick emitWarning",
  },
  AsyncLocalStorage: { shares: "getStore" },
  HRTime: { converts: "bigint" },
  MemoryUsageFn: { converts: "rss" },
  Timeout: { inspects: "hasRef" },
  EventEmitter: { converts: "listenerCount eventNames getMaxListeners", listsShared: "listeners" },
  OutgoingMessage: { converts: "hasHeader getHeaderNames", shares: "getHeader getHeaders" },
  Server: { shares: "address" },
  Socket: { shares: "address" },
  Readable: { inspects: "isPaused" },
  StatsBase: { inspects: KINDS_OF_FILE },
  Dirent: { inspects: KINDS_OF_FILE },
  Hash: { changes: "update digest" },
  Hmac: { changes: "update digest" },
  Crypto: { converts: "randomUUID" },
  crypto: { encodes: "createHash createHmac hash randomUUID randomBytes randomInt", inspects: "timingSafeEqual" },
  async_hooks: { inspects: "executionAsyncId triggerAsyncId" },
  buffer: { inspects: "isUtf8 isAscii" },
  net: { converts: "isIP isIPv4 isIPv6" },
  os: {
    converts:
      "arch availableParallelism cpus endianness freemem getPriority homedir hostname loadavg machine networkInterfaces " +
      "platform release tmpdir totalmem type uptime version",
    formats: "userInfo",
  },
  querystring: { encodes: "stringify parse", converts: "escape unescape" },
  tty: { inspects: "isatty" },
  v8: { converts: "getHeapStatistics getHeapSpaceStatistics getHeapCodeStatistics" },
  zlib: { converts: "crc32" },
  path: {
    converts: "basename dirname extname isAbsolute join normalize parse relative resolve",
    formats: "format",
  },
  url: { converts: "fileURLToPath pathToFileURL domainToASCII domainToUnicode", formats: "format" },
  util: {
    prints: "format inspect formatWithOptions isDeepStrictEqual",
    converts: "stripVTControlCharacters getSystemErrorName toUSVString",
    formats: "styleText",
  },
  types: {
    inspects:
      "isAnyArrayBuffer isArrayBuffer isArrayBufferView isAsyncFunction isBoxedPrimitive isDataView isDate " +
      "isGeneratorFunction isGeneratorObject isMap isNativeError isPromise isProxy isRegExp isSet isTypedArray " +
      "isUint8Array isWeakMap isWeakSet",
  },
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

/** Harmless to skip, but a second call may give another answer. An Error's stack depends on who calls. */
export function isVolatile(name: string): boolean {
  return (
    packageEntry(name)?.isVolatile === true ||
    isErrorClass(name) ||
    /^(Math\.random|Date|DateConstructor\.now|DateTimeFormat\.format\w*|(Performance|Process|HRTime|MemoryUsageFn|[Cc]rypto|os|v8)\.\w+)$/.test(
      name,
    )
  );
}

const VALIDATORS = [
  /^(JSON\.parse|URL|RegExp|BigInt|atob|btoa|structuredClone|(en|de)codeURI(Component)?|TextDecoder(\.decode)?)$/,
  /^(Date\.toISOString|String\.normalize|StringConstructor\.fromCodePoint)$/,
  /^(Intl|DateTimeFormat|DataView|url|crypto)\.(?!random)|^Buffer\.read/,
];

/** It throws on input that its types allow, and people call it to find that out. */
export function isValidator(name: string, given: readonly ("primitive" | "object")[]): boolean {
  if (packageEntry(name)?.isValidator) return true;
  // Text is compiled to a regular expression, and a locale is looked up.
  if (/^String\.(match|matchAll|search)$/.test(name)) return given[0] === "primitive";
  if (/\.(toLocale\w+|localeCompare)$/.test(name)) return given.length > (name.endsWith("Compare") ? 1 : 0);
  return VALIDATORS.some((pattern) => pattern.test(name));
}
