import writeFileAtomic from "write-file-atomic";
import { readTextFile } from "../common/text-file";
import { displayPath, plural } from "../common/wording";
import { configure } from "../inspect/configure";
import { Inspection } from "../inspect/inspection";
import type { Configuration } from "../options/configuration";
import { compilerLine, printable } from "../report/compiler-line";
import { applyEdits, keepWellTyped, planFile, type PlannedEdit, type PlannedFile } from "../rewrite/safe-edits";
import { unifiedDiff } from "./diff";
import { withProjects } from "./projects";

export interface FixFlags {
  readonly project?: string[];
  readonly dryRun?: boolean;
  readonly thunks?: boolean;
}

export async function fix({ project: paths, dryRun, thunks = true }: FixFlags): Promise<void> {
  const files = new Map<string, PlannedFile>();
  let refused = 0;
  // All is planned before anything is written, so that a fault in a later project leaves every file as it was.
  await withProjects(paths, [], (projects) => {
    for (const { project, configuration } of projects) {
      const inspection = new Inspection(project.load(), withoutStripping(configuration), {
        root: process.cwd(),
        purpose: "build",
      });
      const sources = inspection.files().filter((file) => !files.has(file.fileName));
      const planned = sources.map((file) => planFile(inspection, file));
      if (!thunks) for (const file of planned) file.edits = file.edits.filter((edit) => !isThunk(edit));
      refused += sources.flatMap((file) => inspection.callsIn(file)).filter((call) => call.action === "refused").length;
      const notices = [
        ...inspection.findingsInOptions(),
        ...sources.flatMap((file) => inspection.findingsIn(file)).filter(({ rule }) => rule === "internal"),
      ];
      for (const notice of notices) process.stderr.write(`${compilerLine(notice)}\n`);
      keepWellTyped(
        project,
        inspection.files().map((file) => file.fileName),
        planned,
      );
      for (const file of planned) files.set(file.name, file);
    }
  });

  const changed = [...files.values()].filter((file) => file.edits.length > 0 && (dryRun ? show(file) : write(file)));
  for (const { name, skipped } of files.values()) {
    for (const { line, why } of skipped) console.log(printable(`${displayPath(name)}(${line}): not fixed: ${why}`));
  }
  const calls = changed.reduce((sum, file) => sum + file.edits.length, 0);
  console.log(`${dryRun ? "Would fix" : "Fixed"} ${plural(calls, "call")} in ${plural(changed.length, "file")}.`);
  const thunked = changed.flatMap((file) => file.edits).filter(isThunk).length;
  if (thunked > 0)
    console.log(
      `${plural(thunked, "message")} ${dryRun ? "would become" : "became"} a thunk, so a spy on the logger gets a function in place of the text. To leave thunks out, run fix with --no-thunks.`,
    );
  if (refused > 0)
    console.log(`${plural(refused, "call")} cannot be rewritten safely. \`ts-lazy-log check\` says why.`);
}

function isThunk({ rewrite }: PlannedEdit): boolean {
  return rewrite.form === "thunk";
}

/** Stripping is for builds. In the source it would delete the call for good. */
function withoutStripping({ options, configFile }: Configuration): Configuration {
  const overrides = options.overrides?.map((override) => ({ ...override, stripBelow: "trace" }));
  return configure({ ...options, stripBelow: "trace", overrides }, configFile);
}

function show(file: PlannedFile): boolean {
  console.log(unifiedDiff(file.name, file.text, applyEdits(file).toString()));
  return true;
}

function write(file: PlannedFile): boolean {
  const saved = readTextFile(file.name);
  if (saved.isLossless && saved.text === file.text) {
    writeFileAtomic.sync(file.name, saved.encode(applyEdits(file).toString()));
    return true;
  }
  const why = saved.isLossless
    ? "the file changed while it was being analysed."
    : "the file is neither UTF-8 nor UTF-16, so saving it would lose characters.";
  file.skipped.push({ line: 1, why });
  return false;
}
