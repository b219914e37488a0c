// The last release before https://github.com/node-ebml/node-ebml/pull/37.
const fs = require("node:fs");
const path = require("node:path");

module.exports = {
  name: "ebml",
  title: "ebml 2.2.3",
  unit: "a WebM file",
  packages: ["ebml@2.2.3", "debug@3.1.0", "buffers@0.1.1", "@types/node@20.19.43"],
  layOut(sandbox, installed) {
    for (const name of ["package.json", "lib", "media"])
      fs.cpSync(path.join(installed, "ebml", name), sandbox.path(name), { recursive: true });
  },
  projects: {
    ".": {
      compilerOptions: { allowJs: true, target: "es2022", module: "node16", skipLibCheck: true, rootDir: "lib" },
      include: ["lib"],
    },
  },
  fixed: ["lib/ebml/decoder.js:170"],
};
