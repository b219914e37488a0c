import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { InputError } from "../../common/input-error";

export interface TscResult {
  readonly exitCode: number;
  /** The files that it wrote, as absolute paths. */
  readonly emitted: ReadonlySet<string>;
}

const EMITTED_LINE = /^TSFILE: +(.*?)\r?\n/gm;

export function hasFlag(args: readonly string[], flag: string): boolean {
  return args.some((argument) => argument.toLowerCase() === flag);
}

/** tsc does not see the terminal, and must say which files it writes. */
export function withOwnFlags(args: readonly string[]): string[] {
  const pretty = process.stdout.isTTY && !process.env.NO_COLOR && !hasFlag(args, "--pretty") ? ["--pretty"] : [];
  return [...args, ...pretty, "--listEmittedFiles"];
}

/** Runs the real tsc, so that type errors, declarations and the exit code are its own. */
export class TscProcess {
  readonly #folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-lazy-log-"));
  readonly #exit: Promise<{ code: number | null; signal: string | null }>;
  readonly #listsFiles: boolean;

  constructor([command, ...commandArgs]: readonly [string, ...string[]], args: readonly string[]) {
    this.#listsFiles = hasFlag(args, "--listemittedfiles");
    // A file and not a pipe: this process is busy meanwhile, and a full pipe would stall the compiler.
    const output = fs.openSync(path.join(this.#folder, "output"), "w");
    const child = spawn(command, [...commandArgs, ...withOwnFlags(args)], {
      stdio: ["ignore", output, "inherit"],
    });
    fs.closeSync(output);
    try {
      // The analysis is one long chain of steps, while tsc can use whichever cores are idle.
      if (child.pid !== undefined) os.setPriority(child.pid, os.constants.priority.PRIORITY_BELOW_NORMAL);
    } catch {
      // It is only a matter of speed.
    }
    this.#exit = new Promise((resolve) => {
      child.on("error", (error) => resolve({ code: null, signal: error.message }));
      child.on("exit", (code, signal) => resolve({ code, signal }));
    });
  }

  /** Waits for it, and prints what it printed. */
  async finish(): Promise<TscResult> {
    const { code, signal } = await this.#exit;
    const output = fs.readFileSync(path.join(this.#folder, "output"), "utf8");
    fs.rmSync(this.#folder, { recursive: true, force: true });
    process.stdout.write(this.#listsFiles ? output : output.replace(EMITTED_LINE, ""));
    if (code === null)
      throw new InputError(`the TypeScript compiler's process died (${signal}). Its output is incomplete.`);
    return {
      exitCode: code,
      emitted: new Set([...output.matchAll(EMITTED_LINE)].map(([, file = ""]) => path.resolve(file))),
    };
  }
}
