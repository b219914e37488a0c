import type TS from "typescript";
import type { Implementation } from "../../compiler/flow/implementation";
import { type Outside, placeOf } from "../../compiler/flow/outside";
import { accessedName, excerpt, hasBody, isAccess, isCaught, unwrap } from "../../compiler/nodes";
import { isValidator, isVolatile } from "../built-ins/table";
import { CONVERSION_NAMES, Resolution, type Target, targetOf } from "../resolution";
import { callBuiltIn } from "./behaviours";
import { construct, constructBase } from "./classes";
import { evaluate, evaluateArguments, narrow } from "./expressions";
import { callClosure } from "./functions";
import { runHooks } from "./implicit-calls";
import { callMethod } from "./methods";
import { fieldOf, store } from "./objects";
import { findReported } from "./reports";
import { isRuledOut } from "./ruled-out";
import type { Run } from "./run";
import {
  type Arguments,
  argumentsFrom,
  type Closure,
  type Fresh,
  NO_ARGUMENTS,
  NOTHING,
  PRIMITIVE,
  type Thing,
  union,
  unionOf,
  type Value,
} from "./values";

export interface Call {
  readonly site: TS.Node;
  /** The callee as a message names it. */
  readonly label: string;
  readonly self: Value;
  readonly args: Arguments;
  /** The arguments in the source, if they are the ones that the function gets. */
  readonly written?: readonly TS.Expression[];
  readonly isNew?: boolean;
  /** Through `call` or `apply`, so the receiver need not be of the kind that the function was made for. */
  readonly isBorrowed?: boolean;
}

type Invocation = TS.CallExpression | TS.NewExpression | TS.TaggedTemplateExpression;

export function evaluateCall(run: Run, node: Invocation): Value {
  const { ts } = run;
  const callee = unwrap(ts, ts.isTaggedTemplateExpression(node) ? node.tag : node.expression);
  if (callee.kind === ts.SyntaxKind.ImportKeyword) return run.effect("loads a module", node);
  if (isRuledOut(run, node)) return NOTHING;
  const label = `${ts.isNewExpression(node) ? "new " : ""}${excerpt(callee)}()`;
  const isLevelCheck = ts.isCallExpression(node) && run.context.isLevelCheck(node);
  const stated = run.context.vouching.ofCall(node, callee);
  const attempt = !stated && ts.isCallExpression(node) ? findReported(run, node) : undefined;
  if (attempt) run.mayReport(attempt, label, node);
  const opinion = stated ?? (isLevelCheck || attempt ? "pure" : undefined);
  if (!opinion && ts.isCallExpression(node) && run.context.isLogCall(node)) run.effect(`logs with ${label}`, node);
  if (callee.kind === ts.SyntaxKind.SuperKeyword) return constructBase(run, argumentsOf(run, node), node);

  const name = isAccess(ts, callee) && !ts.isNewExpression(node) ? accessedName(ts, callee) : undefined;
  const isMethod = name !== undefined && isAccess(ts, callee);
  const subject = evaluate(run, isMethod ? callee.expression : callee);
  const self = isMethod ? subject : run.anything;
  const written = ts.isCallExpression(node) && !node.arguments.some(ts.isSpreadElement) ? node.arguments : undefined;
  const call: Call = {
    site: node,
    label,
    self,
    args: argumentsOf(run, node),
    written,
    isNew: ts.isNewExpression(node),
  };
  let result: Value;
  if (isLevelCheck && name !== undefined) runOwnLevelChecks(run, name, call);
  if (opinion) result = invokeTarget(run, targetOf(opinion), call);
  else result = isMethod ? callMethod(run, callee, name, call) : invoke(run, subject, call);
  const tie = (thing: Thing): Value =>
    thing.kind === "outside" && !placeOf(thing)
      ? run.outside(thing.type, { ...thing, within: { node, path: [] } })
      : [thing];
  return unionOf(narrow(run, result, node), tie);
}

/** The program may implement a package's logger, with a check that samples or counts. */
function runOwnLevelChecks(run: Run, name: string, call: Call): void {
  const { dispatch } = run.context;
  const own = new Resolution(run.context);
  for (const object of call.self.filter((thing) => thing.kind === "outside"))
    for (const member of dispatch.named(name)) if (dispatch.isLikelyOn(object, member)) own.addImplementation(member);
  invokeTargets(run, own, call);
}

/** Calls a value. */
export function invoke(run: Run, callee: Value, call: Call): Value {
  return run.step(call.site, () =>
    unionOf(callee, (thing) => {
      if (thing.kind === "closure") return invokeClosure(run, thing, call);
      if (thing.kind === "outside" && thing.source) return invokeTargets(run, run.context.resolve(thing.source), call);
      if (thing.kind !== "outside") return NOTHING;
      return invokeTarget(run, { kind: "opaque", why: "which is supplied at run time" }, call);
    }),
  );
}

export function invokeTargets(run: Run, resolution: Resolution, call: Call): Value {
  for (const file of resolution.evidence) run.evidence.add(file);
  if (resolution.reachesSibling) run.reachesSibling();
  return unionOf(resolution.targets, (target) => run.step(call.site, () => invokeTarget(run, target, call)));
}

export function callables(value: Value): Value {
  return value.filter((thing) => thing.kind === "closure" || (thing.kind === "outside" && thing.type.mayBeCallable));
}

/** Calls whatever the program has put on a fresh object under this name, if anything. */
export function callOwnMember(run: Run, object: Fresh, name: string, args: Arguments, site: TS.Node): Value {
  const call: Call = { site, label: `${name}()`, self: [object], args };
  const method = object.members.get(name);
  const getter = object.members.get(`get ${name}`);
  // A dictionary's values are not its methods, unless the run saw a function go in.
  const items = object.shape === "object" ? run.read(object.items).filter(isCertainlyFunction) : NOTHING;
  const supplied = getter ? callClosure(run, getter, [object], NO_ARGUMENTS, site) : NOTHING;
  const callees = callables(union(method ? [method] : NOTHING, run.read(fieldOf(run, object, name)), items, supplied));

  const { dispatch } = run.context;
  const others = new Resolution(run.context);
  const isConversion = CONVERSION_NAMES.has(name) || name.startsWith("@") || name === "toLocaleString";
  const isAdded = (member: Implementation): boolean =>
    member.node !== method?.node &&
    !(
      member.origin === "declared" &&
      member.role === "value" &&
      object.fields.has(name) &&
      run.ts.isClassLike(member.owner)
    );
  const isCopied = (member: Implementation): boolean => member.role === "value" || !run.ts.isClassLike(member.owner);
  for (const source of [...run.read(object.copied), object.instance ?? []].flat()) {
    if (source.kind !== "outside") continue;
    const applies = source === object.instance ? isAdded : isCopied;
    if (isConversion && name !== "@iterator") runHooks(run, source, dispatch.named(name), "converted", applies);
    else others.addCandidates(source, name, applies);
  }
  return union(invoke(run, callees, call), invokeTargets(run, others, call));
}

export function isCertainlyFunction(thing: Thing): boolean {
  return thing.kind === "closure" || (thing.kind === "outside" && thing.type.signatures.length > 0);
}

function argumentsOf(run: Run, node: Invocation): Arguments {
  if (!run.ts.isTaggedTemplateExpression(node)) return evaluateArguments(run, node.arguments ?? []);
  const spans = run.ts.isTemplateExpression(node.template) ? node.template.templateSpans : [];
  const strings = run.allocate(node, "opaque", "strings");
  store(run, strings, undefined, union(PRIMITIVE, [strings]));
  return { leading: [[strings], ...spans.map((span) => evaluate(run, span.expression))], rest: NOTHING };
}

function invokeClosure(run: Run, closure: Closure, call: Call): Value {
  const { node } = closure;
  const opinion = run.context.vouching.ofDeclaration(run.ts.isVariableDeclaration(node.parent) ? node.parent : node);
  if (opinion) return invokeTarget(run, targetOf(opinion), call);
  if (call.isNew) run.doubt(`calls ${call.label}, which is not a class`, call.site);
  return callClosure(run, closure, call.self, call.args, call.site);
}

/** A helper that catches the exception itself tells its caller nothing by it, and a copy by way of JSON tests nothing. */
function mayReject({ frame, reports }: Run, builtIn: string, { args, site }: Call): boolean {
  if (builtIn === "JSON.parse" && /^JSON\.parse\(\s*JSON\.stringify\(/.test(site.getText())) return false;
  const given = args.leading.map((value) => (value.some(({ kind }) => kind === "primitive") ? "primitive" : "object"));
  if (!isValidator(builtIn, given)) return false;
  reports?.noteFailure();
  return !(frame.node && isCaught(site, frame.node));
}

export function invokeTarget(run: Run, target: Target, call: Call): Value {
  const self = "isBound" in target && target.isBound ? run.anything : call.self;
  switch (target.kind) {
    case "namesakes":
      return invokeNamesakes(run, target.object, target.name, call);
    case "body":
      if (call.isNew) run.doubt(`calls ${call.label}, which is not a class`, call.site);
      return callClosure(run, { kind: "closure", node: target.node, scope: undefined }, self, call.args, call.site);
    case "class":
      return construct(run, target.node, call);
    case "built-in":
      if (isVolatile(target.name)) run.varies();
      if (mayReject(run, target.name, call)) run.validates(call.label, call.site);
      return (
        callBuiltIn(run, target.name, { ...call, self }) ??
        invokeTarget(run, { kind: "opaque", why: "a built-in that is not known to be pure" }, call)
      );
    case "distrusted":
      return run.effect(`calls ${call.label}, which the "impure" option lists`, call.site);
    case "opaque":
      run.doubt(`calls ${call.label}, ${target.why}`, target.node ?? call.site);
      for (const node of run.subject === "hook" && target.node
        ? run.context.view.index().backward.of(target.node).nodes
        : [])
        if (hasBody(run.ts, node))
          callClosure(run, { kind: "closure", node, scope: undefined }, self, call.args, call.site);
      return passToUnseenCode(run, call);
    case "vouched":
      return passToUnseenCode(run, call);
  }
}

/** With primitives for arguments they do the same at every call. If all are pure, it does not matter which may run. */
function invokeNamesakes(run: Run, object: Outside, name: string, call: Call): Value {
  const isPlain = run.subject === "code" && argumentsFrom(call.args, 0).every(({ kind }) => kind === "primitive");
  const summary = isPlain ? run.context.summaryOf(name) : undefined;
  if (summary?.verdict.kind === "pure" && !summary.verdict.validator && !summary.returnsObject) {
    run.adopt(summary.verdict);
    return PRIMITIVE;
  }
  const resolution = new Resolution(run.context);
  for (const member of run.context.dispatch.namesakesOn(object, name)) resolution.addImplementation(member);
  return invokeTargets(run, resolution, call);
}

/** Code that is not analysed may call the functions that it is given, and fill the objects with anything. */
function passToUnseenCode(run: Run, call: Call): Value {
  const callback: Call = {
    site: call.site,
    label: "a callback",
    self: run.unknown,
    args: { leading: [], rest: run.unknown },
  };
  const given = new Set(argumentsFrom(call.args, 0));
  for (const thing of call.self) if (thing.kind === "fresh") store(run, thing, undefined, run.unknown);
  for (const thing of given) {
    if (thing.kind === "fresh") {
      for (const inner of run.read(thing.contents)) if (inner.kind !== "outside") given.add(inner);
      store(run, thing, undefined, run.unknown);
    } else if (isCertainlyFunction(thing)) {
      invoke(run, [thing], callback);
    }
  }
  return run.unknown;
}
