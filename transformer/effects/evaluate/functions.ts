import type TS from "typescript";
import { hasModifier, parametersOf } from "../../compiler/nodes";
import type { Verdict } from "../verdict";
import { initialiseFields, storeParameterProperties } from "./classes";
import { evaluate } from "./expressions";
import { createList } from "./objects";
import { bind } from "./patterns";
import type { Run } from "./run";
import { execute } from "./statements";
import { argumentAt, type Arguments, argumentsFrom, Cell, type Closure, PRIMITIVE, type Value } from "./values";

/** Passes the arguments in and reads what the function is known to return so far. */
export function callClosure(run: Run, closure: Closure, self: Value, args: Arguments, site: TS.Node): Value {
  const { ts } = run;
  const { node, scope } = closure;
  if (!scope && run.context.provenCalls.covers(node, self, args)) return PRIMITIVE;
  const frame = run.enter(node, scope);
  run.add(frame.self, self);
  run.add(frame.allArguments, argumentsFrom(args, 0));
  parametersOf(run.ts, node).forEach((parameter, index) => {
    const value = parameter.dotDotDotToken ? argumentsFrom(args, index) : argumentAt(args, index);
    run.add((frame.parameters[index] ??= new Cell()), value);
  });
  const result = run.read(frame.result);
  if (hasModifier(node, ts.SyntaxKind.AsyncKeyword)) return run.doubt("calls an async function", site);
  // A generator's body is judged as if it ran to its end at once.
  return node.asteriskToken ? createList(run, site, result, "generator") : result;
}

/** Runs the code at the root, and the functions that it calls, until no value grows. */
export function solve(run: Run, evaluateRoot: () => void): Verdict {
  return run.solve((frame) => (frame.node ? evaluateFrame(run, frame.node) : evaluateRoot()));
}

export function evaluateFrame(run: Run, node: TS.FunctionLikeDeclaration | TS.ClassLikeDeclaration): void {
  const { ts, frame } = run;
  if (ts.isClassLike(node)) return initialiseFields(run, node);
  if (!frame.scope) run.context.prefetch(node);
  bindParameters(run, node);
  if (ts.isConstructorDeclaration(node)) storeParameterProperties(run, node);
  if (!node.body) return;
  if (ts.isBlock(node.body)) execute(run, node.body);
  else run.add(frame.result, evaluate(run, node.body));
}

export function bindParameters(run: Run, node: TS.FunctionLikeDeclaration): void {
  parametersOf(run.ts, node).forEach((parameter, index) => {
    const passed = run.read((run.frame.parameters[index] ??= new Cell()));
    bind(run, parameter, parameter.dotDotDotToken ? createList(run, parameter, passed) : passed);
  });
}
