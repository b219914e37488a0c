import type { Project } from "../compiler/project";
import { isTurnedOff } from "../hosts/stand-down";
import type { CallRecord, Report } from "../inspect/report";
import { compilerLine } from "../report/compiler-line";
import { describeCalls } from "../report/tally";

/** Prints a build's findings, and one line on what it rewrote. */
export function announce(reports: readonly Report[], projects: readonly Pick<Project, "emitsJavaScript">[]): void {
  const findings = reports.flatMap((report) => report.findings).filter(({ severity }) => severity !== "info");
  const emits = projects.some((project) => project.emitsJavaScript);
  const lines = [
    ...findings.map(compilerLine),
    `ts-lazy-log: ${describeOutcome(
      reports.flatMap((report) => report.calls),
      emits,
    )}`,
  ];
  process.stderr.write(`${lines.join("\n")}\n`);
}

function describeOutcome(calls: readonly CallRecord[], emits: boolean): string {
  if (isTurnedOff()) return "0 log calls rewritten, because TS_LAZY_LOG is off.";
  if (!emits) return "0 log calls rewritten, because this build emits no JavaScript.";
  return `${describeCalls(calls, "rewritten")}.`;
}
