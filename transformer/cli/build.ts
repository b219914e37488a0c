import { buildBesideTsc } from "../hosts/native/build";
import { STAND_DOWN } from "../hosts/stand-down";
import { compilerLine } from "../report/compiler-line";
import { parseBuildFlags } from "./build-flags";
import { withProjects } from "./projects";

export function build(args: readonly string[]): Promise<number> {
  const flags = parseBuildFlags(args);
  process.env[STAND_DOWN] = "1";
  return withProjects(flags.projects, flags.options, async (projects, toolchain) => {
    const isBuildMode = flags.isBuildMode || projects.length > 1;
    const roots =
      flags.projects.length > 0 ? flags.projects : projects.slice(-1).map(({ project }) => project.configFile);
    const tscArgs = [isBuildMode ? "--build" : "--project", ...roots, ...flags.buildOnly, ...flags.options];
    const { exitCode, findings } = await buildBesideTsc(toolchain, projects, tscArgs);
    for (const finding of findings.filter(({ severity }) => severity !== "info"))
      process.stderr.write(`${compilerLine(finding)}\n`);
    return exitCode || (findings.some((finding) => finding.severity === "error") ? 1 : 0);
  });
}
