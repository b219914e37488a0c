import type TS from "typescript";
import {
  type Access,
  accessedName,
  excerpt,
  hasBody,
  isAccess,
  isBracketOrCast,
  isFunction,
  propertyName,
  unwrap,
} from "../../compiler/nodes";
import { memberDeclarations } from "../../compiler/program-view";
import type { Type } from "../../compiler/type";
import { evaluateCall } from "./calls";
import { addMember } from "./classes";
import { convert } from "./conversions";
import { callClosure } from "./functions";
import { hasInferredType } from "./inferred-types";
import { iterate } from "./iteration";
import {
  copyProperties,
  createList,
  createOpaque,
  itemsOf,
  readProperties,
  readProperty,
  requireFresh,
  store,
} from "./objects";
import { evaluateBinary, evaluateUnary } from "./operators";
import type { Run } from "./run";
import { type Arguments, argumentsFrom, NO_ARGUMENTS, NOTHING, PRIMITIVE, union, unionOf, type Value } from "./values";
import { evaluateThis, readVariable } from "./variables";

export function evaluate(run: Run, node: TS.Node): Value {
  return run.passesOver(node) && !run.ts.isIdentifier(node)
    ? run.outside(run.types.at(node), { source: node })
    : run.step(node, () => evaluateExpression(run, node));
}

export function evaluateArguments(run: Run, nodes: readonly TS.Expression[]): Arguments {
  const leading: Value[] = [];
  const rest: Value[] = [];
  for (const node of nodes) {
    if (run.ts.isSpreadElement(node)) rest.push(iterate(run, evaluate(run, node.expression), node.expression));
    else (rest.length > 0 ? rest : leading).push(evaluate(run, node));
  }
  return { leading, rest: unionOf(rest, (value) => value) };
}

/** Drops what the expression's type rules out, and gives that type to outside objects where it says more. */
export function narrow(run: Run, value: Value, node: TS.Node): Value {
  if (value.every((thing) => thing.kind === "primitive")) return value;
  const type = run.types.at(node);
  // The compiler also says `never` where it has merely lost track, so that proves nothing.
  if (type.isVague || type.parts.length === 0 || hasInferredType(run, node)) return value;
  return unionOf(value, (thing) => {
    if (thing.kind === "outside" && thing.isInferred) return [thing];
    if (type.isPrimitive) return PRIMITIVE;
    if (thing.kind === "primitive") return type.mayBePrimitive ? PRIMITIVE : NOTHING;
    if (thing.kind === "outside") return isWithin(thing.type, type) ? [thing] : run.outside(type, thing);
    // The calls of a function are merged, so a list may turn up where only a class's instance can be.
    const isMisplaced =
      thing.kind === "fresh" && thing.shape === "list" && type.parts.every((part) => isOwnClass(run, part));
    return isMisplaced ? NOTHING : [thing];
  });
}

function isWithin(known: Type, declared: Type): boolean {
  const hasAll = (part: Type, wanted: Type): boolean =>
    part.isPrimitive
      ? wanted.mayBePrimitive
      : !wanted.isPrimitive && wanted.requiredNames.every((name) => part.members.has(name));
  return (
    known === declared ||
    (!known.isVague && known.parts.every((part) => declared.parts.some((wanted) => hasAll(part, wanted))))
  );
}

function isOwnClass({ ts }: Run, type: Type): boolean {
  return (
    type.declarations.some(ts.isClassLike) &&
    type.requiredNames.some(
      (name) => !name.startsWith("@") && !(name in Array.prototype) && !(name in Set.prototype) && name !== "next",
    )
  );
}

function evaluateExpression(run: Run, node: TS.Node): Value {
  const { ts } = run;
  if (ts.isIdentifier(node)) return readVariable(run, node);
  if (isAccess(ts, node)) return evaluateAccess(run, node);
  if (ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node))
    return evaluateCall(run, node);
  if (ts.isBinaryExpression(node)) return evaluateBinary(run, node);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return evaluateUnary(run, node);
  if (isBracketOrCast(ts, node)) return evaluate(run, node.expression);
  if (ts.isTemplateExpression(node)) {
    for (const { expression } of node.templateSpans) convert(run, evaluate(run, expression), "string", expression);
    return PRIMITIVE;
  }
  if (ts.isConditionalExpression(node)) {
    evaluate(run, node.condition);
    return union(evaluate(run, node.whenTrue), evaluate(run, node.whenFalse));
  }
  if (ts.isObjectLiteralExpression(node)) return evaluateObjectLiteral(run, node);
  if (ts.isArrayLiteralExpression(node))
    return createList(run, node, argumentsFrom(evaluateArguments(run, node.elements), 0));
  if (isFunction(ts, node)) return [run.close(node, run.frame)];
  if (ts.isTypeOfExpression(node) || ts.isVoidExpression(node)) {
    evaluate(run, node.expression);
    return ts.isVoidExpression(node) ? NOTHING : PRIMITIVE;
  }
  if (ts.isDeleteExpression(node)) return evaluateDelete(run, node);
  if (ts.isYieldExpression(node)) return evaluateYield(run, node);
  return evaluateLeaf(run, node);
}

function evaluateLeaf(run: Run, node: TS.Node): Value {
  const kinds = run.ts.SyntaxKind;
  switch (node.kind) {
    case kinds.StringLiteral:
    case kinds.NoSubstitutionTemplateLiteral:
    case kinds.NumericLiteral:
    case kinds.BigIntLiteral:
    case kinds.TrueKeyword:
    case kinds.FalseKeyword:
    case kinds.PrivateIdentifier:
      return PRIMITIVE;
    case kinds.NullKeyword:
    case kinds.OmittedExpression:
      return NOTHING;
    case kinds.RegularExpressionLiteral:
      return createOpaque(run, node).filter((thing) => thing.kind === "fresh");
    case kinds.ThisKeyword:
    case kinds.SuperKeyword:
      return evaluateThis(run, node);
    case kinds.MetaProperty:
      return run.anything;
    case kinds.AwaitExpression:
      return run.effect("awaits", node);
    default:
      return run.giveUp(`uses \`${excerpt(node)}\`, a kind of code that is not analysed`, node);
  }
}

function evaluateAccess(run: Run, node: Access): Value {
  const { ts } = run;
  const object = evaluate(run, node.expression);
  const name = accessedName(ts, node);
  let value: Value;
  if (name !== undefined) value = readProperty(run, object, name, node);
  else value = readComputed(run, object, node as TS.ElementAccessExpression);
  if (name !== undefined && node.expression.kind === ts.SyntaxKind.SuperKeyword) {
    const getters = memberDeclarations(run.context.view, node, name)
      .filter((it) => ts.isGetAccessorDeclaration(it))
      .filter((it) => it.body);
    const results = unionOf(getters, (getter) =>
      callClosure(run, { kind: "closure", node: getter, scope: undefined }, object, NO_ARGUMENTS, node),
    );
    return narrow(run, union(results, run.anything), node);
  }
  const narrowed = name !== undefined && mayBeStale(run, node, name) ? value : narrow(run, value, node);
  if (name === undefined || object.some((thing) => thing.kind === "fresh")) return narrowed;
  // Naming the source lets a function, a constant or a fixed field be traced to its declaration.
  return unionOf(narrowed, (thing) =>
    thing.kind === "outside" && !thing.source
      ? run.outside(thing.type, { source: node, isInferred: thing.isInferred })
      : [thing],
  );
}

/** The function that logs may have called something that wrote to the property since the compiler narrowed it. */
function mayBeStale({ types, frame, context }: Run, node: Access, name: string): boolean {
  if (frame.node || !types.at(node).isPrimitive) return false;
  const [declaration] = types.declarationsAt(node);
  if (!declaration || types.at(declaration).isPrimitive || types.at(declaration).kind === "variable") return false;
  return (context.view.index().members.get(name) ?? []).some(
    (it) =>
      it.origin === "assigned" &&
      it.value !== undefined &&
      !types.at(it.value).isPrimitive &&
      types.at(it.owner) === types.at(node.expression),
  );
}

function readComputed(run: Run, object: Value, node: TS.ElementAccessExpression): Value {
  const key = node.argumentExpression;
  convert(run, evaluate(run, key), "string", key);
  const type = run.types.at(key);
  const names = type.parts.map((part) => part.literal);
  if (type.is("number")) return itemsOf(run, object, node);
  if (names.length === 0 || names.includes(undefined)) return readProperties(run, object, "inherited", node);
  return unionOf(names, (name) => readProperty(run, object, String(name), node));
}

function evaluateObjectLiteral(run: Run, node: TS.ObjectLiteralExpression): Value {
  const { ts } = run;
  const object = run.allocate(node, "object");
  const isNew = object.members.size === 0;
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      copyProperties(run, object, evaluate(run, property.expression), property.expression);
      continue;
    }
    const name = propertyName(ts, property.name);
    if (ts.isComputedPropertyName(property.name))
      convert(run, evaluate(run, property.name.expression), "string", property.name);
    if (name === "__proto__") run.doubt("sets a prototype", property);
    if (ts.isPropertyAssignment(property)) store(run, object, name, evaluate(run, property.initializer));
    else if (ts.isShorthandPropertyAssignment(property)) store(run, object, name, evaluate(run, property.name));
    else if (isNew && hasBody(ts, property)) addMember(run, object, run.close(property, run.frame));
  }
  return [object];
}

function evaluateDelete(run: Run, node: TS.DeleteExpression): Value {
  const target = unwrap(run.ts, node.expression);
  const reason = `deletes \`${excerpt(target)}\``;
  if (!isAccess(run.ts, target)) return run.effect(reason, node);
  if (run.ts.isElementAccessExpression(target))
    convert(run, evaluate(run, target.argumentExpression), "string", target);
  requireFresh(run, evaluate(run, target.expression), reason, node);
  return PRIMITIVE;
}

function evaluateYield(run: Run, node: TS.YieldExpression): Value {
  if (!run.frame.node) return run.effect("yields", node);
  const value = node.expression ? evaluate(run, node.expression) : NOTHING;
  run.add(run.frame.result, node.asteriskToken ? iterate(run, value, node.expression ?? node) : value);
  return run.anything;
}
