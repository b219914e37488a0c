import { inputsOf } from "../../compiler/changes/project-inputs";
import type { Project, Toolchain } from "../../compiler/project";
import type { Configuration } from "../../options/configuration";
import type { Build, BuiltProject } from "./last-build";
import type { ProjectOutput } from "./project-output";
import { replaceUnlessHeldBack } from "./replacements";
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
): Promise<Build> {
  const tsc = new TscProcess(toolchain.tsc(), tscArgs);
  let prepared: BuiltProject[];
  try {
    prepared = projects.map(({ project, configuration }) => {
      const output = openOutput(project, tscArgs.includes("--build"));
      const report = output.prepare(configuration);
      const inputs = inputsOf(project, output.compiler ?? project.load(), tscArgs.join(" "));
      project.unload();
      return { report, outputs: output.due, inputs, emitsJavaScript: project.emitsJavaScript };
    });
  } catch (error) {
    await tsc.finish();
    throw error;
  }
  const result = await tsc.finish();
  for (const { outputs } of prepared) replaceUnlessHeldBack(outputs, result);
  const built = prepared.map((it) => ({ ...it, inputs: { ...it.inputs, outputs: [...result.emitted] } }));
  return { exitCode: result.exitCode, tsc: toolchain.tsc(), tscArgs, projects: built };
}

/** The analysis is loaded only now that tsc is running. */
export function openOutput(project: Project, mayKeepOutput: boolean): ProjectOutput {
  const loaded: typeof import("./project-output") = require("./project-output");
  return new loaded.ProjectOutput(project, mayKeepOutput || project.isIncremental);
}
