import type TS from "typescript";
import {
  type Callable,
  declaredName,
  findNode,
  hasModifier,
  isAssignment,
  isBracketOrCast,
  parametersOf,
  type Span,
  spanOf,
} from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Syntax } from "../compiler/syntax";
import { memberAccess } from "../loggers/guard-text";
import { type Declaration, nameOf, PREFIX } from "../loggers/runtime";
import { CAVEATS_NAME, HOME_NAME, SELF_NAME } from "./context";
import { type Derived, needsOf, type Reference, textOfBoolean } from "./formula";
import { isPrivateMethod, privateCheckName } from "./private-methods";
import { bindingCheck, withCheck } from "./runtime";

/** Code that hangs a check on a function, as plain data for both rewriters. */
export interface CheckRewrite {
  readonly form: "check";
  /**
   * "around" and "property": the code takes the place of an expression or of a literal's method, which is its
   * `$target`. "member": it goes first in the method's class. "statement": it goes beside the function's declaration.
   */
  readonly place: "around" | "property" | "member" | "statement";
  readonly target: Span;
  /** For a member or a statement, the offset at which it goes in. */
  readonly at?: number;
  readonly code: string;
  readonly references: readonly Reference[];
  readonly declarations: readonly Declaration[];
}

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

export function attachCheck(ts: Syntax, target: Callable, { acts, reads, references: own }: Derived): CheckRewrite {
  const names = parametersOf(ts, target)
    .slice(0, 32 - Math.clz32(reads))
    .map(({ name }, index) => (reads & (1 << index) ? name.getText() : `${PREFIX}unused${index}`));
  const parameters = [CAVEATS_NAME, ...names].join(", ");
  const result = textOfBoolean(acts);
  const check = `(${SELF_NAME}, ${parameters}) => ${result}`;
  const attach = (method: string): string => `${nameOf(withCheck)}(${method}, ${check}${reads ? `, ${reads}` : ""})`;
  const declarations = needsOf(acts).flatMap((need) => (need.kind === "declaration" ? [need.declaration] : []));
  const shared = { form: "check", target: spanOf(target), references: own, declarations } as const;
  const { parent } = target;
  const name = declaredName(ts, target) ?? "";

  if (ts.isFunctionDeclaration(target) && target.name) {
    const references = [...own, { ...spanOf(target.name), text: name }];
    // A declaration that follows the `return` is hoisted, but a statement there would never run.
    const exit = statementsOf(parent).find(
      (statement) => ts.isReturnStatement(statement) && statement.end <= target.pos,
    );
    return {
      ...shared,
      place: "statement",
      at: exit?.getStart() ?? target.end,
      references,
      code: `${attach(`$ref${own.length}`)};`,
    };
  }
  if (!ts.isMethodDeclaration(target)) {
    // An object literal gives the function the name that its place would have given it.
    const key = inferredKey(ts, target);
    return {
      ...shared,
      place: "around",
      code: attach(key ? `{ ${JSON.stringify(key)}: $target }${memberAccess(key)}` : "$target"),
    };
  }
  if (!ts.isClassLike(parent))
    return { ...shared, place: "property", code: `${name}: ${attach(`{ $target }.${name}`)}` };

  const isStatic = hasModifier(target, ts.SyntaxKind.StaticKeyword);
  const home = `${spellClass(ts, parent)}${isStatic ? "" : ".prototype"}`;
  const attaching = result.includes(HOME_NAME)
    ? `const ${HOME_NAME} = ${home}; ${attach(`${HOME_NAME}.${name}`)};`
    : `${attach(`${home}.${name}`)};`;
  const code = isPrivateMethod(ts, target)
    ? `${isStatic ? "static " : ""}${privateCheckName(name, reads)}(${parameters}) { return ${result}; }`
    : `static { ${attaching} }`;
  return { ...shared, place: "member", at: parent.members.pos, code };
}

/** `f.bind(self)` becomes `bindingCheck(f).bind(self)`. */
export function attachToBinding(bound: TS.Expression): CheckRewrite {
  return {
    form: "check",
    place: "around",
    target: spanOf(bound),
    code: `${nameOf(bindingCheck)}($target)`,
    references: [],
    declarations: [],
  };
}

/**
 * The class, for its static block. Under a legacy decorator, TypeScript leaves `this` undefined there for older targets,
 * and some versions leave the name undefined for newer ones.
 */
function spellClass(ts: Syntax, node: TS.ClassLikeDeclaration): string | undefined {
  const parameters = node.members.flatMap((member) => (member as Partial<TS.ConstructorDeclaration>).parameters ?? []);
  if (![node, ...parameters].some((it) => hasModifier(it, ts.SyntaxKind.Decorator))) return "this";
  return node.name && !node.name.text.includes("$") ? `(this || ${node.name.text})` : undefined;
}

/** The name that an anonymous function gets from its place: "" for none, and undefined if it is computed. */
function inferredKey(ts: Syntax, target: Callable): string | undefined {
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

function statementsOf(holder: TS.Node): readonly TS.Node[] {
  return (holder as Partial<TS.Block>).statements ?? [];
}
