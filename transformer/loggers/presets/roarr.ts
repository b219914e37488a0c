import { isLive } from "../evidence";
import { type Preset, SIX_METHODS } from "../preset";
import { callOnMethod } from "../runtime";

export const roarr: Preset<"roarr"> = {
  name: "roarr",
  types: { roarr: ["Logger"] },
  origins: ["roarr.Roarr"],
  childMethods: ["child"],
  methods: { ...SIX_METHODS, "": "info", traceOnce: "trace", debugOnce: "debug", infoOnce: "info" },
  // roarr has no levels to set. A logger that is made while ROARR_LOG is off has only empty methods.
  guard: (method) => callOnMethod(isLive, method),
  whenOff: "undefined",
};
