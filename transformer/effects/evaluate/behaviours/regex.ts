import type TS from "typescript";
import {
  accessedName,
  excerpt,
  findNode,
  isAccess,
  isExported,
  parametersOf,
  withWrapping,
} from "../../../compiler/nodes";
import type { Type } from "../../../compiler/type";
import type { Run } from "../run";
import type { Value } from "../values";

const REWINDING_METHODS = new Set(["replace", "replaceAll", "match", "matchAll", "search", "split"]);
const MOST_HANDOVERS = 3;

/**
 * A `g` or `y` expression remembers where it stopped. `exec` and `test` advance it. `replace` and `match` rewind
 * a `g` one, which nobody sees if nothing else ever advances it.
 */
export function useRegex(run: Run, value: Value, use: "advances" | "rewinds", site: TS.Node): void {
  for (const thing of value) {
    if (thing.kind !== "outside" || !mayBeRegex(thing.type)) continue;
    const name = thing.source ? ` \`${excerpt(thing.source)}\`` : "";
    const value = run.context.dispatch.exact.of(thing.source);
    const declaration = value && withWrapping(run.ts, value).parent;
    const flags = value && !isRecompiled(run, value) ? flagsOf(run, value) : undefined;
    if (declaration) run.evidence.add(declaration.getSourceFile());
    if (!declaration || flags === undefined)
      run.doubt(`uses a regular expression${name} that may remember its position`, site);
    else if (flags.includes("y") || (flags.includes("g") && (use === "advances" || !isOnlyRewound(run, declaration)))) {
      run.effect(`moves the position of the regular expression${name}`, site);
    }
  }
}

function mayBeRegex(type: Type): boolean {
  return type.isVague || type.parts.some((part) => part.members.has("lastIndex"));
}

function isRecompiled({ ts, context }: Run, value: TS.Node): boolean {
  const { nodes } = context.view.index().forward.of(value);
  return [...nodes].some(({ parent }) => isAccess(ts, parent) && accessedName(ts, parent) === "compile");
}

function flagsOf({ ts }: Run, value: TS.Node): string | undefined {
  if (ts.isRegularExpressionLiteral(value)) return value.text.slice(value.text.lastIndexOf("/") + 1);
  if (!ts.isNewExpression(value) || value.expression.getText() !== "RegExp") return undefined;
  const [pattern, flags] = value.arguments ?? [];
  if (flags) return ts.isStringLiteralLike(flags) ? flags.text : undefined;
  return pattern && (ts.isStringLiteralLike(pattern) || ts.isTemplateExpression(pattern)) ? "" : undefined;
}

/** Of a variable, or of a parameter that it is handed to. */
function isOnlyRewound(run: Run, declaration: TS.Node, depth = 0): boolean {
  const { ts } = run;
  const isPrivate = ts.isVariableDeclaration(declaration) ? !isExported(ts, declaration) : depth > 0;
  const { name } = declaration as TS.VariableDeclaration;
  if (!isPrivate || !ts.isIdentifier(name) || depth > MOST_HANDOVERS) return false;
  const isRewinding = (node: TS.Node): boolean => {
    const { parent } = node;
    if (!ts.isCallExpression(parent)) return false;
    if (ts.isPropertyAccessExpression(parent.expression)) return REWINDING_METHODS.has(parent.expression.name.text);
    const parameter = parameterFor(run, parent, node);
    return parameter !== undefined && isOnlyRewound(run, parameter, depth + 1);
  };
  const isOtherUse = (node: TS.Node): boolean =>
    ts.isIdentifier(node) &&
    node !== name &&
    (node.text === name.text ? !isRewinding(node) : depth > 0 && node.text === "arguments");
  return !findNode(depth > 0 ? declaration.parent : declaration.getSourceFile(), isOtherUse);
}

function parameterFor(run: Run, call: TS.CallExpression, argument: TS.Node): TS.Node | undefined {
  const { ts } = run;
  const { targets, evidence } = run.context.resolve(call.expression);
  const [only, ...others] = targets;
  if (only?.kind !== "body" || only.isBound || others.length > 0 || call.arguments.some(ts.isSpreadElement))
    return undefined;
  for (const file of [...evidence, only.node.getSourceFile()]) run.evidence.add(file);
  const parameter = parametersOf(ts, only.node)[call.arguments.findIndex((it) => it === argument)];
  return parameter?.dotDotDotToken ? undefined : parameter;
}
