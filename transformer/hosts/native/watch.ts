import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import readline from "node:readline";
import { InputError } from "../../common/input-error";
import { remember } from "../../common/memo";
import { FileWatcher } from "../../compiler/changes/file-watcher";
import { isCompilerGone } from "../../compiler/native/api";
import type { Project, Toolchain } from "../../compiler/project";
import type { Report } from "../../inspect/report";
import { openOutput, type OpenProject } from "./build";
import type { ProjectOutput } from "./project-output";
import { hasFlag, withOwnFlags } from "./tsc-process";

export interface WatchListener {
  /** The projects as their configs are now. */
  open(): readonly OpenProject[];
  onBuilt(reports: readonly Report[]): void;
  onFailure(error: unknown): void;
}

const STARTED = /Starting (incremental )?compilation/;
const FINISHED = /Found (\d+) errors?\. Watching for file changes/;

/** Lets `tsc --watch` find the changes. Each round is decided while tsc works, and put in place once it is done. */
export async function watchBesideTsc(
  toolchain: Toolchain,
  tscArgs: readonly string[],
  listener: WatchListener,
): Promise<number> {
  const [command, ...commandArgs] = toolchain.tsc();
  const args = [...commandArgs, ...withOwnFlags(tscArgs), "--watch", "--preserveWatchOutput"];
  const tsc = spawn(command, args, { stdio: ["ignore", "pipe", "inherit"] });
  const closed = once(tsc, "close");
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.once(signal, () => tsc.kill());
  process.once("exit", () => tsc.kill());

  const outputs = new WeakMap<Project, ProjectOutput>();
  const emitted = new Set<string>();
  const siblings = new FileWatcher();
  let isFirst = true;
  let isBuilding = false;
  const prepare = (): { output: ProjectOutput; report: Report }[] =>
    listener.open().map(({ project, configuration }) => {
      const output = remember(outputs, project, () => openOutput(project, !isFirst || tscArgs.includes("--build")));
      return { output, report: output.prepare(configuration, emitted) };
    });

  for await (const line of readline.createInterface({ input: tsc.stdout })) {
    const file = /^TSFILE: +(.*)/.exec(line)?.[1];
    const errors = FINISHED.exec(line)?.[1];
    if (file !== undefined) emitted.add(path.resolve(file));
    if (errors !== undefined) finish(errors !== "0" && emitted.size === 0);
    if (file === undefined || hasFlag(tscArgs, "--listemittedfiles")) process.stdout.write(`${line}\n`);
    if (STARTED.test(line)) start();
  }
  const [code, signal] = (await closed) as [number | null, string | null];
  if (tsc.killed) return 0;
  if (code === null) throw new InputError(`the TypeScript compiler's process died (${signal}).`);
  return code;

  function start(): void {
    isBuilding = true;
    try {
      prepare();
    } catch {
      // It is tried again, and reported, when tsc is done.
    }
  }

  /** After errors tsc may have held all output back, and then it stays as it is. */
  function finish(isHeldBack: boolean): void {
    isBuilding = false;
    try {
      const prepared = prepare();
      if (!isHeldBack) for (const { output } of prepared) output.commit();
      emitted.clear();
      isFirst = false;
      listener.onBuilt(prepared.map(({ report }) => report));
      // tsc starts no round for a linked package's source.
      const compilers = prepared.flatMap(({ output }) => output.compiler ?? []);
      siblings.watch(
        compilers.flatMap((it) => it.siblings?.sourcesRead ?? []),
        () => {
          if (!isBuilding && compilers.some((it) => it.siblings?.areCurrent() === false)) finish(isHeldBack);
        },
      );
    } catch (error) {
      if (isCompilerGone(error)) throw error;
      listener.onFailure(error);
    }
  }
}
