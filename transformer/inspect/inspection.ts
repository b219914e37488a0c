import path from "node:path";
import type TS from "typescript";
import { isRewritten } from "../analysis/action";
import { Analyser, type AnalysisMode, type FileDecisions } from "../analysis/analyser";
import { isSlight } from "../analysis/cost";
import type { Decision } from "../analysis/decide";
import type { CallRewrite, Rewrite } from "../analysis/plan";
import { InputError } from "../common/input-error";
import { memoize, once } from "../common/memo";
import type { Compiler } from "../compiler/compiler";
import { type Span, spanOf } from "../compiler/nodes";
import type { Repair } from "../loggers/lines/line";
import type { Configuration } from "../options/configuration";
import { isBelow } from "../options/options";
import { findOverrides, listSkippedCode, type SkippedCode } from "./overrides";
import {
  aboutFile,
  type CallRecord,
  comparePlaces,
  type Finding,
  internalFault,
  type Place,
  type Report,
} from "./report";
import { type Purpose, runRules } from "./run-rules";

export interface InspectionMode extends AnalysisMode {
  readonly purpose?: Purpose;
}

export interface Advice {
  readonly finding: Finding;
  readonly span?: Span;
  readonly repair?: Repair;
}

/** Everything that is known about one program's log calls: what every host, command and reporter starts from. */
export class Inspection {
  readonly #analyser: Analyser;
  readonly #failures = new Map<TS.SourceFile, Finding>();

  constructor(
    readonly compiler: Compiler,
    readonly configuration: Configuration,
    private readonly mode: InspectionMode,
  ) {
    this.#analyser = new Analyser(compiler, configuration, mode);
  }

  /** The project's own files, in an order that is the same for every compiler. */
  readonly files = once(() =>
    this.compiler
      .sourceFiles()
      .filter((file) => this.compiler.isOwn(file))
      .sort((one, other) => (one.fileName < other.fileName ? -1 : 1)),
  );

  fileAt(fileName: string): TS.SourceFile | undefined {
    return this.#filesByPath().get(path.resolve(fileName));
  }

  decisionsIn(file: TS.SourceFile): FileDecisions | undefined {
    return this.#attempt(file, () => this.#analyser.decide(file));
  }

  /** All that a build does to the file. */
  rewritesIn(file: TS.SourceFile): Rewrite[] {
    const { regions = [], checks = [] } = this.decisionsIn(file) ?? {};
    const replaced = new Set(regions.flatMap((region) => region.replaced));
    const own = this.#reported(file).flatMap(({ rewrite }) => (rewrite && !replaced.has(rewrite) ? [rewrite] : []));
    return [...regions.map(({ rewrite }) => rewrite), ...own, ...checks];
  }

  /** The rewrites that are worth writing into the source. Not all of them can be. */
  sourceRewritesIn(file: TS.SourceFile): CallRewrite[] {
    const view = this.decisionsIn(file)?.context.view;
    return this.#reported(file).flatMap(({ call, rewrite }) =>
      view && rewrite && !isSlight(view, call) ? [rewrite] : [],
    );
  }

  callsIn(file: TS.SourceFile): CallRecord[] {
    return this.#reported(file).map((decision) => {
      const { call, action } = decision;
      const rewrite = decision.rewrite ?? this.#guardsInRegions(file).get(decision);
      return {
        ...this.#place(file, call.node.getStart()),
        logger: call.logger.name,
        level: call.level,
        ...(rewrite?.form === "guard" ? { action: "guarded", check: rewrite.origin } : { action }),
      };
    });
  }

  /** Whether a change in another file could change what a build does to this one. */
  dependsOnOthers(file: TS.SourceFile): boolean {
    const decided = this.decisionsIn(file);
    if (!decided) return false;
    const mayBeRewritten = ({ action, call }: Decision): boolean =>
      isRewritten(action) || action === "refused" || isBelow(call.level, "warn");
    return (
      [...decided.decisions, ...decided.guesses].some(mayBeRewritten) || decided.context.wrappers.mayHoldChecks(file)
    );
  }

  #reported(file: TS.SourceFile): Decision[] {
    const { decisions = [], guesses = [] } = this.decisionsIn(file) ?? {};
    return [...decisions, ...guesses.filter((it) => it.rewrite ?? this.#guardsInRegions(file).has(it))];
  }

  readonly #guardsInRegions = memoize(
    (file: TS.SourceFile) => new Map(this.decisionsIn(file)?.regions.flatMap(({ guards }) => [...guards])),
  );

  readonly findingsIn = memoize((file: TS.SourceFile): Finding[] => this.adviceIn(file).map(({ finding }) => finding));

  /** The findings of these rules, with what an editor can offer for each. */
  adviceIn(file: TS.SourceFile, rules?: ReadonlySet<string>): Advice[] {
    const decided = this.decisionsIn(file);
    const advice = decided && this.#attempt(file, () => this.#runRules(decided, rules));
    const failure = this.#failures.get(file);
    return (
      advice?.sort((one, other) => comparePlaces(one.finding, other.finding)) ?? (failure ? [{ finding: failure }] : [])
    );
  }

  skippedCode(): SkippedCode[] {
    return this.#allDecisions().flatMap((it) => listSkippedCode(it, (node) => this.#place(it.file, node.getStart())));
  }

  /** On the code that the packages which this project imports skip, and that has an effect beside this project's. */
  findingsUpstream(skipped: readonly SkippedCode[]): Finding[] {
    if (skipped.length === 0) return [];
    const name = this.#analyser.relativePath(this.configuration.configFile ?? "tsconfig.json");
    try {
      return findOverrides(this.#analyser.withSiblings() ?? this.#analyser, skipped, name);
    } catch (error) {
      if (error instanceof InputError || this.compiler.isFatal?.(error)) throw error;
      return [internalFault(name, error)];
    }
  }

  /** A `loggers` entry that no call in the project matches is probably misspelled. */
  readonly findingsInOptions = once((): Finding[] => {
    const { entries, configFile = "tsconfig.json" } = this.configuration;
    if (entries.size === 0 || this.compiler.isolation) return [];
    const calls = this.files().flatMap(
      (file) => this.#attempt(file, () => this.#analyser.recognise(file))?.calls ?? [],
    );
    const used = new Set(calls.map((call) => call.logger.entry));
    return [...entries]
      .filter(([entry]) => !used.has(entry))
      .map(([{ type, from, name }, optionPath]) => {
        const wanted =
          type === undefined ? `written as "${name}"` : `of a type named "${type}"${from ? ` from "${from}"` : ""}`;
        const message = `option "${optionPath}" matches nothing: no level method is called on a receiver ${wanted}. Check its spelling, its "methods", and that the type has what its "guard" uses.`;
        return aboutFile(this.#analyser.relativePath(configFile), "options", "warning", message);
      });
  });

  report(onFile?: (done: number, total: number) => void): Report {
    const files = this.files();
    const findings = files.flatMap((file, index) => {
      onFile?.(index, files.length);
      return this.findingsIn(file);
    });
    const calls = files.flatMap((file) => this.callsIn(file)).sort(comparePlaces);
    return { version: 1, calls, findings: [...this.findingsInOptions(), ...findings.sort(comparePlaces)] };
  }

  /** A fault of this package's own is recorded, and the file is then left as it is. */
  #attempt<Result>(file: TS.SourceFile, work: () => Result): Result | undefined {
    if (this.#failures.has(file)) return undefined;
    try {
      return work();
    } catch (error) {
      if (error instanceof InputError || this.compiler.isFatal?.(error)) throw error;
      this.#failures.set(file, internalFault(this.#analyser.relativePath(file.fileName), error));
      return undefined;
    }
  }

  #runRules(decided: FileDecisions, rules?: ReadonlySet<string>): Advice[] {
    return runRules(decided, this.#allDecisions, this.mode.purpose, rules).map(
      ({ at, rule, severity, message, repair }) => {
        const file = "start" in at ? decided.file : at.getSourceFile();
        const span: Span = "start" in at ? at : spanOf(at);
        const { line: endLine, column: endColumn } = this.#place(file, span.end);
        return {
          finding: { ...this.#place(file, span.start), endLine, endColumn, rule, severity, message },
          span,
          repair,
        };
      },
    );
  }

  readonly #allDecisions = once(() => this.files().flatMap((file) => this.decisionsIn(file) ?? []));

  readonly #filesByPath = once(() => new Map(this.files().map((file) => [path.resolve(file.fileName), file])));

  #place(file: TS.SourceFile, position: number): Place {
    const { line, character } = file.getLineAndCharacterOfPosition(position);
    return { file: this.#analyser.relativePath(file.fileName), line: line + 1, column: character + 1 };
  }
}
