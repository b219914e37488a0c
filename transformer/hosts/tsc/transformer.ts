import path from "node:path";
import type TS from "typescript";
import { InputError } from "../../common/input-error";
import { remember } from "../../common/memo";
import { displayPath } from "../../common/wording";
import { PlanHistory } from "../../compiler/changes/plan-history";
import { classicCompiler } from "../../compiler/classic/adapter";
import { findTypeScript } from "../../compiler/classic/find-typescript";
import type { Compiler } from "../../compiler/compiler";
import { requireSupported } from "../../compiler/installation";
import type { TypeScript } from "../../compiler/syntax";
import { configure } from "../../inspect/configure";
import type { Inspection } from "../../inspect/inspection";
import { type Finding, internalFault } from "../../inspect/report";
import type { Configuration } from "../../options/configuration";
import { findPluginEntry } from "../../options/plugin-entry";
import { STAND_DOWN } from "../stand-down";
import { aboutOptions, announce, BuildFailure, type Extras, firstTime, isCompilerCommand } from "./messages";

/** What a host hands over. */
export interface Host {
  readonly extras: Extras;
  /** Options that win over those of the `plugins` entry. */
  readonly options: unknown;
  /** Undefined for a host that has types but does not share its program. */
  readonly getProgram?: () => TS.Program | undefined;
  /** Set by a host that knows whether it rebuilds a file when others change. */
  readonly trust?: (compiler: Compiler) => "program" | "file";
}

/** One program under one set of options. */
interface Build {
  readonly inspection: Inspection;
  readonly files: ReadonlyMap<string, TS.SourceFile>;
  readonly history: PlanHistory;
  readonly announced: Set<TS.SourceFile>;
  isStarted: boolean;
}

const MAY_LOG = /log|debug|trace|info|warn|verbose|silly/i;
const UNTYPED =
  "this build has no type information, so loggers and helpers from other files cannot be seen. Calls on them are " +
  'left as written. Name such loggers in "loggers" entries, or turn off transpile-only mode.';

// With `incremental` the entry is called again for every file, so all that is costly is kept here.
const compilers = new WeakMap<TS.Program, Compiler>();
const builds = new WeakMap<Compiler, Map<string, Build>>();
const histories = new Map<string, PlanHistory>();
/** A watching loader may keep handing over its first program. Once one file differs, none of it is trusted. */
const outdatedPrograms = new WeakSet<TS.Program>();
const instances = new WeakMap<object, TypeScript>();

// A run that emits nothing, or that ts-jest serves from its cache, needs none of these.
const loadInspection = (): typeof import("../../inspect/inspection") => require("../../inspect/inspection");
const loadRewriter = (): typeof import("../../rewrite/tree") => require("../../rewrite/tree");
const loadIsolated = (): typeof import("../../compiler/classic/isolated") => require("../../compiler/classic/isolated");
const loadOwnProject = (): typeof import("./own-project") => require("./own-project");
const loadRebuild = (): typeof import("./rebuild") => require("./rebuild");

export function createTransformer(host: Host): TS.TransformerFactory<TS.SourceFile> {
  return (context) => (file) => {
    if (process.env[STAND_DOWN]) return file;
    const compilerOptions = { ...host.getProgram?.()?.getCompilerOptions(), ...context.getCompilerOptions() };
    const configFile = configFileOf(compilerOptions);
    let buildInfo: string | undefined;
    try {
      const ts =
        host.extras.ts ?? remember(instances, Object.getPrototypeOf(file), () => findTypeScript(file, configFile));
      requireSupported(ts.version);
      buildInfo = ts.getTsBuildInfoEmitOutputFilePath(compilerOptions);
      return new FileTransform(ts, host, context, compilerOptions, buildInfo).run(file);
    } catch (error) {
      if (error instanceof BuildFailure) throw error;
      const finding =
        error instanceof InputError
          ? aboutOptions(configFile, "error", error.message)
          : internalFault(displayPath(file.fileName), error);
      announce(firstTime([finding], host.extras), host.extras, buildInfo);
      return file;
    }
  };
}

export function configFileOf(options: TS.CompilerOptions): string | undefined {
  return typeof options.configFilePath === "string" ? path.resolve(options.configFilePath) : undefined;
}

/** The `plugins` entry, with the options that were passed directly on top. */
export function writtenOptions(compilerOptions: TS.CompilerOptions, given: unknown): unknown {
  const entry = findPluginEntry(compilerOptions.plugins, path.dirname(configFileOf(compilerOptions) ?? "."));
  const late = ["after", "afterDeclarations", "transformProgram"].find((key) => entry?.[key]);
  if (late)
    throw new InputError(
      `remove "${late}" from the plugins entry. ts-lazy-log needs the source as it was written, before the compiler's own transformers.`,
    );
  return given === undefined || (typeof given === "object" && !Array.isArray(given)) ? { ...entry, ...given } : given;
}

class FileTransform {
  readonly #configFile: string | undefined;
  readonly #options: unknown;

  constructor(
    private readonly ts: TypeScript,
    private readonly host: Host,
    private readonly context: TS.TransformationContext,
    private readonly compilerOptions: TS.CompilerOptions,
    private readonly buildInfo: string | undefined,
  ) {
    this.#configFile = configFileOf(compilerOptions);
    this.#options = writtenOptions(compilerOptions, host.options);
  }

  run(given: TS.SourceFile): TS.SourceFile {
    const { ts, host } = this;
    const { extras } = host;
    if (!ts.isSourceFile(given) || given.isDeclarationFile)
      throw new InputError("ts-lazy-log must run as a `before` transformer.");
    // An earlier transformer may have replaced the file, and ts-jest may have parsed it again.
    const source = ts.getOriginalNode(given, ts.isSourceFile) ?? given;
    const build = this.#findBuild(source);
    const file = build?.files.get(path.resolve(source.fileName));
    if (!build || !file || !build.inspection.compiler.isOwn(file)) return given;

    const { inspection } = build;
    if (!build.isStarted) this.#start(build);
    build.history.record(inspection, file);
    if (!build.announced.has(file)) {
      const findings = inspection.findingsIn(file);
      const isIsolated = inspection.compiler.isolation !== undefined;
      build.announced.add(file);
      announce(isIsolated ? this.#withoutBlindSpots(inspection, file) : findings, extras, this.buildInfo);
    }
    try {
      return loadRewriter().rewriteTree(ts, this.context, given, inspection.rewritesIn(file));
    } catch (error) {
      announce([inspection.fail(file, error)], extras);
      return given;
    }
  }

  #start(build: Build): void {
    const { extras } = this.host;
    build.isStarted = true;
    announce(firstTime(build.inspection.findingsInOptions(), extras), extras);
    if (build.inspection.compiler.isolation || this.host.trust) return;
    const program = this.host.getProgram?.();
    const hasPast = this.buildInfo !== undefined || !build.history.isEmpty;
    if (!hasPast) return;
    if (program && isCompilerCommand(extras))
      loadRebuild().emitOutdated(this.ts, program, build.inspection, build.history);
    else announce(loadRebuild().touchOutdated(build.inspection, build.history), extras);
  }

  /** Without types nearly every imported function is unknown. One notice says so, in place of a warning for each. */
  #withoutBlindSpots(inspection: Inspection, file: TS.SourceFile): Finding[] {
    const findings = inspection.findingsIn(file);
    const isBlind = (finding: Finding): boolean => finding.rule === "unknown-call" && finding.severity === "warning";
    const decided = inspection.decisionsIn(file);
    const hasCalls = decided !== undefined && decided.decisions.length + decided.unseenCalls.length > 0;
    const notice = hasCalls ? firstTime([aboutOptions(this.#configFile, "warning", UNTYPED)], this.host.extras) : [];
    return [...notice, ...findings.filter((finding) => !isBlind(finding))];
  }

  #findBuild(source: TS.SourceFile): Build | undefined {
    const { ts, host, compilerOptions } = this;
    const program = host.getProgram?.();
    // `transpileModule` has a program of one file, and ts-loader's `transpileOnly` an empty one.
    const rootCount = program?.getRootFileNames().length;
    const isTranspiling = rootCount === 0 || ((rootCount ?? 1) === 1 && compilerOptions.noResolve && !host.trust);
    if (program && program.getSourceFile(source.fileName)?.text !== source.text) outdatedPrograms.add(program);
    const isWhole = !compilerOptions.noResolve || (rootCount ?? 0) > 1;
    if (program && isWhole && !outdatedPrograms.has(program)) {
      return this.#buildFor(remember(compilers, program, () => classicCompiler(ts, program)));
    }
    const own = isTranspiling ? undefined : this.#loadOwnProgram(source);
    if (own) return own;
    const configuration = this.#configure();
    if (configuration.entries.size === 0 && !MAY_LOG.test(source.text)) return undefined;
    return this.#buildFor(loadIsolated().isolatedCompiler(ts, source, compilerOptions));
  }

  /** For a host that shares no program, or one that is out of date. */
  #loadOwnProgram(source: TS.SourceFile): Build | undefined {
    const configFile = this.#configFile;
    if (configFile === undefined) return undefined;
    const build = this.#buildFor(loadOwnProject().loadOwnCompiler(this.ts, configFile, source.fileName));
    return build.files.get(path.resolve(source.fileName))?.text === source.text ? build : undefined;
  }

  #buildFor(compiler: Compiler): Build {
    const key = JSON.stringify([this.#configFile, this.#options]);
    return remember(
      remember(builds, compiler, () => new Map<string, Build>()),
      key,
      () => ({
        inspection: new (loadInspection().Inspection)(compiler, this.#configure(), {
          root: process.cwd(),
          trust: this.#trust(compiler),
          purpose: "build",
        }),
        files: new Map(compiler.sourceFiles().map((file) => [path.resolve(file.fileName), file])),
        history:
          this.#configFile === undefined || compiler.isolation
            ? new PlanHistory()
            : remember(histories, key, () => new PlanHistory()),
        announced: new Set(),
        isStarted: false,
      }),
    );
  }

  /** Code in other files counts only where a change to it can be made to rebuild this one. */
  #trust(compiler: Compiler): "program" | "file" {
    const { host, compilerOptions } = this;
    if (host.trust) return host.trust(compiler);
    if (host.getProgram && isCompilerCommand(host.extras)) return "program";
    return compilerOptions.incremental || compilerOptions.composite || compilerOptions.watch || isWatching()
      ? "file"
      : "program";
  }

  #configure(): Configuration {
    return configure(this.#options, this.#configFile);
  }
}

export function isWatching(): boolean {
  const { WEBPACK_WATCH, WEBPACK_SERVE } = process.env;
  return (
    Boolean(WEBPACK_WATCH ?? WEBPACK_SERVE) ||
    process.argv.some((argument) => /^(-w|--watch(All)?(=true)?)$/.test(argument))
  );
}
