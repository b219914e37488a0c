import type TS from "typescript";
import { once } from "../../common/memo";
import { isInside, walk } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";

export interface Locals {
  readonly locals: ReadonlySet<TS.Statement>;
  /** Each reaches from a local to the last statement that uses it, and no two overlap. */
  readonly stretches: readonly (readonly TS.Statement[])[];
}

/** The declarations in a list whose variables serve only these `users`, directly or by way of one another. */
export function findLocalsOf(
  ts: Syntax,
  holder: TS.Node,
  statements: readonly TS.Statement[],
  users: readonly TS.Statement[],
): Locals {
  const readers = new Map(users.map((it) => [it, it.getText()]));
  const findScope = once(() => scopeOf(ts, holder));
  const locals = new Set<TS.Statement>();
  const spans: { first: number; last: number }[] = [];
  for (const [first, statement] of users.length > 0 ? [...statements.entries()].reverse() : []) {
    const last = isLocalDeclaration(ts, statement) ? findLastUse(statement, first) : undefined;
    if (last === undefined) continue;
    locals.add(statement);
    readers.set(statement, statement.getText());
    const span = { first, last };
    while ((spans.at(-1)?.first ?? Infinity) <= span.last) span.last = Math.max(span.last, spans.pop()?.last ?? last);
    spans.push(span);
  }
  return { locals, stretches: spans.map(({ first, last }) => statements.slice(first, last + 1)) };

  /** Undefined unless each variable is used, and only by readers further down. */
  function findLastUse(statement: TS.VariableStatement, at: number): number | undefined {
    const names = namesBoundBy(ts, statement.declarationList);
    const mayBeRead = names.some(({ text }) => [...readers.values()].some((reader) => reader.includes(text)));
    const scope = mayBeRead ? findScope() : undefined;
    const uses = scope ? names.map((name) => mentionsOf(ts, name, scope)) : [];
    const places = uses
      .flat()
      .map((use) => statements.findIndex((it) => isInside(use, it)))
      .filter((place) => place !== at);
    const isReader = (place: number): boolean => place > at && readers.has(statements[place] ?? statement);
    return places.length > 0 && uses.every((it) => it.length > 0) && places.every(isReader)
      ? Math.max(...places)
      : undefined;
  }
}

/** `const` or `let` with a value, and without `export` or `declare`. */
export function isLocalDeclaration(ts: Syntax, node: TS.Node): node is TS.VariableStatement {
  if (node.kind !== ts.SyntaxKind.VariableStatement) return false;
  const { modifiers, declarationList: list } = node as TS.VariableStatement;
  return (
    !modifiers && /^(const|let)\b/.test(node.getText()) && list.declarations.every(({ initializer }) => initializer)
  );
}

export function namesBoundBy(ts: Syntax, { declarations }: TS.VariableDeclarationList): TS.Identifier[] {
  const namesIn = (name: TS.BindingName | undefined): TS.Identifier[] =>
    !name
      ? []
      : ts.isIdentifier(name)
        ? [name]
        : [...name.elements].flatMap((it) => namesIn((it as TS.BindingElement).name));
  return declarations.flatMap(({ name }) => namesIn(name));
}

/** Every other place in the scope where the name stands and is no property. One that is shadowed counts too. */
export function mentionsOf(ts: Syntax, name: TS.Identifier, scope: TS.Node): TS.Node[] {
  const mentions: TS.Node[] = [];
  const { text } = scope.getSourceFile();
  walk(scope, (node) => {
    if (!text.slice(node.pos, node.end).includes(name.text)) return "skip";
    if (!ts.isIdentifier(node) || node.text !== name.text || node === name) return undefined;
    const { parent } = node;
    const isProperty =
      (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) && parent.name === node;
    if (!isProperty) mentions.push(node);
    return undefined;
  });
  return mentions;
}

/** The node whose text holds every use of a list's variables. Undefined where other code may get at them. */
function scopeOf(ts: Syntax, holder: TS.Node): TS.Node | undefined {
  const kinds = ts.SyntaxKind;
  const scope = holder.kind === kinds.CaseClause || holder.kind === kinds.DefaultClause ? holder.parent : holder;
  const isModule = ({ statements }: TS.SourceFile): boolean =>
    statements.some((it) => /^(import\b(?!\s*[(.])|export\b)/.test(it.getText().slice(0, 20)));
  return (ts.isSourceFile(scope) && !isModule(scope)) || /\beval\(/.test(scope.getText()) ? undefined : scope;
}
