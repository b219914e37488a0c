import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { ownVersion } from "../compiler/installation";
import { GROUPINGS } from "../report/reporter";
import { check, type CheckFlags } from "./check";
import { fix, type FixFlags } from "./fix";
import { init } from "./init/init";
import { merge } from "./merge";
import type { OutputFlags } from "./output";

/** Returns the exit code. */
export async function runCommand(args: readonly string[]): Promise<number> {
  let exitCode = 0;
  const program = new Command("ts-lazy-log")
    .description("Skips the arguments of disabled log calls, and reports the ones it cannot skip safely.")
    .version(ownVersion())
    .exitOverride();

  withOutputFlags(withProjectFlag(program.command("check")))
    .description("report on every log call, and change nothing")
    .option("--diff", "show what a build would rewrite")
    .action(async (flags: CheckFlags) => void (exitCode = await check(flags)));
  withProjectFlag(program.command("fix"))
    .description("write guards and thunks into the source")
    .option("--dry-run", "show the changes, and write nothing")
    .option("--no-thunks", "write only guards, and leave the calls that would need a thunk")
    .action((flags: FixFlags) => fix(flags));
  withProjectFlag(program.command("init"))
    .description("add the plugin entry, and give the steps for this project's tools")
    .action((flags: { project?: string[] }) => init(flags.project));
  withOutputFlags(program.command("merge"))
    .description("combine JSON reports into one")
    .argument("<reports...>", "files written by check --format json")
    .action(async (files: string[], flags: OutputFlags) => void (exitCode = await merge(files, flags)));
  program
    .command("build")
    .description("compile as tsc does, with the log calls rewritten")
    .option("-p, --project <path>", "a tsconfig or its folder")
    .option("-w, --watch", "build again whenever a file changes")
    .usage("[-p <path>] [--watch] [tsc's compiler options]");

  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    // Commander has already printed the cause.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    throw error;
  }
  return exitCode;
}

function withProjectFlag(command: Command): Command {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return command.option("-p, --project <path>", "a tsconfig or its folder; may be repeated", collect);
}

function withOutputFlags(command: Command): Command {
  return command
    .option("-f, --format <format>", "text, json, sarif, github, or the path of your own reporter", "text")
    .addOption(new Option("--group-by <key>", "split the closing table").choices(GROUPINGS))
    .option("--max-warnings <count>", "exit 1 if there are more warnings than this", parseCount);
}

function parseCount(value: string): number {
  if (/^\d+$/.test(value)) return Number(value);
  throw new InvalidArgumentError("It must be a whole number, 0 or more.");
}
