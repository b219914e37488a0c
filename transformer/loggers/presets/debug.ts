import type { Preset } from "../preset";

export const debug: Preset<"debug"> = {
  name: "debug",
  types: { debug: ["Debugger"] },
  origins: ["debug()", "debug.debug()"],
  childMethods: ["extend"],
  methods: { "": "debug" },
  // A bound or wrapped instance has no `enabled`.
  guard: () => "$logger.enabled !== false",
  failsOpen: true,
  whenOff: "undefined",
  placeholders: "printf",
};
