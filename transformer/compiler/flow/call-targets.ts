import type TS from "typescript";
import { append, memoize, once } from "../../common/memo";
import { containerItems } from "../containers";
import { hasModifier, isExported, withWrapping } from "../nodes";
import type { ProgramView } from "../program-view";
import type { Type } from "../type";
import { ComputedMembers, mayBeFunction } from "./computed-members";
import { ExactObjects } from "./exact-objects";
import { EVERY_NAME, type Implementation, isCopied, isOnPrototype } from "./implementation";
import { type Outside, placeOf } from "./outside";
import { PointsTo } from "./points-to";
import { hasAllNames } from "./type-hierarchy";

/**
 * Works out which of the program's members an object may have. A namesake counts unless the object is pinned or the
 * namesake is seen to stay elsewhere. A proxy or a member under a computed name counts only where it is seen.
 */
export class CallTargets {
  readonly exact: ExactObjects;
  readonly pointsTo: PointsTo;
  readonly #computed: ComputedMembers;

  constructor(private readonly view: ProgramView) {
    this.exact = new ExactObjects(view);
    this.pointsTo = new PointsTo(view, this.exact);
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

  readonly #allGetters = once(() => [...this.view.index().getters.values()].flat());

  /** Those that spreading or serialising an object runs. A class's getters live on its prototype. */
  readonly ownGetters = once(() => this.#allGetters().filter((it) => !isOnPrototype(this.view.ts, it)));

  /** The getters that objects of the type get from their classes. */
  readonly classGettersOf = memoize((type: Type) =>
    this.#allGetters().filter((it) => isOnPrototype(this.view.ts, it) && this.pointsTo.isDeclaredFor(it, type)),
  );

  /** The members by this name that a call on the object may run. */
  namesakesOn(object: Outside, name: string): readonly Implementation[] {
    const { hierarchy } = this.view.index();
    const parts = this.exact.partsOf(object);
    const { byClass, others } = this.#byClass(name);
    const kin = parts.flatMap(hierarchy.lineageOf).flatMap(hierarchy.familyOf).flatMap(hierarchy.lineageOf);
    const near =
      this.pointsTo.isPinned(object) && parts.every((part) => hierarchy.lineageOf(part).length > 0)
        ? [...new Set(kin)].flatMap((node) => byClass.get(node) ?? []).concat(others)
        : this.named(name);
    return near.filter((member) => this.mayCall(object, member));
  }

  /** The proxies and the members under computed names that a call of `object[name]` may run. */
  namelessOn(object: Outside, name: string): readonly Implementation[] {
    const applies = ({ role }: Implementation): boolean => role !== "value" || !name.startsWith("@");
    const all = name.startsWith("#") ? [] : this.named(EVERY_NAME);
    return all.filter((member) => applies(member) && this.pointsTo.isSeenOn(object, member));
  }

  /** Whether the member could be on the object, and its owner could have got there. */
  mayCall(object: Outside, member: Implementation): boolean {
    const { pointsTo } = this;
    if (pointsTo.isPinned(object) || member.name.startsWith("#")) return this.mayHave(object, member);
    const mayStandIn = this.#isOffered(member) && pointsTo.looksLike(object, member);
    if (mayStandIn || pointsTo.isSeenOn(object, member)) return true;
    const mayPass = !pointsTo.isKnownByClass(object, member) || pointsTo.looksLike(object, member);
    return mayPass && pointsTo.whereIs(member).isLost;
  }

  /** Whether the object could have a member. */
  mayHave(object: Outside, member: Implementation): boolean {
    const { ts, index } = this.view;
    const { pointsTo } = this;
    const { hierarchy, forward } = index();
    const isPrivate = member.name.startsWith("#") && member.origin === "declared";
    if (isPrivate || member.name === EVERY_NAME) return pointsTo.isSeenOn(object, member);
    if (!pointsTo.isPinned(object) || pointsTo.isSeenOn(object, member)) return true;
    const origin = this.exact.of(object.source);
    const parts = this.exact.partsOf(object).filter((part) => !hierarchy.isBuiltIn(part));
    if (pointsTo.mayExtend(object, member.owner)) return pointsTo.whereIs(member).isLost;
    if (parts.length === 0) return false;
    if (isOnPrototype(ts, member)) return !origin && hierarchy.isMixin(member.owner);
    // Neither the store nor the object was followed to its end, so they may meet.
    const seen = pointsTo.whereIs(member);
    const mayBeTarget = (part: Type): boolean =>
      seen.targetTypes().some((target) => hasAllNames(part, target) && hierarchy.mayStandFor(part, target)) &&
      (!origin || forward.of(origin).escapes);
    return parts.some(
      (part) => mayBeTarget(part) || (seen.isLost && isCopied(ts, member) && this.exact.isMergedInto(part)),
    );
  }

  /** Whether it could, and something points to it. */
  isLikelyOn(object: Outside, member: Implementation): boolean {
    const { pointsTo } = this;
    return (
      this.mayHave(object, member) &&
      (pointsTo.looksLike(object, member) ||
        pointsTo.isSeenOn(object, member) ||
        (!pointsTo.isKnownByClass(object, member) && pointsTo.hasShapeAmong(object, pointsTo.whereIs(member).types())))
    );
  }

  /** The subclasses of Array whose instance the object is seen to be. */
  subclassesBehind(object: Outside): readonly TS.ClassLikeDeclaration[] {
    const parts = this.exact.partsOf(object).filter((part) => part.isVague || part.members.has("reduceRight"));
    const place = parts.length > 0 ? placeOf(object) : undefined;
    const seen = place ? this.#arraySubclasses().filter((it) => this.pointsTo.ofInstances(it).isAt(place)) : [];
    return [...parts.flatMap(this.view.index().hierarchy.lineageOf), ...seen];
  }

  /** A library's user or a container may pass an exported or decorated object anywhere that it fits. */
  #isOffered({ owner }: Implementation): boolean {
    const { ts } = this.view;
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
      if (isOnPrototype(this.view.ts, member) && this.pointsTo.isSettled(member.owner))
        append(byClass, member.owner, member);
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
