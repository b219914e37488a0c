// A release from before https://github.com/join-monster/join-monster/pull/231. It ships only Babel's output.
const fs = require("node:fs");
const path = require("node:path");

module.exports = {
  name: "join-monster",
  title: "join-monster 2.0.3",
  unit: "3 queries",
  packages: [
    "join-monster@2.0.3",
    "debug@2.6.9",
    "graphql@0.10.5",
    "graphql-relay@0.5.2",
    "lodash@4.17.21",
    "@types/node@20.19.43",
  ],
  layOut(sandbox, installed) {
    fs.cpSync(path.join(installed, "join-monster/package.json"), sandbox.path("package.json"));
    fs.cpSync(path.join(installed, "join-monster/dist"), sandbox.path("lib"), { recursive: true });
  },
  projects: {
    ".": {
      compilerOptions: { allowJs: true, target: "es2022", module: "node16", skipLibCheck: true, rootDir: "lib" },
      include: ["lib"],
    },
  },
  fixed: [12, 20, 23, 186, 187, 190, 201, 202, 206].map((line) => `lib/util.js:${line}`),
};
