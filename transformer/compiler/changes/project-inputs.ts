import path from "node:path";
import type TS from "typescript";
import { unlessMisconfigured } from "../../common/input-error";
import { listConfigFiles } from "../../options/tsconfig";
import type { Compiler } from "../compiler";
import { findTypeScriptManifest } from "../installation";
import type { Project } from "../project";
import { isInstalled } from "../siblings/sources";
import { describeInputs, type Inputs } from "./stamp";

/** The files of linked packages that export their source as it is. */
export function importedSourcesOf(compiler: Compiler): TS.SourceFile[] {
  return compiler.sourceFiles().filter((file) => !compiler.isOwn(file) && !isInstalled(file.fileName));
}

/** The source outside a project that its decisions so far may rest on. No compiler rebuilds the project for it. */
export function siblingSourcesOf(compiler: Compiler): string[] {
  return [...importedSourcesOf(compiler).map((file) => file.fileName), ...(compiler.siblings?.sourcesRead ?? [])];
}

/** The files for a host to watch: all that was read, but for the declarations of installed packages. */
export function dependenciesOf(project: Project, compiler: Compiler): string[] {
  const files = [
    ...compiler.sourceFiles().map((file) => file.fileName),
    ...compiler.fileNames.filter((name) => path.isAbsolute(name) && !isInstalled(name)),
    ...(compiler.siblings?.sourcesRead ?? []),
    ...configFilesOf(project, compiler),
  ];
  return [...new Set(files.map((file) => path.resolve(file)))];
}

/** A project's inputs, with this package and the compiler among them. `options` are any that are given beside it. */
export function inputsOf(project: Project, compiler: Compiler, options: string): Inputs {
  const files = [...compiler.fileNames, ...(compiler.siblings?.sourcesRead ?? [])];
  const described = describeInputs(configFilesOf(project, compiler), files, options);
  const tools = [__filename, findTypeScriptManifest(project.configFile) ?? []].flat();
  return { ...described, files: [...described.files, ...tools] };
}

function configFilesOf({ configFile, references }: Project, { siblings }: Compiler): string[] {
  const ofSibling = (file: string): string[] => unlessMisconfigured(() => listConfigFiles(file)) ?? [file];
  return [
    ...[configFile, ...references].flatMap(listConfigFiles),
    ...(siblings?.configFilesRead ?? []).flatMap(ofSibling),
  ];
}
