import { isLive, isWrittenAs } from "../evidence";
import { type Preset, SIX_METHODS } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

const NUMBERS: Record<string, number> = { trace: 10, debug: 20, info: 30, warn: 40, error: 50, fatal: 60 };

export const bunyan: Preset<"bunyan"> = {
  name: "bunyan",
  types: { bunyan: ["Logger"] },
  origins: ["bunyan()", "bunyan.createLogger()"],
  childMethods: ["child"],
  methods: SIX_METHODS,
  guard: (method, { isChain }) =>
    callOnLogger(isChain ? isBunyanChildOn : isBunyanOn, method, NUMBERS[method] ?? Infinity),
  runtime: { functions: [isBunyanOn, isBunyanChildOn] },
  // `$logger.debug()` would do as well, but a spy records it as a call.
  sourceGuard: (method) => `$logger.level() <= ${NUMBERS[method]}`,
  sourceNeedsMembers: true,
  adaptSource: (check, { compiler, packages }) =>
    compiler.fileNames.some((file) => packages.ofFile(file)?.name === "restify")
      ? { why: "restify's types say bunyan while its logger may be pino, which has no level()" }
      : check,
  checks: (method) => [`$logger.${method}()`],
  builders: { child: { unsafeKeys: ["level", "stream", "streams", "name"] } },
  whenOff: "undefined",
  answersBareCall: true,
  takesObjectFirst: true,
  placeholders: "printf",
};

/** restify's types say bunyan where the object is pino, so an empty method counts as off too. */
function isBunyanOn(logger: Perhaps<{ _level: number }>, method: string, level: number): boolean {
  if (!isWrittenAs(logger?.[method], "\\._emit\\b[^]*\\._level\\b")) return isLive(logger?.[method]);
  return !(logger?._level !== undefined && logger._level > level);
}

function isBunyanChildOn(logger: Perhaps<{ _level: number }>, method: string, level: number): boolean {
  return !isWrittenAs(logger?.child, "new ?\\(?this\\.constructor\\b") || isBunyanOn(logger, method, level);
}
