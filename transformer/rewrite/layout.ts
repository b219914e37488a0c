import detectIndent from "detect-indent";
import type MagicString from "magic-string";
import type { GuardRewrite } from "../analysis/plan";
import type { Span } from "../compiler/nodes";

/** Comments that apply to the next line, and so must stay directly above the call. */
const NEXT_LINE_COMMENT = /@ts-|eslint-|prettier-|biome-|istanbul|[cv]8 ignore|no\s*warn|log\s*ok|lazy-log-/i;
/** What may follow a statement on its line: comments only. */
const REST_OF_LINE = /(?:[ \t]*\/\*(?:(?!\*\/).)*\*\/)*[ \t]*(?:\/\/.*)?(?=\r|\n|$)/y;

/** Writes guards as blocks, with the file's own indentation and line ends. */
export class Layout {
  readonly #newline: string;
  readonly #unit: string;
  /** The statements indented so far, which may hold further ones. */
  readonly #indented: Span[] = [];

  constructor(
    private readonly text: string,
    private readonly edits: MagicString,
  ) {
    this.#newline = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
    this.#unit = detectIndent(text).indent || "  ";
  }

  /** Returns false, and does nothing, where the statement is better kept on its line. */
  guardOnLines({ receiver, literals, position }: GuardRewrite, statement: Span, check: string, name: string): boolean {
    const { text, edits } = this;
    const lineStart = this.#lineStart(statement.start);
    const margin = text.slice(lineStart, statement.start);
    const lineAbove = text.slice(this.#lineStart(lineStart - this.#newline.length), lineStart);
    REST_OF_LINE.lastIndex = statement.end;
    const rest = REST_OF_LINE.exec(text)?.[0];
    // In code without semicolons, the statement may end with the one that opens the next line.
    const endsOnItsLine = !/[\r\n]\s*;$/.test(text.slice(statement.start, statement.end));
    const isFree = position.kind === "statement" && position.isInList && /^[ \t]*$/.test(margin) && endsOnItsLine;
    if (!isFree || rest === undefined || NEXT_LINE_COMMENT.test(lineAbove)) return false;

    const depth = this.#indented.filter(({ start, end }) => start < statement.start && statement.end < end).length;
    const line = (levels: number): string => this.#newline + margin + this.#unit.repeat(depth + levels);
    const end = statement.end + rest.length;
    const levels = receiver.text === undefined ? 2 : 1;
    if (receiver.text === undefined) {
      const semicolon = text[statement.end - 1] === ";" ? ";" : "";
      edits.appendRight(statement.start, `{${line(1)}const ${name} = `);
      edits.prependLeft(receiver.end, `${semicolon}${line(1)}if (${check}) {${line(2)}${name}`);
      edits.prependLeft(end, `${line(1)}}${line(0)}}`);
    } else edits.appendRight(statement.start, `if (${check}) {${line(1)}`).prependLeft(end, `${line(0)}}`);

    for (const { index, 0: lineBreak } of text
      .slice(statement.start, statement.end)
      .matchAll(/(?:\r\n|\r|\n)(?![\r\n])/g)) {
      const next = statement.start + index + lineBreak.length;
      if (!literals.some((literal) => literal.start < next && next < literal.end))
        edits.appendLeft(next, this.#unit.repeat(levels));
    }
    for (let level = 0; level < levels; level++) this.#indented.push(statement);
    return true;
  }

  #lineStart(position: number): number {
    return position <= 0 ? 0 : this.text.lastIndexOf(this.#newline.slice(-1), position - 1) + 1;
  }
}
