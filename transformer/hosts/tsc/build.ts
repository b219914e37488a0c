import type TS from "typescript";
import { isRewritten } from "../../analysis/action";
import type { Rewrite } from "../../analysis/plan";
import { remember } from "../../common/memo";
import { PlanHistory } from "../../compiler/changes/plan-history";
import type { Compiler } from "../../compiler/compiler";
import { configure } from "../../inspect/configure";
import { Inspection } from "../../inspect/inspection";
import type { Finding } from "../../inspect/report";
import type { Compilation } from "./compilation";
import { followSiblings } from "./follow-siblings";
import { isCompilerCommand } from "./host";
import { aboutOptions, announce, firstTime } from "./messages";
import { mendEarlierOutput, trustOf } from "./rebuild";

const UNTYPED =
  "this build has no type information, so loggers and helpers from other files cannot be seen. Calls on them are " +
  'left as written. Name such loggers in "loggers" entries, or turn off transpile-only mode.';

const LIMITED =
  "this build guards fewer calls than `check` reports. Their proof rests on other files, and with `--watch` or " +
  '"incremental" this tool does not rebuild a file when others change. A plain build guards them, and so does `ts-lazy-log build`.';

// With `incremental` the entry is called again for every file, so builds are kept here and not in the transformer.
const builds = new WeakMap<Compiler, Map<string, Build>>();
const histories = new Map<string, PlanHistory>();

export function buildFor(compilation: Compilation, compiler: Compiler, options: unknown): Build {
  const { configFile } = compilation;
  const key = JSON.stringify([configFile, options]);
  const byOptions = remember(builds, compiler, () => new Map<string, Build>());
  return remember(byOptions, key, () => {
    const mode = {
      root: process.cwd(),
      trust: trustOf(compilation, compiler),
      notices: compilation.host.notices,
      purpose: "build",
    } as const;
    const inspection = new Inspection(compiler, configure(options, configFile), mode);
    const isLimited = mode.trust === "file" && !compiler.isolation;
    const unlimited = isLimited
      ? new Inspection(compiler, inspection.configuration, { ...mode, trust: "program" })
      : undefined;
    const isProject = configFile !== undefined && !compiler.isolation;
    return new Build(
      inspection,
      isProject ? remember(histories, key, () => new PlanHistory()) : new PlanHistory(),
      unlimited,
    );
  });
}

/** One program under one set of options, across all the files that it emits. */
export class Build {
  readonly #announced = new Set<TS.SourceFile>();
  #isStarted = false;

  /** `unlimited` is what `check` would decide, in a build that trusts less. */
  constructor(
    readonly inspection: Inspection,
    private readonly history: PlanHistory,
    private unlimited: Inspection | undefined,
  ) {}

  /** The first time, it reports on the options and mends the output that edits elsewhere have made wrong. */
  start(compilation: Compilation): void {
    if (this.#isStarted) return;
    this.#isStarted = true;
    const { extras } = compilation.host;
    const program = compilation.host.getProgram?.();
    if (program && isCompilerCommand(extras)) followSiblings(compilation, program, this.inspection);
    announce(firstTime(this.inspection.findingsInOptions(), extras), extras);
    announce(mendEarlierOutput(compilation, this.inspection, this.history), extras);
  }

  /** The plan is kept, so that a later build can tell when it no longer holds. */
  takePlan(file: TS.SourceFile): Rewrite[] {
    this.history.record(this.inspection, file);
    return this.inspection.rewritesIn(file);
  }

  /** A file may be emitted several times, and its findings are printed once. */
  announceFindings({ host, configFile, buildInfo }: Compilation, file: TS.SourceFile): void {
    if (this.#announced.has(file)) return;
    const findings = this.inspection.findingsIn(file);
    this.#announced.add(file);
    if (this.#guardsFewer(file))
      announce(firstTime([aboutOptions(configFile, "warning", LIMITED)], host.extras), host.extras);
    if (!this.inspection.compiler.isolation) return announce(findings, host.extras, buildInfo);

    // Without types nearly every imported function is unknown. One notice says so, in place of a warning for each.
    const isBlind = (finding: Finding): boolean => finding.rule === "unknown-call" && finding.severity === "warning";
    const { decisions = [], unseenCalls = [] } = this.inspection.decisionsIn(file) ?? {};
    const notices = decisions.length + unseenCalls.length > 0 ? [aboutOptions(configFile, "warning", UNTYPED)] : [];
    announce([...firstTime(notices, host.extras), ...findings.filter((it) => !isBlind(it))], host.extras, buildInfo);
  }

  #guardsFewer(file: TS.SourceFile): boolean {
    const count = (inspection: Inspection): number =>
      inspection.callsIn(file).filter(({ action, check }) => isRewritten(action) && check !== "run-time").length;
    const isFewer =
      this.unlimited !== undefined &&
      this.inspection.dependsOnOthers(file) &&
      count(this.inspection) < count(this.unlimited);
    if (isFewer) this.unlimited = undefined;
    return isFewer;
  }
}
