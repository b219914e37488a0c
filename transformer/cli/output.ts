import type { Report } from "../inspect/report";
import { type ReportContext, type Reporter, runReporter } from "../report/reporter";

export interface OutputFlags {
  readonly format: string;
  readonly groupBy?: ReportContext["groupBy"];
  readonly maxWarnings?: number;
}

/** Returns the exit code. */
export async function printReport(
  report: Report,
  reporter: Reporter,
  { groupBy, maxWarnings = Infinity }: OutputFlags,
): Promise<number> {
  const isTerminal = process.stdout.isTTY === true || !["", "0", "false"].includes(process.env.FORCE_COLOR ?? "");
  await runReporter(reporter, report, { isTerminal, groupBy }, (text) => process.stdout.write(text));
  const warnings = report.findings.filter((finding) => finding.severity === "warning").length;
  if (warnings > maxWarnings)
    process.stderr.write(`ts-lazy-log: ${warnings} is more warnings than --max-warnings ${maxWarnings} allows.\n`);
  return warnings > maxWarnings || report.findings.some((finding) => finding.severity === "error") ? 1 : 0;
}
