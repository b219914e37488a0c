const { KEPT, REFUSED, SKIPPED } = require("../support/sample");
const { ROOT, removeSandboxes, runOrFail, temporaryFolder, tsconfig } = require("../support/sandbox");
const { addWorkspace } = require("../support/workspace");
const { expectEditsFollowed, install } = require("./install");

afterAll(removeSandboxes);

const TYPES = ["program", "config", "checker", "compilerOptions", "raw"];

describe.each([
  ["ttsc", ["typescript@4.9.5", "ttypescript@1.5.15"]],
  ["tspc", ["typescript@5.9.3", "ts-patch@3.3.0"]],
  ["tspc", ["typescript@6.0.3", "ts-patch@4.0.1"]],
])("%s with %j", (command, packages) => {
  let sandbox;
  beforeAll(() => (sandbox = install(packages)));

  test.each(TYPES)("entry type %s prints a warning and passes", (type) => {
    sandbox.reset({ "src/jobs.ts": REFUSED, "tsconfig.json": tsconfig({ type }) });
    expect(sandbox.npx([command])).toMatchObject({
      status: 0,
      output: expect.stringMatching(/^src\/jobs.ts\(4,1\): warning[^\n]*\n$/),
    });
    expect(sandbox.run()).toBe(SKIPPED);
  });

  test("an error fails the build", () => {
    sandbox.reset({ "src/jobs.ts": REFUSED, "tsconfig.json": tsconfig({ rules: { "side-effect": "error" } }) });
    expect(sandbox.npx([command])).toMatchObject({
      status: 2,
      output: expect.stringContaining("error lazy-log/side-effect"),
    });
  });

  test("an incremental build follows a helper's edits", async () => {
    sandbox.reset({ "tsconfig.json": tsconfig({}, { incremental: true, tsBuildInfoFile: "dist/info" }) });
    await expectEditsFollowed(sandbox, () => (sandbox.npx([command]), sandbox.run()));
  });

  test.each([
    ["composite", { composite: true }],
    ["not incremental", {}],
  ])("-b follows a sibling's edits from a project that is %s", (_name, app) => {
    const it = addWorkspace(sandbox, { isReferenced: true, app });
    for (const [helper, expected] of [
      ["pure", SKIPPED],
      ["withEffect", KEPT],
    ]) {
      it.setHelper(helper);
      expect(it.npx([command, "-b", "app"]).status).toBe(0);
      expect(it.runApp()).toBe(expected);
    }
  });

  if (command !== "ttsc") return;

  // Neither tool's command has a language service to pass, so this type exists only for their API.
  test("entry type ls, through the plugin creator", () => {
    sandbox.reset({
      "build.js": `
        const ts = require("typescript");
        const { PluginCreator } = require("ttypescript/lib/PluginCreator");
        const { fileNames, options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
        const ls = ts.createLanguageService({
          ...ts.sys,
          useCaseSensitiveFileNames: () => true,
          getCompilationSettings: () => options,
          getScriptFileNames: () => fileNames,
          getScriptVersion: () => "1",
          getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name)),
          getDefaultLibFileName: ts.getDefaultLibFilePath,
          getCustomTransformers: () => new PluginCreator(ts, [{ transform: "ts-lazy-log", type: "ls" }]).createTransformers({ ls }),
        });
        for (const name of fileNames) for (const file of ls.getEmitOutput(name).outputFiles) ts.sys.writeFile(file.name, file.text);`,
    });
    expect(sandbox.node(["build.js"]).output).toBe("");
    expect(sandbox.run()).toBe(SKIPPED);
  });
});

test("TypeScript 7 alone runs init, check, build and fix", () => {
  const sandbox = install(["typescript@7"]);
  sandbox.reset({ "tsconfig.json": tsconfig(null) });
  for (const command of ["init", "check", "build"]) expect(sandbox.npx(["ts-lazy-log", command]).status).toBe(0);
  expect(sandbox.run()).toBe(SKIPPED);
  expect(sandbox.npx(["ts-lazy-log", "fix"]).stdout).toContain("Fixed 1 call");
});

test("the package installs from a git URL", () => {
  // A snapshot of the working tree, so that uncommitted changes are what is tested.
  const repository = temporaryFolder();
  const git = (...args) => runOrFail(ROOT, "git", ["--git-dir", repository, "--work-tree", ROOT, ...args]);
  runOrFail(repository, "git", ["init", "--bare"]);
  git("add", "--all");
  git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--message", "snapshot");
  const sandbox = install(["typescript@5.9.3", "ts-patch@3.3.0"], `git+file://${repository}`);
  sandbox.reset();
  expect(sandbox.npx(["tspc"]).status).toBe(0);
  expect(sandbox.run()).toBe(SKIPPED);
});
