import path from "node:path";
import { hashOf } from "../../common/hash";
import { configFilesOf, inputsOf } from "../../compiler/changes/project-inputs";
import { hasChangedSince, stampOf } from "../../compiler/changes/stamp";
import type { Project } from "../../compiler/project";
import { configureFromFile } from "../../inspect/configure";
import { Inspection } from "../../inspect/inspection";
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
  const inputs = inputsOf(project, compiler, JSON.stringify(options));
  const stamp = stampOf(inputs);
  return {
    files: Object.fromEntries(plans),
    notices: unsaved ? [] : inspection.findingsInOptions(),
    references: project.references,
    configFiles: configFilesOf(project),
    inputs,
    stamp: unsaved || hasChangedSince(inputs, startedAt) ? undefined : stamp,
  };
}
