import path from "node:path";
import { unlessMisconfigured } from "../common/input-error";
import { memoize, remember } from "../common/memo";
import { importedSourcesOf } from "../compiler/changes/project-inputs";
import type { Compiler } from "../compiler/compiler";
import type { Project, Toolchain } from "../compiler/project";
import { foldersOf } from "../compiler/siblings/sources";
import type { OpenProject } from "../hosts/native/build";
import { Inspection } from "../inspect/inspection";
import type { SkippedCode } from "../inspect/overrides";
import type { Finding } from "../inspect/report";
import { findUpwards } from "../options/find-config";
import { findPluginEntry } from "../options/plugin-entry";
import { readPlugins } from "../options/tsconfig";
import { configure } from "./projects";

/** Holds the guards of the packages that a project imports against that project's code. */
export class Upstream {
  readonly #skipped = new Map<string, readonly SkippedCode[]>();

  constructor(
    private readonly toolchain: Toolchain,
    private readonly checked: readonly OpenProject[],
  ) {}

  findOverrides({ configFile }: Project, inspection: Inspection): Finding[] {
    if (this.checked.length > 1) this.#skipped.set(configFile, inspection.skippedCode());
    const others = this.#configsBehind(inspection.compiler).filter((other) => other !== configFile);
    return inspection.findingsUpstream(others.flatMap((other) => this.#skippedIn(other)));
  }

  #skippedIn(configFile: string): readonly SkippedCode[] {
    return remember(this.#skipped, configFile, () => {
      const find = (): SkippedCode[] => {
        const project = this.toolchain.open(configFile);
        const configuration = configure(configFile, this.toolchain);
        const skipped = new Inspection(project.load(), configuration, { root: process.cwd() }).skippedCode();
        project.unload();
        return skipped;
      };
      return unlessMisconfigured(find) ?? [];
    });
  }

  /** Those of the imported siblings that get guards: the ones being checked, and any other with the entry. */
  #configsBehind(compiler: Compiler): string[] {
    const isGuarded = memoize(
      (file: string) => this.checked.some(({ project }) => project.configFile === file) || hasEntry(file),
    );
    const folders = foldersOf(importedSourcesOf(compiler).map((file) => file.fileName));
    const choices = [
      ...(compiler.siblings?.configChoices() ?? []),
      ...[...folders].map((folder) => [findUpwards("tsconfig.json", folder) ?? []].flat()),
    ];
    return [...new Set(choices.flatMap((files) => files.map((file) => path.resolve(file)).find(isGuarded) ?? []))];
  }
}

function hasEntry(configFile: string): boolean {
  const findEntry = (): unknown => findPluginEntry(readPlugins(configFile)?.plugins, path.dirname(configFile));
  return unlessMisconfigured(findEntry) !== undefined;
}
