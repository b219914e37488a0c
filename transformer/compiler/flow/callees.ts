// The functions that a call is seen to run, for following its arguments.
import type TS from "typescript";
import { accessedName, calledName, hasBody, isAccess, unwrap } from "../nodes";
import type { ProgramView } from "../program-view";
import type { Implementation } from "./implementation";
import { type Invocation, receiverOf } from "./transfers";

export interface Callees {
  readonly functions: readonly TS.FunctionLikeDeclaration[];
  /** How many arguments come before the one for their first parameter. Undefined where any may go to any. */
  readonly offset: number | undefined;
}

/** By name, how many arguments the platform's function takes for itself before it passes the rest on. */
const FORWARDERS = new Map(Object.entries({ call: 1, bind: 1, setImmediate: 1, nextTick: 1, setTimeout: 2 }));

/** A class stands for its nearest constructor. */
export function codeOf({ ts, types }: ProgramView, node: TS.Node): TS.FunctionLikeDeclaration[] {
  const classes = ts.isClassLike(node) ? types.instanceOf(node).ancestry.flatMap((it) => it.declarations) : [];
  const constructors = classes.filter(ts.isClassLike).flatMap((it) => it.members.filter(ts.isConstructorDeclaration));
  return [node, ...constructors].filter((it) => hasBody(ts, it)).slice(0, 1);
}

export function declaredCallees(view: ProgramView, call: Invocation): TS.FunctionLikeDeclaration[] {
  const declarations = view.types.declarationsAt(unwrap(view.ts, call.expression));
  return declarations.flatMap((it) => codeOf(view, (it as TS.VariableDeclaration).initializer ?? it)).slice(0, 1);
}

export function functionsAt(view: ProgramView, node: TS.Node): TS.FunctionLikeDeclaration[] {
  const { nodes } = view.index().backward.of(node);
  return nodes.flatMap((it) => codeOf(view, it));
}

export function calleesOf(view: ProgramView, call: Invocation): Callees {
  const { ts, types, index } = view;
  const { hierarchy, members, backward } = index();
  const callee = unwrap(ts, call.expression);
  const declared = declaredCallees(view, call);
  const mayRun = ({ node, owner }: Implementation, receiver: TS.Node): boolean =>
    declared.length > 0
      ? hierarchy.withOverridden(node).some((it) => types.declarationsAt(callee).includes(it))
      : hierarchy.fitsAny(types.at(owner).parts, types.at(receiver).parts);
  const implementers = (members.get(calledName(ts, call) ?? "") ?? []).flatMap((it) =>
    it.value && hasBody(ts, it.value) && isAccess(ts, callee) && mayRun(it, callee.expression) ? [it.value] : [],
  );
  if (declared.length > 0) return { functions: [...declared, ...implementers], offset: 0 };
  // A signature's parameter has no code behind it, but it shows the type that the object is held as.
  const signatures = types
    .at(callee)
    .parts.flatMap((part) => part.signatures.flatMap((it) => it.parameters()[0]?.declarations() ?? []))
    .flatMap((it) => (ts.isParameter(it) ? [it.parent as TS.FunctionLikeDeclaration] : []));
  const isPartial = (it: TS.Node): boolean =>
    ts.isCallExpression(it) && calledName(ts, it) === "bind" && it.arguments.length > 1;
  const offset = backward.of(callee).nodes.some(isPartial) ? undefined : 0;
  return {
    functions: [...signatures, ...implementers, ...functionsAt(view, callee), ...methodsBehind(view, callee)],
    offset,
  };
}

/** Where the receiver is loosely typed or the name is computed, no declaration leads to the method. */
function methodsBehind({ ts, types, index }: ProgramView, callee: TS.Node): TS.FunctionLikeDeclaration[] {
  if (!isAccess(ts, callee) || types.declarationsAt(callee).length > 0) return [];
  const name = accessedName(ts, callee);
  const made = index().backward.of(callee.expression).nodes.filter(ts.isNewExpression);
  const members = made
    .flatMap((it) => [...types.at(it).members.values()])
    .filter((it) => (name ?? it.name) === it.name);
  return members.flatMap((it) => it.declarations()).filter((it) => hasBody(ts, it));
}

/** For `f.call(self, …)`, `setTimeout(f, delay, …)` and their like. */
export function forwardedBy(view: ProgramView, call: Invocation): Callees | undefined {
  const name = calledName(view.ts, call) ?? "";
  if (name !== "apply" && !FORWARDERS.has(name)) return undefined;
  const targets = [receiverOf(view, call), call.arguments?.[0]].filter((it) => it !== undefined);
  return { functions: targets.flatMap((it) => functionsAt(view, it)), offset: FORWARDERS.get(name) };
}

/** The `new Promise` that a call settles, if its callee is seen to be the executor's `resolve`. */
export function promisesResolvedBy({ ts, index }: ProgramView, call: Invocation): TS.Node[] {
  const { nodes } = index().backward.of(unwrap(ts, call.expression));
  const isFirst = (it: TS.ParameterDeclaration): boolean => it.parent.parameters[0] === it;
  const makers = nodes.flatMap((it) => (ts.isParameter(it) && isFirst(it) ? [it.parent.parent] : []));
  return makers.filter((it) => ts.isNewExpression(it) && calledName(ts, it) === "Promise");
}
