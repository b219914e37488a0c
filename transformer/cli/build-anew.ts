import { versionOf } from "../compiler/changes/file-versions";
import { buildBesideTsc, type OpenProject } from "../hosts/native/build";
import type { Build } from "../hosts/native/last-build";
import { isTurnedOff } from "../hosts/stand-down";
import { listConfigFiles } from "../options/tsconfig";
import { announce } from "./announce";
import type { BuildFlags } from "./build-flags";
import { printFailure } from "./failure";
import { withProjects } from "./projects";

export function buildOnce(flags: BuildFlags): Promise<Build> {
  return withProjects(flags.projects, flags.options, (opened, toolchain) =>
    buildBesideTsc(toolchain, opened.map(unlessTurnedOff), tscArguments(flags, opened)),
  );
}

export function watch(flags: BuildFlags): Promise<number> {
  const { watchBesideTsc }: typeof import("../hosts/native/watch") = require("../hosts/native/watch");
  return withProjects(flags.projects, flags.options, (opened, toolchain, reopen) =>
    watchBesideTsc(toolchain, tscArguments(flags, opened), {
      open: reopenedOnChange(opened.map(unlessTurnedOff), () => reopen().map(unlessTurnedOff)),
      onBuilt: (reports) =>
        announce(
          reports,
          opened.map(({ project }) => project),
        ),
      onFailure: printFailure,
    }),
  );
}

function tscArguments(flags: BuildFlags, opened: readonly OpenProject[]): string[] {
  const isBuildMode = flags.isBuildMode || opened.length > 1;
  const roots = flags.projects.length > 0 ? flags.projects : opened.slice(-1).map(({ project }) => project.configFile);
  return [isBuildMode ? "--build" : "--project", ...roots, ...flags.buildOnly, ...flags.options];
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
function reopenedOnChange(first: readonly OpenProject[], reopen: () => OpenProject[]): () => readonly OpenProject[] {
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
