import { lookUp } from "../common/records";
import type { Finding } from "../inspect/report";
import type { Reporter } from "./reporter";

const LEVELS = { error: "error", warning: "warning", info: "note" } as const;

const SUMMARIES: Readonly<Record<Finding["rule"], string>> = {
  "side-effect": "Skipping the arguments would change the program.",
  "unknown-call": "An argument calls something that cannot be seen into.",
  "unsafe-position": "The call's value or its receiver cannot be preserved.",
  "no-guard": "The logger has no level check and takes no function.",
  "guard-mismatch": "A check names another level than the calls that it guards.",
  "lost-stack": "The logger drops this Error's stack.",
  "placeholder-count": "Placeholders and arguments disagree.",
  "error-message-only": "A caught error is logged only as text.",
  "concat-in-message": "A message is joined with + and the call is not rewritten.",
  "stray-console": "The console is used in a file that has a logger.",
  "unused-directive": "A comment for ts-lazy-log changes nothing.",
  "eager-argument": "An eager call has no guard in the source.",
  options: "The options do not fit the project.",
  internal: "ts-lazy-log failed on a file.",
};

/** SARIF 2.1.0 */
export const sarif: Reporter = {
  end({ findings }) {
    const ids = [...new Set(findings.map((finding) => finding.rule))].sort();
    const rules = ids.map((id) => ({ id, shortDescription: { text: lookUp(SUMMARIES, id) ?? id } }));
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
