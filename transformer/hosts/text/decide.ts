import path from "node:path";
import { hashOf } from "../../common/hash";
import { describeInputs, hasChangedSince, stampOf } from "../../compiler/changes/stamp";
import { findTypeScriptManifest } from "../../compiler/installation";
import type { Project } from "../../compiler/project";
import { configureFromFile } from "../../inspect/configure";
import { Inspection } from "../../inspect/inspection";
import { listConfigFiles } from "../../options/tsconfig";
import type { Decisions, FilePlan, Request } from "./decisions";

/** `startedAt` is a time before the project's files were read. */
export function decideProject(project: Project, { options, unsaved }: Request, startedAt: number): Decisions {
  const overlay = new Map(unsaved && [[unsaved.fileName.replaceAll(path.sep, "/"), unsaved.text]]);
  const compiler = project.load(overlay);
  const configuration = configureFromFile(project.configFile, options);
  const inspection = new Inspection(compiler, configuration, { root: process.cwd(), purpose: "build" });
  const files = inspection.files().filter((file) => !unsaved || file === inspection.fileAt(unsaved.fileName));
  const plans = files.map((file): [string, FilePlan] => [
    path.resolve(file.fileName),
    {
      hash: hashOf(file.text),
      plan: inspection.rewritesIn(file),
      findings: inspection.findingsIn(file),
      dependsOnOthers: inspection.dependsOnOthers(file),
    },
  ]);
  const configFiles = [project.configFile, ...project.references].flatMap(listConfigFiles);
  const tools = [__filename, findTypeScriptManifest(project.configFile) ?? []].flat();
  const described = describeInputs(configFiles, compiler.fileNames, JSON.stringify(options));
  const inputs = { ...described, files: [...described.files, ...tools] };
  const stamp = stampOf(inputs);
  return {
    files: Object.fromEntries(plans),
    notices: unsaved ? [] : inspection.findingsInOptions(),
    references: project.references,
    configFiles,
    inputs,
    stamp: unsaved || hasChangedSince(inputs, startedAt) ? undefined : stamp,
  };
}
