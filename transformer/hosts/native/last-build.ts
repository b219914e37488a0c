import { hasChangedSince, type Inputs, stampOf } from "../../compiler/changes/stamp";
import type { OutputFile } from "../../compiler/project";
import type { Report } from "../../inspect/report";
import { DiskCache } from "../disk-cache";
import { isTurnedOff } from "../stand-down";
import { replaceUnlessHeldBack } from "./replacements";
import { TscProcess } from "./tsc-process";

export interface BuiltProject {
  readonly report: Report;
  readonly emitsJavaScript: boolean;
  readonly outputs: readonly OutputFile[];
  readonly inputs: Inputs;
}

export interface Build {
  readonly exitCode: number;
  readonly tsc: readonly [string, ...string[]];
  readonly tscArgs: readonly string[];
  readonly projects: readonly BuiltProject[];
}

/** What the same command did last time. While no input changes, a build is tsc alone and a few writes. */
export class LastBuild {
  readonly #cache: DiskCache;
  readonly #key: unknown;
  readonly #startedAt = Date.now();

  constructor(configFile: string, args: readonly string[]) {
    this.#cache = new DiskCache(configFile);
    this.#key = ["build", configFile, args, process.cwd(), process.execPath, isTurnedOff()];
  }

  /** Undefined, with nothing done, if anything has changed. */
  async repeat(): Promise<Build | undefined> {
    const stored = this.#cache.read<{ build: Build; stamp: string }>(this.#key);
    if (!stored || stored.stamp !== stampOfAll(stored.build)) return undefined;
    const { tsc, tscArgs, projects } = stored.build;
    const result = await new TscProcess(tsc, tscArgs).finish();
    for (const { outputs } of projects) replaceUnlessHeldBack(outputs, result);
    return { ...stored.build, exitCode: result.exitCode };
  }

  save(build: Build): void {
    const stamp = stampOfAll(build);
    if (!build.projects.some(({ inputs }) => hasChangedSince(inputs, this.#startedAt)))
      this.#cache.write(this.#key, { build, stamp });
  }
}

function stampOfAll({ projects }: Build): string {
  return projects.map(({ inputs }) => stampOf(inputs)).join();
}
