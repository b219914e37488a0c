import type { Project, Toolchain } from "../../compiler/project";
import type { Report } from "../../inspect/report";
import type { Configuration } from "../../options/configuration";
import type { ProjectOutput } from "./project-output";
import { TscProcess } from "./tsc-process";

export interface OpenProject {
  readonly project: Project;
  readonly configuration: Configuration;
}

/**
 * The way in for TypeScript 7, which loads no transformer, and for an older one without ts-patch. tsc builds the
 * source as written. Meanwhile the files with log calls are emitted again, to replace its own.
 */
export async function buildBesideTsc(
  toolchain: Toolchain,
  projects: readonly OpenProject[],
  tscArgs: readonly string[],
): Promise<{ exitCode: number; reports: Report[] }> {
  const tsc = new TscProcess(toolchain.tsc(), tscArgs);
  let prepared: { output: ProjectOutput; report: Report }[];
  try {
    prepared = projects.map(({ project, configuration }) => {
      const output = openOutput(project, tscArgs.includes("--build"));
      return { output, report: output.prepare(configuration) };
    });
  } catch (error) {
    await tsc.finish();
    throw error;
  }
  const { exitCode, emitted } = await tsc.finish();
  // After errors tsc may have held a project's output back, and then it stays as it is.
  for (const { output } of prepared)
    if (exitCode === 0 || output.names.some((name) => emitted.has(name))) output.commit();
  return { exitCode, reports: prepared.map(({ report }) => report) };
}

/** The analysis is loaded only now that tsc is running. */
export function openOutput(project: Project, mayKeepOutput: boolean): ProjectOutput {
  const loaded: typeof import("./project-output") = require("./project-output");
  return new loaded.ProjectOutput(project, mayKeepOutput || project.isIncremental);
}
