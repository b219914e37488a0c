import type { Finding, Report } from "../inspect/report";

export const GROUPINGS = ["logger", "level", "rule", "file"] as const;

export interface ReportContext {
  /** The output is for a person at a terminal. */
  readonly isTerminal: boolean;
  readonly groupBy?: (typeof GROUPINGS)[number];
}

/** What a hook returns is printed. */
type Output = string | void | Promise<string | void>;

/** Takes the findings one at a time, or the whole report in `end`. A plain function stands for `end`. */
export interface Reporter {
  start?(context: ReportContext): Output;
  each?(finding: Finding, context: ReportContext): Output;
  end?(report: Report, context: ReportContext): Output;
}

export async function runReporter(
  reporter: Reporter,
  report: Report,
  context: ReportContext,
  write: (text: string) => void,
): Promise<void> {
  const print = (text: string | void): void => {
    if (typeof text === "string" && text !== "") write(text.endsWith("\n") ? text : `${text}\n`);
  };
  print(await reporter.start?.(context));
  for (const finding of report.findings) print(await reporter.each?.(finding, context));
  print(await reporter.end?.(report, context));
}
