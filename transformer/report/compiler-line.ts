import type { Finding } from "../inspect/report";

/** `src/a.ts(14,22): warning lazy-log/side-effect: …`, which editors and CI already know how to link. */
export function compilerLine({ file, line, column, severity, rule, message }: Finding): string {
  return printable(`${file}(${line},${column}): ${severity} lazy-log/${rule}: ${message}`);
}

/** Source text and file names can hold characters that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\t\P{Cc}]/gu, "\uFFFD");
}
