const { configure, configureFromFile } = require("../../dist/inspect/configure");
const { createSandbox, removeSandboxes } = require("../support/sandbox");

afterAll(removeSandboxes);

test.each([
  [{ failopen: true }, 'option "failopen" is not known. Did you mean "failOpen"?'],
  [{ levels: "debug" }, 'option "levels" must be an array, not "debug".'],
  [{ levels: ["debg"] }, /^option "levels\[0\]" must be one of .* Did you mean "debug"\?$/],
  [{ failOpen: 1 }, 'option "failOpen" must be true or false, not 1.'],
  [{ rules: { "side-efect": "off" } }, 'option "rules.side-efect" is not known. Did you mean "side-effect"?'],
  [{ rules: { "side-effect": "warn" } }, /"rules.side-effect" must be one of .* Did you mean "warning"\?/],
  [{ rules: [] }, 'option "rules" must be an object, not [].'],
  [{ overrides: [{ levels: [] }] }, 'option "overrides[0].files" is missing.'],
  [{ overrides: [{ files: ["a"], strategy: "guards" }] }, /"overrides\[0\].strategy" .* Did you mean "guard"\?/],
  [{ loggers: [{ thunk: true }] }, 'option "loggers[0]" needs a "type" or a "name" to match by.'],
  [{ loggers: [{ type: "A", preset: "pinno" }] }, /"loggers\[0\].preset" .* Did you mean "pino"\?/],
  [{ loggers: [{ type: "A", methods: { note: "fine" } }] }, /"loggers\[0\].methods.note" must be one of/],
  [
    { stripBelow: "${LAZY_LOG_UNSET}" },
    'option "stripBelow" reads the environment variable LAZY_LOG_UNSET, which is not set.',
  ],
])("%j is refused", (options, message) => {
  expect(() => configure(options, undefined)).toThrow(message);
});

test("variables come from the environment, or from their defaults", () => {
  process.env.LAZY_LOG_LEVEL = "info";
  const { options } = configure(
    { stripBelow: "${LAZY_LOG_LEVEL:trace}", failOpen: "${LAZY_LOG_UNSET:true}" },
    undefined,
  );
  expect(options).toEqual({ stripBelow: "info", failOpen: true });
});

test("later overrides win, and rules merge by name", () => {
  const { settingsFor } = configure(
    {
      include: ["./src"],
      exclude: ["**/*.gen.ts"],
      rules: { "no-guard": "off" },
      overrides: [
        { files: ["src/jobs/**"], levels: ["debug"], rules: { "side-effect": "error" } },
        { files: ["**/hot.ts"], levels: [] },
      ],
    },
    "/project/tsconfig.json",
  );
  expect(["other/a.ts", "src/a.gen.ts"].map((file) => settingsFor(`/project/${file}`))).toEqual([undefined, undefined]);
  expect(settingsFor("/project/src/a.ts").levels).toEqual(["trace", "debug", "info"]);
  expect(settingsFor("/project/src/jobs/hot.ts")).toMatchObject({
    levels: [],
    rules: { "no-guard": "off", "side-effect": "error" },
  });
});

test("the entry is found through extends, and its globs start at either config", () => {
  const plugins = [{ name: "other" }, { transform: "ts-lazy-log", exclude: ["src/old", "app/src/new"] }];
  const sandbox = createSandbox({
    "base.json": `// shared\n${JSON.stringify({ compilerOptions: { plugins } })}`,
    "node_modules/@team/config/tsconfig.json": { compilerOptions: { strict: true } },
    "app/tsconfig.json": { extends: ["../base", "@team/config"] },
  });
  const { settingsFor } = configureFromFile(sandbox.path("app/tsconfig.json"));
  const isCovered = (folder) => settingsFor(sandbox.path(`app/src/${folder}/a.ts`)) !== undefined;
  expect(["old", "new", "kept"].map(isCovered)).toEqual([false, false, true]);
});
