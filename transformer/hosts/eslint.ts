import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../common/input-error";
import { remember } from "../common/memo";
import { isRecord } from "../common/records";
import { Pass } from "../compiler/changes/pass";
import { classicToolchain } from "../compiler/classic/project";
import { ownVersion, requireSupported } from "../compiler/installation";
import type { TextEdit } from "../compiler/nodes";
import type { TypeScript } from "../compiler/syntax";
import type { Advice } from "../inspect/inspection";
import type { RuleName } from "../inspect/names";
import type { Finding } from "../inspect/report";
import { findConfigFile, findUpwards } from "../options/find-config";
import { eagerArgument } from "../rules/eager-argument";
import type { Rule } from "../rules/rule";
import { RULES } from "../rules/rules";
import { findFixes } from "./eslint-fixes";
import { Workspace } from "./eslint-workspace";

/** The parts of ESLint's rule context that are used here. */
interface Context {
  readonly filename: string;
  readonly sourceCode: { readonly text: string };
  readonly settings: Record<string, unknown>;
  report(problem: Text & { loc: { start: Point; end: Point }; fix?: Fix; suggest?: (Text & { fix: Fix })[] }): void;
}

/** The text goes in as data, or ESLint would fill in any {{braces}} that it quotes from the source. */
interface Text {
  messageId: "finding";
  data: { text: string };
}

type Fix = () => { range: [number, number]; text: string }[];

interface Point {
  line: number;
  column: number;
}

interface EslintRule {
  meta: {
    type: "problem" | "suggestion";
    docs: { description: string; url: string };
    fixable?: "code";
    hasSuggestions: boolean;
    schema: [];
    messages: Record<Text["messageId"], string>;
  };
  create(context: Context): { Program(): void };
}

interface Plugin {
  meta: { name: string; version: string };
  rules: Record<RuleName, EslintRule>;
  configs: { recommended: { name: string; plugins: Record<string, object>; rules: Record<string, "warn" | "off"> } };
}

/** Within one run of the command line the disk is looked at now and then, and not for every file. */
const RECHECK_AFTER_MS = 1000;

const workspaces = new Map<string, { workspace: Workspace; lastUsed: number; pass: Pass }>();
const wantedRules = new WeakMap<object, Set<string>>();
const results = new WeakMap<object, Result>();

interface Result {
  readonly advice: readonly Advice[];
  readonly fixes?: ReadonlyMap<number, TextEdit>;
  failure?: string;
}

function createRule({ name, defaultSeverity, description }: Rule): EslintRule {
  const isFixable = name === eagerArgument.name;
  return {
    meta: {
      type: defaultSeverity === "warning" ? "problem" : "suggestion",
      // The package holds its own docs, so they match the installed version.
      docs: { description, url: `${pathToFileURL(path.join(__dirname, "../../docs/rules.md")).href}#${name}` },
      ...(isFixable && { fixable: "code" }),
      hasSuggestions: true,
      schema: [],
      messages: { finding: "{{text}}" },
    },
    create(context) {
      // ESLint creates every rule for a file before it runs the first.
      const wanted = remember(wantedRules, context.sourceCode, () => new Set<string>()).add(name);
      return {
        Program() {
          const result = remember(results, context.sourceCode, () => inspect(context, wanted));
          const top = { line: 1, column: 0 };
          // Whichever rule runs first says what is wrong with the set-up.
          if (result.failure !== undefined)
            context.report({ ...asText(result.failure), loc: { start: top, end: top } });
          delete result.failure;
          for (const advice of result.advice.filter(({ finding }) => finding.rule === name))
            report(context, advice, isFixable && advice.span ? result.fixes?.get(advice.span.end) : undefined);
        },
      };
    },
  };
}

function report(context: Context, { finding, repair }: Advice, fix: TextEdit | undefined): void {
  const { line, column, endLine = line, endColumn = column, message } = finding;
  context.report({
    ...asText(message),
    loc: { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } },
    fix: fix && asFix([fix]),
    suggest: repair && [{ ...asText(repair.description), fix: asFix(repair.edits) }],
  });
}

function asText(text: string): Text {
  return { messageId: "finding", data: { text } };
}

function asFix(edits: readonly TextEdit[]): Fix {
  return () => edits.map(({ start, end, text }) => ({ range: [start, end], text }));
}

function inspect({ filename, sourceCode, settings }: Context, wanted: ReadonlySet<string>): Result {
  try {
    const own = settings["lazy-log"];
    const configFile =
      isRecord(own) && typeof own.project === "string"
        ? findConfigFile(own.project)
        : findUpwards("tsconfig.json", path.dirname(filename));
    if (configFile === undefined) return { advice: [] };
    const entry = remember(workspaces, configFile, () => ({
      workspace: new Workspace(classicToolchain(loadTypeScript(configFile)), configFile),
      lastUsed: 0,
      pass: new Pass(),
    }));
    if (Date.now() - entry.lastUsed > RECHECK_AFTER_MS) entry.pass.end();
    if (entry.pass.opensWith(filename)) entry.workspace.invalidate();
    const located = entry.workspace.locate(filename, sourceCode.text);
    const advice = located?.inspection.adviceIn(located.file, wanted) ?? [];
    const find = (rule: string): Finding | undefined => advice.find(({ finding }) => finding.rule === rule)?.finding;
    const fixes = located && find(eagerArgument.name) && findFixes(located.inspection, located.file, located.openTrial);
    entry.lastUsed = Date.now();
    return { advice, fixes, failure: find("internal")?.message };
  } catch (error) {
    if (error instanceof InputError) return { advice: [], failure: `ts-lazy-log cannot run: ${error.message}` };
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
  meta: { name: "ts-lazy-log", version: ownVersion() },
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
