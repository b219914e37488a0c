const js = require("@eslint/js");
const globals = require("globals");
const tseslint = require("typescript-eslint");

module.exports = [
  { ignores: ["**/dist/", ".cache/"] },
  js.configs.recommended,
  ...tseslint.configs.recommended.map((config) => ({ ...config, files: ["**/*.{ts,mts,cts}"] })),
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.{js,cjs}"], languageOptions: { sourceType: "commonjs" } },
  { files: ["test/**/*.js"], languageOptions: { globals: globals.jest } },
  {
    files: ["transformer/**"],
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      // A module that only some runs need is loaded with `require` on their path.
      "@typescript-eslint/no-require-imports": "off",
      "@typescript-eslint/no-namespace": ["error", { allowDeclarations: true }],
    },
  },
  {
    // Fixtures hold awkward code on purpose.
    files: ["test/fixtures/*.ts", "test/loggers/contracts/*.ts"],
    rules: Object.fromEntries(
      [
        "@typescript-eslint/no-explicit-any",
        "@typescript-eslint/no-namespace",
        "@typescript-eslint/no-unsafe-function-type",
        "@typescript-eslint/no-unused-expressions",
        "@typescript-eslint/no-unused-vars",
        "no-constant-binary-expression",
        "no-constant-condition",
        "no-fallthrough",
        "no-unused-labels",
        "prefer-const",
        "prefer-rest-params",
      ].map((rule) => [rule, "off"]),
    ),
  },
];
