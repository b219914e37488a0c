import fs from "node:fs";
import path from "node:path";
import type { Finding } from "../inspect/report";
import { STAND_DOWN } from "../hosts/stand-down";
import type { OutputFile } from "../compiler/project";
import { compilerLine } from "../report/compiler-line";
import { parseBuildFlags } from "./build-flags";
import { type OpenProject, withProjects } from "./projects";
import { TscProcess, type TscResult } from "../hosts/native/tsc-process";

interface Rewritten {
  readonly findings: readonly Finding[];
  readonly outputs: readonly OutputFile[];
}

/** tsc builds the source as written. Meanwhile the files with log calls are emitted again, to replace its own. */
export function build(args: readonly string[]): Promise<number> {
  const flags = parseBuildFlags(args);
  process.env[STAND_DOWN] = "1";
  return withProjects(flags.projects, flags.options, async (projects, toolchain) => {
    const isBuildMode = flags.isBuildMode || projects.length > 1;
    const roots =
      flags.projects.length > 0 ? flags.projects : projects.slice(-1).map(({ project }) => project.configFile);
    const tsc = new TscProcess(toolchain.tsc(), [
      isBuildMode ? "--build" : "--project",
      ...roots,
      ...flags.buildOnly,
      ...flags.options,
    ]);
    let results: Rewritten[];
    try {
      results = projects.map((project) => rewrite(project, isBuildMode));
    } catch (error) {
      await tsc.finish();
      throw error;
    }
    const compiled = await tsc.finish();
    for (const { outputs } of results) replaceOutputs(outputs, compiled);
    const findings = results.flatMap((result) => result.findings).filter((finding) => finding.severity !== "info");
    for (const finding of findings) process.stderr.write(`${compilerLine(finding)}\n`);
    return compiled.exitCode || (findings.some((finding) => finding.severity === "error") ? 1 : 0);
  });
}

function rewrite({ project, configuration }: OpenProject, isBuildMode: boolean): Rewritten {
  // Loaded only now that tsc is running.
  const { Inspection }: typeof import("../inspect/inspection") = require("../inspect/inspection");
  const inspection = new Inspection(project.load(), configuration, { root: process.cwd(), purpose: "build" });
  const { findings } = inspection.report();
  // A file that tsc finds up to date may still hold the guards of an earlier build.
  const mayKeepOutput = isBuildMode || project.isIncremental;
  const files = inspection.files().filter((file) => mayKeepOutput || inspection.rewritesIn(file).length > 0);
  const isNeeded = project.emitsJavaScript && files.length > 0;
  return {
    findings,
    outputs: isNeeded
      ? project.emit(
          inspection,
          files.map((file) => file.fileName),
        )
      : [],
  };
}

function replaceOutputs(outputs: readonly OutputFile[], { exitCode, emitted }: TscResult): void {
  // After errors tsc may have held this project's output back, and then it stays as it is.
  if (exitCode !== 0 && !outputs.some(({ name }) => emitted.has(path.resolve(name)))) return;
  for (const { name, text } of outputs) {
    if (fs.existsSync(name) && fs.readFileSync(name, "utf8") !== text) fs.writeFileSync(name, text);
  }
}
