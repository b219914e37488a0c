import type { Reporter } from "./reporter";
import { pathInRepository } from "./repository";

const COMMANDS = { error: "error", warning: "warning", info: "notice" } as const;

/** Workflow commands, which GitHub Actions shows as annotations. */
export const github: Reporter = {
  each({ file, line, column, endLine, endColumn, rule, severity, message }) {
    // GitHub takes columns only for a range within one line.
    const range = endLine === line ? { endColumn } : { endLine };
    const properties = Object.entries({
      file: pathInRepository(file),
      line,
      col: column,
      ...range,
      title: `lazy-log/${rule}`,
    })
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`);
    return `::${COMMANDS[severity]} ${properties.join(",")}::${escape(message, /[%\r\n]/g)}`;
  },
};

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => encodeURIComponent(character));
}
