import path from "node:path";
import writeFileAtomic from "write-file-atomic";
import { isRewritten } from "../analysis/action";
import { InputError } from "../common/input-error";
import { append } from "../common/memo";
import { readTextFile } from "../common/text-file";
import { displayPath, plural } from "../common/wording";
import { findTypeScriptManifest } from "../compiler/installation";
import { Inspection } from "../inspect/inspection";
import type { CallRecord } from "../inspect/report";
import { findConfigFile } from "../options/find-config";
import { findPluginEntry } from "../options/plugin-entry";
import { readPlugins } from "../options/tsconfig";
import { printable } from "../report/compiler-line";
import { insertEntry } from "./insert-entry";
import { withProjects } from "./projects";

/** What a bare install of TypeScript gives. */
const YET_TO_INSTALL = "7";

export async function init(paths: readonly string[] | undefined): Promise<void> {
  const first = findConfigFile(paths?.[0]);
  if (findTypeScriptManifest(first) === undefined) {
    addEntries([first]);
    return console.log("\nTypeScript is not installed yet.\n" + describeSetUp(YET_TO_INSTALL, [first]));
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
    addEntries(compiling.map(({ project }) => project.configFile));
    console.log(
      `\n${describeLoggers(calls)}\n\n${describeSetUp(
        toolchain.version,
        projects.map(({ project }) => project.configFile),
      )}`,
    );
  });
}

function addEntries(configFiles: readonly string[]): void {
  const edits = configFiles.map((file) => ({ file, content: withEntry(file) }));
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
  const saved = readTextFile(file);
  if (!saved.isLossless)
    throw new InputError(`${file} is neither UTF-8 nor UTF-16, so saving it would lose characters.`);
  // A list of its own replaces an inherited one, so the inherited entries are copied in.
  const inherited: unknown[] = declared?.file !== file && Array.isArray(declared?.plugins) ? declared.plugins : [];
  return saved.encode(insertEntry(saved.text, inherited, file));
}

function describeLoggers(calls: readonly CallRecord[]): string {
  if (calls.length === 0) return 'No log calls were found. To describe a logger of your own, add a "loggers" entry.';
  const byLogger = new Map<string, CallRecord[]>();
  for (const call of calls) append(byLogger, call.logger, call);
  const lines = [...byLogger].map(([name, own]) => {
    const refused = own.filter((call) => call.action === "refused").length;
    const rest = refused > 0 ? `, ${refused} refused (\`npx ts-lazy-log check\` says why)` : "";
    return `  ${printable(name)}: ${plural(own.length, "call")}, ${own.filter((call) => isRewritten(call.action)).length} to be rewritten${rest}`;
  });
  return ["Loggers found:", ...lines.sort()].join("\n");
}

function describeSetUp(version: string, configFiles: readonly string[]): string {
  const { packages, command } = toolsFor(version);
  const root = displayPath(configFiles.at(-1) ?? "tsconfig.json");
  const isSolution = Number.parseInt(version) < 7 && configFiles.length > 1;
  const named = root === "tsconfig.json" ? [] : [/^[\w./-]+$/.test(root) ? root : JSON.stringify(root)];
  const flags = isSolution ? ["-b", ...named] : named.flatMap((file) => ["-p", file]);
  return [
    `With TypeScript ${version}, install and build:`,
    `  npm install --save-dev ${["ts-lazy-log", ...packages].join(" ")}`,
    `  npx ${[command, ...flags].join(" ")}`,
  ].join("\n");
}

function toolsFor(version: string): { packages: string[]; command: string } {
  const major = Number.parseInt(version);
  if (major === 4) return { packages: ["ttypescript@1.5.15"], command: "ttsc" };
  if (major < 7) return { packages: [major === 5 ? "ts-patch@3" : "ts-patch@4"], command: "tspc" };
  return { packages: version === YET_TO_INSTALL ? ["typescript"] : [], command: "ts-lazy-log build" };
}
