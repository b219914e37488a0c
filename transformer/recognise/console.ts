import type TS from "typescript";
import { type Access, accessedName, isAccess, isAmbient, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";

const GLOBAL_OBJECTS = new Set(["globalThis", "window", "self", "global"]);

/** `console` or `globalThis.console`, unless the program has a variable of its own by that name. */
export function isGlobalConsole(view: ProgramView, written: TS.Expression): boolean {
  const { ts } = view;
  const node = unwrap(ts, written);
  if (!isAccess(ts, node)) return globalName(view, node) === "console";
  return (
    accessedName(ts, node) === "console" && GLOBAL_OBJECTS.has(globalName(view, unwrap(ts, node.expression)) ?? "")
  );
}

/** For `console.debug.call(…)` and `.apply(…)`, the `console.debug` in front. */
export function borrowedConsoleMethod(view: ProgramView, callee: TS.Expression): Access | undefined {
  const { ts } = view;
  if (!isAccess(ts, callee) || !["call", "apply"].includes(accessedName(ts, callee) ?? "")) return undefined;
  const method = unwrap(ts, callee.expression);
  return isAccess(ts, method) && isGlobalConsole(view, method.expression) ? method : undefined;
}

function globalName({ ts, types }: ProgramView, node: TS.Expression): string | undefined {
  if (!ts.isIdentifier(node) || (node.text !== "console" && !GLOBAL_OBJECTS.has(node.text))) return undefined;
  return types.localDeclarationsAt(node).every((declaration) => isAmbient(ts, declaration)) ? node.text : undefined;
}
