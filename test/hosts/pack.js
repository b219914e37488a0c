const fs = require("node:fs");
const path = require("node:path");
const { ROOT, runOrFail } = require("../support/sandbox");

module.exports = async function pack() {
  const folder = path.join(ROOT, ".cache/pack");
  fs.mkdirSync(folder, { recursive: true });
  const { stdout } = runOrFail(ROOT, "npm", ["pack", "--pack-destination", folder, "--silent"]);
  process.env.LAZY_LOG_TARBALL = path.join(folder, stdout.trim().split("\n").at(-1));
};
