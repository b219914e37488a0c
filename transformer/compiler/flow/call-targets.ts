import type TS from "typescript";
import { append, memoize, once } from "../../common/memo";
import { containerItems } from "../containers";
import { hasModifier, isExported, withWrapping } from "../nodes";
import type { ProgramView } from "../program-view";
import type { Type } from "../type";
import { ComputedMembers, mayBeFunction } from "./computed-members";
import { ExactObjects } from "./exact-objects";
import { classOf, EVERY_NAME, type Implementation, isCopied, isOnPrototype } from "./implementation";
import { MemberFlows } from "./member-flows";
import { type Outside, placeOf } from "./outside";
import { PointsTo } from "./points-to";
import { hasAllNames } from "./type-hierarchy";

/**
 * Works out which of the program's members an object may have. A namesake counts unless the object is pinned or the
 * namesake is seen to stay elsewhere. A proxy or a member under a computed name counts only where it is seen.
 */
export class CallTargets {
  readonly exact: ExactObjects;
  readonly flows: MemberFlows;
  readonly pointsTo: PointsTo;
  readonly #computed: ComputedMembers;

  constructor(private readonly view: ProgramView) {
    this.exact = new ExactObjects(view);
    this.flows = new MemberFlows(view);
    this.pointsTo = new PointsTo(view, this.exact, this.flows);
    this.#computed = new ComputedMembers(view);
  }

  /** Every member by this name that may run code. The same array is returned each time, so results can be cached by it. */
  readonly named = memoize((name: string): readonly Implementation[] => {
    const members = this.view.index().members.get(name) ?? [];
    this.view.types.prefetchTypes(members.flatMap(({ role, value }) => (role === "value" && value) || []));
    const runsCode = ({ role, value }: Implementation): boolean =>
      role !== "value" || !value || mayBeFunction(this.view, value);
    return [...members.filter(runsCode), ...this.#computed.named(name)];
  });

  gettersNamed(name: string): readonly Implementation[] {
    return this.view.index().getters.get(name) ?? [];
  }

  readonly allGetters = once(() => [...this.view.index().getters.values()].flat());

  /** Those that spreading or serialising an object runs. A class's getters live on its prototype. */
  readonly ownGetters = once(() => this.allGetters().filter((it) => !isOnPrototype(this.view.ts, it)));

  /** The getters that objects of the type get from their classes. */
  readonly classGettersOf = memoize((type: Type) =>
    this.allGetters().filter((it) => isOnPrototype(this.view.ts, it) && this.pointsTo.isDeclaredFor(it, type)),
  );

  /** The members by this name that a call on the object may run. */
  namesakesOn(object: Outside, name: string): readonly Implementation[] {
    const { pointsTo } = this;
    const { lineageOf, familyOf } = this.view.index().hierarchy;
    const parts = this.exact.partsOf(object);
    if (!pointsTo.isPinned(object) || parts.some((part) => lineageOf(part).length === 0))
      return this.named(name).filter((member) => this.mayCall(object, member));
    const { byClass, others } = this.#byClass(name);
    const kinOf = (types: readonly Type[]): TS.Node[] => types.flatMap(lineageOf).flatMap(familyOf).flatMap(lineageOf);
    const kin = new Set(kinOf(parts).filter((node) => byClass.has(node)));
    if (kin.size < byClass.size) for (const node of kinOf(pointsTo.classesBehind(object))) kin.add(node);
    return [...[...kin].flatMap((node) => byClass.get(node) ?? []), ...others].filter((it) => this.mayHave(object, it));
  }

  /** The proxies and the members under computed names that a call of `object[name]` may run. */
  namelessOn(object: Outside, name: string): readonly Implementation[] {
    const applies = ({ role }: Implementation): boolean => role !== "value" || !name.startsWith("@");
    const all = name.startsWith("#") ? [] : this.named(EVERY_NAME);
    return all.filter((member) => applies(member) && this.pointsTo.isSeenOn(object, member));
  }

  /** Whether the object could have the member, and the member's owner could have got there. */
  mayCall(object: Outside, member: Implementation): boolean {
    const { pointsTo } = this;
    if (pointsTo.isPinned(object) || member.name.startsWith("#")) return this.mayHave(object, member);
    const looksAlike = this.looksLike(object, member);
    if ((looksAlike && this.#isOffered(member)) || pointsTo.isSeenOn(object, member)) return true;
    return (looksAlike || !pointsTo.plainClassOf(member, object)) && this.flows.of(member).isLost;
  }

  /** Whether the object could have the member. */
  mayHave(object: Outside, member: Implementation): boolean {
    const { ts, index } = this.view;
    const { pointsTo, exact } = this;
    const { hierarchy, forward } = index();
    if (member.name.startsWith("#") || member.name === EVERY_NAME) return pointsTo.isSeenOn(object, member);
    if (!pointsTo.isPinned(object) || pointsTo.isSeenOn(object, member)) return true;
    const home = classOf(ts, member);
    if (home && pointsTo.mayExtend(object, home)) return this.flows.of(member).isLost;
    const origin = exact.of(object.source);
    const parts = exact.partsOf(object).filter((part) => !hierarchy.isBuiltIn(part));
    const mayBeMerged = (part: Type): boolean =>
      isCopied(ts, member) && exact.isMergedInto(part) && this.flows.of(member).isLost;
    if (home) return parts.some((part) => (!origin && hierarchy.isMixin(home)) || mayBeMerged(part));
    // Neither the store nor the object was followed to its end, so they may meet.
    const mayBeTarget = (part: Type): boolean =>
      this.flows
        .of(member)
        .targetTypes()
        .some((target) => hasAllNames(part, target) && hierarchy.mayStandFor(part, target)) &&
      (!origin || forward.of(origin).escapes);
    return parts.some((part) => mayBeTarget(part) || mayBeMerged(part));
  }

  /** Whether it could, and something points to it: a path, or the shape of a type that its owner has. */
  isLikelyOn(object: Outside, member: Implementation): boolean {
    const { pointsTo } = this;
    if (!this.mayHave(object, member)) return false;
    if (this.looksLike(object, member) || pointsTo.isSeenOn(object, member)) return true;
    const later = pointsTo.plainClassOf(member, object) ? [] : this.flows.of(member).types();
    return this.view.index().hierarchy.fitsAny(later, this.exact.partsOf(object));
  }

  /** Whether the member's owner has all the members that the object's type asks for. */
  looksLike(object: Outside, member: Implementation): boolean {
    const { ts, types, index } = this.view;
    const owner = classOf(ts, member) ?? member.owner;
    if (ts.isSourceFile(owner)) return false;
    const { hierarchy } = index();
    return hierarchy.fitsAny(
      ts.isClassLike(owner) ? hierarchy.familyOf(owner) : types.at(owner).parts,
      this.exact.partsOf(object),
    );
  }

  /** The subclasses of Array whose instance the object is seen to be. */
  subclassesBehind(object: Outside): readonly TS.ClassLikeDeclaration[] {
    const parts = this.exact.partsOf(object).filter((part) => part.isVague || part.members.has("reduceRight"));
    const place = parts.length > 0 ? placeOf(object) : undefined;
    const seen = place ? this.#arraySubclasses().filter((it) => this.flows.ofInstances(it).isAt(place)) : [];
    return [...parts.flatMap(this.view.index().hierarchy.lineageOf), ...seen];
  }

  /** A library's user or a container may pass an exported or decorated object anywhere that it fits. */
  #isOffered(member: Implementation): boolean {
    const { ts } = this.view;
    const owner = classOf(ts, member) ?? member.owner;
    if (ts.isSourceFile(owner)) return false;
    const { parent } = withWrapping(ts, owner);
    const declaration = ts.isVariableDeclaration(parent) ? parent : owner;
    return ts.isExportAssignment(parent) || isExported(ts, declaration) || hasModifier(owner, ts.SyntaxKind.Decorator);
  }

  /** So that a call on one class costs the same however many others have a method by its name. */
  readonly #byClass = memoize((name: string) => {
    const byClass = new Map<TS.Node, Implementation[]>();
    const others: Implementation[] = [];
    for (const member of this.named(name)) {
      const home = isOnPrototype(this.view.ts, member) ? member.owner : undefined;
      if (home && this.flows.isSettled(home)) append(byClass, home, member);
      else others.push(member);
    }
    return { byClass, others };
  });

  readonly #arraySubclasses = once(() => {
    const { types, index } = this.view;
    types.prefetchTypes(index().subclasses);
    return index().subclasses.filter(
      (it) => types.instanceOf(it).members.has("reduceRight") && containerItems(this.view, types.instanceOf(it)),
    );
  });
}
