import { loadReporter } from "../report/formats";
import { combineReports, readReport } from "../report/saved";
import { type OutputFlags, printReport } from "./output";

export async function merge(files: readonly string[], flags: OutputFlags): Promise<number> {
  const reporter = await loadReporter(flags.format);
  return printReport(combineReports(files.map(readReport)), reporter, flags);
}
