import { once } from "../../common/memo";

/** By behaviour, the names that have it. */
type Members = Readonly<Record<string, string>>;

/** What must hold of a call for its entry to apply. */
export type Condition =
  /** The arguments after the first, or that many of them, are known texts that fit. */
  | { readonly text: RegExp; readonly count?: number }
  /** By its type, the first argument is an array, or a number or a date if it is there at all. */
  | { readonly first: "array" | "instant" }
  /** The program's text has nothing like this, which the function would run. */
  | { readonly without: RegExp };

export interface Listing {
  /** By the name in its manifest, the major versions of each package that are tested. */
  readonly majors: Readonly<Record<string, readonly number[]>>;
  /** The subpaths that offer the exports. Without this only the package's root does. */
  readonly modules?: RegExp;
  /** Each function also has a module by its name, as in `lodash/get`. */
  readonly hasFunctionModules?: boolean;
  /** Each function has the others as members, as in `chalk.red.bold`. */
  readonly chains?: boolean;
  /** "default" is the module's own function. */
  readonly exports?: Members;
  /** Exports that do to their first argument what a method with that behaviour does to its receiver. */
  readonly onFirst?: Members;
  /** The methods of the objects that the package makes, and the names of their types. */
  readonly methods?: Members;
  readonly types?: readonly string[];
  /** A method is spelled `#name` in these three. */
  readonly conditions?: Readonly<Record<string, Condition>>;
  readonly volatile?: RegExp;
  readonly validators?: RegExp;
  /** Functions that hand the package code to run later, and the modules of its own that are safe to hand it. */
  readonly extenders?: string;
  readonly plugins?: RegExp;
}

const COLOURS = "black red green yellow blue magenta cyan white".split(" ");
const HUES = [...COLOURS, ...COLOURS.map((name) => `bg${name.charAt(0).toUpperCase()}${name.slice(1)}`)];
const STYLES = `${HUES.join(" ")} gray reset bold dim italic underline inverse hidden strikethrough`;
const BRIGHT_STYLES = `${STYLES} ${HUES.map((name) => `${name}Bright`).join(" ")}`;

const CASES = "camelCase kebabCase snakeCase startCase capitalize upperFirst lowerFirst";
const TIME_UNITS = "Milliseconds Seconds Minutes Hours Days Weeks Months Years".split(" ");
const perUnit = (prefix: string): string => TIME_UNITS.map((unit) => prefix + unit).join(" ");
const DATE_FIELDS = "year month date day hour minute second millisecond";
const ALL = /./;
/** A path would make lodash write to an object that it has not copied. */
const PLAIN_KEYS: Condition = { text: /^[^.[]*$/ };
const TOOLKIT_ON_ARRAYS =
  "head last take takeRight drop dropRight compact uniq chunk uniqBy sortBy orderBy maxBy minBy sum sumBy mean " +
  "groupBy keyBy countBy";

/** What the functions of common packages do. Whatever is not listed is unknown. */
const LISTINGS = {
  lodash: {
    majors: { lodash: [4], "lodash-es": [4] },
    hasFunctionModules: true,
    exports: {
      inspects: "isArray isNil isNull isObject isObjectLike isUndefined",
      classifies: "isBoolean isDate isEmpty isError isFunction isMap isNumber isPlainObject isSet isString size",
      converts: `${CASES} toString toUpper toLower trim trimStart trimEnd pad padStart padEnd round floor ceil clamp now`,
      readsOne: "truncate",
      listsKeys: "keys",
      readsPath: "get has",
      readsDeep: "isEqual",
      duplicates: "clone cloneDeep",
      passes: "identity defaultTo",
      ensuresList: "castArray",
      chunks: "chunk",
      keepsSome: "pick omit",
      keepsBy: "pickBy omitBy",
      mapsBy: "map",
      mapsValuesBy: "mapValues",
      filtersBy: "filter reject sortBy orderBy uniqBy",
      findsBy: "find findLast min max minBy maxBy",
      totalsBy: "some every findIndex sum sumBy mean meanBy",
      groupsBy: "groupBy",
      indexesBy: "keyBy countBy",
      reshapes: "assign defaults fill merge pull pullAll pullAt reverse set unset",
      affects: "uniqueId",
    },
    onFirst: {
      picks: "first head last nth",
      copies: "compact drop dropRight initial slice tail take takeRight uniq values without difference",
      flattens: "flatten",
      joins: "join",
    },
    conditions: {
      "pick omit": PLAIN_KEYS,
      "clone cloneDeep": { without: /\bextends\s+(\w*Array|ArrayBuffer|DataView|Date|Map|RegExp|Set)\b/ },
    },
    volatile: /^now$/,
    extenders: "mixin",
  },
  "es-toolkit": {
    majors: { "es-toolkit": [1] },
    modules: /^(|array|math|object|predicate|string)$/,
    exports: {
      inspects: "isBoolean isFunction isNil isNotNil isNull isString isUndefined",
      classifies: "isDate isError isPlainObject",
      converts: `${CASES} round clamp`,
      readsDeep: "isEqual",
      chunks: "chunk",
      keepsSome: "pick omit",
      keepsBy: "pickBy omitBy",
      mapsValuesBy: "mapValues",
      filtersBy: "sortBy orderBy uniqBy",
      findsBy: "maxBy minBy",
      totalsBy: "sum sumBy mean",
      groupsBy: "groupBy",
      indexesBy: "keyBy countBy",
      reshapes: "fill merge pull pullAt",
    },
    onFirst: { picks: "head last", copies: "take takeRight drop dropRight compact uniq" },
    conditions: { "pick omit": PLAIN_KEYS, [TOOLKIT_ON_ARRAYS]: { first: "array" } },
    validators: /^chunk$/,
  },
  nest: {
    majors: { "@nestjs/common": [10, 11, 12] },
    modules: /^utils\/shared\.utils$/,
    exports: {
      inspects: "isFunction isNil isNumber isObject isString isSymbol isUndefined",
      classifies: "isEmpty isPlainObject",
    },
  },

  chalk: { majors: { chalk: [4, 5] }, chains: true, exports: { converts: `default grey ${BRIGHT_STYLES}` } },
  picocolors: { majors: { picocolors: [1] }, exports: { converts: BRIGHT_STYLES } },
  colorette: { majors: { colorette: [2] }, exports: { converts: BRIGHT_STYLES } },
  kleur: { majors: { kleur: [4] }, modules: /^(|colors)$/, exports: { converts: `grey ${STYLES}` } },
  "ansi-colors": {
    majors: { "ansi-colors": [4] },
    chains: true,
    exports: { passes: `grey ${BRIGHT_STYLES}` },
    extenders: "alias define theme",
  },
  colors: {
    majors: { "@colors/colors": [1] },
    modules: /^safe$/,
    chains: true,
    exports: { prints: `grey ${STYLES}` },
    extenders: "setTheme",
  },

  "date-fns": {
    majors: { "date-fns": [3, 4] },
    hasFunctionModules: true,
    exports: {
      readsOne:
        "formatISO formatISO9075 formatRFC3339 formatDistanceToNow formatDistanceToNowStrict formatDuration " +
        "parseISO fromUnixTime getUnixTime isValid startOfDay endOfDay",
      readsTwo:
        `format formatDistance formatDistanceStrict isAfter isBefore isEqual isSameDay ${perUnit("differenceIn")} ` +
        `${perUnit("add")} ${perUnit("sub")}`,
    },
    // It prints a warning for the tokens `D` and `Y`, and copies a date with that date's own constructor.
    conditions: { format: { text: /^[^DY]*$/, count: 1 }, "*": { without: /\bextends\s+(TZ|UTC)?Date\b/ } },
    volatile: /ToNow/,
    validators: /^format/,
    extenders: "setDefaultOptions",
  },
  dayjs: {
    majors: { dayjs: [1] },
    exports: { makes: "default unix utc", classifies: "isDayjs" },
    types: ["Dayjs"],
    methods: {
      makes: "add subtract startOf endOf clone utc",
      readsOne: "format toISOString toJSON toString toDate valueOf unix isValid diff isBefore isAfter isSame fromNow",
    },
    volatile: ALL,
    validators: /toISOString/,
    extenders: "extend locale",
    plugins: /^plugin\/(advancedFormat|customParseFormat|duration|isoWeek|localizedFormat|relativeTime|timezone|utc)$/,
  },
  luxon: {
    majors: { luxon: [3] },
    exports: { makes: "DateTime.now DateTime.fromISO DateTime.fromJSDate DateTime.fromMillis DateTime.fromSeconds" },
    types: ["DateTime"],
    methods: {
      remakes: "plus minus startOf endOf toUTC toLocal setZone",
      dumps: "toLocaleString",
      readsOne: "toISO toISODate toISOTime toFormat toHTTP toMillis toSeconds toJSDate toJSON toString",
    },
    volatile: ALL,
    validators: ALL,
  },
  moment: {
    majors: { moment: [2] },
    exports: { makes: "default unix utc", classifies: "isMoment" },
    types: ["Moment"],
    methods: {
      makes: "clone",
      readsOne: "format toISOString toJSON toString toDate valueOf unix isValid diff isBefore isAfter isSame fromNow",
      adjusts: "add subtract startOf endOf set utc local",
      getsOrSets: DATE_FIELDS,
    },
    // It prints a warning for text that it cannot parse, for a locale that it lacks, and for `add("days", 1)`.
    conditions: {
      "default utc #diff #isBefore #isAfter #isSame": { first: "instant" },
      "default utc": { text: /^$/ },
      "#add #subtract": { text: /^[a-z]+$/i },
    },
    volatile: ALL,
    extenders: "defineLocale updateLocale locale calendarFormat relativeTimeRounding",
  },
  ms: { majors: { ms: [2] }, exports: { dumps: "default" }, validators: ALL },

  yaml: { majors: { yaml: [2] }, exports: { dumpsIterables: "stringify" } },
  "js-yaml": { majors: { "js-yaml": [4] }, exports: { dumps: "dump" } },
  graphql: {
    majors: { graphql: [16] },
    modules: /^(|language(\/printer)?|utilities)$/,
    exports: { readsDeep: "print printSchema" },
    // A default value is printed by its scalar.
    conditions: { printSchema: { without: /\bserialize\b/ } },
  },

  "stable-stringify": {
    majors: { "json-stable-stringify": [1], "fast-json-stable-stringify": [2] },
    exports: { stringifiesInOrder: "default" },
  },
  "safe-stable-stringify": {
    majors: { "safe-stable-stringify": [2, 3] },
    exports: { stringifiesSafely: "default stringify" },
  },
  "json-stringify-safe": { majors: { "json-stringify-safe": [5] }, exports: { stringifiesSafely: "default" } },
  "fast-safe-stringify": {
    majors: { "fast-safe-stringify": [2] },
    exports: { stringifiesSafely: "default stable stableStringify" },
    // It cuts a cycle in the object itself and mends it afterwards, which a proxy would notice.
    conditions: { "*": { without: /\bProxy\b/ } },
  },

  bytes: { majors: { bytes: [3] }, exports: { readsOne: "default format parse" } },
  "pretty-bytes": { majors: { "pretty-bytes": [5, 7] }, exports: { readsOne: "default" }, validators: ALL },
  "pretty-ms": { majors: { "pretty-ms": [9] }, exports: { readsOne: "default" }, validators: ALL },
  filesize: { majors: { filesize: [11] }, exports: { readsOne: "filesize" }, validators: ALL },
  numeral: {
    majors: { numeral: [2] },
    exports: { makes: "default" },
    types: ["Numeral"],
    methods: { readsOne: "format value" },
    extenders: "register",
  },

  "opentelemetry-api": {
    majors: { "@opentelemetry/api": [1] },
    exports: {
      readsContext: "context.active trace.getActiveSpan trace.getSpan trace.getSpanContext",
      formats: "isSpanContextValid isValidSpanId isValidTraceId trace.isSpanContextValid",
    },
    types: ["Span"],
    methods: { shares: "spanContext", inspects: "isRecording" },
  },
  "opentelemetry-core": {
    majors: { "@opentelemetry/core": [1, 2] },
    exports: {
      formats:
        "hrTime hrTimeDuration hrTimeToMicroseconds hrTimeToMilliseconds hrTimeToNanoseconds hrTimeToTimeStamp " +
        "addHrTimes millisToHrTime",
    },
    volatile: /^hrTime$/,
    validators: /TimeStamp/,
  },
  "opentelemetry-sdk": {
    majors: { "@opentelemetry/sdk-trace-base": [1, 2], "@opentelemetry/sdk-trace": [2] },
    types: ["ReadableSpan", "Span"],
    methods: { shares: "spanContext" },
  },
} satisfies Record<string, Listing>;

export const PACKAGES: Readonly<Record<string, Listing>> = LISTINGS;

type KeysAt<Holder, Part extends string> = Holder extends Record<Part, infer Names> ? keyof Names : never;
type Listed = (typeof LISTINGS)[keyof typeof LISTINGS];
export type PackageBehaviour = KeysAt<Listed, "exports"> | KeysAt<Listed, "onFirst"> | KeysAt<Listed, "methods">;

export interface Entry {
  readonly family: string;
  readonly behaviour: PackageBehaviour;
  readonly isOnFirst: boolean;
  readonly conditions: readonly Condition[];
  readonly isVolatile: boolean;
  readonly isValidator: boolean;
}

/** By a name that no built-in has: `lodash:get`, or `moment:#format` for a method. */
export function packageEntry(name: string): Entry | undefined {
  return name.includes(":") ? packageEntries().get(name) : undefined;
}

export const packageEntries = once(() => {
  const entries = new Map<string, Entry>();
  for (const [family, listing] of Object.entries(PACKAGES)) {
    for (const part of ["exports", "onFirst", "methods"] as const) {
      for (const [behaviour, names] of Object.entries(listing[part] ?? {})) {
        for (const name of names.split(" ").map((it) => (part === "methods" ? `#${it}` : it))) {
          const applies = ([key]: [string, Condition]): boolean => key === "*" || key.split(" ").includes(name);
          entries.set(`${family}:${name}`, {
            family,
            behaviour: behaviour as PackageBehaviour,
            isOnFirst: part === "onFirst",
            conditions: Object.entries(listing.conditions ?? {})
              .filter(applies)
              .map(([, condition]) => condition),
            isVolatile: listing.volatile?.test(name) === true,
            isValidator: listing.validators?.test(name) === true,
          });
        }
      }
    }
  }
  return entries;
});
