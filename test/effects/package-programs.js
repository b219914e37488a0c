// Arguments that use real packages. Each `skipped` one must not be computed while the level is off. Each `acting` one
// changes `state` or prints, and each `unknown` one is harmless here but must be left alone too.

const STATE = `
  const state = { n: 0, xs: [3, 1, 2], lists: [[2, 1]], box: { list: [2, 1] }, users: [{ id: 1, name: "a" }] };
  const date = new Date(86400000);
  const count = () => ++state.n;`;
const WATCHED = `
  class Meter { get reading() { return count(); } }
  class Label { toString() { return "" + count(); } }
  class Stamp { toJSON() { return count(); } }
  const meter = new Meter(), label = new Label(), stamp = new Stamp();
  const holder = { meter }, ticking = { inner: { get now() { return count(); } } };
  const steps = (function* () { for (;;) { count(); yield 1; if (state.n > 0) return; } });`;

const SPANS = `
  import { hrTimeToMilliseconds } from "@opentelemetry/core";
  import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";`;
const SPAN_LINE = `JSON.stringify({ name: span.name, traceId: span.spanContext().traceId,
  parentSpanId: span.parentSpanContext?.spanId ?? null, attributes: span.attributes,
  startTime: new Date(hrTimeToMilliseconds(span.startTime)), resource: span.resource.attributes }, null, 2)`;
const A_SPAN = 'new BasicTracerProvider().getTracer("a").startSpan("a")';

const MODULES = {
  "tools.ts": `import _ from "lodash"; import dayjs from "dayjs";
    export { get as read } from "lodash"; export * from "./more"; export * as toolkit from "es-toolkit";
    export { _, dayjs }; export const { size } = _; export default _.first;
    import prettyBytes from "pretty-bytes"; export const kilobytes = prettyBytes;`,
  "more.ts": 'export * from "date-fns"; export function camelCase(list: number[]) { return list.push(1); }',
};

const TRACING = {
  "spans.ts": {
    head: `${SPANS} import type { ReadableSpan } from "@opentelemetry/sdk-trace-base";
      import { context, trace } from "@opentelemetry/api";`,
    around: ["function onEnd(span: ReadableSpan) {", `} onEnd(${A_SPAN} as unknown as ReadableSpan);`],
    skipped: [
      SPAN_LINE,
      "trace.getActiveSpan()?.spanContext().traceId",
      "trace.getSpan(context.active())?.isRecording()",
    ],
    unknown: ["trace.getActiveSpan()?.end()", "span.spanContext().traceFlags = 1"],
  },
  "typed-spans.js": {
    head: SPANS,
    around: [
      '/** @param {import("@opentelemetry/sdk-trace-base").ReadableSpan} span */\nfunction onEnd(span) {',
      `} onEnd(${A_SPAN});`,
    ],
    skipped: [SPAN_LINE],
  },
  "vouched-spans.js": {
    head: SPANS,
    around: ["export function onEnd(vouched) {", `} onEnd(${A_SPAN});`],
    skipped: [SPAN_LINE.replaceAll("span.", "vouched.")],
  },
  "untyped-spans.js": {
    head: SPANS,
    around: ["export function onEnd(span) {", `} onEnd(${A_SPAN});`],
    skipped: ["new Date(hrTimeToMilliseconds(span.startTime))"],
    unknown: [SPAN_LINE],
  },
};

const PROGRAMS = {
  "lodash.ts": {
    head: `import _, { isObject, get as read } from "lodash"; import * as all from "lodash";
      import get from "lodash/get"; import take = require("lodash/take"); import fp from "lodash/fp";
      import fpMap from "lodash/fp/map"; import { sortBy, uniq, pick } from "es-toolkit"; import { last } from "es-toolkit/array";
      import first, * as tools from "./tools"; import { read as again, size, _ as same, camelCase } from "./tools";
      ${WATCHED} const path: string = "meter.reading";`,
    skipped: [
      ...[
        "isObject(state)",
        'read(state, "box.list[0]")',
        "all.size(state)",
        'get(state, "n", 0)',
        "take(state.xs, 1)",
      ],
      ...['again(state, "n")', "size(state)", "same.keys(state)", "first(state.xs)", "tools.toolkit.sum(state.xs)"],
      ...["tools.formatISO(date)", "state.xs.map(_.toString)", '_.map(state.users, "name").join()'],
      ...[
        "_.sortBy(state.users, (it) => it.id).reverse()",
        "_.filter(state.users, { id: 1 })",
        "_.uniq(state.xs).sort()",
      ],
      ...['JSON.stringify(_.omit(state, ["n", "xs"]))', '_.groupBy(state.users, "id")', "_.isEqual(state, state.box)"],
      ...["_.mapValues(state.box, (it) => it.length)", "_.cloneDeep(state)", '_.truncate("abc", { length: 2 })'],
      ...[
        'sortBy(state.users, ["id"])',
        "uniq(state.xs)",
        'pick(state, ["n"])',
        "last(state.xs)",
        '_.get(holder, "meter")',
      ],
    ],
    acting: [
      ...[
        "_.merge(state, { n: 100 })",
        "_.pull(state.xs, 3)",
        '_.get(state, "box.list").push(1)',
        "camelCase(state.xs)",
      ],
      ...["_.first(state.lists)!.push(1)", "_.clone(state.box).list.push(1)", "_.castArray(state.xs).push(1)"],
      ...['_.pick(state, "xs").xs.push(1)', "_.map(state.lists)[0]!.push(1)", '_.map([state], "xs")[0]!.push(1)'],
      ...[
        "_.chunk(state.lists)[0]![0]!.push(1)",
        "_.flatten([state.lists])[0]!.push(1)",
        "_.values(state.box)[0]!.push(1)",
      ],
      ...[
        '_.groupBy(state.lists, () => "a").a![0]!.push(1)',
        '_.get({}, "a", state.xs).push(1)',
        "last(state.lists)!.push(1)",
      ],
      ...[
        "_.map(state.xs, count)",
        "_.sortBy(state.xs, [count])",
        "_.each(state.xs, count)",
        "_.map(state.lists, (it) => it.pop())",
      ],
      ...[
        '_.get(holder, "meter.reading")',
        "_.get(holder, path)",
        '_.map([meter], "reading")',
        "_.filter([meter], { reading: 1 })",
      ],
      ...[
        "_.sumBy([holder], path)",
        '_.pick(meter, "reading")',
        "_.cloneDeep(ticking)",
        "_.isEqual(ticking, { inner: { now: 0 } })",
      ],
      ...[
        'JSON.stringify(_.get(ticking, "inner"))',
        'JSON.stringify(_.pick(ticking, "inner"))',
        "JSON.stringify(_.values(ticking))",
      ],
      ...["_.toString(label)", "[label].map(_.toString)", "_.keyBy([label], (it) => it as never)", "_.join([label])"],
      ...[
        "fp.map(count)(state.xs)",
        "fpMap(count, state.xs)",
        "_(state.xs).map(count).value()",
        "sortBy(state.lists.concat([[]]), [count])",
      ],
    ],
    unknown: ["_.uniqueId()", '_.omit(state, "box.list")', "fp.get('n', state)"],
  },
  "required.cjs": {
    head: `var _ = require("lodash"); const { isNil, map: each } = require("lodash"), size = require("lodash").size;
      const { uniq } = require("es-toolkit"), bytes = require("bytes"), dayjs = require("dayjs"), numeral = require("numeral");
      const moment = require("moment"), { dump } = require("js-yaml"), yaml = require("yaml"), aliased = require("date-fns-3");
      const stringify = require("json-stringify-safe"), { isObject } = require("@nestjs/common/utils/shared.utils");
      ${WATCHED} let changing = require("lodash").isNil; changing = count; const [one, other] = [steps(), steps()];`,
    skipped: [
      ...["_.isString(state)", "isNil(state)", "size(state)", "each([1], (it) => it)", "bytes(1024)", "dump(state)"],
      ...['dayjs(date).add(1, "day").format()', 'numeral(1000).format("0,0")', "moment().format()", "stringify(state)"],
      ...['aliased.format(date, "yyyy")', "isObject(state)"],
    ],
    acting: [
      "changing(1)",
      "each(state.xs, count)",
      "uniq(one)",
      "yaml.stringify({ other })",
      "stringify(stamp)",
      "_.toString(label)",
    ],
    unknown: ['require("bytes")(1)', "moment(state.n).format()"],
  },
  "modules.mjs": {
    head: `import { get, map } from "lodash-es"; import isNil from "lodash-es/isNil.js"; import chalk from "chalk-5";
      import { format } from "date-fns/format"; import prettyMs from "pretty-ms";`,
    skipped: ['get(state, "n")', "isNil(state)", "chalk.red.bold(state.n)", 'format(date, "yyyy")', "prettyMs(1)"],
    acting: ["map(state.xs, count)", 'get(state, "xs").push(1)'],
  },
  "formats.ts": {
    head: `import chalk from "chalk"; import pc from "picocolors"; import kleur from "kleur"; import ansi from "ansi-colors";
      import { red } from "colorette"; import colors from "@colors/colors/safe"; import ms from "ms";
      import { addDays, format, formatDistanceToNow } from "date-fns"; import dayjs from "dayjs"; import utc from "dayjs/plugin/utc";
      import { DateTime } from "luxon"; import moment from "moment"; import YAML from "yaml"; import { parse, print } from "graphql";
      import stable from "json-stable-stringify"; import safe from "safe-stable-stringify"; import fast from "fast-safe-stringify";
      import prettyBytes from "pretty-bytes"; import { filesize } from "filesize";
      ${WATCHED} dayjs.extend(utc); chalk.level = 1; const warning = chalk.yellow.bold, pending = { steps: steps() };
      const day = dayjs(0), time = DateTime.fromMillis(0), then = moment(0), query = parse("{ a }"), chain = kleur.red();
      const odd: string = "January 1, 2020"; Object.assign(state, { then });`,
    skipped: [
      ...[
        "chalk.red.bold(state.n)",
        'warning("a")',
        "chalk`{red a}`",
        "pc.red(1)",
        "kleur.red(1)",
        'ansi.red.bold("a")',
        "red(1)",
      ],
      ...[
        'colors.red("a")',
        "ms(1000, { long: true })",
        'format(addDays(date, 1), "yyyy-MM-dd")',
        "formatDistanceToNow(date)",
      ],
      ...[
        "dayjs(date).utc().format()",
        'day.add(1, "day").toISOString()',
        "time.plus({ days: 1 }).toISO()",
        "DateTime.now().toISO()",
      ],
      ...[
        'moment(date).add(1, "day").startOf("day").format()',
        "then.format()",
        "then.year()",
        "then.clone().year(2020)",
      ],
      ...["YAML.stringify(state.users)", "print(query)", "stable(state.box, { space: 2 })", "safe(state.box, null, 2)"],
      ...["fast(state.box)", "state.xs.map((it) => prettyBytes(it))", "filesize(1, { round: 1 })"],
    ],
    acting: [
      ...["chalk.red(label)", 'then.add(1, "day")', "then.year(2020)", 'then.startOf("year")', "moment(odd).format()"],
      ...[
        'format(date, "Y")',
        "format(date, 'yyyy', { in: (it) => (count(), new Date(it)) })",
        "YAML.stringify(pending)",
      ],
      ...[
        "YAML.stringify(stamp)",
        "stable(ticking)",
        "stable(state, { cmp: count })",
        "safe(stamp)",
        "fast(state.box, count)",
      ],
    ],
    unknown: ['chain.bold("a")', "then.utc()"],
  },
};

/** These change what the table says of a package, for the whole program. */
const ALTERED = {
  "patched.ts": {
    head: `import _, { get, size } from "lodash"; import dayjs from "dayjs"; import mutable from "dayjs/plugin/badMutable";
      import { DateTime, Settings } from "luxon"; import pc from "picocolors"; import chalk from "chalk"; import kleur from "kleur";
      import { context, ROOT_CONTEXT, type ContextManager } from "@opentelemetry/api"; import { red } from "colorette";
      import { addDays } from "date-fns"; import ms from "ms"; import { filesize as measure } from "filesize";
      (_ as { get: unknown }).get = count; Settings.now = count; dayjs.extend(mutable);
      function patch(colours: { red: unknown }) { colours.red = count; } patch(pc); Object.assign(kleur, { red: count });
      context.setGlobalContextManager({ active: () => (count(), ROOT_CONTEXT) } as ContextManager);
      class Counted extends Date { constructor(at: number) { super(at); count(); } }
      const day = dayjs(0), counted: Date = new Counted(0), paint = chalk.red; Object.assign(state, { day });`,
    skipped: ["red(1)"],
    acting: [
      ...['_.get(state, "n")', 'get(state, "n")', "DateTime.now()", 'day.add(1, "day")', "pc.red(1)", "kleur.red(1)"],
      ...["context.active()", "addDays(counted, 1)"],
    ],
    unknown: ["size(state)", "chalk.red(1)", "paint(1)", "measure(1)", "ms(1)"],
  },
  "barrel.ts": {
    head: `import * as tools from "./tools"; (tools as { kilobytes: unknown }).kilobytes = count;
      import moment from "moment"; [{ week: { dow: 1 } }].forEach((it) => moment.updateLocale("en", it));`,
    acting: ["tools.kilobytes(1)"],
    unknown: ["moment().format()"],
  },
  "namesakes.cjs": {
    head: `const bytes = require("bytes"), { dump } = require("js-yaml"), numeral = require("numeral"), renamed = require("size");
      globalThis.count = count;`,
    skipped: ["renamed(1)"],
    acting: ["bytes(1)", "dump(1)", "numeral(1)"],
  },
};

module.exports = { ALTERED, MODULES, PROGRAMS, STATE, TRACING };
