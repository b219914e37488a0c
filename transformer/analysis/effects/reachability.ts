import type { Type } from "../compiler/type";
import { memoize } from "../memo";
import type { ProgramView } from "../program-view";
import { containerItems } from "./built-ins/containers";
import { LIMITS } from "./limits";
import { fits } from "./shapes";

/** Finds the types of the objects that serialising a value can come across. */
export class Reachability {
  constructor(private readonly view: ProgramView) {}

  /** By way of declared properties and elements. */
  readonly below = memoize((root: Type): readonly Type[] => {
    const found = this.#close(root.parts.flatMap((part) => this.#children(part)));
    return found.size > LIMITS.reachableTypes ? [this.view.types.any, ...found] : [...found];
  });

  /** By way of properties that a wider object has and its declared type hides. */
  readonly hidden = memoize((root: Type): readonly Type[] => {
    const { ts } = this.view;
    const wider = [...root.parts, ...this.below(root)].flatMap((type) => {
      const [name] = type.requiredNames;
      if (name === undefined || containerItems(this.view, type)) return [];
      const owners = this.view.dispatch.named(name).filter((member) => member.origin === "declared");
      return owners.flatMap((member) => this.view.dispatch.shapesOf(member)).filter((shape) => fits(ts, shape, type));
    });
    return [...this.#close(wider.flatMap((shape) => this.#children(shape)))];
  });

  #close(roots: readonly Type[]): Set<Type> {
    const found = new Set<Type>();
    const add = (type: Type): void => type.parts.forEach((part) => part.isPrimitive || found.add(part));
    roots.forEach(add);
    for (const type of found) {
      if (found.size > LIMITS.reachableTypes) break;
      this.#children(type).forEach(add);
    }
    return found;
  }

  readonly #children = memoize((type: Type): readonly Type[] => {
    const { ts } = this.view;
    if (type.isVague) return [this.view.types.any];
    const items = containerItems(this.view, type);
    if (items) return items;
    const below = [...type.indexTypes];
    for (const member of type.members.values()) {
      const isMethod = member
        .declarations()
        .some((node) => ts.isMethodDeclaration(node) || node.kind === ts.SyntaxKind.MethodSignature);
      if (member.name === "toJSON") below.push(...member.type().signatures.map((signature) => signature.returnType()));
      else if (!isMethod && member.type().signatures.length === 0) below.push(member.type());
    }
    return below;
  });
}
