#!/usr/bin/env node
import { printFailure } from "./failure";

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

// A reader such as `head` may leave before the report ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

run(process.argv.slice(2)).then(
  (exitCode) => (process.exitCode = exitCode),
  (error: unknown) => {
    printFailure(error);
    process.exitCode = COULD_NOT_RUN;
  },
);
