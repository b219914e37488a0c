import type { Preset } from "../preset";

export const debug: Preset = {
  name: "debug",
  types: { debug: ["Debugger"] },
  origins: ["debug()", "debug.debug()"],
  methods: { "": "debug" },
  // A bound or wrapped instance has no `enabled`.
  guard: () => "$logger.enabled !== false",
  failsOpen: true,
  whenOff: "undefined",
  placeholders: "printf",
};
