const { HELPERS, KEPT, REFUSED, SKIPPED } = require("../support/sample");
const { removeSandboxes, tsconfig } = require("../support/sandbox");
const { expectEditsFollowed, install } = require("./install");

afterAll(removeSandboxes);

describe("Next.js", () => {
  let sandbox;
  beforeAll(
    () =>
      (sandbox = install([
        "typescript@5.9.3",
        "next@16",
        "react@19",
        "react-dom@19",
        "@types/react@19",
        "@types/node@20",
      ])),
  );

  test.each([
    [
      "Turbopack",
      [],
      'turbopack: { rules: { "*.{ts,tsx}": { condition: { not: "foreign" }, loaders: ["ts-lazy-log/loader"] } } }',
    ],
    ["webpack", ["--webpack"], 'webpack: (config) => (config.plugins.push(require("ts-lazy-log/webpack")()), config)'],
  ])("with %s, also from its cache", (_name, flags, line) => {
    sandbox.reset({
      "tsconfig.json": tsconfig(
        {},
        { module: "esnext", moduleResolution: "bundler", jsx: "react-jsx", rootDir: undefined },
      ),
      "next.config.js": `module.exports = { typescript: { ignoreBuildErrors: true }, experimental: { cpus: 1 }, ${line} };`,
      "src/app/layout.tsx":
        "export default ({ children }: { children: React.ReactNode }) => <html><body>{children}</body></html>;",
      "src/app/page.tsx": 'import { run } from "../run";\nexport default function Page() { return <p>{run()}</p>; }',
    });
    const build = () => {
      const { status, output } = sandbox.npx(["next", "build", ...flags], { NEXT_TELEMETRY_DISABLED: "1" });
      expect({ status, output }).toMatchObject({ status: 0 });
      return /<p>(.*?)<\/p>/.exec(sandbox.read(".next/server/app/index.html"))[1];
    };
    expect(build()).toBe(SKIPPED);
    sandbox.write({ "src/describe.ts": HELPERS.withEffect });
    expect(build()).toBe(KEPT);
  });
});

describe.each([
  ["tsup", "tsup@8", "esbuild", 'esbuildPlugins: [lazyLog()], entry: ["src/main.ts"]', "dist/main.js"],
  ["tsdown", "tsdown@0.21", "rolldown", 'plugins: [lazyLog()], entry: ["src/main.ts"]', "dist/main.mjs"],
])("%s", (name, dependency, entry, options, output) => {
  let sandbox;
  beforeAll(() => (sandbox = install(["typescript@5.9.3", dependency])));
  const config = {
    [`${name}.config.mjs`]: `import lazyLog from "ts-lazy-log/${entry}";\nexport default { ${options} };`,
  };

  test("follows a helper's edits", async () => {
    sandbox.reset(config);
    await expectEditsFollowed(sandbox, () => (sandbox.npx([name]), sandbox.run(output)));
  });

  test("shows a warning at its own file, and not at the importer", () => {
    sandbox.reset({ ...config, "src/jobs.ts": REFUSED, "src/main.ts": 'import "./jobs";' });
    const printed = sandbox.npx([name], { NO_COLOR: "1" }).output;
    expect(printed).toContain("src/jobs.ts(4,1): warning lazy-log/side-effect");
    expect(printed).not.toContain('import "./jobs"');
  });
});

test("oxlint runs the ESLint plugin", () => {
  const sandbox = install(["typescript@5.9.3", "oxlint@1"]);
  const config = {
    jsPlugins: [{ name: "lazy-log", specifier: "ts-lazy-log/eslint" }],
    rules: { "lazy-log/side-effect": "error" },
  };
  sandbox.reset({ ".oxlintrc.json": config, "src/jobs.ts": REFUSED });
  expect(sandbox.npx(["oxlint", "src"])).toMatchObject({
    status: 1,
    output: expect.stringContaining("queue.shift(), which changes"),
  });
});
