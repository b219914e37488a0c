const js = require("@eslint/js");
const { createNodeResolver, importX } = require("eslint-plugin-import-x");
const globals = require("globals");
const tseslint = require("typescript-eslint");

/** From the top down. A folder imports only from the rows below its own. */
const LAYERS = [
  ["cli"],
  ["hosts"],
  ["report"],
  ["rewrite"],
  ["inspect"],
  ["rules"],
  ["analysis"],
  ["wrappers"],
  ["recognise", "effects"],
  ["loggers"],
  ["compiler"],
  ["options"],
  ["common"],
];
const EFFECT_LAYERS = [["effects/evaluate"], ["effects/built-ins"]];

const inSource = (name) => `${__dirname}/transformer/${name}`;
const zonesOf = (layers) =>
  layers.flatMap((row, index) =>
    row.map((folder) => ({
      target: inSource(folder),
      from: [
        ...layers
          .slice(0, index + 1)
          .flat()
          .filter((other) => other !== folder),
        "index.ts",
      ].map(inSource),
      message: "Imports point down the layers in eslint.config.js.",
    })),
  );

module.exports = [
  { ignores: ["**/dist/", ".cache/"] },
  js.configs.recommended,
  ...tseslint.configs.recommended.map((config) => ({ ...config, files: ["**/*.{ts,mts,cts}"] })),
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.{js,cjs}"], languageOptions: { sourceType: "commonjs" } },
  { files: ["test/**/*.js"], languageOptions: { globals: globals.jest } },
  {
    files: ["transformer/**"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts"] })],
    },
    rules: {
      "import-x/no-restricted-paths": ["error", { zones: [LAYERS, EFFECT_LAYERS].flatMap(zonesOf) }],
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
      // A module that only some runs need is loaded with `require` on their path.
      "@typescript-eslint/no-require-imports": "off",
      "@typescript-eslint/no-namespace": ["error", { allowDeclarations: true }],
    },
  },
  // Expressions hold calls, and calls run expressions.
  { files: ["transformer/effects/evaluate/**"], rules: { "import-x/no-cycle": "off" } },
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
        "no-case-declarations",
        "no-var",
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
