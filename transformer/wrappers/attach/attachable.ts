import type TS from "typescript";
import {
  type Callable,
  declaredName,
  findNode,
  hasModifier,
  isAssignment,
  isBracketOrCast,
  isFunction,
} from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Syntax } from "../../compiler/syntax";

/** Whether a check can be hung on this very function, with no change that the program could notice. */
export function canAttach(view: ProgramView, target: Callable): boolean {
  const { ts, compiler, types, index } = view;
  const { parent } = target;
  if (target.asteriskToken || hasModifier(target, ts.SyntaxKind.Decorator) || !compiler.isOwn(target.getSourceFile()))
    return false;
  if (ts.isFunctionDeclaration(target)) {
    const writes = index().assignedVariables.get(target.name?.text ?? "") ?? [];
    return (
      target.name !== undefined &&
      statementsOf(parent).includes(target) &&
      !writes.some((name) => types.declarationsAt(name).includes(target))
    );
  }
  if (!ts.isMethodDeclaration(target))
    return (ts.isArrowFunction(target) || ts.isFunctionExpression(target)) && inferredKey(ts, target) !== undefined;
  if (!ts.isIdentifier(target.name) && !ts.isPrivateIdentifier(target.name)) return false;
  if (ts.isClassLike(parent)) return takesStaticBlock(view, parent);
  return findNode(target, ({ kind }) => kind === ts.SyntaxKind.SuperKeyword) === undefined;
}

function takesStaticBlock({ ts, compiler, types }: ProgramView, node: TS.ClassLikeDeclaration): boolean {
  // To compile one down, TypeScript gives an anonymous class a name, and breaks a default export.
  if (!node.name && !compiler.keepsStaticBlocks) return false;
  // A method under a computed name may take another's place.
  const mayReplace = ({ name }: TS.ClassElement): boolean =>
    name !== undefined &&
    ts.isComputedPropertyName(name) &&
    types.at(name.expression).parts.some((part) => part.isVague || part.kind === "string");
  if (node.members.some(mayReplace)) return false;
  if (compiler.hasLegacyDecorators) return spellClass(ts, node) !== undefined;
  // A standard decorator runs before the class's static blocks, and may have replaced its methods by then.
  return ![node, ...node.members].some((it) => hasModifier(it, ts.SyntaxKind.Decorator));
}

/** Whether it is a declaration that runs no code and sets no method, so that it is as written in the next statement. */
export function isInert(ts: Syntax, node: TS.ClassLikeDeclaration): boolean {
  const { ClassDeclaration, ClassStaticBlockDeclaration, Decorator, StaticKeyword } = ts.SyntaxKind;
  const acts = (it: TS.Node): boolean =>
    ts.isCallExpression(it) ||
    ts.isNewExpression(it) ||
    ts.isTaggedTemplateExpression(it) ||
    (ts.isBinaryExpression(it) && isAssignment(ts, it));
  const methods = node.members.filter(ts.isMethodDeclaration).map((it) => declaredName(ts, it));
  const isStaticWork = (member: TS.ClassElement): boolean =>
    member.kind === ClassStaticBlockDeclaration ||
    (ts.isPropertyDeclaration(member) &&
      hasModifier(member, StaticKeyword) &&
      (methods.includes(declaredName(ts, member)) || findNode(member, acts, (it) => isFunction(ts, it)) !== undefined));
  const isDecorated = findNode(node, ({ kind }) => kind === Decorator, ts.isBlock) !== undefined;
  return (
    node.kind === ClassDeclaration &&
    statementsOf(node.parent).includes(node) &&
    !isDecorated &&
    !node.members.some(isStaticWork)
  );
}

/**
 * The class, for its static block. Under a legacy decorator, TypeScript leaves `this` undefined there for older targets,
 * and some versions leave the name undefined for newer ones.
 */
export function spellClass(ts: Syntax, node: TS.ClassLikeDeclaration): string | undefined {
  const parameters = node.members.flatMap((member) => (member as Partial<TS.ConstructorDeclaration>).parameters ?? []);
  if (![node, ...parameters].some((it) => hasModifier(it, ts.SyntaxKind.Decorator))) return "this";
  return node.name && !node.name.text.includes("$") ? `(this || ${node.name.text})` : undefined;
}

/** The name that an anonymous function gets from its place: "" for none, and undefined if it is computed. */
export function inferredKey(ts: Syntax, target: Callable): string | undefined {
  let node: TS.Node = target;
  while (isBracketOrCast(ts, node.parent)) node = node.parent;
  const { parent } = node;
  if (ts.isExportAssignment(parent)) return "default";
  if (ts.isBinaryExpression(parent))
    return isAssignment(ts, parent) && ts.isIdentifier(parent.left) ? parent.left.text : "";
  // In front of `new` or a call, the added call would group differently.
  if ((parent as Partial<TS.CallExpression>).expression === node && !ts.isReturnStatement(parent)) return undefined;
  if ((parent as Partial<TS.VariableDeclaration>).initializer !== node) return "";
  const name = declaredName(ts, parent);
  return name === undefined || /^@|\$|^__proto__$/.test(name) ? undefined : name;
}

/** A guard knows such a function by its text. */
export function isEmpty(ts: Syntax, target: Callable): boolean {
  const isPlain = target.parameters.every(({ name, initializer }) => ts.isIdentifier(name) && !initializer);
  return isPlain && !hasModifier(target, ts.SyntaxKind.AsyncKeyword) && /^\{\s*\}$/.test(target.body?.getText() ?? "");
}

export function statementsOf(holder: TS.Node): readonly TS.Node[] {
  return (holder as Partial<TS.Block>).statements ?? [];
}
