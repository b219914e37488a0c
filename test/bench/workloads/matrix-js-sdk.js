// The case with nothing to gain: its disabled calls are few and cheap. It keeps the options that the corpus gives it.
const fs = require("node:fs");
const path = require("node:path");
const { CODE_BASES, configOf } = require("../../corpus/code-bases");

const codeBase = CODE_BASES.find(({ name }) => name === "matrix-js-sdk");
const { name, version, needs, options } = codeBase;

module.exports = {
  name,
  title: `${name} ${version}`,
  unit: "a sync",
  packages: [`${name}@${version}`, "@types/node@20.19.43", ...needs],
  layOut(sandbox, installed) {
    fs.cpSync(path.join(installed, name, "src"), sandbox.path("src"), { recursive: true });
    sandbox.write({ "package.json": { private: true, type: "module", version } });
  },
  projects: { ".": configOf(codeBase) },
  fixed: [],
  varying: /\d+ ?ms\b/g,
  options,
};
