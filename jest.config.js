module.exports = {
  roots: ["<rootDir>/test"],
  // The host tests install real tools, so they run under `npm run test:hosts`.
  testMatch: ["**/*.test.js"],
  transform: {},
  testTimeout: 180_000,
};
