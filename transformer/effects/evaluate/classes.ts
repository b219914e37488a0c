import type TS from "typescript";
import { EVERY_NAME, SYMBOL_NAME } from "../../compiler/flow/implementation";
import { namesOfKey } from "../../compiler/flow/keys";
import { baseOf, declaredName, findAncestor, hasBody, hasModifier, isParameterProperty } from "../../compiler/nodes";
import { isErrorClass } from "../built-ins/table";
import type { Call } from "./calls";
import { convert } from "./conversions";
import { evaluate } from "./expressions";
import { callClosure } from "./functions";
import { readProperties, store, writeProperty } from "./objects";
import type { Run } from "./run";
import { argumentAt, type Arguments, type Closure, type Fresh, NOTHING, PRIMITIVE, union, type Value } from "./values";
import { evaluateThis, variableCell } from "./variables";

export function construct(run: Run, node: TS.ClassLikeDeclaration, call: Call): Value {
  const instance = run.allocate(call.site, "object", `${node.getSourceFile().fileName}:${node.pos}`);
  if (!instance.instance) {
    const isDirect = run.ts.isNewExpression(call.site) && run.types.declarationsAt(call.site.expression).includes(node);
    instance.instance = { kind: "outside", type: run.types.instanceOf(node), source: isDirect ? call.site : undefined };
    addPrototype(run, instance, node);
  }
  return union([instance], runConstructor(run, node, [instance], call.args, call.site));
}

/** `super(…)` */
export function constructBase(run: Run, args: Arguments, site: TS.Node): Value {
  const owner = findAncestor(site, run.ts.isClassLike);
  if (!owner || !run.ts.isConstructorDeclaration(run.frame.node ?? site)) return run.effect("calls super()", site);
  runBaseConstructor(run, owner, evaluateThis(run, site), args, site);
  return NOTHING;
}

export function initialiseFields(run: Run, node: TS.ClassLikeDeclaration): void {
  for (const member of instanceMembers(run, node)) {
    if (!run.ts.isPropertyDeclaration(member) || !member.initializer) continue;
    const value = evaluate(run, member.initializer);
    writeProperty(run, run.read(run.frame.self), declaredName(run.ts, member), value, member.name);
  }
}

export function storeParameterProperties(run: Run, node: TS.ConstructorDeclaration): void {
  for (const parameter of node.parameters.filter((it) => isParameterProperty(run.ts, it))) {
    const value = run.read(variableCell(run.frame, parameter));
    writeProperty(run, run.read(run.frame.self), declaredName(run.ts, parameter), value, parameter.name);
  }
}

/** Registers a method or accessor, unless a subclass already has. */
export function addMember(run: Run, object: Fresh, closure: Closure): void {
  const { ts } = run;
  const { node } = closure;
  const prefix = ts.isGetAccessorDeclaration(node) ? "get " : ts.isSetAccessorDeclaration(node) ? "set " : "";
  const name = declaredName(ts, node) ?? computedName(run, node);
  if (name === undefined) run.doubt("creates an object with a computed member", node);
  else if (!object.members.has(prefix + name)) object.members.set(prefix + name, closure);
  // Classes in one chain may each have their own `#name`.
  else if (name.startsWith("#") || name === SYMBOL_NAME)
    run.doubt(`creates an object with two members called ${name}`, node);
}

function computedName(run: Run, { name }: TS.FunctionLikeDeclaration): string | undefined {
  if (!name || !run.ts.isComputedPropertyName(name)) return undefined;
  const [key, ...others] = namesOfKey(run, name.expression);
  return key === EVERY_NAME || others.length > 0 ? undefined : key;
}

function addPrototype(run: Run, instance: Fresh, node: TS.ClassLikeDeclaration): void {
  run.evidence.add(node.getSourceFile());
  for (const member of instanceMembers(run, node)) {
    if (hasModifier(member, run.ts.SyntaxKind.Decorator))
      run.doubt("creates an object that a decorator may change", member);
    if (hasBody(run.ts, member) && !run.ts.isConstructorDeclaration(member)) {
      addMember(run, instance, { kind: "closure", node: member, scope: undefined });
    }
  }
  const base = resolveBase(run, node);
  if (typeof base === "object") run.step(node, () => addPrototype(run, instance, base));
}

function runConstructor(run: Run, node: TS.ClassLikeDeclaration, self: Value, args: Arguments, site: TS.Node): Value {
  run.add(run.enter(node, undefined).self, self);
  const constructor = node.members.filter(run.ts.isConstructorDeclaration).find((member) => member.body);
  if (constructor) return callClosure(run, { kind: "closure", node: constructor, scope: undefined }, self, args, site);
  runBaseConstructor(run, node, self, args, site);
  return NOTHING;
}

function runBaseConstructor(
  run: Run,
  node: TS.ClassLikeDeclaration,
  self: Value,
  args: Arguments,
  site: TS.Node,
): void {
  const base = resolveBase(run, node);
  if (base === "unknown")
    run.doubt("creates an object whose base class cannot be seen into", baseOf(run.ts, node) ?? node);
  else if (base === "error") {
    run.varies();
    convert(run, argumentAt(args, 0), "string", site);
    const cause = readProperties(run, argumentAt(args, 1), "own", site);
    for (const thing of self) if (thing.kind === "fresh") store(run, thing, undefined, union(PRIMITIVE, cause));
  } else if (base !== "none") {
    const replacement = run.step(site, () => runConstructor(run, base, self, args, site));
    if (replacement.some((thing) => thing.kind !== "primitive"))
      run.doubt("creates an object whose base class returns another", site);
  }
}

function resolveBase(run: Run, node: TS.ClassLikeDeclaration): TS.ClassLikeDeclaration | "none" | "error" | "unknown" {
  const base = baseOf(run.ts, node);
  if (!base) return "none";
  const { targets, reachesSibling } = run.context.resolve(base);
  const [target, ...others] = targets;
  if (reachesSibling) run.reachesSibling();
  if (!target || others.length > 0) return "unknown";
  if (target.kind === "class") return target.node;
  return target.kind === "built-in" && isErrorClass(target.name) ? "error" : "unknown";
}

function instanceMembers({ ts }: Run, node: TS.ClassLikeDeclaration): TS.ClassElement[] {
  return node.members.filter((member) => !hasModifier(member, ts.SyntaxKind.StaticKeyword));
}
