import type TS from "typescript";
import { findAncestor, isOperation, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Syntax } from "../compiler/syntax";
import type { LogCall } from "../recognise/log-call";

export interface Message {
  readonly node: TS.Expression;
  /** The fixed text, with a NUL for each part that is computed. */
  readonly text: string;
  /** The arguments after it. */
  readonly values: readonly TS.Expression[];
}

export const COMPUTED = "\0";

/** The call's format string, where the source spells it out and the number of arguments is fixed. */
export function findMessage({ ts, types }: ProgramView, { node: call, payload, logger }: LogCall): Message | undefined {
  if (!ts.isCallExpression(call) || payload.some((node) => ts.isSpreadElement(node))) return undefined;
  const [first] = payload;
  const isObject = (node: TS.Expression): boolean => {
    if (isLiteral(ts, node)) return ts.isObjectLiteralExpression(node);
    const type = types.at(node);
    return !type.isVague && type.parts.every((part) => !part.isPrimitive);
  };
  const index = first && logger.preset?.takesObjectFirst && isObject(first) ? 1 : 0;
  const node = payload[index];
  const text = node && fixedText(ts, node);
  return node && text !== undefined && /[^\0]|^$/.test(text)
    ? { node, text, values: payload.slice(index + 1) }
    : undefined;
}

/** The `%` placeholders, in order. Undefined if there is one that only a custom formatter could fill. */
export function findPlaceholders({ text }: Message, syntax: "printf" | "pino"): string[] | undefined {
  const found = [...text.matchAll(/%[%a-zA-Z]/g)].map(([match]) => match).filter((match) => match !== "%%");
  const known = found.filter((match) => (syntax === "pino" ? /[sdifjoO]/ : /[sdifjoOc]/).test(match));
  return syntax === "printf" && known.length < found.length ? undefined : known;
}

export function isError(view: ProgramView, written: TS.Expression): boolean {
  const node = unwrap(view.ts, written);
  if (isLiteral(view.ts, node)) return false;
  const type = view.types.at(written);
  if (type.isVague) return findDeclaringCatch(view, node) !== undefined;
  return (
    type.parts.length > 0 &&
    type.parts.every((part) => ["name", "message", "stack"].every((name) => part.members.has(name)))
  );
}

/** The `catch` clause or `.catch()` callback that declares this name. */
export function findDeclaringCatch({ ts, types }: ProgramView, node: TS.Node): TS.Node | undefined {
  const isCallback = (holder: TS.Node): boolean => {
    const call = holder.parent;
    return (
      ts.isCallExpression(call) &&
      ts.isPropertyAccessExpression(call.expression) &&
      call.expression.name.text === "catch"
    );
  };
  const isCatch = (holder: TS.Node): holder is TS.Node =>
    ts.isCatchClause(holder) || (ts.isArrowFunction(holder) && isCallback(holder));
  if (!ts.isIdentifier(node) || !findAncestor(node, isCatch)) return undefined;
  const holder = types.localDeclarationsAt(node)[0]?.parent;
  return holder && isCatch(holder) ? holder : undefined;
}

function isLiteral(ts: Syntax, node: TS.Node): boolean {
  return ts.isStringLiteralLike(node) || ts.isTemplateExpression(node) || ts.isObjectLiteralExpression(node);
}

function fixedText(ts: Syntax, expression: TS.Expression): string | undefined {
  const parts: string[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrap(ts, next);
    if (isOperation(ts, node, ts.SyntaxKind.PlusToken)) pending.push(node.right, node.left);
    else if (ts.isTemplateExpression(node))
      parts.push([node.head, ...node.templateSpans.map((it) => it.literal)].map((it) => it.text).join(COMPUTED));
    else parts.push(ts.isStringLiteralLike(node) ? node.text : COMPUTED);
  }
  return parts.join("");
}
