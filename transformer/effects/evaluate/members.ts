// Judges members apart from any one call, so that the verdict serves the whole program.
import { EVERY_NAME, type Implementation, SYMBOL_NAME } from "../../compiler/flow/implementation";
import { excerpt } from "../../compiler/nodes";
import { CONVERSION_NAMES, Resolution } from "../resolution";
import type { Cause, Verdict } from "../verdict";
import { invoke, invokeTargets } from "./calls";
import { solve } from "./functions";
import { Run, type RunContext, type Summary } from "./run";
import { NOTHING, PRIMITIVE } from "./values";

export function judgeNamesakes(context: RunContext, name: string): Summary {
  const members = context.dispatch.named(name);
  const run = new Run(context, "namesakes");
  const resolution = new Resolution(context);
  for (const member of members) resolution.addImplementation(member);
  const call = { label: `${name}()`, self: run.anything, args: { leading: [], rest: PRIMITIVE } };
  let result = NOTHING;
  const verdict = solve(run, () => {
    if (members[0]) result = invokeTargets(run, resolution, { ...call, site: members[0].node });
  });
  return { verdict, returnsObject: result.some(({ kind }) => kind !== "primitive") };
}

export function judgeHook(context: RunContext, hook: Implementation): Verdict {
  const run = new Run(context, "hook");
  const { name, node, value, role, origin } = hook;
  const verdict = solve(run, () => {
    const resolution = new Resolution(context);
    if (role !== "getter") resolution.addImplementation(hook);
    else if (value === node && origin === "declared") resolution.addDeclarations([node]);
    else if (value) resolution.addExpression(value);
    else {
      const what = origin === "proxied" ? "handler" : "descriptor";
      run.doubt(`has a ${what}, \`${excerpt(node)}\`, that cannot be seen into`, node);
    }
    const args = { leading: [], rest: run.anything };
    const call = { site: node, label: role === "getter" ? "its code" : `${name}()`, self: run.anything, args };
    const result = invokeTargets(run, resolution, call);
    // What a trap or a getter gives may be the `toString` or the `toJSON` that is called next.
    if (origin === "proxied" && role === "value")
      invoke(
        run,
        result.filter((it) => it.kind === "closure"),
        call,
      );
    else if (role === "getter" && (CONVERSION_NAMES.has(name) || name === "@toPrimitive")) invoke(run, result, call);
  });
  return verdict.kind === "pure" ? verdict : { ...verdict, cause: namingHook(verdict.cause, hook) };
}

/** A descriptor's `get` or an anonymous function does not say by its own name which member it is. */
function namingHook(cause: Cause, { name, role, origin }: Implementation): Cause {
  const [first, ...rest] = cause.chain;
  if (role !== "getter")
    return first === undefined
      ? {
          ...cause,
          chain: [name === SYMBOL_NAME || name === EVERY_NAME ? "a method with a computed name" : `${name}()`],
        }
      : cause;
  if (first !== undefined && first !== "get()") return cause;
  const label =
    origin === "proxied" ? "a proxy" : name === EVERY_NAME ? "a getter with a computed name" : `the getter ${name}`;
  return { ...cause, chain: [label, ...rest] };
}
