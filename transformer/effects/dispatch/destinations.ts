import type TS from "typescript";
import { memoize, once, remember } from "../../common/memo";
import { EVERY_NAME, type Merge } from "../../compiler/members/implementation";
import { accessedName, isAccess, makesObject, unwrap } from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Type } from "../../compiler/type";
import { isDictionary, type Kinship } from "./kinship";
import type { Stores } from "./stores";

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
    private readonly kinship: Kinship,
    private readonly stores: Stores,
  ) {}

  /**
   * Whether the target is seen to be the object, or of its type. That is all that is asked for a loosely typed value,
   * because nearly every program stores some into objects that could be anything.
   */
  isSeenAt(target: TS.Node, { type, origin }: Destination): boolean {
    const { ts, types, index } = this.view;
    const { nodes, gaps, around } = index().trails.of(target);
    if (origin && nodes.includes(origin)) return true;
    // What a decorator puts on a class is there for each of its objects.
    const open = origin && !nodes.some(ts.isClassLike) ? gaps : nodes;
    if (open.length === 0) return false;
    const seen = [open, ...(this.kinship.isBuiltIn(type) ? [] : [around])];
    if (seen.some((list) => this.kinship.hasKinAmong(this.#typesOf(list), type))) return true;
    // A decorator or a mixin that cannot be followed may be given any class that is not plain.
    const isLoosePrototype = (gap: TS.Node): boolean =>
      isAccess(ts, gap) && accessedName(ts, gap) === "prototype" && types.at(gap).isVague;
    return !this.kinship.lineageOf(type).every(this.kinship.isPlainClass) && gaps.some(isLoosePrototype);
  }

  /** Whether the target is a literal that is later held as the type. */
  becomes(target: TS.Node, type: Type): boolean {
    return this.kinship.hasKinAmong(this.#laterTypesOf(target), type);
  }

  /** Whether nothing rules out that the target is the object. */
  mayBeAt(target: TS.Node, object: Destination): boolean {
    const { types, index } = this.view;
    const { kinship } = this;
    const { type, origin } = object;
    const { nodes, gaps } = index().trails.of(target);
    if (this.isSeenAt(target, object)) return true;
    if (kinship.lineageOf(type).length > 0 && isDictionary(types.at(unwrap(this.view.ts, target as TS.Expression))))
      return false;
    const anchor = kinship.anchorOf(type);
    if (kinship.isBuiltIn(type))
      return this.#typesOf(origin ? gaps : nodes).some((view) =>
        anchor ? kinship.mayStandFor(view, type) : view.signatures.length > 0,
      );
    if (!origin && !anchor)
      return (
        gaps.length > 0 ||
        nodes.some((node) => this.#mayGetTo(node, (it) => types.at(it).parts.includes(type) || type.isVague))
      );
    if (origin && !this.#mayGetTo(origin, (it) => gaps.includes(it))) return false;
    return (
      this.#typesOf(gaps).some((view) => kinship.mayStandFor(type, view)) ||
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
  readonly isSeenToChange = memoize((type: Type): boolean => this.kinship.hasKinAmong(this.#changedTypes(), type));

  /** Whether the object that is made at `node` escapes, or is seen at a place that passes the test. */
  #mayGetTo(node: TS.Node, test: (place: TS.Node) => boolean): boolean {
    const { ts, index } = this.view;
    if (!ts.isObjectLiteralExpression(node)) return makesObject(ts, node);
    const { nodes, escapes } = index().onward.of(node);
    const isCopied = this.stores.merging(EVERY_NAME).some(({ sources }) => sources.some((it) => nodes.has(it)));
    return escapes || isCopied || [...nodes].some(test);
  }

  readonly #laterTypesOf = memoize((target: TS.Node): readonly Type[] => {
    const { trails, onward } = this.view.index();
    const literals = trails.of(target).nodes.filter(this.view.ts.isObjectLiteralExpression);
    return this.#typesOf(literals.flatMap((it) => [...onward.of(it).nodes]));
  });

  /** Only a loosely typed target needs its trail followed to tell what kind of object it is. */
  readonly #changedTypes = once(() => {
    const { ts, types, index } = this.view;
    const stores = index().computedStores.filter(({ key }) => key && !types.at(key).is("number"));
    const targets = [...this.stores.merging(EVERY_NAME).map((it) => it.target), ...stores.map((it) => it.owner)];
    const bare = targets.map((it) => unwrap(ts, it as TS.Expression));
    types.prefetchTypes(bare);
    const isLoose = (type: Type): boolean => type.isVague || type.indexTypes.some((it) => it.isVague);
    return this.#typesOf(bare.flatMap((it) => (isLoose(types.at(it)) ? index().trails.of(it).nodes : [it])));
  });

  readonly #typesOf = memoize((nodes: readonly TS.Node[]): readonly Type[] => {
    const { types } = this.view;
    types.prefetchTypes(nodes);
    return [...new Set(nodes.flatMap((node) => types.at(node).parts).filter((part) => !part.isPrimitive))];
  });
}
