import { codeOf, type Rewrite } from "../analysis/plan";
import { InputError } from "../common/input-error";
import { displayPath } from "../common/wording";
import { Inspection } from "../inspect/inspection";
import { findUnchecked } from "../inspect/unchecked";
import { loadReporter } from "../report/formats";
import { combineReports } from "../report/saved";
import { declarationsFor } from "../rewrite/runtime-code";
import { rewriteText } from "../rewrite/text";
import { unifiedDiff } from "./diff";
import { type OutputFlags, printReport } from "./output";
import { Progress } from "./progress";
import { withProjects } from "./projects";
import { Upstream } from "./upstream";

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
  const rewrites: Rewrite[] = [];
  const reports = await withProjects(flags.project, [], (projects, toolchain) => {
    const upstream = new Upstream(toolchain, projects);
    return projects.map(({ project, configuration }) => {
      const name = displayPath(project.configFile);
      progress.show(`${name}: loading`);
      const inspection = new Inspection(project.load(), configuration, { root: process.cwd() });
      const report = inspection.report((done, total) => progress.show(`${name}: ${done} of ${total} files`));
      for (const file of flags.diff ? inspection.files() : []) {
        const plan = inspection.rewritesIn(file);
        if (plan.length === 0) continue;
        diffs.set(
          file.fileName,
          unifiedDiff(file.fileName, file.text, rewriteText(file.text, plan, "preview").toString()),
        );
        for (const rewrite of plan) rewrites.push(rewrite);
      }
      const overrides = upstream.findOverrides(project, inspection);
      const findings = [...findUnchecked(inspection, project), ...report.findings, ...overrides];
      project.unload();
      return { ...report, findings };
    });
  }).finally(() => progress.clear());
  for (const diff of diffs.values()) process.stdout.write(`${diff}\n`);
  process.stdout.write(describeFunctions(rewrites));
  return printReport(combineReports(reports), reporter, flags);
}

/** The same few functions would fill the diff of every file, so they are only named. */
function describeFunctions(rewrites: readonly Rewrite[]): string {
  const names = declarationsFor(rewrites)
    .map(({ name }) => name)
    .filter((name) => rewrites.some((rewrite) => codeOf(rewrite).includes(`${name}(`)));
  return names.length === 0
    ? ""
    : `A build also adds these functions to the end of each file that calls them: ${names.join(", ")}.\n\n`;
}
