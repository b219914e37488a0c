import type TS from "typescript";
import { mentions } from "../../compiler/program-view";
import { isLive, isStockMethod, isWrittenAs } from "../evidence";
import { type Line, type Loss, lostUnderAll } from "../lines/line";
import { findMakings, packageCallee, readOptions, serialisesKey } from "../lines/making";
import { AS_ARGUMENTS, plainLosses } from "../lines/plain-lines";
import { lostInJson } from "../lines/stacks";
import { atOrBelow, type Preset, SIX_METHODS, TENS } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

const ERROR_ADVICE = "Pass it first";

export const bunyan: Preset<"bunyan"> = {
  name: "bunyan",
  types: { bunyan: ["Logger"] },
  origins: ["bunyan()", "bunyan.createLogger()"],
  childMethods: ["child"],
  methods: SIX_METHODS,
  guard: (method, { isChain }) =>
    callOnLogger(isChain ? isBunyanChildOn : isBunyanOn, method, TENS[method] ?? Infinity),
  isOftenInjected: true,
  runtime: { functions: [isBunyanOn, isBunyanChildOn] },
  // `$logger.debug()` would do as well, but a spy records it as a call.
  sourceGuard: (method) => `$logger.level() <= ${TENS[method]}`,
  sourceNeedsMembers: true,
  adaptSource: (check, { compiler, packages }) =>
    compiler.fileNames.some((file) => packages.ofFile(file)?.name === "restify")
      ? { why: "restify's types say bunyan while its logger may be pino, which has no level()" }
      : check,
  checks: (method) => [`$logger.${method}()`, ...atOrBelow("$logger.level()", method)],
  builders: { child: { unsafeKeys: ["level", "stream", "streams", "name"] } },
  whenOff: "undefined",
  answersBareCall: true,
  lines: { losses: findLosses, errorAdvice: () => ERROR_ADVICE, valueAdvice: () => AS_ARGUMENTS },
};

/** restify's types say bunyan where the object is pino, so an empty method counts as off too. */
function isBunyanOn(logger: Perhaps<{ _level: number }>, method: string, level: number): boolean {
  if (!isStockMethod(logger, method, "\\._emit\\b[^]*\\._level\\b")) return isLive(logger?.[method]);
  return !(logger?._level !== undefined && logger._level > level);
}

function isBunyanChildOn(logger: Perhaps<{ _level: number }>, method: string, level: number): boolean {
  return !isWrittenAs(logger?.child, "new ?\\(?this\\.constructor\\b") || isBunyanOn(logger, method, level);
}

function findLosses(line: Line): Loss[] {
  const { view, args } = line;
  const [first] = args;
  const isList = first?.kind() === "object" && view.types.at(first.node).members.has("length");
  const fields = first?.isObject && !isList ? first : undefined;
  const inMessage = plainLosses(line, args.slice(fields ? 1 : 0), { isPrintf: true, errorAdvice: ERROR_ADVICE });
  if (!fields || fields.heldErrors().length === 0) return inMessage;
  const advice = `${ERROR_ADVICE}, or as { err } to a logger with serializers: bunyan.stdSerializers`;
  const inFields = lostUnderAll(findSerializers(line), (serializers) =>
    lostInJson(line, fields, advice, ({ key }) => serialisesKey(view, serializers, key)),
  );
  return [...inFields, ...inMessage];
}

/** For each way in which the logger was made. Undefined if one cannot be read, or may have a raw stream. */
function findSerializers({ view, receiver }: Line): TS.Node[][] | undefined {
  const { ts, index } = view;
  const added = index()
    .references.ofMember("addSerializers")
    .flatMap(({ parent }) => (ts.isCallExpression(parent) ? parent.arguments : []));
  const makings = findMakings(view, receiver, (node) =>
    /^(createLogger|Logger)$/.test(packageCallee(view, node, "bunyan") ?? ""),
  );
  const layers = makings.map(({ root, children }) =>
    [root, ...children].map((call) => readOptions(view, call.arguments?.[0])),
  );
  // A raw stream gets the Error itself.
  const isRead = layers.flat().every((options) => options !== undefined) && !mentions(view, /\btype: ["'`]raw["'`]/);
  return isRead
    ? layers.map((all) => [...added, ...all.flatMap((options) => options?.get("serializers") ?? [])])
    : undefined;
}
