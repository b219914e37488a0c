#!/usr/bin/env node
import { InputError, messageOf } from "../common/input-error";
import { printable } from "../report/compiler-line";

const COULD_NOT_RUN = 2;

async function run(args: string[]): Promise<number> {
  // `build` takes tsc's flags, and starts tsc before anything else is loaded.
  if (args[0] === "build" && !args.some((argument) => argument === "--help" || argument === "-h")) {
    const { build }: typeof import("./build") = require("./build");
    return build(args.slice(1));
  }
  const { runCommand }: typeof import("./commands") = require("./commands");
  return runCommand(args);
}

function describeFailure(error: unknown): string {
  const { isCompilerGone }: typeof import("../compiler/native/api") = require("../compiler/native/api");
  if (isCompilerGone(error)) return `the TypeScript compiler's process died (${messageOf(error)}).`;
  const isSystemError = error instanceof Error && "syscall" in error;
  return error instanceof InputError || isSystemError ? messageOf(error) : `an internal error: ${messageOf(error)}`;
}

// A reader such as `head` may leave before the report ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

run(process.argv.slice(2)).then(
  (exitCode) => (process.exitCode = exitCode),
  (error: unknown) => {
    process.stderr.write(`ts-lazy-log: ${printable(describeFailure(error).replace(/\s*\n\s*/g, " "))}\n`);
    process.exitCode = COULD_NOT_RUN;
  },
);
