import fs from "node:fs";
import path from "node:path";
import type { OutputFile } from "../../compiler/project";
import type { TscResult } from "./tsc-process";

/** Puts rewritten files in the place of those that tsc wrote. */
export function replaceOutputs(outputs: readonly OutputFile[]): void {
  for (const { name, text } of outputs)
    if (fs.existsSync(name) && fs.readFileSync(name, "utf8") !== text) fs.writeFileSync(name, text);
}

/** After errors tsc may have held a project's output back, and then it stays as it is. */
export function replaceUnlessHeldBack(outputs: readonly OutputFile[], { exitCode, emitted }: TscResult): void {
  if (exitCode === 0 || outputs.some(({ name }) => emitted.has(path.resolve(name)))) replaceOutputs(outputs);
}
