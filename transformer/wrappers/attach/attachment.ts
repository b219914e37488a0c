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
} from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { memberAccess, replaceInCode } from "../../loggers/guard-text";
import { type Declaration, nameOf, PREFIX } from "../../loggers/runtime";
import { bitsOf } from "../ask/arguments";
import { ASKABLE_ARGUMENTS } from "../ask/runtime";
import {
  CAVEATS_NAME,
  GIVEN_NAME,
  HOME_NAME,
  INDEX_NAME,
  METHOD_NAME,
  SELF_NAME,
  type WrapperContext,
} from "../context";
import { type Derived, needsOf, type Reference, textOfBoolean } from "../derive/formula";
import { parameterName } from "../derive/known-values";
import { isPrivateMethod, privateCheckName } from "../private-methods";
import { ifDefined } from "../run-as-text";
import { inferredKey, isInert, spellClass, statementsOf } from "./attachable";
import {
  bindingCheck,
  bindingStamp,
  withCheck,
  withCheckOn,
  withMethodCheck,
  withRationedCheck,
  withStamp,
  withStampIfNew,
} from "./runtime";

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
  /** For a member that other code names: what goes in if another transformer has changed its method. */
  readonly fallback?: string;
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

type Placed = Pick<CheckRewrite, "place" | "at" | "code" | "anchor" | "fallback">;

const WHOLE_ARGUMENTS = (1 << ASKABLE_ARGUMENTS) - 1;
const UNUSED = `${PREFIX}unused`;

/** A private method gets one variant at a time. */
export function attachCheck(
  context: WrapperContext,
  target: Callable,
  variants: readonly Derived[],
  thunk?: ThunkTest,
): CheckRewrite[] {
  const { ts } = context.view;
  const references: Reference[] = [];
  const renumbered = (code: string, own: readonly Reference[]): string => {
    const offset = references.push(...own) - own.length;
    return replaceInCode(code, /\$ref\d+/g, (found) => `$ref${Number(found.slice("$ref".length)) + offset}`);
  };
  const isPrivate = isPrivateMethod(ts, target);
  const used = variants.reduce((mask, { reads }) => mask | reads, 0);
  const reads = isPrivate ? used : variants.reduce((mask, it) => mask & it.reads, WHOLE_ARGUMENTS);
  // The variant that knows most comes first.
  const result = variants.reduceRight((rest, variant) => {
    const own = renumbered(textOfBoolean(variant.acts), variant.references);
    const more = variant.reads & ~reads;
    return more ? `(${GIVEN_NAME} & ${more}) === ${more} ? ${own} : ${rest}` : own;
  }, "true");
  const names = Array.from({ length: ASKABLE_ARGUMENTS }, (_, index) => {
    const parameter = parametersOf(ts, target)[index];
    return parameter && used & bitsOf(index) ? parameterName(ts, parameter, index) : `${UNUSED}${index}`;
  });
  const all = isPrivate ? [GIVEN_NAME, ...names] : [...names, GIVEN_NAME, METHOD_NAME];
  const isNeeded = (name: string): boolean => (name.startsWith(PREFIX) ? result.includes(name) : true);
  const parameters = [CAVEATS_NAME, ...all.slice(0, all.findLastIndex(isNeeded) + 1)].join(", ");
  const thunkTest = thunk && `(${SELF_NAME}, ${INDEX_NAME}) => ${renumbered(thunk.text, thunk.references)}`;
  const more = thunkTest ? `, ${reads}, ${thunkTest}` : reads ? `, ${reads}` : "";
  const check = `(${SELF_NAME}, ${parameters}) => ${result}${more}`;
  const refer = (name: TS.Identifier): string => `$ref${references.push({ ...spanOf(name), text: name.text }) - 1}`;

  const { parent } = target;
  let places: Placed[];
  if (ts.isFunctionDeclaration(target) && target.name) {
    places = [besideFunction(context, target, `${refer(target.name)}, ${check}`)];
  } else if (!ts.isMethodDeclaration(target) || !ts.isClassLike(parent)) {
    places = [aroundFunction(context, target, check)];
  } else if (isPrivate) {
    const modifier = hasModifier(target, ts.SyntaxKind.StaticKeyword) ? "static " : "";
    const name = `${modifier}${privateCheckName(target.name.getText(), reads)}`;
    const code = `${name}(${parameters}) { return ${result}; }`;
    places = [{ place: "member", at: parent.members.pos, code, fallback: `${name}() { return true; }` }];
  } else if (parent.name && takesAnchor(target) && isInert(ts, parent)) {
    places = afterClass(context, target, parent, refer(parent.name), check);
  } else places = [inStaticBlock(context, target, parent, check)];
  const declarations = variants
    .flatMap(({ acts }) => needsOf(acts))
    .flatMap((need) => (need.kind === "declaration" ? [need.declaration] : []));
  return places.map((placed) => ({ form: "check", target: spanOf(target), references, declarations, ...placed }));
}

/** `f.bind(self)` becomes `bindingCheck(f, withCheck).bind(self)`. */
export function attachToBinding(context: WrapperContext, binding: TS.CallExpression): CheckRewrite {
  const bound = (binding.expression as TS.PropertyAccessExpression).expression;
  const attacher = attacherFor(context, bound);
  const isStamped = attacher === nameOf(withStamp);
  const helper = nameOf(isStamped && binding.arguments.length === 1 ? bindingStamp : bindingCheck);
  const more = helper === nameOf(bindingStamp) ? "" : `, ${isStamped ? nameOf(withStampIfNew) : attacher}`;
  const callOn = (method: string): string => `${helper}(${method}${more})`;
  const code = context.runAsText.mayHold(bound)
    ? `${ifDefined(helper, "(method) => method", `(method) => ${callOn("method")}`)}($target)`
    : callOn("$target");
  return { form: "check", place: "around", target: spanOf(bound), code, references: [], declarations: [] };
}

function besideFunction(context: WrapperContext, target: TS.FunctionDeclaration, args: string): Placed {
  const { ts } = context.view;
  // A declaration that follows the `return` is hoisted, but a statement there would never run.
  const exit = statementsOf(target.parent).find((it) => ts.isReturnStatement(it) && it.end <= target.pos);
  const at = exit?.getStart() ?? target.end;
  const call = `${calleeFor(context, target, attacherFor(context, target))}(${args})`;
  return takesAnchor(target)
    ? anchored(target, at, `${declaredName(ts, target)}`, call)
    : { place: "statement", at, code: `${call};` };
}

/** A directive must stay first, and so must the test by which a guard knows a port of `debug`. */
function takesAnchor({ body }: Callable): boolean {
  return !/^["']|\.enabled\b/.test((body as TS.Block).statements[0]?.getText() ?? "");
}

/** A bundler drops the call if nothing names its variable, and only the function itself does. */
function anchored({ body }: Callable, at: number, name: string, call: string): Placed {
  const variable = `${PREFIX}checked_${name.replace(/\W/g, "_")}`;
  return {
    place: "statement",
    at,
    code: `var ${variable} = ${PURE_MARK} ${call};`,
    anchor: { at: (body as TS.Block).statements.pos, code: `if (typeof ${variable} === "string") return;` },
  };
}

/** An object literal gives the function the name that its place would have given it. */
function aroundFunction(context: WrapperContext, target: Callable, check: string): Placed {
  const { ts } = context.view;
  const isMethod = ts.isMethodDeclaration(target);
  const key = (isMethod ? declaredName(ts, target) : inferredKey(ts, target)) ?? "";
  const holder = isMethod ? "{ $target }" : `{ ${JSON.stringify(key)}: $target }`;
  const call =
    key !== "" && !isMadeOften(ts, target) && !context.runAsText.mayHold(target)
      ? `${nameOf(withCheckOn)}(${holder}, ${JSON.stringify(key)}, ${check})`
      : `${calleeFor(context, target, attacherFor(context, target))}(${key ? holder + memberAccess(key) : "$target"}, ${check})`;
  return isMethod
    ? { place: "property", code: `${key}: ${PURE_MARK} ${call}` }
    : { place: "around", code: `${PURE_MARK} ${call}` };
}

function afterClass(
  context: WrapperContext,
  target: Callable,
  owner: TS.ClassLikeDeclaration,
  spelled: string,
  check: string,
): Placed[] {
  const { ts } = context.view;
  const method = declaredName(ts, target) ?? "";
  const isStatic = hasModifier(target, ts.SyntaxKind.StaticKeyword);
  const name = `${declaredName(ts, owner)}${isStatic ? "_static" : ""}_${method}`;
  const callee = calleeFor(context, target, nameOf(isStatic ? withCheckOn : withMethodCheck));
  const call = `${callee}(${spelled}, ${JSON.stringify(method)}, ${check.replaceAll(HOME_NAME, () => (isStatic ? spelled : `${spelled}.prototype`))})`;
  if (!check.includes("#")) return [anchored(target, owner.end, name, call)];
  // Private names exist only inside the class, so a static method does the work there, and takes itself away.
  const inside = `${PREFIX}attach_${name.replace(/\W/g, "_")}`;
  return [
    { place: "member", at: owner.members.pos, code: `static ${inside}() { delete this.${inside}; return ${call}; }` },
    anchored(target, owner.end, name, `${spelled}.${inside}()`),
  ];
}

/** First in the class, before any of its code can replace the method. */
function inStaticBlock(
  context: WrapperContext,
  target: Callable,
  owner: TS.ClassLikeDeclaration,
  check: string,
): Placed {
  const { ts } = context.view;
  const name = declaredName(ts, target) ?? "";
  const home = `${spellClass(ts, owner)}${hasModifier(target, ts.SyntaxKind.StaticKeyword) ? "" : ".prototype"}`;
  const callee = calleeFor(context, target, nameOf(withCheck));
  const attaching = check.includes(HOME_NAME)
    ? `const ${HOME_NAME} = ${home}; ${callee}(${HOME_NAME}.${name}, ${check});`
    : `${callee}(${home}.${name}, ${check});`;
  return { place: "member", at: owner.members.pos, code: `static { ${attaching} }` };
}

function attacherFor({ view: { ts, compiler } }: WrapperContext, node: TS.Node): string {
  if (!isMadeOften(ts, node)) return nameOf(withCheck);
  // A function in code that was built before may have its stamp already.
  const isRebuilt = /lazyLog\$|ts-lazy-log\.stamps/.test(node.getSourceFile().text);
  return nameOf(compiler.keepsStaticBlocks && !isRebuilt ? withStamp : withRationedCheck);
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
