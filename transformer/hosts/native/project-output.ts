import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import type TS from "typescript";
import { append } from "../../common/memo";
import type { Compiler } from "../../compiler/compiler";
import type { OutputFile, Project } from "../../compiler/project";
import { Inspection } from "../../inspect/inspection";
import type { Report } from "../../inspect/report";
import type { Configuration } from "../../options/configuration";
import { rewriterFor } from "../../rewrite/rewriter";
import { replaceOutputs } from "./replacements";

interface Prepared {
  readonly inspection: Inspection;
  readonly report: Report;
  /** By source file, the output for the program as it is now. */
  readonly outputs: Map<string, OutputFile[]>;
}

/** Keeps the JavaScript that tsc writes for one project in line with the decisions on it. */
export class ProjectOutput {
  /** By source file, what its output was last made from, and where that went. */
  readonly #written = new Map<string, { basis: string; names: readonly string[] }>();
  #prepared: Prepared | undefined;
  #due: readonly TS.SourceFile[] = [];

  /** With `inheritsOutput`, a file that tsc finds up to date may still hold the guards of an earlier build. */
  constructor(
    private readonly project: Project,
    private inheritsOutput: boolean,
  ) {}

  /** Decides, and emits in memory what has to be replaced. `emitted` are the files that tsc has written over. */
  prepare(configuration: Configuration, emitted: ReadonlySet<string> = new Set()): Report {
    const { inspection, report, outputs } = this.#inspect(configuration);
    this.#due = inspection.files().filter((file) => {
      const written = this.#written.get(file.fileName);
      if (written)
        return written.basis !== basisOf(inspection, file) || written.names.some((name) => emitted.has(name));
      return this.inheritsOutput || inspection.rewritesIn(file).length > 0;
    });
    const missing = this.#due.filter((file) => !outputs.has(file.fileName));
    if (!this.project.emitsJavaScript || missing.length === 0) return report;
    for (const output of this.project.emit(missing, rewriterFor(inspection)))
      for (const source of output.sources) append(outputs, source, output);
    return report;
  }

  get compiler(): Compiler | undefined {
    return this.#prepared?.inspection.compiler;
  }

  /** What `commit` would write. */
  get due(): OutputFile[] {
    return [...new Set(this.#due.flatMap((file) => this.#prepared?.outputs.get(file.fileName) ?? []))];
  }

  commit(): void {
    if (!this.#prepared) return;
    const { inspection } = this.#prepared;
    replaceOutputs(this.due);
    for (const file of this.#due)
      this.#written.set(file.fileName, { basis: basisOf(inspection, file), names: this.#namesOf(file) });
    this.inheritsOutput = false;
  }

  #namesOf({ fileName }: TS.SourceFile): string[] {
    return (this.#prepared?.outputs.get(fileName) ?? []).map(({ name }) => path.resolve(name));
  }

  #inspect(configuration: Configuration): Prepared {
    const compiler = this.project.load();
    const known = this.#prepared;
    const isSame =
      known?.inspection.compiler === compiler &&
      isDeepStrictEqual(known.inspection.configuration.options, configuration.options);
    if (known && isSame) return known;
    const inspection = new Inspection(compiler, configuration, { root: process.cwd(), purpose: "build" });
    return (this.#prepared = { inspection, report: inspection.report(), outputs: new Map() });
  }
}

function basisOf(inspection: Inspection, file: TS.SourceFile): string {
  return JSON.stringify(inspection.rewritesIn(file)) + file.text;
}
