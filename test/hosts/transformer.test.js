const ts = require("typescript");
const lazyLog = require("../..");
const { SYNTAX_NAMES } = require("../../dist/compiler/syntax");
const { COMPILER_OPTIONS, FOLDER } = require("../support/fixtures");
const { capturingWarnings, createProgram, emit } = require("../support/programs");

const IMPORT = 'import { log } from "./kit.cjs";\n';
const CALL = `${IMPORT}log.debug(\`a \${[1].length}\`);`;
const programOf = (files) =>
  createProgram(ts, FOLDER, files, { ...COMPILER_OPTIONS, module: "es2022", moduleResolution: "node" });

test("analyze returns plain data", () => {
  expect(lazyLog.analyze(programOf({ "a.ts": CALL }))).toEqual({
    version: 1,
    calls: [{ file: "a.ts", line: 2, column: 1, logger: "Logger", level: "debug", action: "guarded", check: "type" }],
    findings: [],
  });
});

test.each([
  [{ levels: ["trace"] }, "ignored"],
  [{ strategy: "thunk" }, "refused"],
  [{ stripBelow: "info" }, "stripped"],
  [{ overrides: [{ files: ["**/a.ts"], levels: [] }] }, "ignored"],
  [{ loggers: [{ type: "Logger", ignore: true }] }, "ignored"],
  [{ exclude: ["**/a.ts"] }, undefined],
])("with %j the call is %s", (options, action) => {
  expect(lazyLog.analyze(programOf({ "a.ts": CALL }), options).calls[0]?.action).toBe(action);
});

test("an entry that matches nothing is reported", () => {
  const { findings } = lazyLog.analyze(programOf({ "a.ts": CALL }), { loggers: [{ type: "Loger", thunk: true }] });
  expect(findings).toMatchObject([
    { rule: "options", message: expect.stringContaining('"loggers[0]" matches nothing') },
  ]);
});

test("the console is a logger only when an entry names it", () => {
  const files = {
    "a.ts": '/// <reference lib="dom" />\nconsole.debug(`a ${[1].length}`);\nconsole.log(`b ${[1].length}`);',
  };
  const program = programOf(files);
  expect(lazyLog.analyze(program, { stripBelow: "info" }).calls).toEqual([]);
  const report = lazyLog.analyze(program, { stripBelow: "info", loggers: [{ name: "console" }] });
  expect(report).toMatchObject({ calls: [{ action: "stripped" }, { action: "refused" }], findings: [] });
});

test("a direct caller gets an exception for an error", () => {
  const program = programOf({ "a.ts": `${IMPORT}let i = 0;\nlog.debug(\`\${i++}\`);` });
  expect(() => emit(program, lazyLog(program, { rules: { "side-effect": "error" } }))).toThrow(
    "error lazy-log/side-effect",
  );
});

test("a call that an earlier transformer made or changed is left alone", () => {
  const program = programOf({ "a.ts": `${CALL}\nlog.debug(\`b \${[2].length}\`);` });
  const { factory } = ts;
  const earlier = (context) => (file) => {
    const visit = (node) =>
      ts.isNumericLiteral(node) && node.text === "1"
        ? factory.createCallExpression(factory.createIdentifier("injected"), undefined, [])
        : ts.visitEachChild(node, visit, context);
    const callee = factory.createPropertyAccessExpression(factory.createIdentifier("log"), "debug");
    const made = factory.createExpressionStatement(
      factory.createCallExpression(callee, undefined, [factory.createArrayLiteralExpression()]),
    );
    const visited = visit(file);
    return factory.updateSourceFile(visited, [...visited.statements, made]);
  };
  expect(emit(program, earlier, lazyLog(program))["a.js"].split("\n").slice(1)).toEqual([
    "log.debug(`a ${[injected()].length}`);",
    "if (log.isDebugEnabled())",
    "    log.debug(`b ${[2].length}`);",
    "log.debug([]);",
    "",
  ]);
});

test("a file on which the analysis throws is emitted unchanged, with a warning", () => {
  const program = programOf({ "a.ts": CALL, "b.ts": CALL });
  const plain = emit(program);
  const checker = program.getTypeChecker();
  const { getTypeAtLocation } = checker;
  checker.getTypeAtLocation = (node) => {
    if (node.getSourceFile().fileName.endsWith("a.ts")) throw new Error("out of luck");
    return getTypeAtLocation(node);
  };
  const { result, warnings } = capturingWarnings(() => emit(program, lazyLog(program)));
  expect(result["a.js"]).toBe(plain["a.js"]);
  expect(result["b.js"]).toContain("isDebugEnabled");
  expect(warnings).toEqual([expect.stringMatching(/a\.ts\(1,1\): warning lazy-log\/internal: .*out of luck$/)]);
});

test("so is one on which the set-up throws", () => {
  const program = programOf({ "a.ts": CALL });
  const broken = { ...program, getSourceFiles: () => null };
  const { result, warnings } = capturingWarnings(() => emit(program, lazyLog(broken)));
  expect(result).toEqual(emit(program));
  expect(warnings).toEqual([expect.stringContaining("warning lazy-log/internal")]);
});

test("a file with no log call costs no question to the checker", () => {
  const program = programOf({ "a.ts": "export const sum = (xs: number[]) => xs.map(Math.abs).join(`${xs}`);" });
  const checker = program.getTypeChecker();
  const asked = [];
  program.getTypeChecker = () => new Proxy(checker, { get: (target, name) => (asked.push(name), target[name]) });
  expect(lazyLog.analyze(program).calls).toEqual([]);
  expect(asked).toEqual([]);
});

test("an unsupported TypeScript is named", () => {
  const program = programOf({ "a.ts": CALL });
  const transformer = lazyLog(program, {}, { ts: { ...ts, version: "4.7.4" } });
  expect(() => emit(program, transformer)).toThrow("TypeScript 4.7.4 is not supported. Install 4.9 or later.");
});

test.each(["typescript-4", "typescript-6"])("%s has every function that the analysis uses", (name) => {
  expect(SYNTAX_NAMES.filter((key) => require(name)[key] === undefined)).toEqual([]);
});
