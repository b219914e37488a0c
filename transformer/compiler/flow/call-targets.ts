import type TS from "typescript";
import { memoize, once, remember } from "../../common/memo";
import { EVERY_NAME, type Implementation } from "./implementation";
import { baseOf, hasModifier, isAmbient, unwrap, withWrapping } from "../nodes";
import type { ProgramView } from "../program-view";
import { inherits, type Type } from "../type";
import { containerItems } from "../containers";
import { type Destination, Destinations } from "./destinations";
import { ForeignObjects } from "./foreign-objects";
import { hasAllNames, isDeclaredOn, isDictionary, TypeHierarchy } from "./type-hierarchy";
import { Likeness } from "./likeness";
import { ExactObjects } from "./exact-objects";
import type { Outside } from "./outside";
import { ComputedMembers } from "./computed-members";

/**
 * Works out which of the program's members an outside object may have. By default that is every one by the name.
 * Only two things rule a member out: the object is an exact constant, or its type is nominal.
 */
export class CallTargets {
  readonly hierarchy: TypeHierarchy;
  readonly exact: ExactObjects;
  readonly stores: ComputedMembers;
  readonly likeness: Likeness;
  readonly foreign: ForeignObjects;
  readonly #destinations: Destinations;
  readonly #wildcards = new Map<Type | TS.Node, readonly Implementation[]>();
  readonly #answers = new Map<Implementation, Map<Type | TS.Node, boolean>>();

  constructor(private readonly view: ProgramView) {
    this.hierarchy = new TypeHierarchy(view);
    this.stores = new ComputedMembers(view);
    this.#destinations = new Destinations(view, this.hierarchy, this.stores);
    this.exact = new ExactObjects(view, this.hierarchy, this.#destinations);
    this.foreign = new ForeignObjects(view, this.hierarchy, this.exact, this.#destinations);
    this.likeness = new Likeness(view, this.hierarchy, this.exact, this.stores, this.#destinations);
  }

  /** Every member by this name that may run code. The same array is returned each time, so results can be cached by it. */
  readonly named = memoize((name: string): readonly Implementation[] => {
    const members = this.view.index().members.get(name) ?? [];
    this.view.types.prefetchTypes(members.flatMap(({ role, value }) => (role === "value" && value) || []));
    const runsCode = ({ role, value }: Implementation): boolean =>
      role !== "value" || !value || this.stores.mayBeFunction(value);
    return [...members.filter(runsCode), ...this.stores.named(name)];
  });

  gettersNamed(name: string): readonly Implementation[] {
    return this.view.index().getters.get(name) ?? [];
  }

  /** What may be a conversion under a computed name. */
  readonly computedFunctions = once(() => this.named(EVERY_NAME).filter((it) => !it.isLoose || it.isAmongFunctions));

  /** Those that spreading or serialising an object runs. A class's getters live on its prototype. */
  readonly ownGetters = once(() => this.#allGetters().filter((it) => !this.#isOnPrototype(it)));

  /** Those that a read under a computed name may run. */
  readonly gettersOf = memoize((type: Type) =>
    this.#allGetters().filter((getter) => {
      const family = this.#isOnPrototype(getter) && this.hierarchy.familyOf(getter.owner as TS.ClassLikeDeclaration);
      const mayBeRead = (part: Type): boolean =>
        !family || part.members.has(getter.name) || (!isDictionary(part) && family.some((it) => hasAllNames(it, part)));
      return type.parts.some(mayBeRead);
    }),
  );

  /** All that a call of `object[name]` may run. */
  candidates(object: Outside, name: string): readonly Implementation[] {
    const named = this.named(name).filter((member) => this.mayHave(object, member));
    const wildcards = name.startsWith("#")
      ? []
      : remember(this.#wildcards, this.originOf(object) ?? object.type, () =>
          this.named(EVERY_NAME).filter((member) => this.mayHave(object, member)),
        );
    return [...named, ...wildcards.filter(({ role }) => role !== "value" || !name.startsWith("@"))].filter(
      (member) => member.origin !== "proxied" || this.#maySupply(member, object, name),
    );
  }

  originOf({ source }: Outside): TS.Node | undefined {
    return this.exact.of(source);
  }

  /** False only on certain evidence. */
  mayHave(object: Outside, member: Implementation): boolean {
    const origin = this.originOf(object);
    const answers = remember(this.#answers, member, () => new Map<Type | TS.Node, boolean>());
    return remember(answers, origin ?? object.type, () =>
      this.exact
        .partsOf(object)
        .some((type) => this.#isGiven(member, { type, origin }) || this.#isMerged(member, { type, origin })),
    );
  }

  /** The subclasses of an array type whose instance the object may be. */
  subclassesBehind(object: Outside): readonly TS.ClassLikeDeclaration[] {
    const parts = this.exact.partsOf(object).filter((part) => part.members.has("reduceRight"));
    const fits = (node: TS.ClassLikeDeclaration): boolean =>
      parts.some((part) => hasAllNames(this.view.types.instanceOf(node), part));
    const others = this.originOf(object) ? [] : this.#arraySubclasses().filter(fits);
    return [...parts.flatMap((part) => this.hierarchy.lineageOf(part)), ...others];
  }

  /** Whether the object may have properties that its type does not show. */
  mayHide(object: Outside): boolean {
    const { ts, types, index } = this.view;
    const origin = this.originOf(object);
    const parts = this.exact
      .partsOf(object)
      .filter((it) => !this.hierarchy.isBuiltIn(it) && (it.indexTypes.length === 0 || it.members.size > 0));
    if (object.isInferred) return true;
    if (!origin) return parts.length > 0 && (this.exact.allOf(object)?.some((it) => this.mayHide(it)) ?? true);
    const isRecast = (node: TS.Node): boolean =>
      types.at(node).isVague || (ts.isAsExpression(node) && unwrap(ts, node) !== origin);
    return parts.some(
      (type) =>
        type.members.size > object.type.members.size ||
        this.#destinations.isSeenToChange(type) ||
        [...index().forward.of(origin).nodes].some(isRecast),
    );
  }

  #isGiven(member: Implementation, object: Destination): boolean {
    if (member.origin === "declared") return this.#mayInherit(member, object);
    if (member.origin === "proxied") return !object.origin;
    const destinations = this.#destinations;
    const isBuiltIn = this.hierarchy.isBuiltIn(object.type);
    if (isBuiltIn && member.name === EVERY_NAME) return destinations.isSeenAt(member.owner, object);
    const isPlain = !isBuiltIn && this.hierarchy.lineageOf(object.type).length === 0;
    if (!member.isLoose || (member.isAmongFunctions && isPlain)) return destinations.mayBeAt(member.owner, object);
    return (
      destinations.isSeenAt(member.owner, object) ||
      (!object.origin && !isBuiltIn && destinations.becomes(member.owner, object.type))
    );
  }

  #mayInherit(member: Implementation, { type, origin }: Destination): boolean {
    const { ts, types } = this.view;
    const { hierarchy } = this;
    const { owner, name, role } = member;
    if (owner === origin || isDeclaredOn(member, type)) return true;
    if (name.startsWith("#")) return false;
    const isStatic = hasModifier(member.node, ts.SyntaxKind.StaticKeyword);
    // A subclass that overrides a method has the base's only by way of `super`.
    const keeps = (it: Type): boolean =>
      role === "value" || isStatic || !it.members.has(name) || isDeclaredOn(member, it);
    if (origin) return isStatic === ts.isClassLike(origin) && inherits(type, owner) && keeps(type);
    if (!hierarchy.isNominal(type)) return true;
    if (isStatic || ts.isSourceFile(owner) || !hierarchy.anchorOf(type)) return false;
    if (!ts.isClassLike(owner)) {
      // A literal stands in for a class by a cast, or by a helper such as `fake<Service>({ … })`.
      const outer = withWrapping(ts, owner);
      const places = [owner, outer, ...(ts.isCallExpression(outer.parent) ? [outer.parent] : [])];
      return places.some((node) => types.at(node).parts.some((it) => hierarchy.mayStandFor(it, type)));
    }
    if (hierarchy.familyOf(owner).some((it) => keeps(it) && hierarchy.mayStandFor(it, type))) return true;
    // A mixin or a decorator extends whichever class it is given.
    const base = baseOf(ts, owner);
    const isGiven =
      base && types.declarationsAt(unwrap(ts, base)).some((it) => !ts.isClassLike(it) && !isAmbient(ts, it));
    return isGiven === true && this.#destinations.mayBeAt(base, { type, origin });
  }

  #isMerged(member: Implementation, object: Destination): boolean {
    const { name, role } = member;
    if (name.startsWith("#") || member.isLoose) return false;
    // A copy of own properties takes neither of these along, and hardly anything else is done to an unknown target.
    const staysPut = role === "getter" || (role === "method" && this.#isOnPrototype(member));
    const isLoose = role === "value" && (!member.value || this.view.types.at(member.value).isVague);
    const mustBeSeen = staysPut || name === EVERY_NAME || isLoose || this.hierarchy.isBuiltIn(object.type);
    const isFrom = (source: TS.Node): boolean => {
      const from = { kind: "outside", type: this.view.types.at(source), source } as const;
      return this.exact.partsOf(from).some((type) => this.#isGiven(member, { type, origin: this.originOf(from) }));
    };
    return this.#destinations
      .mergesInto(object, name, mustBeSeen)
      .some(({ sources, isShallow }) => !(isShallow && staysPut) && sources.some(isFrom));
  }

  /** A proxy supplies the names that its types declare, or any name if they declare none. */
  #maySupply(trap: Implementation, object: Outside, name: string): boolean {
    if (this.originOf(object) || this.likeness.isNamedBy(object, trap)) return true;
    const known = this.likeness.viewsOf(trap).types.filter((view) => view.members.size > 0);
    const isNominal = this.exact.partsOf(object).every((part) => this.hierarchy.isNominal(part));
    return !isNominal && (known.length === 0 || known.some((view) => view.members.has(name)));
  }

  #isOnPrototype({ origin, owner }: Implementation): boolean {
    return origin === "declared" && this.view.ts.isClassLike(owner);
  }

  readonly #allGetters = once(() => [...this.view.index().getters.values()].flat());

  readonly #arraySubclasses = once(() => {
    const { types, index } = this.view;
    types.prefetchTypes(index().subclasses);
    return index().subclasses.filter((it) =>
      types.instanceOf(it).ancestry.some((base) => containerItems(this.view, base)),
    );
  });
}
