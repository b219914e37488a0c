const { ROOT, removeSandboxes, run } = require("../support/sandbox");
const { install } = require("./install");

afterAll(removeSandboxes);

test.each([
  ["publint", ["--strict"]],
  ["attw", []],
])("%s passes", (tool, flags) => {
  const { status, output } = run(ROOT, "npx", ["--no-install", tool, process.env.LAZY_LOG_TARBALL, ...flags]);
  expect({ status, output: status === 0 ? "" : output }).toEqual({ status: 0, output: "" });
});

test("every entry point type-checks in a user's code", () => {
  const sandbox = install(["typescript@5.9.3", "vite@8", "esbuild@0.28", "webpack@5", "eslint@9", "@types/node@20"]);
  sandbox.write({
    "use.mts": `
      import type { Plugin } from "esbuild";
      import type { Linter } from "eslint";
      import lazyLog, { analyze, type Options, type Report, transform } from "ts-lazy-log";
      import esbuild from "ts-lazy-log/esbuild";
      import eslint from "ts-lazy-log/eslint";
      import vite from "ts-lazy-log/vite";
      import webpack from "ts-lazy-log/webpack";
      import type ts from "typescript";
      import type { PluginOption } from "vite";
      import type { Configuration } from "webpack";

      declare const program: ts.Program;
      const options: Options = { levels: ["debug"] };
      export const factory: ts.TransformerFactory<ts.SourceFile> = lazyLog(program, options);
      export const code: string = transform("", "a.ts", { project: "." }).code;
      export const report: Report = analyze(program);
      export const plugins: [PluginOption, Plugin, Configuration, Linter.Config] =
        [vite(options), esbuild(), { plugins: [webpack()] }, eslint.configs.recommended];`,
  });
  expect(sandbox.npx(["tsc", "use.mts", "--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"]).output).toBe(
    "",
  );
});
