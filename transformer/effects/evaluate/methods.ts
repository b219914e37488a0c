import type TS from "typescript";
import { type Outside } from "../../compiler/flow/outside";
import { type Access, isInJavaScript } from "../../compiler/nodes";
import { memberDeclarations } from "../../compiler/program-view";
import { isHandedOnBySibling } from "../../compiler/siblings/members";
import { builtInName } from "../built-ins/names";
import { packageEntry } from "../built-ins/packages";
import { behaviourOf } from "../built-ins/table";
import type { Suspect } from "../hooks";
import { CONVERSION_NAMES, isBinding, Resolution } from "../resolution";
import { convert } from "./conversions";
import { runGetters, runMethods } from "./implicit-calls";
import { fieldOf } from "./objects";
import type { Run } from "./run";
import { NOTHING, type Thing, union, unionOf, type Value } from "./values";
import { evaluateThis } from "./variables";

import { type Call, callables, callOwnMember, invokeTarget, invokeTargets } from "./calls";

export function callMethod(run: Run, callee: Access, name: string, call: Call): Value {
  const { ts } = run;
  const declarations = memberDeclarations(run.context.view, callee, name);
  if (callee.expression.kind === ts.SyntaxKind.SuperKeyword) {
    return invokeTargets(run, run.context.resolve(callee), {
      ...call,
      self: evaluateThis(run, callee.expression),
    });
  }
  if (declarations.some((node) => isBinding(ts, node)) || run.context.packageNames.ofExport(callee))
    return invokeTargets(run, run.context.resolve(callee), call);
  if (isHandedOnBySibling(run.context.view, callee)) run.reachesSibling();
  return unionOf(call.self, (thing) => {
    const single = { ...call, self: [thing] };
    if (thing.kind === "outside") return callOutsideMethod(run, thing, name, declarations, single);
    const own = thing.kind === "fresh" ? callOwnMember(run, thing, name, call.args, call.site) : NOTHING;
    return hasOwnMember(run, thing, name)
      ? own
      : union(own, callInheritedMethod(run, thing, name, declarations, single));
  });
}

function hasOwnMember(run: Run, thing: Thing, name: string): boolean {
  if (thing.kind !== "fresh" || thing.shape !== "object") return false;
  // A member may be overwritten later in the run, but it is the only source if nothing was copied or computed.
  if (run.read(thing.copied).length + callables(run.read(thing.items)).length > 0) return false;
  return thing.members.has(name) || (!(name in Object.prototype) && run.read(fieldOf(run, thing, name)).length > 0);
}

/** A method of a primitive, a function or a fresh object, which only a built-in prototype can supply. */
function callInheritedMethod(
  run: Run,
  thing: Thing,
  name: string,
  declarations: readonly TS.Node[],
  call: Call,
): Value {
  const listed = thing.kind === "fresh" && thing.family ? `${thing.family}:#${name}` : "";
  if (packageEntry(listed)) {
    const isDistrusted = declarations.some((node) => run.context.vouching.ofDeclaration(node) === "impure");
    return invokeTarget(
      run,
      isDistrusted ? { kind: "distrusted" } : { kind: "built-in", name: listed, isBound: false },
      call,
    );
  }
  const builtIns = new Set(declarations.map((node) => builtInName(run.context.view, node)));
  const isPlain = thing.kind === "fresh" && thing.shape === "object";
  if (builtIns.size > 0 && !builtIns.has(undefined) && (!isPlain || name in Object.prototype)) {
    return invokeTargets(run, new Resolution(run.context).addDeclarations(declarations), call);
  }
  const untyped = builtIns.size === 0 && !CONVERSION_NAMES.has(name) ? callUntyped(run, thing, name, call) : undefined;
  if (untyped) return untyped;
  if (CONVERSION_NAMES.has(name))
    return union(convert(run, [thing], "string", call.site), name === "toString" ? NOTHING : [thing]);
  const isVouched = declarations.some((node) => run.context.vouching.ofDeclaration(node) === "pure");
  return invokeTarget(
    run,
    isVouched ? { kind: "vouched" } : { kind: "opaque", why: "whose code is not in the program" },
    call,
  );
}

const OWNERS_BY_SHAPE = { list: ["Array"], map: ["Map"], opaque: ["String", "Array"], object: [] };

/** Where the type is `any`, what the run knows of the value says whose method this is. */
function callUntyped(run: Run, thing: Thing, name: string, call: Call): Value | undefined {
  const owners = thing.kind === "fresh" ? OWNERS_BY_SHAPE[thing.shape] : thing.kind === "primitive" ? ["String"] : [];
  const names = owners.map((owner) => `${owner}.${name}`).filter(behaviourOf);
  if (names.length > 0)
    return unionOf(names, (it) => invokeTarget(run, { kind: "built-in", name: it, isBound: false }, call));
  return thing.kind === "primitive" && behaviourOf(`Array.${name}`) ? NOTHING : undefined;
}

/** As in `Object.prototype.hasOwnProperty.call(…)`. */
function isBuiltInFunction({ context: { view }, types }: Run, { source }: Outside): boolean {
  const isSpelledOut = source !== undefined && /^[A-Z]\w*\.prototype\.\w+$/.test(source.getText());
  return isSpelledOut && types.declarationsAt(source).some((node) => builtInName(view, node) !== undefined);
}

function callOutsideMethod(
  run: Run,
  object: Outside,
  name: string,
  declarations: readonly TS.Node[],
  call: Call,
): Value {
  runGetters(run, object, name, call.site);
  const { dispatch } = run.context;
  if (!CONVERSION_NAMES.has(name)) {
    // In JavaScript the compiler's idea of the receiver may be a guess, so only the object's own type is asked.
    const isGuess =
      (object.isInferred || isInJavaScript(call.site)) &&
      !(name in Object.prototype) &&
      !isBuiltInFunction(run, object);
    return invokeTargets(run, new Resolution(run.context).addMember(object, name, isGuess ? [] : declarations), call);
  }
  const couldRun = ({ hook }: Suspect): boolean =>
    !object.type.isVague && run.context.guesses && dispatch.mayCall(object, hook) && dispatch.isLikelyOn(object, hook);
  for (const { verdict } of run.context.hooks.suspectsAmong(dispatch.named(name)).filter(couldRun)) run.adopt(verdict);
  // These are judged once per program, with arguments that could be anything.
  if (name === "toString") convert(run, [object], "string", call.site);
  else runMethods(run, object, [name], call.site);
  return run.anything;
}
