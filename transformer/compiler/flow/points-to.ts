import type TS from "typescript";
import { memoize } from "../../common/memo";
import { hasModifier, thisHolderOf } from "../nodes";
import type { ProgramView } from "../program-view";
import { inherits, type Type } from "../type";
import type { Trail } from "./backward-flow";
import type { ExactObjects } from "./exact-objects";
import { classOf, type Implementation, isOnPrototype } from "./implementation";
import type { MemberFlows } from "./member-flows";
import { type Outside, placeOf } from "./outside";
import { BEYOND } from "./places";
import { isDeclaredOn } from "./type-hierarchy";

/** Finds the paths, by a type or by assignments and calls, from a member of the program to an object. */
export class PointsTo {
  constructor(
    private readonly view: ProgramView,
    private readonly exact: ExactObjects,
    private readonly flows: MemberFlows,
  ) {}

  /** Whether the object's type names the member's owner, or the owner is seen to get to the object. */
  isSeenOn(object: Outside, member: Implementation): boolean {
    const { hierarchy } = this.view.index();
    const origin = this.exact.of(object.source);
    const parts = this.exact.partsOf(object);
    if (parts.some((part) => this.isDeclaredFor(member, part, origin))) return true;
    if (member.name.startsWith("#") && classOf(this.view.ts, member)) return false;
    if (parts.length > 0 && parts.every((part) => this.#isOverriddenIn(part, member))) return false;
    const home = this.plainClassOf(member, object);
    if (home && this.classesBehind(object).some((type) => this.isDeclaredFor(member, type))) return true;
    const seen = home ? this.flows.ofPrototype(home) : this.flows.of(member);
    const place = placeOf(object);
    const isNamed = (part: Type): boolean =>
      hierarchy.isRelated(part, seen.putOn()) ||
      (!origin && !hierarchy.isBuiltIn(part) && hierarchy.isAbove(part, seen.heldAs()));
    return (place !== undefined && seen.isAt(place)) || parts.some(isNamed);
  }

  /** The same for the object and all that it holds. */
  isSeenIn(object: Outside, member: Implementation): boolean {
    if (this.isSeenOn(object, member)) return true;
    const seen = this.flows.of(member);
    const place = placeOf(object);
    const isHolder = (part: Type): boolean => this.view.index().hierarchy.isAbove(part, seen.heldBy());
    const parts = this.exact.of(object.source) ? [] : object.type.parts;
    return (place !== undefined && seen.isUnder(place)) || parts.some(isHolder);
  }

  /** A path through shared code may be another caller's, so a class or a proxy must also fit the type to be a fact. */
  isCertainlyOn(object: Outside, member: Implementation): boolean {
    const { types, index } = this.view;
    const made = member.origin === "proxied" ? types.at(member.owner) : types.any;
    const fits = made.isVague || object.type.isVague || index().hierarchy.fitsAny(made.parts, object.type.parts);
    if (!this.plainClassOf(member, object)) return fits && this.isSeenOn(object, member);
    const origin = this.exact.of(object.source);
    const parts = this.exact.partsOf(object);
    const classes = this.classesBehind(object).filter((it) => this.isDeclaredFor(member, it));
    return parts.some((part) => this.isDeclaredFor(member, part, origin)) || index().hierarchy.fitsAny(classes, parts);
  }

  /** Whether the object is exact, nominal, built in, or a class's `this`. No other passes for it by its shape. */
  isPinned(object: Outside): boolean {
    const { hierarchy } = this.view.index();
    return this.#isOfOneClass(object) || object.type.parts.every((it) => it.isPrimitive || hierarchy.isNominal(it));
  }

  /**
   * The member's class, if the receiver's types would show it. A class has many objects, so they are followed only
   * where a type can hide it: a loose one, a built-in's, or that of a mixin's base.
   */
  plainClassOf(member: Implementation, object: Outside): TS.Node | undefined {
    const home = classOf(this.view.ts, member);
    const isHidden =
      !home ||
      (object.type.isVague && !this.isPinned(object)) ||
      this.view.index().hierarchy.isMixin(home) ||
      this.mayExtend(object, home);
    return isHidden ? undefined : home;
  }

  /** Whether the object has a built-in's type, which objects of the class have too. */
  mayExtend(object: Outside, home: TS.ClassLikeDeclaration): boolean {
    const { hierarchy } = this.view.index();
    const builtIns = object.type.parts.filter((part) => hierarchy.isBuiltIn(part) && hierarchy.anchorOf(part));
    const isFor = (part: Type): boolean => hierarchy.familyOf(home).some((heir) => hierarchy.mayStandFor(heir, part));
    return builtIns.some(isFor) && !this.exact.of(object.source);
  }

  /** The types of classes that the object is seen to have had on its way. */
  classesBehind(object: Outside): readonly Type[] {
    const place = this.#isOfOneClass(object) ? undefined : placeOf(object);
    return place ? this.#classesOn(this.view.index().backward.at(place.node, [...place.path, BEYOND])) : [];
  }

  /** Whether objects of the type, or of a subtype, have the member from their class or their literal. */
  isDeclaredFor(member: Implementation, type: Type, origin?: TS.Node): boolean {
    const { ts, index } = this.view;
    const { owner, node } = member;
    // A spread keeps a getter's declaration in its type, but only its value in the object.
    const isCopy =
      member.role === "getter" && type.declarations.some((it) => it !== owner && ts.isObjectLiteralExpression(it));
    if (member.origin === "declared" && (owner === origin || (isDeclaredOn(member, type) && !isCopy))) return true;
    const home = classOf(ts, member) ?? owner;
    if (!ts.isClassLike(home) || (member.origin !== "declared" && home === owner)) return false;
    const isStatic = origin ? ts.isClassLike(origin) : type.signaturesOf("construct").length > 0;
    if (isStatic !== hasModifier(node, ts.SyntaxKind.StaticKeyword)) return false;
    const keeps = (heir: Type): boolean => !this.#isOverriddenIn(heir, member);
    if (origin) return inherits(type, home) && keeps(type);
    const { hierarchy } = index();
    return hierarchy.familyOf(home).some((heir) => hierarchy.isSubtype(heir, type) && keeps(heir));
  }

  #isOfOneClass({ source }: Outside): boolean {
    const { ts } = this.view;
    const self = source?.kind === ts.SyntaxKind.ThisKeyword ? thisHolderOf(ts, source)?.parent : undefined;
    return (
      this.exact.of(source) !== undefined || (self !== undefined && ts.isClassLike(self) && this.flows.isSettled(self))
    );
  }

  /** A subclass that overrides a method has the base's only by way of `super`. */
  #isOverriddenIn(type: Type, member: Implementation): boolean {
    const { ts } = this.view;
    const isOverride = (node: TS.Node): boolean => node !== member.node && ts.isClassLike(node.parent);
    const own = type.members.get(member.name)?.declarations();
    return own?.every(isOverride) === true && isOnPrototype(ts, member) && inherits(type, member.owner);
  }

  readonly #classesOn = memoize(({ places }: Trail): readonly Type[] => {
    const { types, index } = this.view;
    const own = places.filter(({ path }) => path.length === 1).flatMap(({ node }) => types.at(node).parts);
    return [...new Set(own)].filter((type) => index().hierarchy.lineageOf(type).length > 0);
  });
}
