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

/** Runs the real tsc, so that type errors, declarations and the exit code are its own. */
export class TscProcess {
  readonly #folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-lazy-log-"));
  readonly #exit: Promise<{ code: number | null; signal: string | null }>;
  readonly #listsFiles: boolean;

  constructor([command, ...commandArgs]: readonly [string, ...string[]], args: readonly string[]) {
    const has = (flag: string): boolean => args.some((argument) => argument.toLowerCase() === flag);
    this.#listsFiles = has("--listemittedfiles");
    const pretty = process.stdout.isTTY && !process.env.NO_COLOR && !has("--pretty") ? ["--pretty"] : [];
    // A file and not a pipe: this process is busy meanwhile, and a full pipe would stall the compiler.
    const output = fs.openSync(path.join(this.#folder, "output"), "w");
    const child = spawn(command, [...commandArgs, ...args, ...pretty, "--listEmittedFiles"], {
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
