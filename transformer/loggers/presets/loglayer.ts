import { type Preset, SIX_METHODS } from "../preset";

export const loglayer: Preset<"loglayer"> = {
  name: "loglayer",
  types: { loglayer: ["LogLayer", "LogBuilder"], "@loglayer/shared": ["ILogLayer", "ILogBuilder"] },
  origins: ["loglayer.LogLayer()"],
  childMethods: ["child"],
  methods: SIX_METHODS,
  // What `withMetadata` returns has no check, so one that is kept in a variable lets every call through.
  guard: (method) => `$logger.isLevelEnabled?.("${method}") !== false`,
  failsOpen: true,
  // `withContext` changes later lines, so it is no builder.
  builders: {
    withMetadata: { watched: 'Reflect.get($logger, "pluginManager")?.hasPlugins?.("onMetadataCalled") !== false' },
    withError: {},
  },
  whenOff: "undefined",
};
