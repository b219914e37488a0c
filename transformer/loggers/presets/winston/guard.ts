import { isStockMethod, isWrittenAs } from "../../evidence";
import type { Perhaps, Runtime } from "../../runtime";

export const WINSTON_RUNTIME: Runtime = {
  functions: [
    isWinstonOn,
    isWinstonChildOn,
    isWinstonModuleOn,
    isWinstonSilent,
    isWinstonWatched,
    allDropWinstonLine,
    dropsWinstonLine,
  ],
};

interface Winston {
  silent: boolean;
  _readableState: {
    pipes: Transport | Transport[] | null;
    pipesCount: number;
    length: number;
    flowing: boolean | null;
  };
  _writableState: { length: number; corked: number; ending: boolean };
  exceptions: { logger?: Perhaps<Winston> };
  default: Perhaps<Winston>;
  listenerCount(event: string): number;
}

interface Transport {
  write: unknown;
  _write: unknown;
  _writableState?: { length: number; corked: number };
  silent?: boolean;
  level?: string;
  levels?: Record<string, number>;
  parent?: { level?: string } | null;
  /** Set on the adapter around a transport for winston 2, which ignores the logger's level. */
  transport?: unknown;
}

/**
 * `isLevelEnabled` misses "data" listeners, piped streams and lines held for the first transport. So this says off
 * only when all that is listening is a transport that would drop the line. `mayBeCrash`: the call passes an object
 * that may have an `exception` or `rejection` key. `hasNoHook`: the program is seen to give OpenTelemetry no `logHook`.
 */
export function isWinstonOn(
  logger: Perhaps<Winston>,
  level: string,
  mayBeCrash?: boolean,
  member?: string,
  hasNoHook?: boolean,
): boolean {
  if (!logger?._readableState || !isStockMethod(logger, member || level, "\\._addDefaultMeta\\(")) return true;
  const write = logger.constructor?.prototype?.write;
  if (write?.__wrapped && isWinstonWatched(write, hasNoHook)) return true;
  // A queued entry is judged later, perhaps by another level. One after `end()` is an error.
  const input = logger._writableState;
  if (logger._readableState.length || input?.length || input?.corked || input?.ending) return true;
  if (logger.silent && isWinstonSilent(logger)) return false;
  const state = logger._readableState;
  const count = state.pipesCount;
  // A logger that is paused, or is read with `for await`, does not flow.
  if (!count || !state.flowing || logger.listenerCount?.("data") !== count) return true;
  if (count === 1) return !dropsWinstonLine(state.pipes as Transport, write, level, mayBeCrash);
  return !allDropWinstonLine(state.pipes as Transport[], write, level, mayBeCrash);
}

// The rarer paths stand apart, so that engines inline the common one.

type Telemetry = Record<symbol, { context?: { active(): { getValue(key: symbol): unknown } } } | undefined>;

/** Instrumentation sees every entry. OpenTelemetry's only adds fields, unless a span is active and there is a hook. */
function isWinstonWatched(write: { __original?: { __wrapped?: boolean } }, hasNoHook: boolean | undefined): boolean {
  if (!isWrittenAs(write, "\\._handleLogCorrelation\\(") || write.__original?.__wrapped) return true;
  const api = (globalThis as Telemetry)[globalThis.Symbol.for("opentelemetry.js.api.1")];
  return !hasNoHook && !!api?.context?.active().getValue(globalThis.Symbol.for("OpenTelemetry Context Key SPAN"));
}

/** A child inherits from the logger that it writes through, and only that one's flag counts. */
function isWinstonSilent(logger: Perhaps<Winston>): boolean {
  let root = logger;
  while (!{}.hasOwnProperty.call(root, "_readableState")) root = globalThis.Object.getPrototypeOf(root);
  return !!root?.silent;
}

function allDropWinstonLine(
  sinks: Transport[],
  write: unknown,
  level: string,
  mayBeCrash: boolean | undefined,
): boolean {
  return sinks.every((sink) => dropsWinstonLine(sink, write, level, mayBeCrash));
}

function dropsWinstonLine(sink: Transport, write: unknown, level: string, mayBeCrash: boolean | undefined): boolean {
  if (
    sink._writableState?.length ||
    sink._writableState?.corked ||
    (sink.write !== write && !isWrittenAs(sink.write, "\\._writableState\\b[^]*\\.pendingcb\\b"))
  )
    return false;
  if (!isWrittenAs(sink._write, "\\.handleExceptions\\b[^]*\\.levels\\[")) {
    // What `exceptionHandlers` and `rejectionHandlers` add takes entries by a key, at any level.
    return !mayBeCrash && isWrittenAs(sink._write, "\\.(exception|rejection)\\b[^]*this\\.transport\\.log\\(");
  }
  const threshold = sink.level || (!sink.transport && sink.parent?.level);
  return !!sink.silent || (!!threshold && (sink.levels?.[threshold] as number) < (sink.levels?.[level] as number));
}

export function isWinstonChildOn(
  logger: Perhaps<Winston>,
  level: string,
  mayBeCrash?: boolean,
  member?: string,
  hasNoHook?: boolean,
): boolean {
  return (
    !isWrittenAs(logger?.child, "Object\\.create\\([^]*\\bwrite\\b") ||
    isWinstonOn(logger, level, mayBeCrash, member, hasNoHook)
  );
}

export function isWinstonModuleOn(
  module: Perhaps<Winston>,
  level: string,
  mayBeCrash?: boolean,
  member?: string,
  hasNoHook?: boolean,
): boolean {
  if (!isStockMethod(module, member || level, "^\\(\\.\\.\\.([\\w$]+)\\) ?=> ?[\\w$]+\\[[\\w$]+\\]\\(\\.\\.\\.\\1\\)$"))
    return true;
  return isWinstonOn((module?.exceptions || module?.default?.exceptions)?.logger, level, mayBeCrash, member, hasNoHook);
}
