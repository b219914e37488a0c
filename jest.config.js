module.exports = {
  roots: ["<rootDir>/test"],
  // The host tests install real tools, so they run under `npm run test:hosts`.
  testMatch: ["**/*.test.js"],
  transform: {},
  maxWorkers: 2,
  testTimeout: 180_000,
};
