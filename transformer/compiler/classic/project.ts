import path from "node:path";
import type TS from "typescript";
import { InputError } from "../../common/input-error";
import { type Overlay, stampOf } from "../changes/file-versions";
import type { Compiler } from "../compiler";
import {
  NO_INPUTS,
  type OutputFile,
  type Project,
  type Rewriter,
  type Toolchain,
  type TypeDiagnostic,
} from "../project";
import type { TypeScript } from "../syntax";
import { classicCompiler, classicParser } from "./adapter";

interface State {
  readonly program: TS.Program;
  readonly compiler: Compiler;
  readonly settings: string;
}

export function classicToolchain(ts: TypeScript): Toolchain {
  return {
    version: ts.version,
    parser: classicParser(ts),
    tsc: () => [process.execPath, path.join(path.dirname(ts.getDefaultLibFilePath({})), "../bin/tsc")],
    open: (configFile, flags) => new ClassicProject(ts, configFile, flags),
    close: () => undefined,
  };
}

export class ClassicProject implements Project {
  readonly references: readonly string[];
  readonly isIncremental: boolean;
  readonly emitsJavaScript: boolean;
  readonly #flags: TS.CompilerOptions;
  /** A file's version is its stamp, or the text that overlays it. */
  readonly #files = new Map<string, { version: string | undefined; file: TS.SourceFile | undefined }>();
  #current: State | undefined;

  constructor(
    private readonly ts: TypeScript,
    readonly configFile: string,
    flags: readonly string[] = [],
  ) {
    const commandLine = ts.parseCommandLine(flags);
    this.#failOn(commandLine.errors);
    this.#flags = resolvePaths(commandLine.options);
    const { options, projectReferences = [] } = this.#parse();
    this.references = projectReferences.map((reference) => path.resolve(ts.resolveProjectReferencePath(reference)));
    this.isIncremental = Boolean(options.incremental || options.composite);
    this.emitsJavaScript = !options.noEmit && !options.emitDeclarationOnly;
  }

  load(overlay: Overlay = new Map()): Compiler {
    return this.#update(overlay).compiler;
  }

  typeErrors(overlay: Overlay, files: readonly string[]): TypeDiagnostic[] {
    const { program } = this.#update(overlay);
    return files.flatMap((name) => {
      const file = program.getSourceFile(name);
      if (!file) return [];
      return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((diagnostic) => ({
        file: name,
        line: file.getLineAndCharacterOfPosition(diagnostic.start ?? 0).line + 1,
        text: this.ts.flattenDiagnosticMessageText(diagnostic.messageText, " "),
      }));
    });
  }

  emit(files: readonly TS.SourceFile[], rewriter: Rewriter): OutputFile[] {
    const { program } = this.#current ?? this.#update(new Map());
    const outputs: OutputFile[] = [];
    const collect: TS.WriteFileCallback = (name, text, hasMark) => {
      if (isJavaScriptOutput(name)) outputs.push({ name, text: hasMark ? `\uFEFF${text}` : text });
    };
    const transformers = { before: [rewriter.transformer(this.ts)] };
    for (const file of program.getCompilerOptions().outFile ? [undefined] : files)
      program.emit(file, collect, undefined, false, transformers);
    return outputs;
  }

  #update(overlay: Overlay): State {
    const { ts } = this;
    const { fileNames, options: written, projectReferences } = this.#parse();
    const options = { ...written, noEmitOnError: false };
    const settings = JSON.stringify([fileNames, options, projectReferences]);
    const versionOf = (name: string): string | undefined => overlay.get(name) ?? stampOf(name);
    const previous = this.#current;
    const isCurrent =
      previous?.settings === settings && [...this.#files].every(([name, { version }]) => version === versionOf(name));
    if (previous && isCurrent) return previous;
    if (previous && JSON.stringify(previous.program.getCompilerOptions()) !== JSON.stringify(options))
      this.#files.clear();

    const reusable = new Map(this.#files);
    this.#files.clear();
    const base = ts.createCompilerHost(options);
    const host: TS.CompilerHost & Pick<TS.WatchCompilerHost<never>, "useSourceOfProjectReferenceRedirect"> = {
      ...base,
      // Referenced projects need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
      getSourceFile: (name, language) => {
        const version = versionOf(name);
        const text = overlay.get(name);
        const read = (): TS.SourceFile | undefined =>
          text === undefined ? base.getSourceFile(name, language) : ts.createSourceFile(name, text, language);
        const known = reusable.get(name);
        const file = known && known.version === version ? known.file : read();
        this.#files.set(name, { version, file });
        return file;
      },
    };
    const program = ts.createProgram({ rootNames: fileNames, options, projectReferences, host });
    return (this.#current = { program, settings, compiler: classicCompiler(ts, program) });
  }

  #parse(): TS.ParsedCommandLine {
    const host = {
      ...this.ts.sys,
      onUnRecoverableConfigFileDiagnostic: (error: TS.Diagnostic) => this.#failOn([error]),
    };
    const parsed = this.ts.getParsedCommandLineOfConfigFile(this.configFile, this.#flags, host);
    if (!parsed) throw new InputError(`cannot read ${this.configFile}.`);
    this.#failOn(
      parsed.errors.filter((error) => !NO_INPUTS.has(error.code)),
      `${this.configFile}: `,
    );
    return parsed;
  }

  #failOn([error]: readonly TS.Diagnostic[], lead = ""): void {
    if (error) throw new InputError(lead + this.ts.flattenDiagnosticMessageText(error.messageText, " "));
  }
}

export function isJavaScriptOutput(name: string): boolean {
  return /\.[cm]?jsx?(\.map)?$/.test(name);
}

/** Paths on the command line start from the working directory, not from the config. */
function resolvePaths(options: TS.CompilerOptions): TS.CompilerOptions {
  const resolved = { ...options };
  for (const key of ["outDir", "outFile", "rootDir", "declarationDir", "baseUrl", "tsBuildInfoFile"] as const) {
    const value = options[key];
    if (value !== undefined) resolved[key] = path.resolve(value).replaceAll(path.sep, "/");
  }
  return resolved;
}
