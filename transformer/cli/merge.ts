import { loadReporter } from "../report/formats";
import { combineReports, readReport } from "../report/saved";
import { deliver, type OutputFlags } from "./output";

export async function merge(files: readonly string[], flags: OutputFlags): Promise<number> {
  const reporter = await loadReporter(flags.format);
  return deliver(combineReports(files.map(readReport)), reporter, flags);
}
