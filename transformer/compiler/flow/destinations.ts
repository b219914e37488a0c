import type TS from "typescript";
import { memoize, once, remember } from "../../common/memo";
import { EVERY_NAME, type Merge } from "./implementation";
import { accessedName, isAccess, makesObject, unwrap } from "../nodes";
import type { ProgramView } from "../program-view";
import type { Type } from "../type";
import { isDictionary, type TypeHierarchy } from "./type-hierarchy";
import type { ComputedMembers } from "./computed-members";

/** An object as a store sees it: by one of its types, and by the place that makes it if it is exact. */
export interface Destination {
  readonly type: Type;
  readonly origin: TS.Node | undefined;
}

/** Decides whether a store or a merge may go to an object. */
export class Destinations {
  readonly #merges = new Map<TS.Node | Type, Map<string, readonly Merge[]>>();

  constructor(
    private readonly view: ProgramView,
    private readonly hierarchy: TypeHierarchy,
    private readonly stores: ComputedMembers,
  ) {}

  /**
   * Whether the target is seen to be the object, or of its type. That is all that is asked for a loosely typed value,
   * because nearly every program stores some into objects that could be anything.
   */
  isSeenAt(target: TS.Node, { type, origin }: Destination): boolean {
    const { ts, types, index } = this.view;
    const { nodes, gaps, around } = index().backward.of(target);
    if (origin && nodes.includes(origin)) return true;
    // What a decorator puts on a class is there for each of its objects.
    const open = origin && !nodes.some(ts.isClassLike) ? gaps : nodes;
    if (open.length === 0) return false;
    const seen = [open, ...(this.hierarchy.isBuiltIn(type) ? [] : [around])];
    if (seen.some((list) => this.hierarchy.hasKinAmong(this.#typesOf(list), type))) return true;
    // A decorator or a mixin that cannot be followed may be given any class that is not plain.
    const isLoosePrototype = (gap: TS.Node): boolean =>
      isAccess(ts, gap) && accessedName(ts, gap) === "prototype" && types.at(gap).isVague;
    return !this.hierarchy.lineageOf(type).every(this.hierarchy.isPlainClass) && gaps.some(isLoosePrototype);
  }

  /** Whether the target is a literal that is later held as the type. */
  becomes(target: TS.Node, type: Type): boolean {
    return this.hierarchy.hasKinAmong(this.#laterTypesOf(target), type);
  }

  /** Whether nothing rules out that the target is the object. */
  mayBeAt(target: TS.Node, object: Destination): boolean {
    const { types, index } = this.view;
    const { hierarchy } = this;
    const { type, origin } = object;
    const { nodes, gaps } = index().backward.of(target);
    if (this.isSeenAt(target, object)) return true;
    if (hierarchy.lineageOf(type).length > 0 && isDictionary(types.at(unwrap(this.view.ts, target as TS.Expression))))
      return false;
    const anchor = hierarchy.anchorOf(type);
    if (hierarchy.isBuiltIn(type))
      return this.#typesOf(origin ? gaps : nodes).some((view) =>
        anchor ? hierarchy.mayStandFor(view, type) : view.signatures.length > 0,
      );
    if (!origin && !anchor)
      return (
        gaps.length > 0 ||
        nodes.some((node) => this.#mayGetTo(node, (it) => types.at(it).parts.includes(type) || type.isVague))
      );
    if (origin && !this.#mayGetTo(origin, (it) => gaps.includes(it))) return false;
    return (
      this.#typesOf(gaps).some((view) => hierarchy.mayStandFor(type, view)) ||
      gaps.some((gap) => types.at(gap).parts.length === 0)
    );
  }

  /** The merges that are seen to go to the object, or else all that may, among those that may carry this name. */
  mergesInto(object: Destination, name: string, mustBeSeen: boolean): readonly Merge[] {
    const goesThere = ({ target }: Merge): boolean =>
      mustBeSeen ? this.isSeenAt(target, object) : this.mayBeAt(target, object);
    const byName = remember(this.#merges, object.origin ?? object.type, () => new Map<string, readonly Merge[]>());
    return remember(byName, `${mustBeSeen} ${name}`, () => this.stores.merging(name).filter(goesThere));
  }

  /** Whether a merge or a computed store is seen to go to objects of the type, which may then have any member. */
  readonly isSeenToChange = memoize((type: Type): boolean => this.hierarchy.hasKinAmong(this.#changedTypes(), type));

  /** Whether the object that is made at `node` escapes, or is seen at a place that passes the test. */
  #mayGetTo(node: TS.Node, test: (place: TS.Node) => boolean): boolean {
    const { ts, index } = this.view;
    if (!ts.isObjectLiteralExpression(node)) return makesObject(ts, node);
    const { nodes, escapes } = index().forward.of(node);
    const isCopied = this.stores.merging(EVERY_NAME).some(({ sources }) => sources.some((it) => nodes.has(it)));
    return escapes || isCopied || [...nodes].some(test);
  }

  readonly #laterTypesOf = memoize((target: TS.Node): readonly Type[] => {
    const { backward, forward } = this.view.index();
    const literals = backward.of(target).nodes.filter(this.view.ts.isObjectLiteralExpression);
    return this.#typesOf(literals.flatMap((it) => [...forward.of(it).nodes]));
  });

  /** Only a loosely typed target needs its trail followed to tell what kind of object it is. */
  readonly #changedTypes = once(() => {
    const { ts, types, index } = this.view;
    const stores = index().computedStores.filter(({ key }) => key && !types.at(key).is("number"));
    const targets = [...this.stores.merging(EVERY_NAME).map((it) => it.target), ...stores.map((it) => it.owner)];
    const bare = targets.map((it) => unwrap(ts, it as TS.Expression));
    types.prefetchTypes(bare);
    const isLoose = (type: Type): boolean => type.isVague || type.indexTypes.some((it) => it.isVague);
    return this.#typesOf(bare.flatMap((it) => (isLoose(types.at(it)) ? index().backward.of(it).nodes : [it])));
  });

  readonly #typesOf = memoize((nodes: readonly TS.Node[]): readonly Type[] => {
    const { types } = this.view;
    types.prefetchTypes(nodes);
    return [...new Set(nodes.flatMap((node) => types.at(node).parts).filter((part) => !part.isPrimitive))];
  });
}
