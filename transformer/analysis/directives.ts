import type TS from "typescript";
import type { Span } from "../compiler/nodes";
import type { Syntax } from "../compiler/syntax";

export type DirectiveKind = "nowarn" | "ignore" | "ignore-file" | "force";

export interface Directive extends Span {
  readonly kind: DirectiveKind;
}

const DIRECTIVE = /(?:\/\/+|\/\*+)\s*(?:no\s*warn|log\s*ok|lazy-log-(ignore-file|ignore|force))(?![\w-])/gi;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

export function findDirectives(ts: Syntax, file: TS.SourceFile): Directive[] {
  return [...file.text.matchAll(DIRECTIVE)].flatMap((match) => {
    const kind = (match[1]?.toLowerCase() ?? "nowarn") as DirectiveKind;
    return startsComment(ts, file, match.index)
      ? [{ kind, start: match.index, end: match.index + match[0].length }]
      : [];
  });
}

/** The comments on a call's own lines, and on the line above unless another log call has that line. */
export function attachDirectives(
  file: TS.SourceFile,
  directives: readonly Directive[],
  calls: readonly TS.Node[],
): Map<TS.Node, Directive[]> {
  const attached = new Map<TS.Node, Directive[]>();
  if (directives.length === 0) return attached;
  const lineOf = (position: number): number => file.getLineAndCharacterOfPosition(position).line;
  const extents = calls.map((call) => ({ call, first: lineOf(call.getStart()), last: lineOf(call.end) }));
  for (const directive of directives) {
    const line = lineOf(directive.start);
    const around = extents.filter(({ first, last }) => first <= line && line <= last);
    const endsHere = around.some(({ first, last }) => first === line || last === line);
    const below = endsHere ? [] : extents.filter(({ first }) => first === line + 1);
    // A comment inside one call's callback is about the inner call, where there is one.
    const near = [...around.filter(({ first, last }) => first === line || last === line), ...below];
    const owners = directive.kind === "ignore-file" ? extents : near.length > 0 ? near : around.slice(-1);
    for (const { call } of owners) attached.set(call, [...(attached.get(call) ?? []), directive]);
  }
  return attached;
}

/** Text that only looks like a comment may sit in a string, a template, a regular expression or another comment. */
function startsComment(ts: Syntax, file: TS.SourceFile, position: number): boolean {
  let gapStart = 0;
  for (let node: TS.Node | undefined = file; node;) {
    const isToken = node.kind < ts.SyntaxKind.FirstNode;
    if (node.kind === ts.SyntaxKind.JsxText || (isToken && position >= node.getStart())) return false;
    node = node.forEachChild((child) => {
      if (child.end <= position) gapStart = child.end;
      return child.pos <= position && position < child.end ? child : undefined;
    });
    if (node) gapStart = node.pos;
  }
  const comments = new RegExp(COMMENT);
  comments.lastIndex = gapStart;
  for (let match = comments.exec(file.text); match && match.index <= position; match = comments.exec(file.text)) {
    if (match.index === position) return true;
  }
  return false;
}
