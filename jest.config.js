module.exports = {
  roots: ["<rootDir>/test"],
  // `*.slow.js` runs under `npm run test:slow`, and `*.e2e.js`, which installs real tools, under `npm run test:hosts`.
  testMatch: ["**/*.test.js"],
  transform: {},
  maxWorkers: 2,
  testTimeout: 180_000,
};
