const { REFUSED, sample } = require("../support/sample");
const { createSandbox, removeSandboxes, tsconfig } = require("../support/sandbox");

afterAll(removeSandboxes);

test.each([5, 7])("on TypeScript %i check names what it could not look at", (typescript) => {
  const files = {
    ...sample(),
    "tsconfig.json": tsconfig({ exclude: ["src/skipped.ts"] }),
    "src/a.ts":
      'import pino from "pino";\nimport "./log.css";\nimport other from "left-pad";\nimport { log } from "@acme/logger";',
    "src/b.ts": 'import pino from "pino";\nimport bunyan = require("bunyan");',
    "src/broken.ts": "export const a = 1;\nfunction (",
    "src/skipped.ts": 'import winston from "winston";\nfunction (',
    "node_modules/bunyan/index.js": "",
  };
  const { status, stdout } = createSandbox(files, { typescript }).cli(["check"]);
  expect(status).toBe(1);
  expect(stdout.match(/^src.*/gm)).toEqual([
    expect.stringMatching(/^src\/a.ts\(1,18\): error lazy-log\/unchecked: "pino" does not resolve/),
    expect.stringMatching(/^src\/a.ts\(4,21\): error lazy-log\/unchecked: "@acme\/logger" does not resolve/),
    expect.stringMatching(/^src\/b.ts\(2,25\): warning lazy-log\/unchecked: "bunyan" has no types/),
    expect.stringMatching(/^src\/broken.ts\(2,1\): error lazy-log\/unchecked: this file does not parse/),
  ]);
});

test("from a subfolder, annotations and SARIF name files from the repository's root", () => {
  const files = { ...sample(), "src/jobs.ts": REFUSED, "tsconfig.json": tsconfig() };
  const nested = Object.fromEntries(Object.entries(files).map(([name, text]) => [`apps/shop/${name}`, text]));
  const shop = createSandbox({ ...nested, ".git/HEAD": "" }, { typescript: 7 }).at("apps/shop");
  expect(shop.cli(["check", "--format", "github"]).stdout).toContain("file=apps/shop/src/jobs.ts,");
  const sarif = () => JSON.parse(shop.cli(["check", "--format", "sarif"]).stdout).runs[0];
  const before = sarif();
  expect(before.tool.driver).toMatchObject({
    version: require("../../package.json").version,
    rules: [{ help: { text: expect.any(String) } }],
  });
  expect(before.results[0].locations[0].physicalLocation.artifactLocation.uri).toBe("apps/shop/src/jobs.ts");
  shop.write({ "src/jobs.ts": `\n\n${REFUSED}` });
  expect(sarif().results[0].partialFingerprints).toEqual({
    "lazyLog/v1": before.results[0].partialFingerprints["lazyLog/v1"],
  });
});
