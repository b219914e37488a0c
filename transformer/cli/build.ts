import { versionOf } from "../compiler/changes/file-versions";
import { buildBesideTsc, type OpenProject } from "../hosts/native/build";
import { isTurnedOff, STAND_DOWN } from "../hosts/stand-down";
import type { CallRecord, Report } from "../inspect/report";
import { listConfigFiles } from "../options/tsconfig";
import { compilerLine } from "../report/compiler-line";
import { describeCalls } from "../report/tally";
import { parseBuildFlags } from "./build-flags";
import { printFailure } from "./failure";
import { withProjects } from "./projects";

export function build(args: readonly string[]): Promise<number> {
  const flags = parseBuildFlags(args);
  process.env[STAND_DOWN] = "1";
  return withProjects(flags.projects, flags.options, async (opened, toolchain, reopen) => {
    const isBuildMode = flags.isBuildMode || opened.length > 1;
    const roots =
      flags.projects.length > 0 ? flags.projects : opened.slice(-1).map(({ project }) => project.configFile);
    const tscArgs = [isBuildMode ? "--build" : "--project", ...roots, ...flags.buildOnly, ...flags.options];
    const projects = opened.map(unlessTurnedOff);
    if (flags.isWatching) {
      const { watchBesideTsc }: typeof import("../hosts/native/watch") = require("../hosts/native/watch");
      const open = following(projects, () => reopen().map(unlessTurnedOff));
      return watchBesideTsc(toolchain, tscArgs, {
        open,
        onBuilt: (reports) => announce(reports, projects),
        onFailure: printFailure,
      });
    }
    const { exitCode, reports } = await buildBesideTsc(toolchain, projects, tscArgs);
    announce(reports, projects);
    return exitCode || (reports.some(({ findings }) => findings.some(({ severity }) => severity === "error")) ? 1 : 0);
  });
}

/** The files are still looked at, to take back the guards that an earlier build has left in them. */
function unlessTurnedOff({ project, configuration }: OpenProject): OpenProject {
  return {
    project,
    configuration: isTurnedOff()
      ? { ...configuration, entries: new Map(), settingsFor: () => undefined }
      : configuration,
  };
}

/** Opens the projects again whenever one of their configs has changed. */
function following(first: readonly OpenProject[], reopen: () => OpenProject[]): () => readonly OpenProject[] {
  const versionsOf = (projects: readonly OpenProject[]): string =>
    projects
      .flatMap(({ project }) => listConfigFiles(project.configFile))
      .map((file) => versionOf(file))
      .join();
  let [projects, versions] = [first, versionsOf(first)];
  return () => {
    if (versionsOf(projects) !== versions) [projects, versions] = [reopen(), versionsOf(projects)];
    return projects;
  };
}

function announce(reports: readonly Report[], projects: readonly OpenProject[]): void {
  const findings = reports.flatMap((report) => report.findings).filter(({ severity }) => severity !== "info");
  const emits = projects.some(({ project }) => project.emitsJavaScript);
  const lines = [
    ...findings.map(compilerLine),
    `ts-lazy-log: ${describeOutcome(
      reports.flatMap((report) => report.calls),
      emits,
    )}`,
  ];
  process.stderr.write(`${lines.join("\n")}\n`);
}

function describeOutcome(calls: readonly CallRecord[], emits: boolean): string {
  if (isTurnedOff()) return "0 log calls rewritten, because TS_LAZY_LOG is off.";
  if (!emits) return "0 log calls rewritten, because this build emits no JavaScript.";
  return `${describeCalls(calls, "rewritten")}.`;
}
