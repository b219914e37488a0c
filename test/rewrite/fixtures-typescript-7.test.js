const { describeNativeFixtures } = require("../support/native-fixtures");
const { createSandbox } = require("../support/sandbox");

describeNativeFixtures((files, typescript) => createSandbox(files, { typescript }));
