import type TS from "typescript";
import { memoize, remember } from "../../common/memo";
import { EVERY_NAME, type Implementation } from "./implementation";
import { hasModifier, makesObject } from "../nodes";
import type { ProgramView } from "../program-view";
import type { Type } from "../type";
import type { Destination, Destinations } from "./destinations";
import { hasAllNames, isDeclaredOn, type TypeHierarchy } from "./type-hierarchy";
import type { ExactObjects } from "./exact-objects";
import type { Outside } from "./outside";
import type { ComputedMembers } from "./computed-members";

/** Says how much points to a member's being on an object. None of it rules out the callee of an explicit call. */
export class Likeness {
  readonly #passes = memoize<Implementation, Map<Type, boolean>>(() => new Map());

  constructor(
    private readonly view: ProgramView,
    private readonly hierarchy: TypeHierarchy,
    private readonly exact: ExactObjects,
    private readonly stores: ComputedMembers,
    private readonly destinations: Destinations,
  ) {}

  /** Whether the object's type names the member's owner, or the owner is seen to get to the object. */
  isNamedBy(object: Outside, member: Implementation): boolean {
    const parts = this.exact.partsOf(object);
    if (parts.some((part) => isDeclaredOn(member, part))) return true;
    const { types, nodes } = this.viewsOf(member);
    const isSeen = object.source !== undefined && nodes.has(object.source);
    return isSeen || parts.some((part) => this.hierarchy.hasKinAmong(types, part));
  }

  /** Whether it is named, or its owner has all the members that the object's type asks for. */
  isLikelyOn(object: Outside, member: Implementation): boolean {
    const parts = this.exact
      .partsOf(object)
      .filter((part) => !part.isVague && (member.name !== EVERY_NAME || part.requiredNames.length > 0));
    const looksAlike = (view: Type): boolean =>
      !view.isVague && parts.some((part) => hasAllNames(view, part) && this.hierarchy.mayStandFor(view, part));
    return (
      this.#shapesOf(member).some(looksAlike) ||
      this.isNamedBy(object, member) ||
      this.viewsOf(member).types.some(looksAlike)
    );
  }

  /** Whether a hook can be on a type that its owner does not look like. For that it must move, or its owner grow. */
  mayPassFor(type: Type, hook: Implementation): boolean {
    return remember(
      this.#passes(hook),
      type,
      () =>
        type.isVague ||
        this.#mayMove(hook) ||
        type.parts.some((part) => !part.isPrimitive && part.requiredNames.every((name) => this.#mayGain(hook, name))),
    );
  }

  /** The places where the member's owner is seen, and the types that it has there. */
  readonly viewsOf = memoize(
    ({ node, owner, origin }: Implementation): { nodes: ReadonlySet<TS.Node>; types: readonly Type[] } => {
      const { ts, types, index } = this.view;
      const { backward, forward } = index();
      const target =
        origin === "proxied" ? (owner as TS.NewExpression).arguments?.[0] : origin === "assigned" ? owner : undefined;
      const { nodes: before = [], around = [] } = target ? backward.of(target) : {};
      const classes = [owner, ...before, ...around.filter(ts.isClassLike)].flatMap((it) =>
        it.kind === ts.SyntaxKind.ThisKeyword ? types.at(it).parts.flatMap((part) => part.declarations) : [it],
      );
      const family = classes.filter(ts.isClassLike).flatMap(this.hierarchy.familyOf);
      const made = (origin === "assigned" ? before : [owner]).filter(
        (it) =>
          ts.isCallExpression(it) ||
          (makesObject(ts, it) && (!ts.isClassLike(it) || hasModifier(node, ts.SyntaxKind.StaticKeyword))),
      );
      const reached = [
        ...made.map(forward.of),
        ...family.flatMap((it) => it.declarations.filter(ts.isClassLike)).map(forward.ofInstances),
      ];
      const nodes = new Set([...(origin === "assigned" ? before : []), ...reached.flatMap((it) => [...it.nodes])]);
      const seen = [...before, ...nodes];
      types.prefetchTypes(seen);
      return { nodes, types: [...new Set([...family, ...seen.flatMap((it) => types.at(it).parts)])] };
    },
  );

  #shapesOf({ owner }: Implementation): readonly Type[] {
    const { ts, types } = this.view;
    return ts.isClassLike(owner) ? this.hierarchy.familyOf(owner) : ts.isSourceFile(owner) ? [] : types.at(owner).parts;
  }

  /** A spread copies a literal's methods and a class's fields. Anything else moves only with its class or by reflection. */
  readonly #mayMove = memoize((hook: Implementation): boolean => {
    const { ts, index } = this.view;
    const merges = this.stores.merging(hook.name);
    if (hook.origin !== "declared" || hasModifier(hook.node, ts.SyntaxKind.StaticKeyword)) return true;
    if (hook.role !== "getter" && !(ts.isClassLike(hook.owner) && hook.role === "method")) {
      if (!ts.isObjectLiteralExpression(hook.owner)) return true;
      const { nodes, escapes } = index().forward.of(hook.owner);
      return (
        escapes ||
        [...nodes].some(({ parent }) => ts.isSpreadAssignment(parent)) ||
        merges.some(({ sources }) => sources.some((it) => nodes.has(it)))
      );
    }
    const isHandedOn = (node: TS.Node): boolean => {
      const { nodes, escapes } = index().forward.of(node);
      return escapes || !this.hierarchy.isPlainClass(node) || [...nodes].some((it) => ts.isParameter(it.parent));
    };
    return (
      this.#shapesOf(hook)
        .flatMap((it) => it.declarations.filter(ts.isClassLike))
        .some(isHandedOn) ||
      merges.some(({ sources, isShallow }) => !isShallow && sources.some((it) => this.#isOwnerAt(hook, it)))
    );
  });

  #mayGain(hook: Implementation, name: string): boolean {
    const { destinations } = this;
    const assigned = (this.view.index().members.get(name) ?? []).filter(({ origin }) => origin === "assigned");
    const gains = (object: Destination): boolean =>
      object.type.members.has(name) ||
      destinations.isSeenToChange(object.type) ||
      assigned.some(({ owner }) => destinations.mayBeAt(owner, object));
    return name in Object.prototype || this.#ownersOf(hook).some(gains);
  }

  #isOwnerAt(hook: Implementation, node: TS.Node): boolean {
    return this.#ownersOf(hook).some((object) => this.destinations.isSeenAt(node, object));
  }

  #ownersOf(hook: Implementation): Destination[] {
    return this.#shapesOf(hook).map((type) => ({
      type,
      origin: this.view.ts.isClassLike(hook.owner) ? undefined : hook.owner,
    }));
  }
}
