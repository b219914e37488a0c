import { closest } from "fastest-levenshtein";

/** ` Did you mean "x"?` for the nearest valid spelling, or nothing when there is no choice. */
export function suggest(written: string, choices: readonly string[]): string {
  return choices.length === 0 ? "" : ` Did you mean "${closest(written, choices)}"?`;
}
