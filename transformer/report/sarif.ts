import { NOTICES } from "../inspect/report";
import { RULES } from "../rules/rules";
import type { Reporter } from "./reporter";

const LEVELS = { error: "error", warning: "warning", info: "note" } as const;

const DESCRIPTIONS = new Map<string, string>(
  [...RULES, ...NOTICES].map(({ name, description }) => [name, description]),
);

/** SARIF 2.1.0 */
export const sarif: Reporter = {
  end({ findings }) {
    const ids = [...new Set(findings.map((finding) => finding.rule))].sort();
    const rules = ids.map((id) => ({ id, shortDescription: { text: DESCRIPTIONS.get(id) ?? id } }));
    const results = findings.map(({ file, line, column, endLine, endColumn, rule, severity, message }) => ({
      ruleId: rule,
      ruleIndex: ids.indexOf(rule),
      level: LEVELS[severity],
      message: { text: asPlainText(message) },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/") },
            region: { startLine: line, startColumn: column, endLine, endColumn },
          },
        },
      ],
    }));
    const run = { tool: { driver: { name: "ts-lazy-log", rules } }, columnKind: "utf16CodeUnits", results };
    return JSON.stringify(
      { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] },
      undefined,
      2,
    );
  },
};

/** A viewer would read `{0}` as a placeholder, and `[a](b)` as a link. */
function asPlainText(message: string): string {
  return message.replace(/\{\d+\}/g, "{$&}").replace(/\[([^\]]*)\](?=\()/g, "\\[$1\\]");
}
