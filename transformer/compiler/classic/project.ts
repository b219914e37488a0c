import path from "node:path";
import type TS from "typescript";
import { InputError } from "../../common/input-error";
import { FileCache, type Overlay, ProgramInputs } from "../changes/file-versions";
import type { Compiler } from "../compiler";
import {
  isJavaScriptOutput,
  NO_INPUTS,
  type OutputFile,
  type Project,
  type Rewriter,
  type Toolchain,
  type TypeDiagnostic,
} from "../project";
import type { TypeScript } from "../syntax";
import { classicCompiler, classicParser } from "./adapter";
import { mostDeeplyNested, namingOverflow } from "./overflow";

interface State {
  readonly program: TS.Program;
  readonly compiler: Compiler;
  readonly inputs: ProgramInputs;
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
  #parsed = new FileCache<TS.SourceFile | undefined>();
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
      return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((it) =>
        this.#describe(file, it),
      );
    });
  }

  syntaxErrors(files: readonly TS.SourceFile[]): TypeDiagnostic[] {
    const { program } = this.#current ?? this.#update(new Map());
    return files.flatMap((file) => program.getSyntacticDiagnostics(file).map((it) => this.#describe(file, it)));
  }

  emit(files: readonly TS.SourceFile[], rewriter: Rewriter): OutputFile[] {
    const { program } = this.#current ?? this.#update(new Map());
    const outputs: OutputFile[] = [];
    const collect: TS.WriteFileCallback = (name, text, hasMark, _onError, sourceFiles = []) => {
      const sources = sourceFiles.map((it) => it.fileName);
      if (isJavaScriptOutput(name)) outputs.push({ name, text: hasMark ? `\uFEFF${text}` : text, sources });
    };
    const transformers = { before: [rewriter.transformer(this.ts)] };
    for (const file of program.getCompilerOptions().outFile ? [undefined] : files)
      namingOverflow(
        () => mostDeeplyNested(file ? [file] : files),
        () => program.emit(file, collect, undefined, false, transformers),
      );
    return outputs;
  }

  unload(): void {
    this.#current = undefined;
    this.#parsed = new FileCache();
  }

  #describe(file: TS.SourceFile, { start, messageText }: TS.Diagnostic): TypeDiagnostic {
    const line = file.getLineAndCharacterOfPosition(start ?? 0).line + 1;
    return { file: file.fileName, line, text: this.ts.flattenDiagnosticMessageText(messageText, " ") };
  }

  #update(overlay: Overlay): State {
    const { ts } = this;
    const { fileNames, options: written, projectReferences } = this.#parse();
    const options = { ...written, noEmitOnError: false };
    const settings = [fileNames, options, projectReferences];
    const previous = this.#current;
    if (previous?.inputs.areCurrent(settings, overlay) && previous.compiler.siblings?.areCurrent() !== false)
      return previous;
    if (JSON.stringify(previous?.program.getCompilerOptions()) !== JSON.stringify(options))
      this.#parsed = new FileCache();

    const inputs = new ProgramInputs(settings);
    const base = ts.createCompilerHost(options);
    const host: TS.CompilerHost & Pick<TS.WatchCompilerHost<never>, "useSourceOfProjectReferenceRedirect"> = {
      ...base,
      // Referenced projects need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
      getSourceFile: (name, language) => {
        inputs.add(name, overlay);
        const text = overlay.get(name);
        const read = (): TS.SourceFile | undefined =>
          text === undefined ? base.getSourceFile(name, language) : ts.createSourceFile(name, text, language);
        return namingOverflow(
          () => name,
          () => this.#parsed.get(name, read, overlay),
        );
      },
    };
    const program = ts.createProgram({ rootNames: fileNames, options, projectReferences, host });
    return (this.#current = { program, inputs, compiler: classicCompiler(ts, program) });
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

/** Paths on the command line start from the working directory, not from the config. */
function resolvePaths(options: TS.CompilerOptions): TS.CompilerOptions {
  const resolved = { ...options };
  for (const key of ["outDir", "outFile", "rootDir", "declarationDir", "baseUrl", "tsBuildInfoFile"] as const) {
    const value = options[key];
    if (value !== undefined) resolved[key] = path.resolve(value).replaceAll(path.sep, "/");
  }
  return resolved;
}
