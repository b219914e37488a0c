module.exports = {
  testMatch: ["**/*.e2e.js"],
  globalSetup: "./pack.js",
  transform: {},
  maxWorkers: 2,
  testTimeout: 600_000,
};
