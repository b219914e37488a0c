import { InputError } from "../common/input-error";
import { displayPath } from "../common/wording";
import { Inspection } from "../inspect/inspection";
import { loadReporter } from "../report/formats";
import { combineReports } from "../report/saved";
import { rewriterFor } from "../rewrite/rewriter";
import { unifiedDiff } from "./diff";
import { type OutputFlags, printReport } from "./output";
import { Progress } from "./progress";
import { withProjects } from "./projects";

export interface CheckFlags extends OutputFlags {
  readonly project?: string[];
  readonly diff?: boolean;
}

export async function check(flags: CheckFlags): Promise<number> {
  if (flags.diff && flags.format !== "text")
    throw new InputError(`--diff prints text, so it cannot go with --format ${flags.format}.`);
  const reporter = await loadReporter(flags.format);
  const progress = new Progress();
  const diffs = new Map<string, string>();
  const reports = await withProjects(flags.project, [], (projects) =>
    projects.map(({ project, configuration }) => {
      const name = displayPath(project.configFile);
      progress.show(`${name}: loading`);
      const inspection = new Inspection(project.load(), configuration, { root: process.cwd() });
      const report = inspection.report((done, total) => progress.show(`${name}: ${done} of ${total} files`));
      for (const file of flags.diff ? inspection.files() : []) {
        const edit = rewriterFor(inspection).edit(file);
        if (edit) diffs.set(file.fileName, unifiedDiff(file.fileName, file.text, edit.toString()));
      }
      return report;
    }),
  ).finally(() => progress.clear());
  for (const diff of diffs.values()) process.stdout.write(`${diff}\n`);
  return printReport(combineReports(reports), reporter, flags);
}
