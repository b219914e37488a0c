const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");
const { analyze } = require("../..");
const { RULES } = require("../../dist/rules/rules");
const { createProgram } = require("../support/programs");
const { ROOT } = require("../support/sandbox");

const RULE_NAMES = RULES.map((rule) => rule.name);
const OPTIONS = { lib: ["es2022"], types: ["node"], module: "es2022", moduleResolution: "bundler", strict: true };

/** Checks that the findings are on just those lines that end in their rule's name. */
function expectMarkedFindings(preamble, code, options) {
  const program = createProgram(ts, ROOT, { "example.ts": `${preamble.replaceAll("\n", " ")}\n${code}` }, OPTIONS);
  const { calls, findings } = analyze(program, options);
  const marked = code.split("\n").flatMap(
    (line) =>
      line
        .match(/(?<=\/\/ )[a-z-]+$/)
        ?.filter((rule) => RULE_NAMES.includes(rule))
        .map((rule) => [line, rule]) ?? [],
  );
  expect(calls.length).toBeGreaterThan(0);
  expect(findings.map(({ line, rule }) => [code.split("\n")[line - 2], rule])).toEqual(marked);
  return marked;
}

const declare = (type, from) =>
  `import type { ${type} as L } from "${from}"; declare const log: L; declare const e: Error, s: string;`;
const PINO = declare("Logger", "pino");

describe("the examples in the docs", () => {
  const sections = fs.readFileSync(path.join(ROOT, "docs/rules.md"), "utf8").split(/^## /m);
  test.each(RULE_NAMES)("%s", (rule) => {
    const [, code] = /```ts\n([^]*?)```/.exec(sections.find((section) => section.startsWith(`${rule}\n`)));
    const marked = expectMarkedFindings(PINO, code, { rules: { [rule]: "warning" } });
    expect(marked.map(([, name]) => name)).toContain(rule);
  });
});

test.each([
  [
    "pino",
    PINO,
    `log.error("failed", e); // lost-stack
     log.error("failed %s", s, e); // lost-stack
     log.error({ err: e }, "failed: %s", e);
     log.error({ stack: e.stack, e }, "failed");
     log.error({ id: 1 }, "%s and %d", s); // placeholder-count
     log.error(\`\${s} failed\`, { id: 1 }); // placeholder-count
     log.error(s, s);
     log.error("%s %s", ...[s, s]);
     log.error("a%2Fd is 100%sure");`,
  ],
  [
    "pino with a serializer",
    `${PINO} export const options = { serializers: { error: String } };`,
    `log.error({ error: e }, "failed");
     log.error({ cause: e }, "failed"); // lost-stack`,
  ],
  [
    "pino with a hook somewhere",
    `${PINO} export const options = { hooks: { logMethod() {} } };`,
    `log.error("failed", e);\nlog.error("failed", { s });`,
  ],
  [
    "pino with options that cannot be read",
    'import pino from "pino"; declare const options: pino.LoggerOptions, e: Error; const log = pino(options);',
    `log.error("failed", e);`,
  ],
  [
    "winston that is made elsewhere",
    declare("Logger", "winston"),
    `log.error(e);
     log.error("failed", { e });
     log.error("user %s", s);
     log.error("%s and %s", s); // placeholder-count`,
  ],
  [
    "bunyan that is made elsewhere",
    'import type L from "bunyan"; declare const log: L, e: Error;',
    `log.error({ err: e });`,
  ],
  [
    "Nest with another logger in its place",
    `${declare("Logger", "@nestjs/common")} declare const app: { useLogger(logger: object): void }; app.useLogger({});`,
    `log.warn("user %s", s);`,
  ],
  [
    "checks that ask nothing, or the opposite",
    declare("Logger", "log4js"),
    `if (log.isDebugEnabled) log.debug(s); // guard-mismatch
     if (!log.isDebugEnabled()) log.debug(s); // guard-mismatch
     if (log.isDebugEnabled && log.isDebugEnabled()) log.debug(s);
     if (!log.isDebugEnabled()) log.info(s);
     if (log.isDebugEnabled()) try { JSON.parse(s); } catch (error) { log.warn(error); }
     if (!log.isDebugEnabled()) (log.level = "debug"), log.debug(s);`,
  ],
  [
    "one mistake with one finding",
    `${PINO} const queue = [1];`,
    `log.debug("next " + queue.shift()); // side-effect
     try {} catch (error) { log.warn("failed: " + error); } // error-message-only`,
  ],
  [
    "log4js",
    declare("Logger", "log4js"),
    `log.error("failed: %s", e);
     log.error("failed: %j", e); // lost-stack
     log.error("failed %s", s, s, { e });
     log.error("%s and %d", s); // placeholder-count
     if (log.isDebugEnabled()) log.log("info", s); // guard-mismatch`,
  ],
  ["debug", declare("Debugger", "debug"), `log("%h and %s", s);\nlog("%s and %s", s); // placeholder-count`],
  [
    "LogTape",
    declare("Logger", "@logtape/logtape"),
    `log.warn("hello {name}, {{literal}}", { name: s });
     log.warn("hello {name}", { user: s }); // placeholder-count
     log.warn("100%s");
     log.debug("failed", e); // lost-stack
     log.error("failed", e);`,
  ],
  [
    "Powertools",
    declare("Logger", "@aws-lambda-powertools/logger"),
    `log.error(e); // lost-stack\nlog.error("failed %s %s", e);`,
  ],
  ["NestJS 10", declare("Logger", "nest-10"), `log.error({ e }); // lost-stack`],
  ["NestJS 11", declare("Logger", "@nestjs/common"), `log.error({ e });`],
  [
    "an unknown logger",
    'declare const log: Record<"info" | "warn" | "error", (...args: unknown[]) => void>;',
    `log.error("%s %s", new Error());`,
  ],
  [
    "a subclass that overrides a method",
    'import { Logger } from "tslog"; class Kept extends Logger<object> { debug(): undefined {} } declare const log: Logger<object>;',
    "log.debug(`${[1]}`); // no-guard\nlog.info(`${[1]}`);",
  ],
])("the rules follow %s", (_name, preamble, code) => {
  expectMarkedFindings(preamble, code);
});

test("console is no stray in a file with no logger, or under a comment", () => {
  expect(analyze(createProgram(ts, ROOT, { "example.ts": 'console.log("a");' }, OPTIONS)).findings).toEqual([]);
  expectMarkedFindings(PINO, 'log.info("a");\nconsole.log("b"); //nowarn');
});

test.each([
  ["Logger", "pino", "log.levelVal <= 20"],
  ["Logger", "pino", "log.levelVal < 30"],
  ["Logger", "pino", "TWENTY >= log.levelVal"],
  ["Logger", "pino", "!(log.levelVal > log.levels.values.debug)"],
  ["Logger", "pino", 'log.level === "debug"'],
  ["Logger", "winston", "log.levels[log.level] >= log.levels.debug"],
  ["Logger", "winston", 'log.levels["debug"] <= log.levels[log.level]'],
  ["Logger", "winston", "log.level == 'debug'"],
  ["default", "bunyan", "log.level() <= Logger.DEBUG"],
  ["Logger", "@nestjs/common", 'Logger.isLevelEnabled("debug")'],
])("%s of %s is guarded by %s", (type, from, check) => {
  const code = `import { ${type} as Logger } from "${from}"; declare const log: Logger, s: string; const TWENTY = 20;
    if (${check}) log.debug(\`a \${s}\`);
    if (${check}) log.warn(s);`;
  const { calls, findings } = analyze(createProgram(ts, ROOT, { "example.ts": code }, OPTIONS));
  expect(calls[0].action).toBe("already-guarded");
  expect(findings).toMatchObject([{ rule: "guard-mismatch", line: 3 }]);
});

test.each([
  ["Logger", "pino", /Use a %s placeholder/, /Pass it first/],
  ["Logger", "winston", /in one object after the message/, /straight after the message/],
  ["Logger", "log4js", /as arguments of their own/, /as an argument of its own/],
  ["Logger", "@nestjs/common", /check it first/, /straight after the message/],
])("the advice for %s of %s is its own", (type, from, forValues, forErrors) => {
  const code = `${declare(type, from)} log.warn("user " + s); try {} catch (error) { log.warn(String(error)); }`;
  const { findings } = analyze(createProgram(ts, ROOT, { "example.ts": code }, OPTIONS));
  expect(findings.map(({ message }) => message)).toEqual([forValues, forErrors].map((it) => expect.stringMatching(it)));
});

test("a winston format that changes in another file is read again, as in an editor", () => {
  const logger = `import { createLogger } from "winston"; import { chosen } from "./format";
    createLogger({ format: chosen }).warn("user %s", "a");`;
  const programWith = (name) =>
    createProgram(
      ts,
      ROOT,
      { "logger.ts": logger, "format.ts": `import { format } from "winston"; export const chosen = format.${name}();` },
      OPTIONS,
    );
  const before = programWith("json");
  expect(analyze(before).findings).toMatchObject([{ rule: "placeholder-count" }]);

  const edited = programWith("splat");
  const getSourceFile = (name) => (name.endsWith("/logger.ts") ? before : edited).getSourceFile(name);
  const host = { ...ts.createCompilerHost(edited.getCompilerOptions()), getSourceFile };
  host.fileExists = (name) => getSourceFile(name) !== undefined || ts.sys.fileExists(name);
  expect(analyze(ts.createProgram(edited.getRootFileNames(), edited.getCompilerOptions(), host)).findings).toEqual([]);
});
