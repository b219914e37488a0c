// What the source shows of a call's arguments beyond their abstract values, which do not tell one primitive from another.
import type TS from "typescript";
import { containerItems } from "../../compiler/containers";
import { unwrap } from "../../compiler/nodes";
import { mentions } from "../../compiler/program-view";
import type { Type } from "../../compiler/type";
import type { Condition } from "../built-ins/packages";
import type { Call } from "./calls";
import { hasInferredType } from "./inferred-types";
import type { Run } from "./run";
import { argumentAt, type Thing } from "./values";

/** The rest of "calls f(), …", if the call is outside what its entry speaks for. */
export function findUnmet(run: Run, conditions: readonly Condition[], call: Call): string | undefined {
  const unmet = conditions.find((condition) => !holds(run, condition, call));
  if (unmet && "without" in unmet) return "which may run code of the program that it is not handed";
  return unmet && "which is not known to be pure with these arguments";
}

function holds(run: Run, condition: Condition, { args, written }: Call): boolean {
  const { types, context } = run;
  if ("without" in condition) return !mentions(context.view, condition.without);
  if ("text" in condition) {
    const nodes = written?.slice(1).slice(0, condition.count);
    return nodes?.every((node) => textsAt(run, node)?.every((text) => condition.text.test(text))) === true;
  }
  const first = argumentAt(args, 0);
  if (condition.first === "array") {
    const isArray = (type: Type): boolean => type.members.has("flatMap") && !!containerItems(context.view, type);
    const isPlainArray = (it: Thing): boolean =>
      it.kind === "outside"
        ? it.type.parts.every(isArray) && context.dispatch.subclassesBehind(it).length === 0
        : it.kind !== "fresh" || it.shape !== "object";
    return first.every(isPlainArray);
  }
  const [node] = written ?? [];
  const isInstant = (type: Type): boolean => type.kind === "number" || type.members.has("toISOString");
  const parts = node && !hasInferredType(run, node) ? types.at(node).parts : [];
  return first.every((it) => it.kind === "fresh" && it.family) || (parts.length > 0 && parts.every(isInstant));
}

/** Every text that the expression, or the list that it is, may hold. */
export function textsAt(run: Run, written: TS.Expression): string[] | undefined {
  const { ts, types, context } = run;
  const node = unwrap(ts, written);
  if (ts.isStringLiteralLike(node)) return [node.text];
  const texts = ts.isArrayLiteralExpression(node)
    ? node.elements.flatMap((it) => textsAt(run, it) ?? [undefined])
    : types
        .at(node)
        .parts.flatMap((part) => containerItems(context.view, part)?.flatMap((it) => it.parts) ?? [part])
        .map(({ literal }) => literal?.toString());
  return texts.length > 0 && texts.every((text) => text !== undefined) ? texts : undefined;
}
