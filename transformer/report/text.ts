import colours from "picocolors";
import type { Finding } from "../inspect/report";
import { compilerLine, printable } from "./compiler-line";
import type { Reporter } from "./reporter";
import { readLine } from "./source-line";
import { summarise } from "./summary";

const COLOURS = { error: "red", warning: "yellow", info: "blue" } as const;
const FRAME_WIDTH = 160;

export const text: Reporter = {
  each: (finding, { isTerminal }) => (isTerminal ? framed(finding) : compilerLine(finding)),
  end: (report, { groupBy }) => (report.findings.length > 0 ? "\n" : "") + summarise(report, groupBy),
};

function framed(finding: Finding): string {
  const { file, line, column, rule, severity, message } = finding;
  const paint = colours.createColors(!process.env.NO_COLOR);
  const accent = paint[COLOURS[severity]];
  const head = `${paint.cyan(printable(file))}(${line},${column}): ${accent(severity)} ${paint.dim(`lazy-log/${printable(rule)}:`)} ${printable(message)}`;
  const source = rule === "options" ? undefined : readLine(file, line);
  if (source === undefined) return `${head}\n\n`;
  const from = column > FRAME_WIDTH / 2 && source.length > FRAME_WIDTH ? column - FRAME_WIDTH / 4 : 0;
  const shown = printable(source.slice(from, from + FRAME_WIDTH));
  const end = Math.min(
    finding.endLine === line ? (finding.endColumn ?? column) - 1 : source.length,
    from + shown.length,
  );
  const marker =
    shown.slice(0, column - 1 - from).replace(/[^\t]/g, " ") + accent("~".repeat(Math.max(1, end - column + 1)));
  return `${head}\n\n  ${paint.dim(`${line} |`)} ${shown}\n  ${paint.dim(`${" ".repeat(String(line).length)} |`)} ${marker}\n\n`;
}
