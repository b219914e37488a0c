import type MagicString from "magic-string";
import path from "node:path";
import type TS from "typescript";
import type * as Sync from "typescript-7/sync";
import { InputError } from "../../common/input-error";
import { findConfigFile } from "../../options/find-config";
import { type Overlay, ProgramInputs } from "../changes/file-versions";
import type { Compiler } from "../compiler";
import { NO_INPUTS, type OutputFile, type Project, type Rewriter, type TypeDiagnostic } from "../project";
import { findSiblings } from "../siblings/siblings";
import { nativeCompiler } from "./adapter";
import type { NativeModules } from "./api";
import { type Config, createProgramWithSiblings } from "./with-siblings";

interface State {
  readonly snapshot: Sync.Snapshot;
  /** The one that holds the source of siblings, once that is read. */
  readonly later: Sync.Snapshot[];
  readonly program: Sync.Program;
  readonly compiler: Compiler;
  readonly inputs: ProgramInputs;
}

const loadSourceMaps = (): typeof import("./source-maps") => require("./source-maps");

export class NativeProject implements Project {
  readonly references: readonly string[];
  readonly isIncremental: boolean;
  readonly emitsJavaScript: boolean;
  readonly #flags: Config["options"];
  #current: State | undefined;

  constructor(
    private readonly modules: NativeModules,
    private readonly api: Sync.API,
    readonly configFile: string,
    flags: readonly string[] = [],
  ) {
    const commandLine = flags.length > 0 ? api.parseCommandLine(flags) : undefined;
    failOn(commandLine?.errors ?? []);
    this.#flags = commandLine?.options ?? {};
    const config = this.#parse(configFile);
    const options = { ...config.options, ...this.#flags };
    this.references = referencesOf(config);
    this.isIncremental = Boolean(options.incremental || options.composite);
    this.emitsJavaScript = !options.noEmit && !options.emitDeclarationOnly;
  }

  load(overlay: Overlay = new Map()): Compiler {
    return this.#update(overlay).compiler;
  }

  typeErrors(overlay: Overlay, files: readonly string[]): TypeDiagnostic[] {
    const { program } = this.#update(overlay);
    return [...program.getSyntacticDiagnostics(files), ...program.getSemanticDiagnostics(files)].map(describe);
  }

  syntaxErrors(files: readonly TS.SourceFile[]): TypeDiagnostic[] {
    const { program } = this.#current ?? this.#update(new Map());
    return files.length === 0 ? [] : program.getSyntacticDiagnostics(files.map((it) => it.fileName)).map(describe);
  }

  emit(files: readonly TS.SourceFile[], rewriter: Rewriter): OutputFile[] {
    const edits = new Map<string, MagicString>();
    for (const file of files) {
      const edit = rewriter.edit(file);
      if (edit) edits.set(file.fileName, edit);
    }
    const { snapshot, program } = this.#current ?? this.#update(new Map());
    const layer = this.modules.files.createFileSystemLayer([...edits].map(([name, edit]) => [name, edit.toString()]));
    const edited = snapshot.update({ fileSystem: layer, ensurePrograms: true }).getProgram(program.id) ?? program;
    const { sourceMap, inlineSourceMap } = program.getCompilerOptions();
    return [...edited.getJavaScriptEmit(files.map((file) => file.fileName)).outputFiles].map(
      ([name, { text, sourceFileName: source }]) => {
        const edit = source !== undefined && (sourceMap || inlineSourceMap) ? edits.get(source) : undefined;
        return {
          name,
          text: edit ? loadSourceMaps().leadBackToSource(name, text, edit) : text,
          sources: [source ?? []].flat(),
        };
      },
    );
  }

  unload(): void {
    for (const snapshot of this.#current ? [this.#current.snapshot, ...this.#current.later] : []) snapshot.dispose();
    this.#current = undefined;
  }

  #update(overlay: Overlay): State {
    const config = this.#parse(this.configFile);
    const compilerOptions = { ...config.options, ...this.#flags };
    const settings = [config.fileNames, compilerOptions, config.projectReferences];
    const previous = this.#current;
    if (previous?.inputs.areCurrent(settings, overlay) && previous.compiler.siblings?.areCurrent() !== false)
      return previous;

    // Noted before the compiler reads them, so that a file that is saved meanwhile counts as changed.
    const inputs = new ProgramInputs(settings);
    const known = new Set([...config.fileNames, ...(previous?.compiler.fileNames ?? [])]);
    for (const name of known) inputs.add(name, overlay);
    const snapshot = this.api.createSnapshot({
      createPrograms: [
        { rootFiles: config.fileNames, compilerOptions, options: { projectReferences: config.projectReferences } },
      ],
      fileSystem: overlay.size > 0 ? this.modules.files.createFileSystemLayer([...overlay]) : undefined,
      fileNotifications: previous && { invalidateAll: true },
    });
    this.unload();
    const [program] = snapshot.operation.createdPrograms;
    const projects = this.#listReferencedProjects(config);
    const referenced = new Set<string>([...projects.values()].flatMap(({ fileNames }) => fileNames));
    const compiler = nativeCompiler(this.modules, this.api, program, referenced);
    for (const name of compiler.fileNames) if (!known.has(name)) inputs.add(name, overlay);
    const later: Sync.Snapshot[] = [];
    const siblings = findSiblings({
      fileNames: compiler.fileNames,
      rootNames: config.fileNames,
      references: [...projects.keys()],
      isReferenced: (name) => referenced.has(name),
      parse: (configFile) => projects.get(configFile) ?? this.api.parseConfigFile(configFile),
      load: (redirection) => {
        const made = createProgramWithSiblings(
          this.api,
          snapshot,
          { ...config, options: compilerOptions },
          redirection,
        );
        later.push(made.snapshot);
        return nativeCompiler(this.modules, this.api, made.program, new Set());
      },
    });
    return (this.#current = { snapshot, later, program, compiler: { ...compiler, siblings }, inputs });
  }

  #listReferencedProjects(config: Config): Map<string, Config> {
    const configFiles = new Set(referencesOf(config));
    const projects = new Map<string, Config>();
    for (const configFile of configFiles) {
      const inner = this.#parse(configFile);
      projects.set(configFile.replaceAll(path.sep, "/"), inner);
      for (const reference of referencesOf(inner)) configFiles.add(reference);
    }
    return projects;
  }

  #parse(configFile: string): Config {
    const config = this.api.parseConfigFile(configFile);
    failOn(
      config.errors.filter((error) => !NO_INPUTS.has(error.code)),
      `${configFile}: `,
    );
    return config;
  }
}

function describe({ fileName, startPosition, text }: Sync.Diagnostic): TypeDiagnostic {
  return { file: fileName ?? "", line: (startPosition?.line ?? 0) + 1, text };
}

function referencesOf({ projectReferences = [] }: Config): string[] {
  return projectReferences.map((reference) => findConfigFile(path.resolve(reference.path)));
}

function failOn([error]: readonly Sync.Diagnostic[], lead = ""): void {
  if (error) throw new InputError(lead + error.text);
}
