import type TS from "typescript";
import { accessedName, excerpt, isAccess, isOperation, propertyName, unwrap } from "../../compiler/nodes";
import { convert } from "./conversions";
import { evaluate } from "./expressions";
import { iterate } from "./iteration";
import { copyProperties, createList, readProperties, readProperty, writeProperty } from "./objects";
import type { Run } from "./run";
import { union, type Value } from "./values";
import { writeVariable } from "./variables";

/** Gives a value to a variable, a parameter or an element of their patterns. */
export function bind(
  run: Run,
  node: TS.VariableDeclaration | TS.ParameterDeclaration | TS.BindingElement,
  given: Value,
): void {
  const { ts } = run;
  const { name } = node;
  const value = node.initializer ? union(given, evaluate(run, node.initializer)) : given;
  if (ts.isIdentifier(name)) return writeVariable(run, name, value);
  run.step(node, () => {
    if (ts.isObjectBindingPattern(name)) {
      for (const element of name.elements) {
        const part = element.dotDotDotToken
          ? restOf(run, value, element)
          : readKey(run, value, element.propertyName ?? element.name);
        bind(run, element, part);
      }
      return;
    }
    const items = iterate(run, value, node.initializer ?? name);
    for (const element of name.elements) {
      // A hole has no name, whichever kind of node the compiler makes of it.
      if (ts.isBindingElement(element) && element.name)
        bind(run, element, element.dotDotDotToken ? createList(run, element, items) : items);
    }
  });
}

/** Gives a value to the left side of an assignment. */
export function assign(run: Run, written: TS.Expression, value: Value): void {
  const { ts } = run;
  const target = unwrap(ts, written);
  run.step(target, () => {
    if (ts.isIdentifier(target)) writeVariable(run, target, value);
    else if (isAccess(ts, target)) {
      const name = accessedName(ts, target);
      const object = evaluate(run, target.expression);
      if (ts.isElementAccessExpression(target))
        convert(run, evaluate(run, target.argumentExpression), "string", target);
      if (target.expression.kind === ts.SyntaxKind.SuperKeyword) run.doubt("writes through super", target);
      writeProperty(run, object, name, value, target);
    } else if (isOperation(ts, target, ts.SyntaxKind.EqualsToken)) {
      assign(run, target.left, union(value, evaluate(run, target.right)));
    } else if (ts.isArrayLiteralExpression(target)) assignElements(run, target, iterate(run, value, target));
    else if (ts.isObjectLiteralExpression(target)) assignProperties(run, target, value);
    else if (!ts.isOmittedExpression(target)) run.effect(`writes \`${excerpt(target)}\``, target);
  });
}

function assignElements(run: Run, pattern: TS.ArrayLiteralExpression, items: Value): void {
  for (const element of pattern.elements) {
    if (run.ts.isSpreadElement(element)) assign(run, element.expression, createList(run, element, items));
    else assign(run, element, items);
  }
}

function assignProperties(run: Run, pattern: TS.ObjectLiteralExpression, value: Value): void {
  const { ts } = run;
  for (const property of pattern.properties) {
    if (ts.isSpreadAssignment(property)) assign(run, property.expression, restOf(run, value, property));
    else if (ts.isPropertyAssignment(property)) assign(run, property.initializer, readKey(run, value, property.name));
    else if (ts.isShorthandPropertyAssignment(property)) {
      const fallback = property.objectAssignmentInitializer;
      assign(run, property.name, union(readKey(run, value, property.name), fallback ? evaluate(run, fallback) : []));
    }
  }
}

function readKey(run: Run, value: Value, key: TS.Node): Value {
  const name = propertyName(run.ts, key);
  if (name !== undefined) return readProperty(run, value, name, key);
  if (run.ts.isComputedPropertyName(key)) convert(run, evaluate(run, key.expression), "string", key);
  return readProperties(run, value, "inherited", key);
}

function restOf(run: Run, value: Value, site: TS.Node): Value {
  const rest = run.allocate(site, "object");
  copyProperties(run, rest, value, site);
  return [rest];
}
