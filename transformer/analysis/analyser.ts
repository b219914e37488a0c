import type TS from "typescript";
import { memoize, once } from "../common/memo";
import { displayPath } from "../common/wording";
import type { Compiler } from "../compiler/compiler";
import { CallTargets } from "../compiler/flow/call-targets";
import { viewProgram } from "../compiler/flow/program-index";
import type { ProgramView } from "../compiler/program-view";
import { Effects } from "../effects/effects";
import { EffectsWithSiblings } from "../effects/with-siblings";
import type { Configuration } from "../options/configuration";
import type { Settings } from "../options/options";
import { validateGuards } from "../recognise/entries";
import { type Recognised, Recogniser } from "../recognise/recogniser";
import type { CheckRewrite } from "../wrappers/attach/attachment";
import { RunAsText } from "../wrappers/run-as-text";
import { Wrappers } from "../wrappers/wrappers";
import type { DecisionContext } from "./context";
import { isEager } from "./cost";
import { decide, type Decision, isCertain } from "./decide";
import { attachDirectives, type Directive, findDirectives } from "./directives";
import { ExistingGuards } from "./existing-guards";
import type { Region } from "./regions/plan-region";
import { findRegions } from "./regions/regions";

/** "file" trusts no code in other files, for hosts that would not rebuild a file when they change. */
export type Trust = "program" | "file";

export interface AnalysisMode {
  /** The folder that reported paths start from. */
  readonly root: string;
  readonly trust?: Trust;
  /** For a host that notices a change only in some files. A sibling's source is read only if it is among those. */
  readonly notices?: (fileName: string) => boolean;
}

export interface FileDecisions extends Omit<Recognised, "calls"> {
  readonly file: TS.SourceFile;
  readonly context: DecisionContext;
  readonly decisions: readonly Decision[];
  /** Calls on what may be a look-alike. They are guarded where that is safe, and nothing is said about the rest. */
  readonly guesses: readonly Decision[];
  readonly regions: readonly Region[];
  /** The checks to hang on the methods of loggers that this file makes. */
  readonly checks: readonly CheckRewrite[];
  readonly directives: readonly Directive[];
  /** The comments that belong to each log call and console call. */
  readonly attached: ReadonlyMap<TS.Node, readonly Directive[]>;
}

/** Makes one decision per log call, file by file and on demand. It changes nothing. */
export class Analyser {
  readonly #view: ProgramView;
  readonly #dispatch: CallTargets;
  readonly #guards: ExistingGuards;
  readonly #runAsText: RunAsText;

  constructor(
    compiler: Compiler,
    private readonly configuration: Configuration,
    private readonly mode: AnalysisMode,
  ) {
    this.#view = viewProgram(compiler);
    this.#dispatch = new CallTargets(this.#view);
    this.#guards = new ExistingGuards(this.#view);
    this.#runAsText = new RunAsText(this.#view);
    validateGuards(compiler, configuration);
  }

  /** Undefined for a file that the options leave out. */
  recognise(file: TS.SourceFile): Recognised | undefined {
    const settings = this.configuration.settingsFor(file.fileName);
    return settings && this.#tools(settings).recogniser.in(file);
  }

  readonly decide = memoize((file: TS.SourceFile): FileDecisions | undefined => {
    const settings = this.configuration.settingsFor(file.fileName);
    if (!settings) return undefined;
    const { recogniser, context } = this.#tools(settings);
    const { calls, ...others } = recogniser.in(file);
    const directives = this.#directivesIn(file);
    const attached = attachDirectives(file, directives, [...calls.map((call) => call.node), ...others.consoleCalls]);
    context.effects.prefetchArguments(
      calls.filter((call) => settings.levels.includes(call.level)).flatMap((call) => call.arguments),
    );
    const all = calls.map((call): Decision => {
      const checks = this.#guards.around(call);
      const own = attached.get(call.node) ?? [];
      return { call, checks, directives: own, ...decide(context, call, checks, own) };
    });
    const decisions = all.filter(({ call }) => isCertain(context, call));
    const guesses = all.filter(({ call }) => !isCertain(context, call));
    return {
      ...others,
      file,
      context,
      decisions,
      guesses,
      regions: findRegions(context, file, all),
      checks: context.wrappers.checksIn(file),
      directives,
      attached,
    };
  });

  /** The analysis of the same program with the source of its siblings, if this build may rest on that. */
  readonly withSiblings = once((): Analyser | undefined => {
    const { siblings } = this.#view.compiler;
    const { trust, notices = () => true } = this.mode;
    const compiler = trust === "file" ? undefined : siblings?.withSource();
    return compiler?.sourceFiles().every(({ fileName }) => notices(fileName))
      ? new Analyser(compiler, this.configuration, this.mode)
      : undefined;
  });

  contextFor(settings: Settings): DecisionContext {
    return this.#tools(settings).context;
  }

  readonly #directivesIn = memoize((file: TS.SourceFile) => findDirectives(this.#view.ts, file));

  relativePath(fileName: string): string {
    return displayPath(fileName, this.mode.root);
  }

  readonly #tools = memoize((settings: Settings): { recogniser: Recogniser; context: DecisionContext } => {
    const view = this.#view;
    const recogniser = new Recogniser(view, this.configuration, settings);
    const shared = { view, dispatch: this.#dispatch, settings, tracksEvidence: this.mode.trust === "file" };
    const calls = {
      isLogCall: (call: TS.CallExpression) => recogniser.isLogCall(call),
      isLevelCheck: (call: TS.CallExpression) => recogniser.isLevelCheck(call),
    };
    const effects = view.compiler.siblings
      ? new EffectsWithSiblings({ ...shared, ...calls }, () => this.withSiblings()?.contextFor(settings))
      : new Effects({ ...shared, ...calls });
    const isEditable = (file: TS.SourceFile): boolean =>
      this.configuration.settingsFor(file.fileName) !== undefined &&
      !this.#directivesIn(file).some(({ kind }) => kind === "ignore-file");
    const runAsText = this.#runAsText;
    const wrappers = new Wrappers({
      ...shared,
      ...calls,
      effects,
      recogniser,
      runAsText,
      isEditable,
      isEager: (node) => isEager(view, node),
    });
    const describePlace = (node: TS.Node): string => {
      const file = node.getSourceFile();
      return `${this.relativePath(file.fileName)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
    };
    return { recogniser, context: { view, settings, effects, wrappers, runAsText, describePlace } };
  });
}
