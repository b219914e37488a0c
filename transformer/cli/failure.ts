import { InputError, messageOf } from "../common/input-error";
import { printable } from "../report/compiler-line";

export function printFailure(error: unknown): void {
  process.stderr.write(`ts-lazy-log: ${printable(describeFailure(error).replace(/\s*\n\s*/g, " "))}\n`);
}

function describeFailure(error: unknown): string {
  const { isCompilerGone }: typeof import("../compiler/native/api") = require("../compiler/native/api");
  if (isCompilerGone(error)) return `the TypeScript compiler's process died (${messageOf(error)}).`;
  const isSystemError = error instanceof Error && "syscall" in error;
  return error instanceof InputError || isSystemError ? messageOf(error) : `an internal error: ${messageOf(error)}`;
}
