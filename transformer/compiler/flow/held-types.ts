import type TS from "typescript";
import { LIMITS } from "../../common/limits";
import { memoize } from "../../common/memo";
import { containerItems } from "../containers";
import type { ProgramView } from "../program-view";
import type { Member, Type } from "../type";

/** Finds the types of the objects that serialising a value can come across, by its declared properties and elements. */
export class HeldTypes {
  constructor(private readonly view: ProgramView) {}

  readonly below = memoize((root: Type): readonly Type[] => {
    const found = new Set<Type>();
    const addBelow = (type: Type): void => {
      for (const part of this.#children(type).flatMap((inner) => inner.parts)) if (!part.isPrimitive) found.add(part);
    };
    root.parts.forEach(addBelow);
    for (const type of found) {
      if (found.size > LIMITS.reachableTypes) return [this.view.types.any, ...found];
      addBelow(type);
    }
    return [...found];
  });

  #isData(member: Member): boolean {
    const { ts } = this.view;
    const isMethod = (node: TS.Node): boolean =>
      ts.isMethodDeclaration(node) || node.kind === ts.SyntaxKind.MethodSignature;
    return (
      !member.name.startsWith("#") && !member.declarations().some(isMethod) && member.type().signatures.length === 0
    );
  }

  readonly #children = memoize((type: Type): readonly Type[] => {
    if (type.isVague) return [this.view.types.any];
    const items = containerItems(this.view, type);
    if (items) return items;
    const replacements =
      type.members
        .get("toJSON")
        ?.type()
        .signatures.map((signature) => signature.returnType()) ?? [];
    const data = [...type.members.values()].filter((member) => this.#isData(member));
    return [...type.indexTypes, ...replacements, ...data.map((member) => member.type())];
  });
}
