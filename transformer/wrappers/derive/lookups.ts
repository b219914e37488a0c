// First-use lookups: `getInstance()`, a getter with `??=`, a level that is kept per namespace. A second run changes
// nothing and gives the same result, so a check may make the first.
import type TS from "typescript";
import {
  accessedName,
  type Callable,
  declaredName,
  findNode,
  hasModifier,
  isAccess,
  isFunction,
  isInside,
  isLoop,
  isOperation,
  parametersOf,
  returnedBy,
  unwrap,
  walk,
} from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { nameOf } from "../../loggers/runtime";
import { ASKABLE_ARGUMENTS, GIVEN } from "../ask/runtime";
import { GIVEN_NAME, METHOD_NAME, SELF_NAME, type WrapperContext } from "../context";
import { isPrivateMethod } from "../private-methods";
import { type Formula, type Lookup, term, textOf } from "./formula";
import { namesChangedBy } from "./interference";
import { type KnownValues, parameterName } from "./known-values";
import { lookUpNow } from "./runtime";
import { operand } from "./spelling";

/** `place = value`, or `place.set(key, value)`. */
interface Store {
  readonly node: TS.Expression;
  readonly place: TS.Expression;
  readonly key?: TS.Expression;
  readonly value: TS.Expression;
}

/** Holds where the caller allows it, and the code has then been run. */
export function runningNow(code: string, lookup: Lookup): Formula {
  return term(`(${GIVEN_NAME} & ${GIVEN.atOnce} && ${nameOf(lookUpNow)}(() => ${code}))`, [{ kind: "lookup", lookup }]);
}

/** A function is one if it acts only while one place is empty, fills that place, and returns what is there. */
export function findLookup(
  context: WrapperContext,
  target: Callable,
  values: KnownValues,
  acts: Formula,
): Lookup | undefined {
  const { ts } = context.view;
  if (acts.kind === "constant" || target.asteriskToken || hasModifier(target, ts.SyntaxKind.AsyncKeyword))
    return undefined;
  const all = storesIn(ts, target).filter(
    (it) => !ts.isIdentifier(it.place) || !values.variables.declarationOf(it.place),
  );
  const stores = all.filter((store) => spellEmpty(values, store).includes(textOf(acts)));
  const [first] = stores;
  if (!first || !target.body || findNode(target, (it) => ts.isIdentifier(it) && it.text === "arguments"))
    return undefined;
  const { effects } = context;
  const parts = [target.body, ...stores.map(({ value }) => value)].map((node) => ({ how: "run" as const, node }));
  const verdict = effects.judgeParts(parts, target, new Set(stores.map(({ node }) => node)));
  const isConfined = effects.isProvedPure(verdict, target.getSourceFile(), "repeat");
  const fills = isConfined || (stores.length === 1 && isSure(context, target, first));
  if (!fills || !returnsWhatIsKept(ts, target, values, stores)) return undefined;
  const name = nameOfPlace(ts, first.place);
  const owners = [
    "this",
    ...(hasModifier(target, ts.SyntaxKind.StaticKeyword) ? [declaredName(ts, target.parent)] : []),
  ];
  const isField = !first.key && owners.some((owner) => first.place.getText() === `${owner}.${name}`);
  const others = isConfined ? [] : namesChangedBy(context, target);
  const property = name.startsWith("#") || !first.place.getText().includes(".") ? undefined : name;
  return others && { names: [name, ...others], property, isConfined, field: isField ? name : undefined };
}

/** For a read that runs one getter, which is a lookup. */
export function lookupOfGetter(
  { view, implementations, derivations }: WrapperContext,
  node: TS.PropertyAccessExpression,
): { getter: Callable; lookup: Lookup } | undefined {
  const { ts, index } = view;
  if (!index().getters.has(node.name.text)) return undefined;
  const [getter, ...others] = implementations.membersOf(node.expression, node.name.text).map((it) => it.node);
  if (
    !getter ||
    others.length > 0 ||
    !ts.isGetAccessorDeclaration(getter) ||
    hasModifier(getter, ts.SyntaxKind.Decorator)
  )
    return undefined;
  const { lookup } = derivations.of(getter, { mask: 0, mustRepeat: true });
  return lookup && { getter, lookup };
}

/** Code that runs the function from its own check. Undefined unless the check has all its arguments. */
export function spellRun(ts: Syntax, target: Callable, values: KnownValues, mask: number): string | undefined {
  const parameters = parametersOf(ts, target);
  const isGiven = (it: TS.ParameterDeclaration, index: number): boolean =>
    index < ASKABLE_ARGUMENTS &&
    (mask & (GIVEN.whole << index)) !== 0 &&
    !it.dotDotDotToken &&
    !values.variables.hasNamesake(it);
  if (!parameters.every(isGiven) || ts.isGetAccessorDeclaration(target)) return undefined;
  const args = parameters.map((it, index) => parameterName(ts, it, index));
  return isPrivateMethod(ts, target)
    ? `this.${declaredName(ts, target)}(${args.join(", ")})`
    : `${METHOD_NAME}.call(${[SELF_NAME, ...args].join(", ")})`;
}

function storesIn(ts: Syntax, target: Callable): Store[] {
  const { EqualsToken, QuestionQuestionEqualsToken, BarBarEqualsToken } = ts.SyntaxKind;
  const stores: Store[] = [];
  walk(target, (node) => {
    if (node !== target && isFunction(ts, node)) return "skip";
    if (isOperation(ts, node, EqualsToken, QuestionQuestionEqualsToken, BarBarEqualsToken))
      stores.push({ node, place: unwrap(ts, node.left), value: node.right });
    if (!ts.isCallExpression(node) || !isAccess(ts, node.expression) || accessedName(ts, node.expression) !== "set")
      return;
    const [key, value] = node.arguments;
    if (key && value) stores.push({ node, place: node.expression.expression, key, value });
    return undefined;
  });
  return stores;
}

function spellPlace(values: KnownValues, { place, key }: Store): string | undefined {
  const [holder, index] = [place, key].map((it) => it && values.of(it));
  return key ? holder && index && `${operand(holder)}.get(${operand(index)})` : holder && operand(holder);
}

/** The ways in which a check says that the store's place is empty. */
function spellEmpty(values: KnownValues, store: Store): string[] {
  const place = spellPlace(values, store);
  if (place === undefined) return [];
  const comparisons = ["null", "undefined"].flatMap((empty) =>
    ["=", "=="].flatMap((sign) => [`${place} =${sign} ${empty}`, `!(${place} !${sign} ${empty})`]),
  );
  const [, holder, key] = /^([^[]*)\[(.*)\]$/.exec(place) ?? [];
  const has = store.key ? place.replace(".get(", ".has(") : `(${key} in ${holder})`;
  return [`!${place}`, `!${has}`, `(typeof ${place}) === "undefined"`, ...comparisons];
}

/** Whether each run that does anything gets to the store, and leaves an object there. */
function isSure({ view }: WrapperContext, target: Callable, { node, value }: Store): boolean {
  const { ts, types, index } = view;
  const { TryStatement, SwitchStatement, LabeledStatement } = ts.SyntaxKind;
  const isBranch = (it: TS.Node): boolean =>
    ts.isIfStatement(it) ||
    ts.isConditionalExpression(it) ||
    (ts.isBinaryExpression(it) && /&&|\|\||\?\?/.test(it.operatorToken.getText()));
  const branches: TS.Node[] = [];
  let isPlain = true;
  walk(target, (it) => {
    if (it !== target && isFunction(ts, it)) return "skip";
    const decides =
      (it !== node && isInside(node, it)) ||
      (it.end <= node.pos && findNode(it, ts.isReturnStatement, (inner) => isFunction(ts, inner)));
    if (decides && isBranch(it)) branches.push(it);
    if (decides && (isLoop(ts, it) || [TryStatement, SwitchStatement, LabeledStatement].includes(it.kind)))
      isPlain = false;
    return undefined;
  });
  const type = types.at(value);
  const isEmpty = (it: TS.Node): boolean =>
    it.kind === ts.SyntaxKind.NullKeyword || (ts.isIdentifier(it) && it.text === "undefined");
  const isObject = !type.mayBeAbsent && type.parts.length > 0 && type.parts.every((part) => !part.isPrimitive);
  // The one branch that there may be is the test of the place.
  return isPlain && branches.length <= 1 && isObject && !index().backward.direct(value).nodes.some(isEmpty);
}

function returnsWhatIsKept(ts: Syntax, target: Callable, values: KnownValues, stores: readonly Store[]): boolean {
  const { body } = target;
  const [first] = stores;
  const returned = returnedBy(ts, target).map((it) => unwrap(ts, it as TS.Expression));
  if (!first || !body || returned.length === 0) return true;
  const last = ts.isBlock(body) ? body.statements.at(-1) : body;
  const isBare = (it: TS.Node): boolean => ts.isReturnStatement(it) && !it.expression;
  if (!returned.some((it) => last && isInside(it, last)) || (ts.isBlock(body) && last && !ts.isReturnStatement(last)))
    return false;
  if (findNode(body, isBare, (it) => isFunction(ts, it))) return false;
  const localIn = (root: TS.Node): TS.Node | undefined =>
    findNode(root, (it) => {
      const declaration = ts.isIdentifier(it) ? values.variables.declarationOf(it) : undefined;
      return (
        declaration !== undefined && (!ts.isParameter(declaration) || values.variables.writesTo(declaration).length > 0)
      );
    });
  if (
    returned.length === 1 &&
    returned.every((it) => !localIn(it) && !stores.some(({ node }) => isInside(node, it)) && values.of(it))
  )
    return true;

  const isKept = (node: TS.Expression): boolean => {
    if (stores.some((store) => store.node === node)) return stores.every(({ key }) => !key);
    if (isOperation(ts, node, ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken))
      return isKept(unwrap(ts, node.left)) && isKept(unwrap(ts, node.right));
    const isRead = values.of(node)?.text === spellPlace(values, first);
    const declaration = ts.isIdentifier(node) ? values.variables.declarationOf(node) : undefined;
    if (!declaration) return isRead;
    if (node.end <= first.node.pos) return isRead;
    // A variable that has the place's value, and is given the new one too.
    const isStored = ({ node: store, value }: Store): boolean =>
      (value.getText() === node.getText() ||
        (ts.isBinaryExpression(store.parent) && store.parent.left.getText() === node.getText())) &&
      values.variables.writesTo(declaration).every((write) => write.pos < store.end);
    return stores.every(isStored);
  };
  return returned.every(isKept);
}

/** The `cache` of `this.cache[key]`. */
function nameOfPlace(ts: Syntax, written: TS.Expression): string {
  const node = unwrap(ts, written);
  if (ts.isElementAccessExpression(node)) return nameOfPlace(ts, node.expression);
  return ts.isPropertyAccessExpression(node) ? node.name.text : node.getText();
}
