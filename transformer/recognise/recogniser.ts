import type TS from "typescript";
import { memoize } from "../common/memo";
import { lookUp } from "../common/records";
import { calleeOf, type CallNode, declaredName, isAmbient, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Builder, Preset } from "../loggers/preset";
import { PRESETS } from "../loggers/presets";
import type { Configuration } from "../options/configuration";
import type { Settings } from "../options/options";
import { type Candidate, Candidates } from "./candidates";
import { guessFunction, guessLogger } from "./guesses";
import type { BuilderStep, LogCall, Logger } from "./log-call";
import { LogFunctions } from "./log-functions";
import { Loggers } from "./loggers";

const BUILDER_NAMES = new Set(PRESETS.flatMap((preset) => Object.keys(preset.builders ?? {})));
const LEVEL_CHECK = /^(is\w+Enabled|isEnabledFor|getLevel)$/;

export interface Recognised {
  readonly calls: readonly LogCall[];
  /** Uses of the global console, unless an entry makes it a logger. */
  readonly consoleCalls: readonly CallNode[];
  /** Calls that look like log calls, on a receiver whose type could not be seen. */
  readonly unseenCalls: readonly CallNode[];
}

/** Finds the log calls. One instance serves all files with the same settings. */
export class Recogniser {
  readonly #candidates: Candidates;
  readonly #loggers: Loggers;
  readonly #logFunctions: LogFunctions;

  constructor(
    private readonly view: ProgramView,
    configuration: Configuration,
    settings: Settings,
  ) {
    this.#logFunctions = new LogFunctions(view);
    this.#candidates = new Candidates(view, settings, this.#logFunctions);
    this.#loggers = new Loggers(view, configuration, settings);
  }

  readonly in = memoize((file: TS.SourceFile): Recognised => {
    const { ts, types } = this.view;
    const all = this.#candidates.in(file);
    types.prefetchTypes(all.map((candidate) => candidate.receiver));
    const candidates = all.filter(({ isLone }) => !isLone);
    const calls = new Map<CallNode, LogCall>();
    for (const candidate of candidates) {
      const call = calls.get(candidate.node) ?? this.#recognise(candidate);
      if (call) calls.set(candidate.node, call);
    }
    for (const candidate of candidates) {
      const call = calls.get(candidate.node) ?? this.#guess(candidate);
      if (call) calls.set(candidate.node, call);
    }
    const lone = all.filter(({ node, isLone }) => isLone && !calls.has(node));
    const callees = lone.map(({ node }) => unwrap(ts, calleeOf(ts, node)));
    types.prefetchTypes(callees);
    types.prefetchSymbols(callees.filter((it) => ts.isIdentifier(it) || ts.isPropertyAccessExpression(it)));
    for (const call of lone.flatMap((it) => this.#guessFunction(it) ?? [])) calls.set(call.node, call);
    const others = candidates.filter(({ node, member }) => member !== "" && !calls.has(node));
    const nodesOf = (test: (candidate: Candidate) => boolean): CallNode[] => others.filter(test).map((it) => it.node);
    return {
      calls: [...calls.values()].sort((one, other) => one.node.pos - other.node.pos),
      consoleCalls: nodesOf(
        ({ receiver, member }) =>
          receiver.getText() === "console" && this.#loggers.isConsole(types.at(receiver), member),
      ),
      unseenCalls: nodesOf(({ receiver }) => types.at(receiver).kind === "unresolved"),
    };
  });

  isLogCall(node: TS.CallExpression): boolean {
    return this.callAt(node) !== undefined;
  }

  /** Undefined also where it would be only a guess. */
  callAt(node: TS.CallExpression): LogCall | undefined {
    return this.#candidates
      .at(node)
      .map((candidate) => this.#recognise(candidate))
      .find(Boolean);
  }

  /** Whether its name or its origin says that a callee logs. */
  mayBeLogFunction(callee: TS.Expression): boolean {
    return this.#logFunctions.mayBeAt(callee) && this.#logFunctions.soundAt(callee)?.isPlain === true;
  }

  loggerOf(receiver: TS.Expression, member: string): Logger | undefined {
    return this.#loggers.of(receiver, member);
  }

  /** A call such as `pino.isLevelEnabled(level)`, whose code is in the logger's package. */
  isLevelCheck({ expression, arguments: args }: TS.CallExpression): boolean {
    const { ts, types } = this.view;
    const callee = unwrap(ts, expression);
    if (!ts.isPropertyAccessExpression(callee)) return false;
    const isNamed = LEVEL_CHECK.test(callee.name.text) || (callee.name.text === "level" && args.length === 0);
    return (
      isNamed &&
      types.declarationsAt(callee).every((node) => isAmbient(ts, node)) &&
      this.loggerOf(callee.expression, "info") !== undefined
    );
  }

  #recognise(candidate: Candidate): LogCall | undefined {
    const chain = this.#findChain(candidate.receiver, candidate.member);
    const logger = chain?.logger ?? this.#loggers.of(candidate.receiver, candidate.member);
    const call = logger && this.#describe(candidate, logger);
    return call && { ...call, ...chain };
  }

  #guess(candidate: Candidate): LogCall | undefined {
    const { node, receiver, member } = candidate;
    const known = this.#loggers.of(receiver, member);
    const logger =
      known?.preset || known?.entry || !this.view.ts.isCallExpression(node)
        ? undefined
        : guessLogger(this.view, receiver, member);
    if (!logger) return undefined;
    // Where `log` takes no level, it is info.
    const isInfo = member === "log" && !this.#ownByLevel(logger);
    return this.#describe(candidate, isInfo ? { ...logger, methods: { ...logger.methods, log: "info" } } : logger);
  }

  #guessFunction(candidate: Candidate): LogCall | undefined {
    const { ts } = this.view;
    const { node, receiver, member } = candidate;
    const known = this.#loggers.of(receiver, member);
    const callee = unwrap(ts, calleeOf(ts, node));
    const sound = this.#logFunctions.mayBeAt(callee) ? this.#logFunctions.soundAt(callee) : undefined;
    const logger = known?.preset || known?.entry ? undefined : guessFunction(this.view, candidate, sound);
    return logger && this.#describe(candidate, logger);
  }

  #describe({ node, receiver, member, isBorrowed }: Candidate, logger: Logger): LogCall | undefined {
    const { ts } = this.view;
    const args = ts.isCallExpression(node)
      ? [...node.arguments]
      : (ts.isTemplateExpression(node.template) ? node.template.templateSpans : []).map((span) => span.expression);
    const { method, skipped } = this.#findMethod(logger, member, args) ?? {};
    const level = method === undefined ? undefined : lookUp(logger.methods, method);
    if (method === undefined || !level || (logger.preset?.answersBareCall && args.length === 0)) return undefined;
    const payload = isBorrowed ? [] : args.slice(skipped);
    return { node, logger, method, member, level, receiver, steps: [], arguments: args, payload };
  }

  #findMethod(
    logger: Logger,
    member: string,
    [first]: readonly TS.Expression[],
  ): { method: string; skipped: number } | undefined {
    const { ts } = this.view;
    if (lookUp(logger.methods, member)) return { method: member, skipped: 0 };
    const byLevel = logger.preset ? logger.preset.byLevel : this.#ownByLevel(logger);
    if (byLevel?.method !== member || !first || ts.isSpreadElement(first)) return undefined;
    const { literal } = this.view.types.at(first);
    const isOwnEnum = !logger.preset && ts.isPropertyAccessExpression(first);
    const name = typeof literal !== "number" ? literal : isOwnEnum ? first.name.text : byLevel.names?.[literal];
    const method = byLevel.isCaseSensitive ? name : name?.toLowerCase();
    return method === undefined ? undefined : { method, skipped: byLevel.arguments };
  }

  /** On an unknown logger, `log(x, …)` takes a level only if its parameter says so. */
  #ownByLevel({ type }: Logger): Preset["byLevel"] {
    const signatures = type.parts.flatMap((part) => part.members.get("log")?.type().signatures ?? []);
    const takesLevel =
      signatures.length > 0 && signatures.every((it) => /level|severity/i.test(it.parameters()[0]?.name ?? ""));
    return takesLevel ? { method: "log", arguments: 1 } : undefined;
  }

  /** Walks back over builder steps, such as `.child({ id })`, to the logger that starts the chain. */
  #findChain(receiver: TS.Expression, member: string): Pick<LogCall, "logger" | "receiver" | "steps"> | undefined {
    const { ts } = this.view;
    const steps: BuilderStep[] = [];
    let chain: Pick<LogCall, "logger" | "receiver" | "steps"> | undefined;
    for (let node = receiver; ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression);) {
      const { expression: start, name } = node.expression;
      if (!BUILDER_NAMES.has(name.text) || node.questionDotToken) break;
      const logger = this.#loggers.of(start, member);
      const builder = logger?.entry?.preset ? undefined : lookUp(logger?.preset?.builders, name.text);
      if (!logger || !builder || !this.#isPlainStep(builder, node.arguments)) break;
      steps.unshift({ builder, arguments: node.arguments });
      chain = { logger, receiver: start, steps: [...steps] };
      node = start;
    }
    return chain;
  }

  /** A second argument holds options, which may set another level. */
  #isPlainStep({ unsafeKeys }: Builder, args: readonly TS.Expression[]): boolean {
    const { ts } = this.view;
    const [argument] = args;
    if (!argument || args.length > 1 || ts.isSpreadElement(argument)) return false;
    const isSafe = (name: string | undefined): boolean => name !== undefined && !unsafeKeys?.includes(name);
    return (
      !unsafeKeys ||
      (ts.isObjectLiteralExpression(argument) && argument.properties.every((it) => isSafe(declaredName(ts, it))))
    );
  }
}
