import type TS from "typescript";
import { append, memoize, once, remember } from "../../common/memo";
import { type Composition, EVERY_NAME, type Implementation } from "../../compiler/members/program-index";
import {
  constantInitializer,
  declaredName,
  findAncestor,
  hasModifier,
  isAmbient,
  isBracketOrCast,
  unwrap,
} from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import { inherits, type Type } from "../../compiler/type";
import { listForeignShapes } from "./foreign-shapes";
import type { Outside } from "./outside";
import { fits, fitsDictionary } from "./shapes";

const NONE: readonly Implementation[] = [];

/** Works out which of the program's members an outside object may have. */
export class Dispatch {
  readonly #possible = new Map<Implementation, Map<Type, boolean>>();
  readonly #candidates = new Map<Type, Map<string, readonly Implementation[]>>();

  constructor(private readonly view: ProgramView) {}

  /** Every member by this name. The same array is returned each time, so results can be cached by it. */
  readonly named = memoize((name: string): readonly Implementation[] => [
    ...(this.view.index().members.get(name) ?? NONE),
    ...(this.#keyedWrites().get(name) ?? NONE),
  ]);

  gettersNamed(name: string): readonly Implementation[] {
    return this.view.index().getters.get(name) ?? NONE;
  }

  /** Getters that were put on an object or a prototype after it was made. */
  readonly patchedGetters = memoize((name: string) => this.gettersNamed(name).filter((it) => it.origin === "assigned"));

  readonly allGetters = once(() => [...this.view.index().getters.values()].flat());

  /** Those that spreading or serialising an object runs. A class's getters live on its prototype. */
  readonly ownGetters = once(() => this.allGetters().filter(({ owner }) => !this.view.ts.isClassLike(owner)));

  readonly gettersOf = memoize((type: Type) => this.allGetters().filter((getter) => this.#mayBeOn(getter, type)));

  /** The members by this name that the object may have. */
  candidates(object: Outside, name: string): readonly Implementation[] {
    if (this.originOf(object)) return this.named(name).filter((member) => this.mayHave(object, member));
    const byName = remember(this.#candidates, object.type, () => new Map<string, readonly Implementation[]>());
    return remember(byName, name, () => this.named(name).filter((member) => this.#mayBeOn(member, object.type)));
  }

  mayHave(object: Outside, member: Implementation): boolean {
    if (member.origin === "proxied" && this.#isMadeBy(object, member.owner)) return true;
    const origin = this.originOf(object);
    if (!origin) return this.#mayBeOn(member, object.type);
    if (member.origin !== "declared")
      return this.#mayBeOn(member, object.type.isVague ? this.view.types.at(origin) : object.type);
    const exact = this.view.types.at(origin);
    if (member.owner === origin || this.#isDeclaredOn(member, exact)) return true;
    return this.#carriers(member).some((carrier) => carrier === exact || carrier === object.type);
  }

  /** The literal or `new` behind a constant, which pins down its class. */
  originOf({ source }: Outside): TS.Expression | undefined {
    const { ts, types } = this.view;
    const value = this.#constantValue(source);
    if (!value) return undefined;
    if (ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value)) return value;
    if (!ts.isNewExpression(value) || value.expression.getText() === "Proxy") return undefined;
    const isFixedClass = (node: TS.Node): boolean => ts.isClassLike(node) || isAmbient(ts, node);
    return types.declarationsAt(value.expression).some(isFixedClass) ? value : undefined;
  }

  /** Whether the object's declaration may tell more about it than its type does. */
  isConstant({ source }: Outside): boolean {
    return this.#constantValue(source) !== undefined;
  }

  /** A type that the program takes from outside, that has this member with no body, and that fits `wanted`. */
  findForeign(wanted: Type, name: string): Type | undefined {
    const shapes = this.#foreignShapes().get(name) ?? [];
    return shapes.find((shape) => wanted.parts.some((part) => fits(this.view.ts, shape, part)));
  }

  /** The types of all objects that have this member. */
  readonly shapesOf = memoize((member: Implementation): readonly Type[] => {
    const { ts, types } = this.view;
    const { owner } = member;
    if (!ts.isClassLike(owner)) return this.#viewsOf(member).flatMap((node) => types.at(node).parts);
    const family = [owner, ...(this.#descendants().get(owner) ?? [])].map((node) => this.view.types.instanceOf(node));
    // A subclass that overrides the member has the base's only by way of `super`.
    return family.filter(
      (type, index) => index === 0 || this.#isDeclaredOn(member, type) || !type.members.has(member.name),
    );
  });

  #mayBeOn(member: Implementation, type: Type): boolean {
    const answers = remember(this.#possible, member, () => new Map<Type, boolean>());
    return remember(answers, type, () => type.parts.some((part) => this.#mayBeOnPart(member, part)));
  }

  #mayBeOnPart(member: Implementation, part: Type): boolean {
    const { ts } = this.view;
    if (part.isPrimitive) return false;
    if (this.#isDeclaredOn(member, part)) return true;
    if (member.name.startsWith("#") && member.origin === "declared") return false;
    if (hasModifier(member.node, ts.SyntaxKind.StaticKeyword)) return this.#mayBeStaticOn(member, part);
    const shapes = this.shapesOf(member);
    if (member.name === EVERY_NAME && member.origin !== "declared") {
      // A proxy of an unknown shape would otherwise stand behind every read in the program.
      return shapes.some((shape) => (shape.members.size > 0 ? fits(ts, shape, part) : shape === part && !part.isVague));
    }
    if (member.origin === "assigned") return shapes.some((shape) => this.#mayBeSameObject(shape, part));
    if (ts.isClassLike(member.owner))
      return shapes.some((shape) => fits(ts, shape, part) && fitsDictionary(shape, part));
    return shapes.some((shape) => fits(ts, shape, part)) || this.#carriers(member).some((it) => fits(ts, it, part));
  }

  #mayBeSameObject(target: Type, part: Type): boolean {
    const { ts, compiler } = this.view;
    if (fits(ts, target, part)) return true;
    // Nobody has patched the built-ins, so a write through a loose type is not one to an array or a map.
    const isBuiltIn = part.declarations.some(
      (node) => ts.isInterfaceDeclaration(node) && compiler.isDefaultLibrary(node.getSourceFile()),
    );
    return !isBuiltIn && fits(ts, part, target);
  }

  #mayBeStaticOn({ owner, name }: Implementation, part: Type): boolean {
    const { ts } = this.view;
    if (!ts.isClassLike(owner)) return false;
    const instance = this.view.types.instanceOf(owner);
    const declaration = part.members.get(name)?.declarations()[0];
    if (declaration && hasModifier(declaration, ts.SyntaxKind.StaticKeyword))
      return inherits(instance, declaration.parent);
    const statics = instance.ancestry
      .flatMap((type) => type.declarations.filter(ts.isClassLike))
      .flatMap((node) => node.members.filter((member) => hasModifier(member, ts.SyntaxKind.StaticKeyword)));
    const names = new Set(statics.map((member) => declaredName(ts, member)));
    return part.indexTypes.length === 0 && part.requiredNames.every((it) => names.has(it) || it in Function.prototype);
  }

  #isDeclaredOn(member: Implementation, type: Type): boolean {
    return type.members.get(member.name)?.declarations().includes(member.node) === true;
  }

  /** An object is known by its own type, and by each type that it is cast to or declared as. */
  #viewsOf({ owner, origin }: Implementation): TS.Node[] {
    const { ts } = this.view;
    const views = [origin === "assigned" ? unwrap(ts, owner as TS.Expression) : owner];
    if (origin === "assigned") return views;
    let outer = owner;
    while (isBracketOrCast(ts, outer.parent)) views.push((outer = outer.parent));
    const { parent } = outer;
    const isInitializer = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
    if (isInitializer && parent.type) views.push(parent.name);
    return views.filter((node, index) => index === 0 || !this.view.types.at(node).isVague);
  }

  /** The types of the objects that a spread or `Object.assign` may copy a literal's member into. */
  readonly #carriers = memoize((member: Implementation): readonly Type[] => {
    const { ts, types } = this.view;
    if (member.role === "getter" || !ts.isObjectLiteralExpression(member.owner)) return [];
    const copies = this.#compositions().get(member.name) ?? [];
    const shapes = new Set(this.shapesOf(member));
    const carriers = new Set<Type>();
    for (const shape of shapes) {
      for (const { source, composition } of copies) {
        if (!fits(ts, shape, source)) continue;
        for (const result of composition.results.flatMap((node) => types.at(node).parts)) {
          shapes.add(result);
          carriers.add(result);
        }
      }
    }
    return [...carriers];
  });

  readonly #compositions = once(() => {
    const { types } = this.view;
    const { compositions } = this.view.index();
    types.prefetchTypes(compositions.flatMap((composition) => composition.sources));
    const byName = new Map<string, { source: Type; composition: Composition }[]>();
    for (const composition of compositions) {
      for (const source of composition.sources.flatMap((node) => types.at(node).parts)) {
        for (const name of source.members.keys()) append(byName, name, { source, composition });
      }
    }
    return byName;
  });

  readonly #keyedWrites = once(() => {
    const { ts, types } = this.view;
    const writes = this.view
      .index()
      .keyedWrites.map((node) => ({ node, target: unwrap(ts, node.left) as TS.ElementAccessExpression }));
    types.prefetchTypes(writes.map(({ target }) => target.argumentExpression));
    const byName = new Map<string, Implementation[]>();
    for (const { node, target } of writes) {
      const keys = types.at(target.argumentExpression).parts;
      // An untyped value under any of several keys is a copy of an object's data, and no new method.
      if (keys.length > 1 && types.at(node.right).isVague) continue;
      for (const { literal: name } of keys) {
        if (typeof name !== "string") continue;
        append(byName, name, {
          name,
          role: "value",
          node,
          value: node.right,
          owner: target.expression,
          origin: "assigned",
        });
      }
    }
    return byName;
  });

  readonly #descendants = once(() => {
    const { subclasses } = this.view.index();
    this.view.types.prefetchTypes(subclasses);
    const byBase = new Map<TS.Node, TS.ClassLikeDeclaration[]>();
    for (const subclass of subclasses) {
      const bases = this.view.types.instanceOf(subclass).ancestry.flatMap((type) => type.declarations);
      for (const base of new Set(bases)) if (base !== subclass) append(byBase, base, subclass);
    }
    return byBase;
  });

  readonly #foreignShapes = once(() => listForeignShapes(this.view));

  #constantValue(source: TS.Node | undefined): TS.Expression | undefined {
    const { ts, types } = this.view;
    if (!source || !ts.isIdentifier(source)) return undefined;
    return constantInitializer(ts, types.declarationsAt(source)[0]);
  }

  /** Whether a constant holds this proxy, directly or from the function that makes it. */
  #isMadeBy(object: Outside, proxy: TS.Node): boolean {
    const { ts, types } = this.view;
    const value = this.#constantValue(object.source);
    if (!value || !(ts.isCallExpression(value) || ts.isNewExpression(value))) return false;
    const makers = types.declarationsAt(value.expression).filter((node) => !ts.isSourceFile(node));
    return value === proxy || findAncestor(proxy, (node): node is TS.Node => makers.includes(node)) !== undefined;
  }
}
