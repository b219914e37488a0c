const { describeNativeFixtures } = require("../support/native-fixtures");
const { install } = require("./install");

describeNativeFixtures((files, major) => {
  const sandbox = install([`typescript@${major}`]);
  sandbox.write(files);
  return { ...sandbox, cli: (args) => sandbox.npx(["ts-lazy-log", ...args]) };
});
