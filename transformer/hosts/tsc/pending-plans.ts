import { createHash } from "node:crypto";
import fs from "node:fs";
import type TS from "typescript";
import type { Rewrite } from "../../analysis/plan";
import { remember } from "../../common/memo";
import { describeInputs, hasChangedSince, type Inputs, stampOf } from "../../compiler/changes/stamp";
import type { Compiler } from "../../compiler/compiler";
import { DiskCache } from "../disk-cache";
import { afterEmit } from "./after-emit";
import { type Compilation, writtenOptions } from "./compilation";
import { isCompilerCommand, isWatching } from "./host";
import { leavePending } from "./pending-emit";

type Plans = Readonly<Record<string, readonly Rewrite[]>>;

interface Stored {
  readonly plans: Plans;
  /** What the program does not show: siblings' sources, configs and manifests. */
  readonly inputs: Inputs;
  readonly stamp: string;
}

const KEY = "pending";

const found = new WeakMap<TS.Program, Plans | undefined>();

/** Keeps the plans of the files that were left pending, so that a build with nothing changed decides nothing. */
export function storePendingPlans(
  compilation: Compilation,
  program: TS.Program,
  compiler: Compiler,
  plans: Plans,
): void {
  const { configFile, buildInfo, compilerOptions, host } = compilation;
  if (configFile === undefined || buildInfo === undefined || !fs.existsSync(buildInfo)) return;
  const { sourcesRead = [], configFilesRead = [] } = compiler.siblings ?? {};
  const options = JSON.stringify(writtenOptions(compilerOptions, host.options));
  const described = describeInputs([configFile, ...configFilesRead], [...compiler.fileNames, ...sourcesRead], options);
  const inProgram = new Set(compiler.fileNames);
  const files = [__filename, ...described.files.filter((file) => !inProgram.has(file))];
  const inputs = { ...described, files, sourceFolders: [] };
  const stored: Stored = { plans, inputs, stamp: stampWith(compilation, program, buildInfo, inputs) };
  if (!hasChangedSince(inputs, performance.timeOrigin)) new DiskCache(configFile).write([KEY, buildInfo], stored);
}

/** Undefined unless the file was left pending, and nothing has changed since. */
export function findPendingPlan(compilation: Compilation, file: TS.SourceFile): readonly Rewrite[] | undefined {
  const { host, configFile, buildInfo } = compilation;
  const program = isCompilerCommand(host.extras) && !isWatching() ? host.getProgram?.() : undefined;
  if (!program || configFile === undefined || buildInfo === undefined) return undefined;
  const plans = remember(found, program, () => {
    const stored = fs.existsSync(buildInfo) ? new DiskCache(configFile).read<Stored>([KEY, buildInfo]) : undefined;
    if (!stored || stored.stamp !== stampWith(compilation, program, buildInfo, stored.inputs)) return undefined;
    afterEmit(() => leavePending(program, buildInfo, Object.keys(stored.plans)));
    return stored.plans;
  });
  return plans?.[file.fileName];
}

function stampWith(
  { compilerOptions, host }: Compilation,
  program: TS.Program,
  buildInfo: string,
  inputs: Inputs,
): string {
  const hash = createHash("sha256").update(JSON.stringify([compilerOptions, host.options, stampOf(inputs)]));
  for (const { fileName, text } of program.getSourceFiles()) hash.update(`${fileName} ${text.length} `).update(text);
  return hash.update(fs.readFileSync(buildInfo)).digest("hex");
}
