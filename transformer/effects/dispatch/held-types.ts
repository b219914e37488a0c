import type TS from "typescript";
import { memoize } from "../../common/memo";
import type { ProgramView } from "../../compiler/program-view";
import type { Member, Type } from "../../compiler/type";
import { containerItems } from "../built-ins/containers";
import { LIMITS } from "../limits";
import type { Dispatch } from "./dispatch";
import { fits } from "./shapes";

/** Finds the types of the objects that serialising a value can come across. */
export class HeldTypes {
  constructor(
    private readonly view: ProgramView,
    private readonly dispatch: Dispatch,
  ) {}

  /** By way of declared properties and elements. */
  readonly below = memoize((root: Type) => this.#close(root, (type) => this.#children(type)));

  /** The further types that come by way of properties which a declared type hides. */
  readonly hidden = memoize((root: Type): readonly Type[] => {
    const declared = new Set(this.below(root));
    const all = this.#close(root, (type) => [...this.#children(type), ...this.hiddenProperties(type)]);
    return all.filter((type) => !declared.has(type));
  });

  /** The types of the extra properties that the program's wider objects have, where they fit this type. */
  readonly hiddenProperties = memoize((type: Type): readonly Type[] => {
    const { dispatch } = this;
    const { ts } = this.view;
    if (containerItems(this.view, type)) return [];
    const names = type.requiredNames.length > 0 ? type.requiredNames : [...type.members.keys()];
    const lists = names.map((name) => dispatch.named(name).filter((member) => member.origin === "declared"));
    // A wider object has every required name, so the rarest of them finds it soonest.
    const members =
      type.requiredNames.length > 0
        ? lists.sort((one, other) => one.length - other.length).find((list) => list.length > 0)
        : lists.flat();
    const shapes = new Set(members?.flatMap((member) => dispatch.shapesOf(member)));
    const extras = [...shapes]
      .filter((shape) => fits(ts, shape, type))
      .flatMap((shape) => [...shape.members.values()].filter(({ name }) => !type.members.has(name)));
    return [...new Set(extras.filter((member) => this.#isData(member)).map((member) => member.type()))];
  });

  #close(root: Type, next: (type: Type) => readonly Type[]): readonly Type[] {
    const found = new Set<Type>();
    const addBelow = (type: Type): void => {
      for (const part of next(type).flatMap((inner) => inner.parts)) if (!part.isPrimitive) found.add(part);
    };
    root.parts.forEach(addBelow);
    for (const type of found) {
      if (found.size > LIMITS.reachableTypes) return [this.view.types.any, ...found];
      addBelow(type);
    }
    return [...found];
  }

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
