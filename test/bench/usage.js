// Preloaded into a build. At exit it reports the peak memory, and the time spent inside the plugin.
const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");

const TRANSFORMER = path.resolve(__dirname, "../../dist/hosts/tsc/transformer.js");
let pluginMs = 0;

const timed =
  (work) =>
  (...args) => {
    const start = performance.now();
    try {
      return work(...args);
    } finally {
      pluginMs += performance.now() - start;
    }
  };

const load = Module._extensions[".js"];
Module._extensions[".js"] = (module, file) => {
  (file.endsWith(path.join("dist", "index.js")) ? timed(load) : load)(module, file);
  if (file !== TRANSFORMER) return;
  const { createTransformer } = module.exports;
  module.exports.createTransformer = (host) => (context) => timed(createTransformer(host)(context));
};

process.on("exit", () =>
  fs.writeSync(2, `\nUSAGE ${JSON.stringify({ peakMb: process.resourceUsage().maxRSS / 1024, pluginMs })}\n`),
);
