import type TS from "typescript";
import { constantInitializer, excerpt, findNode, hasModifier, unwrap } from "../../../compiler/nodes";
import type { Type } from "../../../compiler/type";
import type { Outside } from "../../dispatch/outside";
import type { Run } from "../run";
import type { Value } from "../values";

const REWINDING_METHODS = new Set(["replace", "replaceAll", "match", "matchAll", "search", "split"]);

/**
 * A `g` or `y` expression remembers where it stopped. `exec` and `test` advance it. `replace` and `match` rewind
 * a `g` one, which nobody sees if nothing else ever advances it.
 */
export function useRegex(run: Run, value: Value, use: "advances" | "rewinds", site: TS.Node): void {
  for (const thing of value) {
    if (thing.kind !== "outside" || !mayBeRegex(thing.type)) continue;
    const name = thing.source ? ` \`${excerpt(thing.source)}\`` : "";
    const declaration = findDeclaration(run, thing);
    const flags = declaration && flagsOf(run, declaration);
    if (declaration) run.evidence.add(declaration.getSourceFile());
    if (!declaration || flags === undefined)
      run.doubt(`uses a regular expression${name} that may remember its position`, site);
    else if (flags.includes("y") || (flags.includes("g") && (use === "advances" || !isOnlyRewound(run, declaration)))) {
      run.effect(`moves the position of the regular expression${name}`, site);
    }
  }
}

export function mayBeRegex(type: Type): boolean {
  return type.isVague || type.parts.some((part) => part.members.has("lastIndex"));
}

function findDeclaration(run: Run, { source }: Outside): TS.Node | undefined {
  return source && run.types.declarationsAt(source)[0];
}

function flagsOf({ ts }: Run, declaration: TS.Node): string | undefined {
  const isFixedField =
    ts.isPropertyDeclaration(declaration) &&
    hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword) &&
    [ts.SyntaxKind.StaticKeyword, ts.SyntaxKind.PrivateKeyword].some((kind) => hasModifier(declaration, kind));
  const value = isFixedField
    ? declaration.initializer && unwrap(ts, declaration.initializer)
    : constantInitializer(ts, declaration);
  if (value && ts.isRegularExpressionLiteral(value)) return value.text.slice(value.text.lastIndexOf("/") + 1);
  if (!value || !ts.isNewExpression(value) || value.expression.getText() !== "RegExp") return undefined;
  const [pattern, flags] = value.arguments ?? [];
  if (flags) return ts.isStringLiteralLike(flags) ? flags.text : undefined;
  return pattern && (ts.isStringLiteralLike(pattern) || ts.isTemplateExpression(pattern)) ? "" : undefined;
}

function isOnlyRewound({ ts }: Run, declaration: TS.Node): boolean {
  if (!ts.isVariableDeclaration(declaration) || hasModifier(declaration.parent.parent, ts.SyntaxKind.ExportKeyword))
    return false;
  const name = declaration.name.getText();
  const isRewinding = ({ parent }: TS.Node): boolean =>
    ts.isCallExpression(parent) &&
    ts.isPropertyAccessExpression(parent.expression) &&
    REWINDING_METHODS.has(parent.expression.name.text);
  const isOtherUse = (node: TS.Node): boolean =>
    ts.isIdentifier(node) && node.text === name && node !== declaration.name && !isRewinding(node);
  return !findNode(declaration.getSourceFile(), isOtherUse);
}
