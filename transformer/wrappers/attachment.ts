import type TS from "typescript";
import {
  type Callable,
  declaredName,
  findAncestor,
  hasModifier,
  isFunction,
  parametersOf,
  type Span,
  spanOf,
} from "../compiler/nodes";
import type { Syntax } from "../compiler/syntax";
import { memberAccess, replaceInCode } from "../loggers/guard-text";
import { type Declaration, nameOf, PREFIX } from "../loggers/runtime";
import { bindingCheck, withCheck, withCheckOn, withMethodCheck, withRationedCheck, withStamp } from "./attach-runtime";
import { inferredKey, spellClass, statementsOf } from "./attachable";
import { CAVEATS_NAME, HOME_NAME, INDEX_NAME, SELF_NAME, type WrapperContext } from "./context";
import { type Derived, needsOf, type Reference, textOfBoolean } from "./formula";
import { isPrivateMethod, privateCheckName } from "./private-methods";
import { ifDefined } from "./run-as-text";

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
  /** A statement for the start of the function's body. It names the check, so a bundler keeps or drops both. */
  readonly anchor?: { readonly at: number; readonly code: string };
  readonly references: readonly Reference[];
  readonly declarations: readonly Declaration[];
}

/** When a function takes a thunk as its argument `INDEX_NAME`. */
export interface ThunkTest {
  readonly text: string;
  readonly references: readonly Reference[];
}

/** Lets a bundler drop a call whose value is not used. */
export const PURE_MARK = "/* @__PURE__ */";

type Placed = Pick<CheckRewrite, "place" | "at" | "code" | "anchor">;

export function attachCheck(
  context: WrapperContext,
  target: Callable,
  { acts, reads, references: own }: Derived,
  thunk?: ThunkTest,
): CheckRewrite {
  const { ts } = context.view;
  const names = parametersOf(ts, target)
    .slice(0, 32 - Math.clz32(reads))
    .map(({ name }, index) => (reads & (1 << index) ? name.getText() : `${PREFIX}unused${index}`));
  const parameters = [CAVEATS_NAME, ...names].join(", ");
  const result = textOfBoolean(acts);
  const shifted = (found: string): string => `$ref${Number(found.slice("$ref".length)) + own.length}`;
  const thunkTest = thunk && `(${SELF_NAME}, ${INDEX_NAME}) => ${replaceInCode(thunk.text, /\$ref\d+/g, shifted)}`;
  const check = [
    `(${SELF_NAME}, ${parameters}) => ${result}`,
    ...(thunkTest ? [reads, thunkTest] : reads ? [reads] : []),
  ].join(", ");
  const references = [...own, ...(thunk?.references ?? [])];

  let placed: Placed;
  if (ts.isFunctionDeclaration(target) && target.name) {
    placed = besideDeclaration(context, target, `$ref${references.length}, ${check}`);
    references.push({ ...spanOf(target.name), text: target.name.text });
  } else if (!ts.isMethodDeclaration(target) || !ts.isClassLike(target.parent)) {
    placed = aroundFunction(context, target, check);
  } else if (isPrivateMethod(ts, target)) {
    const modifier = hasModifier(target, ts.SyntaxKind.StaticKeyword) ? "static " : "";
    const code = `${modifier}${privateCheckName(target.name.getText(), reads)}(${parameters}) { return ${result}; }`;
    placed = { place: "member", at: target.parent.members.pos, code };
  } else placed = inClass(context, target, target.parent, check);
  const declarations = needsOf(acts).flatMap((need) => (need.kind === "declaration" ? [need.declaration] : []));
  return { form: "check", target: spanOf(target), references, declarations, ...placed };
}

/** `f.bind(self)` becomes `bindingCheck(f, withCheck).bind(self)`. */
export function attachToBinding(context: WrapperContext, bound: TS.Expression): CheckRewrite {
  const call = `${nameOf(bindingCheck)}($target, ${attacherFor(context, bound)})`;
  // The function may be anything that makes one, so it is evaluated once.
  const code = context.runAsText.mayHold(bound)
    ? `${ifDefined(nameOf(bindingCheck), `(method) => method`, `(method) => ${call.replace("$target", "method")}`)}($target)`
    : call;
  return { form: "check", place: "around", target: spanOf(bound), code, references: [], declarations: [] };
}

function besideDeclaration(context: WrapperContext, target: TS.FunctionDeclaration, args: string): Placed {
  const { ts } = context.view;
  // A declaration that follows the `return` is hoisted, but a statement there would never run.
  const exit = statementsOf(target.parent).find((it) => ts.isReturnStatement(it) && it.end <= target.pos);
  const at = exit?.getStart() ?? target.end;
  const call = `${calleeFor(context, target, attacherFor(context, target))}(${args})`;
  const { body } = target;
  // A directive must stay first, and so must the test by which a guard knows a port of `debug`.
  if (!body || /^\s*["']|\.enabled\b/.test(body.statements[0]?.getText() ?? ""))
    return { place: "statement", at, code: `${call};` };
  const variable = `${PREFIX}checked_${declaredName(ts, target)?.replace(/\W/g, "_")}`;
  return {
    place: "statement",
    at,
    code: `var ${variable} = ${PURE_MARK} ${call};`,
    anchor: { at: body.statements.pos, code: `if (typeof ${variable} === "string") return;` },
  };
}

/** An object literal gives the function the name that its place would have given it. */
function aroundFunction(context: WrapperContext, target: Callable, check: string): Placed {
  const { ts } = context.view;
  const isMethod = ts.isMethodDeclaration(target);
  const key = (isMethod ? declaredName(ts, target) : inferredKey(ts, target)) ?? "";
  const holder = isMethod ? "{ $target }" : `{ ${JSON.stringify(key)}: $target }`;
  const call =
    key !== "" && !isMadeOften(ts, target)
      ? `${nameOf(withCheckOn)}(${holder}, ${JSON.stringify(key)}, ${check})`
      : `${calleeFor(context, target, attacherFor(context, target))}(${key ? holder + memberAccess(key) : "$target"}, ${check})`;
  return isMethod
    ? { place: "property", code: `${key}: ${PURE_MARK} ${call}` }
    : { place: "around", code: `${PURE_MARK} ${call}` };
}

function inClass(context: WrapperContext, target: Callable, owner: TS.ClassLikeDeclaration, check: string): Placed {
  const { ts, compiler } = context.view;
  const name = declaredName(ts, target) ?? "";
  const isStatic = hasModifier(target, ts.SyntaxKind.StaticKeyword);
  const spelled = spellClass(ts, owner) ?? "this";
  const home = isStatic ? spelled : `${spelled}.prototype`;
  const placed = { place: "member", at: owner.members.pos } as const;
  const isDecorated = spelled !== "this" || owner.members.some((it) => hasModifier(it, ts.SyntaxKind.Decorator));
  // A bundler keeps a class for its static block, but not for a field. Compiled down, that field would be dropped.
  if (compiler.keepsStaticBlocks && !isDecorated) {
    const callee = calleeFor(context, target, nameOf(isStatic ? withCheckOn : withMethodCheck));
    const field = `#${PREFIX}checked${isStatic ? "Static" : ""}_${name}`;
    const args = `this, ${JSON.stringify(name)}, ${check.replaceAll(HOME_NAME, home)}`;
    return { ...placed, code: `static ${field} = ${PURE_MARK} ${callee}(${args});` };
  }
  const callee = calleeFor(context, target, nameOf(withCheck));
  const attaching = check.includes(HOME_NAME)
    ? `const ${HOME_NAME} = ${home}; ${callee}(${HOME_NAME}.${name}, ${check});`
    : `${callee}(${home}.${name}, ${check});`;
  return { ...placed, code: `static { ${attaching} }` };
}

function attacherFor({ view: { ts, compiler } }: WrapperContext, node: TS.Node): string {
  if (!isMadeOften(ts, node)) return nameOf(withCheck);
  return nameOf(compiler.keepsStaticBlocks ? withStamp : withRationedCheck);
}

function calleeFor({ runAsText }: WrapperContext, target: Callable, name: string): string {
  return runAsText.mayHold(target) ? ifDefined(name, "(method) => method") : name;
}

/** In a function or an instance's field, as opposed to once while a module loads. */
function isMadeOften(ts: Syntax, node: TS.Node): boolean {
  const runsOften = (it: TS.Node): it is TS.Node =>
    isFunction(ts, it) || (ts.isPropertyDeclaration(it) && !hasModifier(it, ts.SyntaxKind.StaticKeyword));
  return findAncestor(node, runsOften) !== undefined;
}
