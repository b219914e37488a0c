import { hashOf } from "../common/hash";
import { ownVersion } from "../compiler/installation";
import { type Finding, NOTICES } from "../inspect/report";
import { RULES } from "../rules/rules";
import type { Reporter } from "./reporter";
import { pathInRepository } from "./repository";
import { readLine } from "./source-line";

const LEVELS = { error: "error", warning: "warning", info: "note" } as const;

const DESCRIPTIONS = new Map<string, string>(
  [...RULES, ...NOTICES].map(({ name, description }) => [name, description]),
);

/** SARIF 2.1.0 */
export const sarif: Reporter = {
  end({ findings }) {
    const ids = [...new Set(findings.map((finding) => finding.rule))].sort();
    const rules = ids.map((id) => ({
      id,
      shortDescription: { text: DESCRIPTIONS.get(id) ?? id },
      help: { text: helpFor(id) },
    }));
    const fingerprints = fingerprintsOf(findings);
    const results = findings.map(({ file, line, column, endLine, endColumn, rule, severity, message }, at) => ({
      ruleId: rule,
      ruleIndex: ids.indexOf(rule),
      level: LEVELS[severity],
      message: { text: asPlainText(message) },
      partialFingerprints: { "lazyLog/v1": fingerprints[at] },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: pathInRepository(file).split("/").map(encodeURIComponent).join("/") },
            region: { startLine: line, startColumn: column, endLine, endColumn },
          },
        },
      ],
    }));
    const run = {
      tool: { driver: { name: "ts-lazy-log", version: ownVersion(), rules } },
      columnKind: "utf16CodeUnits",
      results,
    };
    return JSON.stringify(
      { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] },
      undefined,
      2,
    );
  },
};

function helpFor(id: string): string {
  const more = RULES.some(({ name }) => name === id) ? ` See "${id}" in the package's docs/rules.md.` : "";
  return `${DESCRIPTIONS.get(id) ?? id}${more}`;
}

/** By the text of the line, so that a finding stays the same one when code above it changes. */
function fingerprintsOf(findings: readonly Finding[]): string[] {
  const counts = new Map<string, number>();
  return findings.map(({ file, line, rule, message }) => {
    const hash = hashOf(JSON.stringify([pathInRepository(file), rule, readLine(file, line)?.trim() ?? message]));
    counts.set(hash, (counts.get(hash) ?? 0) + 1);
    return `${hash}:${counts.get(hash)}`;
  });
}

/** A viewer would read `{0}` as a placeholder, and `[a](b)` as a link. */
function asPlainText(message: string): string {
  return message.replace(/\{\d+\}/g, "{$&}").replace(/\[([^\]]*)\](?=\()/g, "\\[$1\\]");
}
