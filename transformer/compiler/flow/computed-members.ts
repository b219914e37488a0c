import type TS from "typescript";
import { append, once } from "../../common/memo";
import { hasBody, isAccess, isInJavaScript, unwrap } from "../nodes";
import type { ProgramView } from "../program-view";
import type { Type } from "../type";
import { type ComputedStore, EVERY_NAME, type Implementation } from "./implementation";
import { namesOfKey } from "./keys";
import { isFromPackage } from "./package-objects";
import { PAIRS } from "./places";

/** Only the syntax can rule a function out where the type is inferred or empty. */
export function mayBeFunction({ ts, types }: ProgramView, value: TS.Node): boolean {
  if (types.at(value).mayBeCallable) return !ts.isObjectLiteralExpression(value);
  const isIndirect =
    (ts.isIdentifier(value) && value.text !== "undefined") || isAccess(ts, value) || ts.isCallExpression(value);
  return isIndirect && isInJavaScript(value);
}

/** The functions that the program stores under computed names. A loosely typed value is data, unless one is seen in it. */
export class ComputedMembers {
  constructor(private readonly view: ProgramView) {}

  named(name: string): readonly Implementation[] {
    return this.#byName().get(name) ?? [];
  }

  readonly #byName = once(() => {
    const { types, index } = this.view;
    const members = new Map<string, Implementation[]>();
    types.prefetchTypes(index().computedStores.flatMap(({ key, value }) => [key ?? [], value ?? []].flat()));
    for (const store of index().computedStores) {
      const { node, owner, key, value } = store;
      if (key && ((value && !mayBeFunction(this.view, value)) || types.at(key).is("number"))) continue;
      const functions = this.#isPlatformGlobal(owner) ? [] : this.#functionsIn(store);
      for (const name of key && functions.length > 0 ? namesOfKey(this.view, key) : [EVERY_NAME])
        for (const supplied of functions)
          append(members, name, { name, role: "value", node, value: supplied, owner, origin: "assigned" });
    }
    return members;
  });

  /** Nobody is taken to patch `JSON` or `Math`, least of all under a computed name. */
  #isPlatformGlobal(owner: TS.Node): boolean {
    const { ts, types, compiler } = this.view;
    const name = unwrap(ts, owner as TS.Expression);
    return (
      ts.isIdentifier(name) && types.declarationsAt(name).some((it) => compiler.isDefaultLibrary(it.getSourceFile()))
    );
  }

  /** Undefined stands for a function whose code is not seen. */
  #functionsIn({ node, key, value }: ComputedStore): (TS.Node | undefined)[] {
    const { ts, types, index } = this.view;
    const isFunction = (type: Type): boolean => type.parts.some((part) => part.signatures.length > 0);
    if (!value) return [undefined];
    const held = key ? [types.any] : types.at(node).parts.flatMap((it) => (it.isVague ? [it] : it.indexTypes));
    if (!held.some((type) => type.mayBeCallable)) return [];
    const { nodes, gaps } = index().backward.at(value, key ? [] : PAIRS);
    const functions = nodes.filter((it) => hasBody(ts, it) && !ts.isGetAccessorDeclaration(it));
    const isHidden =
      (functions.length === 0 && [...held, ...nodes.map((it) => types.at(it))].some(isFunction)) ||
      gaps.some((it) => (ts.isParameter(it) || ts.isCallExpression(it)) && isFunction(types.at(it))) ||
      nodes.some((it) => types.at(it).isVague && ts.isCallExpression(it) && isFromPackage(this.view, it));
    return isHidden ? [...functions, undefined] : functions;
  }
}
