import type TS from "typescript";
import { Analyser, type AnalysisMode, type FileDecisions } from "../analysis/analyser";
import type { Decision } from "../analysis/decide";
import type { Directive } from "../analysis/directives";
import type { Rewrite, Span } from "../analysis/plan";
import { spanOf } from "../analysis/position";
import { InputError } from "../common/input-error";
import { append, memoize, once } from "../common/memo";
import type { Compiler } from "../compiler/compiler";
import type { Configuration } from "../options/configuration";
import { DEFAULT_RULES, type RuleName } from "../options/options";
import type { LogCall } from "../recognise/log-call";
import { concatInMessage } from "../rules/concat-in-message";
import { eagerArgument } from "../rules/eager-argument";
import { errorMessageOnly } from "../rules/error-message-only";
import { guardMismatch } from "../rules/guard-mismatch";
import { lostStack } from "../rules/lost-stack";
import { describeWaiting, isWaiting, loggerKey } from "../rules/no-guard";
import { placeholderCount } from "../rules/placeholder-count";
import { refusals } from "../rules/refusals";
import type { Problem, Rule } from "../rules/rule";
import { strayConsole } from "../rules/stray-console";
import { findUnusedDirectives } from "../rules/unused-directive";
import { type CallRecord, comparePlaces, type Finding, internalFault, type Place, type Report } from "./report";

export interface InspectionMode extends AnalysisMode {
  /**
   * A "build" prints no `info` findings, so it need not look for them. In an "editor" the linter's own config
   * chooses the rules, so those that are off by default are run too.
   */
  readonly purpose?: "build" | "editor";
}

const RULES: readonly Rule[] = [
  ...refusals,
  guardMismatch,
  lostStack,
  placeholderCount,
  errorMessageOnly,
  concatInMessage,
  strayConsole,
  eagerArgument,
];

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

  decisionsIn(file: TS.SourceFile): FileDecisions | undefined {
    return this.#attempt(file, () => this.#analyser.decide(file));
  }

  rewritesIn(file: TS.SourceFile): Rewrite[] {
    return this.decisionsIn(file)?.decisions.flatMap((decision) => decision.rewrite ?? []) ?? [];
  }

  callsIn(file: TS.SourceFile): CallRecord[] {
    const decisions = this.decisionsIn(file)?.decisions ?? [];
    return decisions.map(({ call, action }) => ({
      ...this.#place(file, call.node.getStart()),
      logger: call.logger.name,
      level: call.level,
      action,
    }));
  }

  readonly findingsIn = memoize((file: TS.SourceFile): Finding[] => {
    const decided = this.decisionsIn(file);
    const findings = decided && this.#attempt(file, () => this.#runRules(decided));
    return findings?.sort(comparePlaces) ?? [this.#failures.get(file) ?? []].flat();
  });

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
        return {
          file: this.#analyser.relativePath(configFile),
          line: 1,
          column: 1,
          rule: "options",
          severity: "warning",
          message,
        };
      });
  });

  report(onFile?: (done: number, total: number) => void): Report {
    const files = this.files();
    const findings = files.flatMap((file, index) => {
      onFile?.(index, files.length);
      return this.findingsIn(file);
    });
    const calls = files.flatMap((file) => this.callsIn(file)).sort(comparePlaces);
    return { version: 1, calls, findings: [...this.findingsInOptions(), ...findings] };
  }

  /** Records a fault of this package's own. The file is then left as it is. */
  fail(file: TS.SourceFile, error: unknown): Finding {
    const finding = internalFault(this.#analyser.relativePath(file.fileName), error);
    this.#failures.set(file, finding);
    return finding;
  }

  #attempt<Result>(file: TS.SourceFile, work: () => Result): Result | undefined {
    if (this.#failures.has(file)) return undefined;
    try {
      return work();
    } catch (error) {
      if (error instanceof InputError || this.compiler.isFatal?.(error)) throw error;
      this.fail(file, error);
      return undefined;
    }
  }

  #runRules(decided: FileDecisions): Finding[] {
    const { rules } = decided.context.settings;
    const { purpose } = this.mode;
    const isWanted = (rule: RuleName): boolean => {
      if (rules[rule] === "off") return purpose === "editor" && DEFAULT_RULES[rule] === "off";
      return rules[rule] !== "info" || purpose !== "build";
    };
    const checksComments = isWanted("unused-directive") && decided.directives.length > 0;
    const silencers = (calls: readonly TS.Node[]): Directive[] =>
      calls.flatMap((call) => decided.attached.get(call) ?? []).filter(silences);
    const silenced = new Set(decided.decisions.filter(isWaiting).flatMap(({ call }) => silencers([call.node])));
    const ignored = new Set(
      decided.decisions.filter(({ call }) => call.logger.entry?.ignore).map(({ call }): TS.Node => call.node),
    );

    const findings: Finding[] = [];
    const add = (rule: RuleName, problems: readonly Problem[]): void => {
      for (const problem of problems.filter(({ calls }) => !calls.some((call) => ignored.has(call)))) {
        const comments = silencers(problem.calls);
        for (const comment of comments) silenced.add(comment);
        if (comments.length === 0 && isWanted(rule)) findings.push(this.#toFinding(decided, rule, problem));
      }
    };
    for (const rule of RULES)
      if (isWanted(rule.name) || (checksComments && rules[rule.name] !== "off")) add(rule.name, rule.check(decided));
    if (isWanted("no-guard")) add("no-guard", this.#findWaiting(decided));
    if (checksComments) add("unused-directive", findUnusedDirectives(decided, silenced));
    return findings;
  }

  /** The `no-guard` findings whose first call is in this file. Only a file with such a call makes the others be read. */
  #findWaiting(decided: FileDecisions): Problem[] {
    return decided.decisions.filter(isReportablyWaiting).flatMap(({ call }) => {
      const calls = this.#waiting().get(loggerKey(call)) ?? [call];
      return calls[0] === call ? [{ at: call.node, calls: [], message: describeWaiting(decided, call, calls) }] : [];
    });
  }

  readonly #waiting = once(() => {
    const byLogger = new Map<object, LogCall[]>();
    for (const decided of this.files().map((file) => this.decisionsIn(file))) {
      if (!decided || decided.context.settings.rules["no-guard"] === "off") continue;
      for (const { call } of decided.decisions.filter(isReportablyWaiting)) append(byLogger, loggerKey(call), call);
    }
    return byLogger;
  });

  #toFinding({ file, context }: FileDecisions, rule: RuleName, { at, message }: Problem): Finding {
    const span: Span = "start" in at ? at : spanOf(at);
    const { line: endLine, column: endColumn } = this.#place(file, span.end);
    const setting = context.settings.rules[rule];
    return {
      ...this.#place(file, span.start),
      endLine,
      endColumn,
      rule,
      severity: setting === "off" ? "info" : setting,
      message,
    };
  }

  #place(file: TS.SourceFile, position: number): Place {
    const { line, character } = file.getLineAndCharacterOfPosition(position);
    return { file: this.#analyser.relativePath(file.fileName), line: line + 1, column: character + 1 };
  }
}

function silences(directive: Directive): boolean {
  return directive.kind !== "force";
}

function isReportablyWaiting(decision: Decision): boolean {
  return isWaiting(decision) && !decision.directives.some(silences);
}
