const { HELPERS, KEPT, LOG, SKIPPED, sample } = require("../support/sample");
const { CLI, createSandbox, removeSandboxes, tsconfig } = require("../support/sandbox");
const { whileRunning } = require("../support/watching");

afterAll(removeSandboxes);

const AS_WRITTEN = "computed 1, effects 0";

/** `edit(files, expected)` writes the files, and waits for a round after which the program prints that. */
function watching(sandbox, flags, main, work) {
  return whileRunning(sandbox, [CLI, "build", "--watch", ...flags], async ({ count, until, output }) => {
    const rounds = () => count("Watching for file changes");
    const run = () => sandbox.node([main]).output.trim();
    await until(() => rounds() > 0);
    const edit = async (files, expected) => {
      // tsc may start to watch a moment after it says so.
      await new Promise((resolve) => setTimeout(resolve, 500));
      const before = rounds();
      sandbox.write(files);
      await until(() => rounds() > before && run() === expected);
    };
    await work({ run, edit, output, until, printed: (text) => until(() => count(text) > 0) });
  });
}

describe.each([4, 5, 6, 7])("on TypeScript %i", (typescript) => {
  test("follows edits to a helper, the caller and the options, through errors", async () => {
    const sandbox = createSandbox({ ...sample(), "tsconfig.json": tsconfig() }, { typescript });
    await watching(sandbox, [], "dist/main.js", async ({ run, edit, output, printed }) => {
      expect(run()).toBe(SKIPPED);
      await printed("ts-lazy-log: 1 of 1 log call rewritten.");
      await edit({ "src/describe.ts": `${HELPERS.withEffect}export const wrong: number = "";` }, KEPT);
      for (const text of ["TS2322", "warning lazy-log/side-effect"]) await printed(text);
      await edit({ "src/describe.ts": HELPERS.stillPure }, SKIPPED);
      await edit({ "src/run.ts": sandbox.read("src/run.ts").replace("`computed", "`now computed") }, `now ${SKIPPED}`);
      await edit({ "tsconfig.json": tsconfig({ levles: [] }) }, `now ${SKIPPED}`);
      await printed("levles");
      await edit({ "tsconfig.json": tsconfig({ levels: ["trace"] }) }, `now ${AS_WRITTEN}`);
      expect(output()).not.toContain("TSFILE");
    });
  });

  test("follows edits in a project and in one that it references", async () => {
    const { "src/main.ts": main, ...library } = sample();
    const files = {
      ...Object.fromEntries(Object.entries(library).map(([name, text]) => [`lib/${name}`, text])),
      "lib/tsconfig.json": tsconfig({}, { composite: true }),
      "app/tsconfig.json": tsconfig({}, {}, { references: [{ path: "../lib" }] }),
      "app/src/main.ts": main.replace("./run.js", "../../lib/dist/run.js"),
    };
    const sandbox = createSandbox(files, { typescript });
    await watching(sandbox, ["-p", "app"], "app/dist/main.js", async ({ run, edit, until }) => {
      expect(run()).toBe(SKIPPED);
      await edit({ "lib/src/describe.ts": HELPERS.withEffect }, KEPT);
      await edit(
        { "app/src/main.ts": `${files["app/src/main.ts"]}${LOG}log.debug(\`\${[1]}\`);\nconsole.log("more");` },
        `${KEPT}\nmore`,
      );
      await until(() => sandbox.read("app/dist/main.js").includes("isDebugEnabled())"));
    });
  });
});
