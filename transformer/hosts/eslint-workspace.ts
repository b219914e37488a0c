import { isDeepStrictEqual } from "node:util";
import type TS from "typescript";
import { remember } from "../common/memo";
import type { Project, Toolchain } from "../compiler/project";
import { configureFromFile } from "../inspect/configure";
import { Inspection } from "../inspect/inspection";

export interface Located {
  readonly inspection: Inspection;
  readonly file: TS.SourceFile;
  /** The same project once more, so that trying an edit does not outdate the inspection. */
  openTrial(): Project;
}

/** A tsconfig and those that it references, kept up to date for a linter, which hands over one file at a time. */
export class Workspace {
  readonly #projects = new Map<string, Project>();
  readonly #trials = new Map<string, Project>();
  readonly #inspections = new Map<Project, Inspection>();
  readonly #fresh = new Set<Project>();
  readonly #overlay = new Map<string, string>();

  constructor(
    private readonly toolchain: Toolchain,
    private readonly configFile: string,
  ) {}

  /** Makes the next question look at the disk again. */
  invalidate(): void {
    this.#fresh.clear();
    this.#overlay.clear();
  }

  /** The file in the project that owns it. `text` is what the host holds, which may not be what is saved. */
  locate(fileName: string, text: string): Located | undefined {
    const configFiles = new Set([this.configFile]);
    for (const configFile of configFiles) {
      const project = remember(this.#projects, configFile, () => this.toolchain.open(configFile));
      const found = this.#inspect(project).fileAt(fileName);
      if (found && found.text !== text) {
        this.#overlay.set(found.fileName, text);
        this.#fresh.delete(project);
      }
      const inspection = this.#inspect(project);
      const file = inspection.fileAt(fileName);
      const openTrial = (): Project => remember(this.#trials, configFile, () => this.toolchain.open(configFile));
      if (file) return { inspection, file, openTrial };
      for (const reference of project.references) configFiles.add(reference);
    }
    return undefined;
  }

  #inspect(project: Project): Inspection {
    const known = this.#inspections.get(project);
    if (known && this.#fresh.has(project)) return known;
    const compiler = project.load(this.#overlay);
    const configuration = configureFromFile(project.configFile);
    this.#fresh.add(project);
    if (known?.compiler === compiler && isDeepStrictEqual(known.configuration.options, configuration.options))
      return known;
    const inspection = new Inspection(compiler, configuration, { root: process.cwd(), purpose: "editor" });
    this.#inspections.set(project, inspection);
    return inspection;
  }
}
