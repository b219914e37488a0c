const { describeFixtures } = require("../support/classic-fixtures");

describeFixtures(6);
