import path from "node:path";
import type TS from "typescript";
import { remember } from "../common/memo";
import type { Compiler } from "../compiler/compiler";
import type { Project, Toolchain } from "../compiler/project";
import { Inspection, type InspectionMode } from "../inspect/inspection";
import { configureFromFile } from "../options/configuration";
import type { Options } from "../options/options";

export interface Located {
  readonly inspection: Inspection;
  readonly file: TS.SourceFile;
}

interface Loaded {
  readonly compiler: Compiler;
  readonly optionsKey: string;
  readonly inspection: Inspection;
  readonly files: ReadonlyMap<string, TS.SourceFile>;
}

/** A tsconfig and those that it references, kept up to date for hosts that hand over one file at a time. */
export class Workspace {
  readonly #projects = new Map<string, Project>();
  readonly #loaded = new Map<Project, Loaded>();
  readonly #fresh = new Set<Project>();
  readonly #overlay = new Map<string, string>();

  constructor(
    private readonly toolchain: Toolchain,
    private readonly configFile: string,
    private readonly options: Options,
    private readonly purpose: InspectionMode["purpose"],
  ) {}

  /** Makes the next question look at the disk again. */
  invalidate(): void {
    this.#fresh.clear();
    this.#overlay.clear();
  }

  /** The file in the project that owns it. `text` is what the host holds, which may not be what is saved. */
  locate(fileName: string, text: string): Located | undefined {
    const wanted = path.resolve(fileName);
    const configFiles = new Set([this.configFile]);
    for (const configFile of configFiles) {
      const project = remember(this.#projects, configFile, () => this.toolchain.open(configFile));
      const found = this.#load(project).files.get(wanted);
      if (found && found.text !== text) {
        this.#overlay.set(found.fileName, text);
        this.#fresh.delete(project);
      }
      const { inspection, files } = this.#load(project);
      const file = files.get(wanted);
      if (file) return { inspection, file };
      for (const reference of project.references) configFiles.add(reference);
    }
    return undefined;
  }

  /** The projects that have been asked about, as they are now. */
  inspections(): Inspection[] {
    return [...this.#projects.values()].map((project) => this.#load(project).inspection);
  }

  #load(project: Project): Loaded {
    const known = this.#loaded.get(project);
    if (known && this.#fresh.has(project)) return known;
    const compiler = project.load(this.#overlay);
    const configuration = configureFromFile(project.configFile, this.options);
    const optionsKey = JSON.stringify(configuration.options);
    this.#fresh.add(project);
    if (known?.compiler === compiler && known.optionsKey === optionsKey) return known;
    const inspection = new Inspection(compiler, configuration, { root: process.cwd(), purpose: this.purpose });
    const files = new Map(inspection.files().map((file) => [path.resolve(file.fileName), file]));
    const loaded = { compiler, optionsKey, inspection, files };
    this.#loaded.set(project, loaded);
    return loaded;
  }
}
