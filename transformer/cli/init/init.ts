import path from "node:path";
import writeFileAtomic from "write-file-atomic";
import { InputError } from "../../common/input-error";
import { append } from "../../common/memo";
import { isRecord } from "../../common/records";
import { readTextFile } from "../../common/text-file";
import { displayPath } from "../../common/wording";
import { findTypeScriptManifest } from "../../compiler/installation";
import { Inspection } from "../../inspect/inspection";
import type { CallRecord } from "../../inspect/report";
import { findUnchecked } from "../../inspect/unchecked";
import { findConfigFile } from "../../options/find-config";
import { findPluginEntry } from "../../options/plugin-entry";
import { readConfigFile, readPlugins } from "../../options/tsconfig";
import { compilerLine, printable } from "../../report/compiler-line";
import { describeCalls } from "../../report/tally";
import { withProjects } from "../projects";
import { insertEntry } from "./insert-entry";
import { installCommand, stepsFor } from "./steps";
import { Survey } from "./survey";

/** What a bare install of TypeScript gives. */
const YET_TO_INSTALL = "7";
const ENTRY = '{ "transform": "ts-lazy-log" }';

export async function init(paths: readonly string[] | undefined): Promise<void> {
  const first = findConfigFile(paths?.[0]);
  if (findTypeScriptManifest(first) === undefined) {
    const survey = new Survey(first);
    addEntries([first], survey);
    return console.log(`\nTypeScript is not installed yet.\n\n${describeSetUp(survey, YET_TO_INSTALL, [first])}`);
  }
  await withProjects(paths, [], (projects, toolchain) => {
    const inspected = projects.map(({ project, configuration }) => ({
      project,
      inspection: new Inspection(project.load(), configuration, { root: process.cwd() }),
    }));
    const calls = inspected.flatMap(({ inspection }) => inspection.files().flatMap((file) => inspection.callsIn(file)));
    // A config that only lists references compiles nothing.
    const compiling = inspected.filter(
      ({ project, inspection }) => project.references.length === 0 || inspection.files().length > 0,
    );
    const survey = new Survey(first);
    const configFiles = projects.map(({ project }) => project.configFile);
    const unchecked = inspected.flatMap(({ project, inspection }) =>
      findUnchecked(inspection, project).map(compilerLine),
    );
    addEntries(
      compiling.map(({ project }) => project.configFile),
      survey,
    );
    const found = [...unchecked, describeLoggers(calls)].join("\n");
    console.log(`\n${found}\n\n${describeSetUp(survey, toolchain.version, configFiles)}`);
  });
}

function addEntries(configFiles: readonly string[], survey: Survey): void {
  const nestConfig = survey.findFile("nest-cli");
  const edits = [
    ...configFiles.map((file) => ({ file, content: withEntry(file) })),
    ...(nestConfig?.endsWith(".json") ? [{ file: nestConfig, content: withNestEntry(nestConfig) }] : []),
  ];
  for (const { file, content } of edits) {
    if (content) writeFileAtomic.sync(file, content);
    console.log(
      content
        ? `Added the plugin entry to ${displayPath(file)}.`
        : `${displayPath(file)} already has the plugin entry.`,
    );
  }
}

/** Undefined if the entry is there already. */
function withEntry(file: string): Buffer | undefined {
  const declared = readPlugins(file);
  if (findPluginEntry(declared?.plugins, path.dirname(file))) return undefined;
  // A list of its own replaces an inherited one, so the inherited entries are copied in.
  const inherited: unknown[] = declared?.file !== file && Array.isArray(declared?.plugins) ? declared.plugins : [];
  return edit(file, (text) => insertEntry(text, ENTRY, inherited, file));
}

function withNestEntry(file: string): Buffer | undefined {
  const { compilerOptions } = readConfigFile(file);
  const isThere = isRecord(compilerOptions) && JSON.stringify(compilerOptions.plugins ?? []).includes('"ts-lazy-log"');
  return isThere ? undefined : edit(file, (text) => insertEntry(text, '"ts-lazy-log"', [], file));
}

function edit(file: string, change: (text: string) => string): Buffer {
  const saved = readTextFile(file);
  if (!saved.isLossless)
    throw new InputError(`${file} is neither UTF-8 nor UTF-16, so saving it would lose characters.`);
  return saved.encode(change(saved.text));
}

function describeLoggers(calls: readonly CallRecord[]): string {
  if (calls.length === 0) return 'No log calls were found. To describe a logger of your own, add a "loggers" entry.';
  const byLogger = new Map<string, CallRecord[]>();
  for (const call of calls) append(byLogger, call.logger, call);
  const lines = [...byLogger].map(([name, own]) => `  ${printable(name)}: ${describeCalls(own, "to be rewritten")}`);
  const hint = calls.some((call) => call.action === "refused")
    ? ["`ts-lazy-log check` says why a call is refused."]
    : [];
  return ["Loggers found:", ...lines.sort(), ...hint].join("\n");
}

function describeSetUp(survey: Survey, version: string, configFiles: readonly string[]): string {
  const steps = stepsFor(survey, version, configFiles);
  const wanted = [
    "ts-lazy-log",
    ...(version === YET_TO_INSTALL ? ["typescript"] : []),
    ...steps.flatMap((it) => it.packages ?? []),
  ];
  const missing = wanted.filter((it) => !survey.isInstalled(it.replace(/@.*/, "")));
  const install = missing.length > 0 ? [`Install:\n  ${installCommand(survey.packageManager, missing)}`] : [];
  return [...install, ...steps.map((it) => it.text)].join("\n\n");
}
