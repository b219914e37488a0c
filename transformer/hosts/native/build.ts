import fs from "node:fs";
import path from "node:path";
import type { OutputFile, Project, Toolchain } from "../../compiler/project";
import type { Finding } from "../../inspect/report";
import type { Configuration } from "../../options/configuration";
import { TscProcess, type TscResult } from "./tsc-process";

export interface OpenProject {
  readonly project: Project;
  readonly configuration: Configuration;
}

interface Rewritten {
  readonly findings: readonly Finding[];
  readonly outputs: readonly OutputFile[];
}

/**
 * The way in for TypeScript 7, which loads no transformer, and for an older one without ts-patch. tsc builds the
 * source as written. Meanwhile the files with log calls are emitted again, to replace its own.
 */
export async function buildBesideTsc(
  toolchain: Toolchain,
  projects: readonly OpenProject[],
  tscArgs: readonly string[],
): Promise<{ exitCode: number; findings: Finding[] }> {
  const tsc = new TscProcess(toolchain.tsc(), tscArgs);
  let results: Rewritten[];
  try {
    results = projects.map((project) => rewrite(project, tscArgs.includes("--build")));
  } catch (error) {
    await tsc.finish();
    throw error;
  }
  const compiled = await tsc.finish();
  for (const { outputs } of results) replaceOutputs(outputs, compiled);
  return { exitCode: compiled.exitCode, findings: results.flatMap((result) => result.findings) };
}

function rewrite({ project, configuration }: OpenProject, isBuildMode: boolean): Rewritten {
  // Loaded only now that tsc is running.
  const { Inspection }: typeof import("../../inspect/inspection") = require("../../inspect/inspection");
  const { rewriterFor }: typeof import("../../rewrite/rewriter") = require("../../rewrite/rewriter");
  const inspection = new Inspection(project.load(), configuration, { root: process.cwd(), purpose: "build" });
  const { findings } = inspection.report();
  // A file that tsc finds up to date may still hold the guards of an earlier build.
  const mayKeepOutput = isBuildMode || project.isIncremental;
  const files = inspection.files().filter((file) => mayKeepOutput || inspection.rewritesIn(file).length > 0);
  const isNeeded = project.emitsJavaScript && files.length > 0;
  return { findings, outputs: isNeeded ? project.emit(files, rewriterFor(inspection)) : [] };
}

function replaceOutputs(outputs: readonly OutputFile[], { exitCode, emitted }: TscResult): void {
  // After errors tsc may have held this project's output back, and then it stays as it is.
  if (exitCode !== 0 && !outputs.some(({ name }) => emitted.has(path.resolve(name)))) return;
  for (const { name, text } of outputs) {
    if (fs.existsSync(name) && fs.readFileSync(name, "utf8") !== text) fs.writeFileSync(name, text);
  }
}
