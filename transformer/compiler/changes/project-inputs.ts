import { listConfigFiles } from "../../options/tsconfig";
import type { Compiler } from "../compiler";
import { findTypeScriptManifest } from "../installation";
import type { Project } from "../project";
import { describeInputs, type Inputs } from "./stamp";

export function configFilesOf({ configFile, references }: Project): string[] {
  return [configFile, ...references].flatMap(listConfigFiles);
}

/** A project's inputs, with this package and the compiler among them. `options` are any that are given beside it. */
export function inputsOf(project: Project, compiler: Compiler, options: string): Inputs {
  const described = describeInputs(configFilesOf(project), compiler.fileNames, options);
  const tools = [__filename, findTypeScriptManifest(project.configFile) ?? []].flat();
  return { ...described, files: [...described.files, ...tools] };
}
