import type TS from "typescript";
import { memoize, remember } from "../../common/memo";
import { findAncestor, hasModifier, thisHolderOf } from "../nodes";
import type { ProgramView } from "../program-view";
import { inherits, type Type } from "../type";
import type { Trail } from "./backward-flow";
import type { ExactObjects } from "./exact-objects";
import { HeapFlow } from "./heap-flow";
import { type Implementation, isCopied, isOnPrototype } from "./implementation";
import { type Outside, placeOf } from "./outside";
import { BEYOND, type Place, PROTOTYPE, RESULT } from "./places";
import { hasAllNames, isDeclaredOn } from "./type-hierarchy";
import { Whereabouts } from "./whereabouts";

/** Finds the paths, by a type or by assignments and calls, from a member of the program to an object. */
export class PointsTo {
  readonly #flows = memoize((copied: boolean) => new HeapFlow(this.view, copied));
  readonly #known = memoize<string, Map<TS.Node, Whereabouts>>(() => new Map());

  constructor(
    private readonly view: ProgramView,
    private readonly exact: ExactObjects,
  ) {}

  /** Whether the object's type names the member's owner, or the owner is seen to get to the object. */
  isSeenOn(object: Outside, member: Implementation): boolean {
    const { hierarchy } = this.view.index();
    const origin = this.exact.of(object.source);
    const parts = this.exact.partsOf(object);
    if (parts.some((part) => this.isDeclaredFor(member, part, origin))) return true;
    if (member.name.startsWith("#") && member.origin === "declared") return false;
    if (parts.length > 0 && parts.every((part) => this.#isOverriddenIn(part, member))) return false;
    const isByClass = this.isKnownByClass(object, member);
    const earlier = isByClass && !this.isPinned(object) ? this.classesBehind(object) : [];
    if (earlier.some((type) => this.isDeclaredFor(member, type))) return true;
    const seen = isByClass ? this.ofPrototype(member.owner) : this.whereIs(member);
    const place = placeOf(object);
    return (
      (place !== undefined && seen.isAt(place)) ||
      parts.some(
        (part) => hierarchy.isRelated(part, seen.putOn()) || (!origin && hierarchy.isAbove(part, seen.heldAs())),
      )
    );
  }

  /** Whether it is seen there, and its owner fits the type. A path through shared code may belong to another caller. */
  isCertainlyOn(object: Outside, member: Implementation): boolean {
    const isDeclared = this.exact.partsOf(object).some((part) => this.isDeclaredFor(member, part));
    const mustFit = this.isKnownByClass(object, member) && !this.isPinned(object) && !isDeclared;
    return (
      this.isSeenOn(object, member) &&
      (!mustFit ||
        this.hasShapeAmong(
          object,
          this.classesBehind(object).filter((it) => this.isDeclaredFor(member, it)),
        ))
    );
  }

  /** The same for the object and all that it holds. */
  isSeenIn(object: Outside, member: Implementation): boolean {
    if (this.isSeenOn(object, member)) return true;
    const seen = this.whereIs(member);
    const place = placeOf(object);
    const isHolder = (part: Type): boolean => this.view.index().hierarchy.isAbove(part, seen.heldBy());
    return (
      (place !== undefined && seen.isUnder(place)) ||
      (!this.exact.of(object.source) && object.type.parts.some(isHolder))
    );
  }

  /** Whether the member's owner has all the members that the object's type asks for. */
  looksLike(object: Outside, { owner }: Implementation): boolean {
    const { ts, types, index } = this.view;
    if (ts.isSourceFile(owner)) return false;
    return this.hasShapeAmong(
      object,
      ts.isClassLike(owner) ? index().hierarchy.familyOf(owner) : types.at(owner).parts,
    );
  }

  hasShapeAmong(object: Outside, shapes: readonly Type[]): boolean {
    const { hierarchy } = this.view.index();
    const fits = (shape: Type, part: Type): boolean => hasAllNames(shape, part) && hierarchy.mayStandFor(shape, part);
    return this.exact
      .partsOf(object)
      .some((part) => !part.isVague && shapes.some((it) => !it.isVague && fits(it, part)));
  }

  /** No other object passes for it by having the same members: it is exact, nominal, built in, or a class's `this`. */
  isPinned(object: Outside): boolean {
    const { ts, index } = this.view;
    const { source } = object;
    const self = source?.kind === ts.SyntaxKind.ThisKeyword ? thisHolderOf(ts, source)?.parent : undefined;
    return (
      this.exact.of(source) !== undefined ||
      (self !== undefined && ts.isClassLike(self) && this.isSettled(self)) ||
      object.type.parts.every((part) => part.isPrimitive || index().hierarchy.isNominal(part))
    );
  }

  /** The class's methods are on its own objects only: it is no mixin, and nothing reads its prototype. */
  readonly isSettled = memoize(
    (owner: TS.Node): boolean => !this.view.index().hierarchy.isMixin(owner) && this.ofPrototype(owner).isNowhere,
  );

  whereIs(member: Implementation): Whereabouts {
    const { ts } = this.view;
    const { owner, node, origin } = member;
    const copied = isCopied(ts, member);
    const isStatic = hasModifier(node, ts.SyntaxKind.StaticKeyword);
    if (origin === "declared" && ts.isClassLike(owner) && !isStatic) return this.ofInstances(owner, copied);
    const holder = ts.isSourceFile(owner) ? (findAncestor(node, ts.isModuleDeclaration) ?? owner) : owner;
    return this.#remember(`${origin} ${copied}`, holder, () => {
      if (origin === "assigned") return this.#flows(copied).fromTarget(owner);
      const starts = ts.isSourceFile(holder) ? this.view.index().references.ofModule(holder) : [holder];
      const path = origin === "proxied" && ts.isCallExpression(owner) ? ["proxy"] : [];
      return this.#flows(copied).from(starts.map((start) => ({ node: start, path })));
    });
  }

  ofInstances(node: TS.Node, copied = false): Whereabouts {
    const starts = [RESULT, PROTOTYPE].map((key) => ({ node, path: [key] }));
    return this.#remember(`instances ${copied}`, node, () => this.#flows(copied).from(starts));
  }

  ofPrototype(node: TS.Node): Whereabouts {
    const starts = this.view.index().accesses.has(PROTOTYPE) ? [{ node, path: [PROTOTYPE] }] : [];
    return this.#remember("prototype", node, () => this.#flows(false).from(starts));
  }

  #remember(kind: string, node: TS.Node, follow: () => readonly Place[]): Whereabouts {
    return remember(this.#known(kind), node, () => new Whereabouts(this.view, follow()));
  }

  /** Whether objects of the type, or of a subtype, have the member by its declaration. */
  isDeclaredFor(member: Implementation, type: Type, origin?: TS.Node): boolean {
    const { ts, index } = this.view;
    const { owner, node } = member;
    if (member.origin !== "declared") return false;
    if (owner === origin || isDeclaredOn(member, type)) return true;
    if (!ts.isClassLike(owner)) return false;
    const isClass = origin ? ts.isClassLike(origin) : type.signaturesOf("construct").length > 0;
    if (isClass !== hasModifier(node, ts.SyntaxKind.StaticKeyword)) return false;
    if (origin) return inherits(type, owner) && (isClass || !this.#isOverriddenIn(type, member));
    const keeps = (heir: Type): boolean => isClass || !this.#isOverriddenIn(heir, member);
    return index()
      .hierarchy.familyOf(owner)
      .some((heir) => index().hierarchy.isSubtype(heir, type) && keeps(heir));
  }

  /** A subclass that overrides a method has the base's only by way of `super`. */
  #isOverriddenIn(type: Type, member: Implementation): boolean {
    const { ts } = this.view;
    const isOwn = (node: TS.Node): boolean => node !== member.node && ts.isClassLike(node.parent);
    return (
      isOnPrototype(ts, member) &&
      type.members.get(member.name)?.declarations().every(isOwn) === true &&
      inherits(type, member.owner) &&
      !isDeclaredOn(member, type)
    );
  }

  /**
   * A class has many objects, so its methods and getters are looked for by the types that the receiver had. Only where
   * a type can hide the class are its objects followed: a loose one, a built-in's, or a mixin's.
   */
  isKnownByClass(object: Outside, member: Implementation): boolean {
    const { ts, index } = this.view;
    const isHidden = (object.type.isVague && !this.isPinned(object)) || index().hierarchy.isMixin(member.owner);
    return isOnPrototype(ts, member) && !isHidden && !this.mayExtend(object, member.owner);
  }

  /** The types of classes that the object is seen to have had on its way. */
  classesBehind(object: Outside): readonly Type[] {
    const place = placeOf(object);
    return place ? this.#classesOn(this.view.index().backward.at(place.node, [...place.path, BEYOND])) : [];
  }

  readonly #classesOn = memoize(({ places }: Trail): readonly Type[] => {
    const { types, index } = this.view;
    const own = places.filter(({ path }) => path.length === 1).flatMap(({ node }) => types.at(node).parts);
    return [...new Set(own)].filter((type) => index().hierarchy.lineageOf(type).length > 0);
  });

  /** Whether the object has a built-in's type, which objects of the class have too. */
  mayExtend(object: Outside, owner: TS.Node): boolean {
    const { ts, index } = this.view;
    const { hierarchy } = index();
    const isFor = (part: Type): boolean =>
      ts.isClassLike(owner) && hierarchy.familyOf(owner).some((heir) => hierarchy.mayStandFor(heir, part));
    return (
      !this.exact.of(object.source) &&
      object.type.parts.some((part) => hierarchy.isBuiltIn(part) && hierarchy.anchorOf(part) && isFor(part))
    );
  }
}
