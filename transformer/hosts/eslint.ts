import { createRequire } from "node:module";
import path from "node:path";
import { InputError } from "../common/input-error";
import { remember } from "../common/memo";
import { isRecord } from "../common/records";
import { Pass } from "../compiler/changes/pass";
import { classicToolchain } from "../compiler/classic/project";
import { requireSupported } from "../compiler/installation";
import type { TypeScript } from "../compiler/syntax";
import type { RuleName } from "../inspect/names";
import type { Finding } from "../inspect/report";
import { findConfigFile, findUpwards } from "../options/find-config";
import type { Rule } from "../rules/rule";
import { RULES } from "../rules/rules";
import { Workspace } from "./eslint-workspace";

/** The parts of ESLint's rule context that are used here. */
interface Context {
  readonly filename: string;
  readonly sourceCode: { readonly text: string };
  readonly settings: Record<string, unknown>;
  report(problem: { loc: { start: Point; end: Point }; messageId: string; data: Record<string, string> }): void;
}

interface Point {
  line: number;
  column: number;
}

interface EslintRule {
  meta: { type: "problem" | "suggestion"; docs: { description: string }; schema: []; messages: Record<string, string> };
  create(context: Context): { Program(): void };
}

interface Plugin {
  meta: { name: string };
  rules: Record<RuleName, EslintRule>;
  configs: { recommended: { name: string; plugins: Record<string, object>; rules: Record<string, "warn" | "off"> } };
}

/** Within one run of the command line the disk is looked at now and then, and not for every file. */
const RECHECK_AFTER_MS = 1000;

const workspaces = new Map<string, { workspace: Workspace; lastUsed: number; pass: Pass }>();
const results = new WeakMap<object, { findings: readonly Finding[]; failure?: string }>();

function createRule({ name, defaultSeverity, description }: Rule): EslintRule {
  return {
    // The text goes in as data, or ESLint would fill in any {{braces}} that it quotes from the source.
    meta: {
      type: defaultSeverity === "warning" ? "problem" : "suggestion",
      docs: { description },
      schema: [],
      messages: { finding: "{{text}}" },
    },
    create: (context) => ({
      Program() {
        const result = remember(results, context.sourceCode, () => inspect(context));
        const report = (start: Point, end: Point, text: string): void =>
          context.report({ loc: { start, end }, messageId: "finding", data: { text } });
        // Whichever rule runs first says what is wrong with the set-up.
        if (result.failure !== undefined) report({ line: 1, column: 0 }, { line: 1, column: 0 }, result.failure);
        delete result.failure;
        for (const { rule, line, column, endLine = line, endColumn = column, message } of result.findings) {
          if (rule === name) report({ line, column: column - 1 }, { line: endLine, column: endColumn - 1 }, message);
        }
      },
    }),
  };
}

function inspect({ filename, sourceCode, settings }: Context): { findings: readonly Finding[]; failure?: string } {
  try {
    const own = settings["lazy-log"];
    const configFile =
      isRecord(own) && typeof own.project === "string"
        ? findConfigFile(own.project)
        : findUpwards("tsconfig.json", path.dirname(filename));
    if (configFile === undefined) return { findings: [] };
    const entry = remember(workspaces, configFile, () => ({
      workspace: new Workspace(classicToolchain(loadTypeScript(configFile)), configFile),
      lastUsed: 0,
      pass: new Pass(),
    }));
    if (Date.now() - entry.lastUsed > RECHECK_AFTER_MS) entry.pass.end();
    if (entry.pass.opensWith(filename)) entry.workspace.invalidate();
    const located = entry.workspace.locate(filename, sourceCode.text);
    const findings = located?.inspection.findingsIn(located.file) ?? [];
    entry.lastUsed = Date.now();
    return { findings, failure: findings.find((finding) => finding.rule === "internal")?.message };
  } catch (error) {
    if (error instanceof InputError) return { findings: [], failure: `ts-lazy-log cannot run: ${error.message}` };
    throw error;
  }
}

/** Rules run synchronously, and TypeScript 7 cannot be loaded that way. Its users lint with version 6 beside it. */
function loadTypeScript(configFile: string): TypeScript {
  for (const name of ["typescript", "@typescript/typescript6"]) {
    for (const base of [configFile, __filename]) {
      let ts: Partial<TypeScript>;
      try {
        ts = createRequire(base)(name);
      } catch {
        continue;
      }
      if (ts.createProgram === undefined) break;
      requireSupported(String(ts.version));
      return ts as TypeScript;
    }
  }
  throw new InputError(
    "the ESLint plugin needs TypeScript 4.9 to 6. Beside version 7, install @typescript/typescript6.",
  );
}

const base = {
  meta: { name: "ts-lazy-log" },
  rules: Object.fromEntries(RULES.map((rule) => [rule.name, createRule(rule)])) as Plugin["rules"],
};
const recommended: Plugin["configs"]["recommended"] = {
  name: "lazy-log/recommended",
  plugins: { "lazy-log": base },
  rules: Object.fromEntries(
    RULES.map(({ name, defaultSeverity }) => [`lazy-log/${name}`, defaultSeverity === "off" ? "off" : "warn"]),
  ),
};
const plugin: Plugin & { default: Plugin } = Object.assign(base, { configs: { recommended }, default: base as Plugin });

export = plugin;
