import { isStockMethod, isWrittenAs } from "../evidence";
import { type Preset, SIX_METHODS } from "../preset";
import { callOnLogger, type Perhaps } from "../runtime";

export const loglayer: Preset<"loglayer"> = {
  name: "loglayer",
  types: { loglayer: ["LogLayer", "LogBuilder"], "@loglayer/shared": ["ILogLayer", "ILogBuilder"] },
  origins: ["loglayer.LogLayer()"],
  childMethods: ["child"],
  methods: SIX_METHODS,
  guard: (method, { isChain }) => callOnLogger(isChain ? isLoglayerChainOn : isLoglayerOn, method),
  isOftenInjected: true,
  runtime: { functions: [isLoglayerOn, isLoglayerChainOn] },
  sourceGuard: (method) => `$logger.isLevelEnabled?.("${method}") !== false`,
  // `withContext` changes later lines, so it is no builder.
  builders: {
    withMetadata: { watched: 'Reflect.get($logger, "pluginManager")?.hasPlugins?.("onMetadataCalled") !== false' },
    withError: {},
  },
  whenOff: "undefined",
};

interface Loglayer {
  /** What `withMetadata` returns has no check, so one that is kept in a variable lets every call through. */
  isLevelEnabled(level: string): boolean;
  pluginManager: { hasPlugins?(callback: string): boolean };
}

function isLoglayerOn(logger: Perhaps<Loglayer>, method: string): boolean {
  return !isStockMethod(logger, method, "this\\._formatMessage\\(") || logger?.isLevelEnabled?.(method) !== false;
}

function isLoglayerChainOn(logger: Perhaps<Loglayer>, method: string): boolean {
  const startsBuilder = "\\{\\s*return new [\\w$]+\\(this\\)\\.with";
  if (isLoglayerOn(logger, method) || logger?.pluginManager?.hasPlugins?.("onMetadataCalled") !== false) return true;
  return !isWrittenAs(logger.withMetadata, startsBuilder) || !isWrittenAs(logger.withError, startsBuilder);
}
