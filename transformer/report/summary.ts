import { ACTIONS } from "../analysis/action";
import { append } from "../common/memo";
import { plural } from "../common/wording";
import type { Report } from "../inspect/report";
import { SEVERITIES } from "../options/options";
import { printable } from "./compiler-line";
import type { ReportContext } from "./reporter";

/** The closing table of calls by action, and the count of findings. */
export function summarise({ calls, findings }: Report, groupBy: ReportContext["groupBy"]): string {
  const group = groupBy === "rule" ? undefined : groupBy;
  const tables = [
    tabulate(
      group ?? "",
      ACTIONS,
      calls.map((call) => [group ? call[group] : "calls", call.action]),
    ),
  ];
  if (groupBy === "rule")
    tables.push(
      tabulate(
        "rule",
        SEVERITIES,
        findings.map((finding) => [finding.rule, finding.severity]),
      ),
    );
  const count = (severity: string): number => findings.filter((finding) => finding.severity === severity).length;
  const totals = `${plural(calls.length, "log call")}, ${plural(count("error"), "error")}, ${plural(count("warning"), "warning")}, ${count("info")} info`;
  const untold = calls.filter((call) => call.check === "run-time").length;
  const caveat =
    untold > 0
      ? `Of the guarded calls, ${untold} ${untold === 1 ? "has" : "have"} only the run-time test, which may never say off.`
      : "";
  return [...tables, caveat, totals].filter((part) => part !== "").join("\n\n");
}

function tabulate(
  heading: string,
  columns: readonly string[],
  entries: readonly (readonly [row: string, column: string])[],
): string {
  if (entries.length === 0) return "";
  const rows = new Map<string, string[]>();
  for (const [row, column] of entries) append(rows, row, column);
  const line = (name: string, values: readonly string[]): string[] => [
    printable(name),
    ...columns.map((column) => String(values.filter((value) => value === column).length)),
  ];
  const cells = [[heading, ...columns], ...[...rows.keys()].sort().map((name) => line(name, rows.get(name) ?? []))];
  if (rows.size > 1)
    cells.push(
      line(
        "total",
        entries.map(([, column]) => column),
      ),
    );
  const widthOf = (index: number): number => cells.reduce((width, row) => Math.max(width, row[index]?.length ?? 0), 0);
  const widths = [heading, ...columns].map((_, index) => widthOf(index));
  return cells
    .map((row) =>
      row
        .map((cell, index) => (index === 0 ? cell.padEnd(widths[0] ?? 0) : cell.padStart(widths[index] ?? 0)))
        .join("  "),
    )
    .join("\n");
}
