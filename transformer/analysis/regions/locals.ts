import type TS from "typescript";
import { walk } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";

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
export function scopeOf(ts: Syntax, holder: TS.Node): TS.Node | undefined {
  const kinds = ts.SyntaxKind;
  const scope = holder.kind === kinds.CaseClause || holder.kind === kinds.DefaultClause ? holder.parent : holder;
  const isModule = ({ statements }: TS.SourceFile): boolean =>
    statements.some((it) => /^(import\b(?!\s*[(.])|export\b)/.test(it.getText().slice(0, 20)));
  return (ts.isSourceFile(scope) && !isModule(scope)) || /\beval\(/.test(scope.getText()) ? undefined : scope;
}
