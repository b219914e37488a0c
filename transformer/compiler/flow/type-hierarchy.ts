import type TS from "typescript";
import { append, memoize, once } from "../../common/memo";
import { baseOf, declaredName, findAncestor, hasModifier, isAmbient, returnedBy, unwrap } from "../nodes";
import { isPlatformFile } from "../packages";
import type { ProgramView } from "../program-view";
import type { Type } from "../type";
import type { Implementation } from "./implementation";

/** With fewer methods, a built-in type such as `Error` or `Iterable` is one that any object may have. */
const FEWEST_METHODS = 3;

export function hasAllNames(offered: Type, wanted: Type): boolean {
  return wanted.requiredNames.every((name) => offered.members.has(name) || name in Object.prototype);
}

export function isDeclaredOn(member: Implementation, type: Type): boolean {
  return type.members.get(member.name)?.declarations().includes(member.node) === true;
}

/** Some types, by the declarations that name them, and by those that name them or a supertype. */
export interface Selection {
  readonly own: ReadonlySet<TS.Node>;
  readonly inherited: ReadonlySet<TS.Node>;
}

/** What the declarations say about how types are related. */
export class TypeHierarchy {
  constructor(private readonly view: ProgramView) {}

  /** The class with a private member, or else the built-in, from which every value of the type descends. */
  readonly anchorOf = memoize((type: Type): TS.Node | undefined => {
    const { ts } = this.view;
    const { PrivateKeyword, ProtectedKeyword, MethodSignature, MethodDeclaration } = ts.SyntaxKind;
    const isHidden = (node: TS.Node): boolean =>
      hasModifier(node, PrivateKeyword) ||
      hasModifier(node, ProtectedKeyword) ||
      (node as TS.NamedDeclaration).name?.kind === ts.SyntaxKind.PrivateIdentifier;
    const lineage = type.ancestry.flatMap((it) => this.#classesOf(it));
    const hidden = lineage
      .filter(ts.isClassLike)
      .flatMap((it) => it.members)
      .flatMap((it): readonly TS.Node[] => (ts.isConstructorDeclaration(it) ? it.parameters : [it]));
    const isInstance = type.signaturesOf("construct").length === 0;
    const own = isInstance && hidden.find((it) => isHidden(it) && !hasModifier(it, ts.SyntaxKind.StaticKeyword));
    const isMethod = ({ kind }: TS.Node): boolean => kind === MethodSignature || kind === MethodDeclaration;
    const isRich = (node: TS.Node): boolean =>
      this.#isPlatform(node) &&
      (node as TS.InterfaceDeclaration).members.filter(isMethod).length >= FEWEST_METHODS &&
      !/^(Object|Iterator)$/.test((node as TS.InterfaceDeclaration).name.text);
    return own ? findAncestor(own, ts.isClassLike) : lineage.find(isRich);
  });

  /** The type is the platform's own or a function, so it is taken not to be patched through a looser type. */
  readonly isBuiltIn = memoize((type: Type): boolean => {
    const [own] = type.ancestry.flatMap((it) => this.#classesOf(it));
    const isCallable = type.signatures.length > 0;
    return own
      ? this.#isPlatform(own) && (isCallable || this.anchorOf(type) !== undefined)
      : isCallable && type.members.size === 0;
  });

  isNominal(type: Type): boolean {
    return this.anchorOf(type) !== undefined || this.isBuiltIn(type);
  }

  /** Whether an object that was made as `made` can be held as a `wanted`, going by classes alone. */
  mayStandFor(made: Type, wanted: Type): boolean {
    const anchor = this.anchorOf(wanted);
    if (!anchor) return true;
    return this.#supertypesOf(made).has(anchor) || (this.#isPlatform(anchor) && hasAllNames(made, wanted));
  }

  /** Whether one of the shapes has all that one of the types asks for. */
  fitsAny(shapes: readonly Type[], types: readonly Type[]): boolean {
    const fits = (shape: Type, type: Type): boolean => hasAllNames(shape, type) && this.mayStandFor(shape, type);
    return types.some((type) => !type.isVague && shapes.some((shape) => !shape.isVague && fits(shape, type)));
  }

  /** Whether the first type is, extends or declares to implement the second. */
  isSubtype(heir: Type, base: Type): boolean {
    return this.#namesOf(base).some((name) => this.#supertypesOf(heir).has(name) && !this.#isPlatform(name));
  }

  /** The platform's types are left out, since `string[]` names no object in particular, unless they are `shared`. */
  select(types: readonly Type[], shared: readonly Type[] = []): Selection {
    const isOwn = (name: TS.Node): boolean => !this.#isPlatform(name);
    const named = types.filter((type) => !type.isVague || this.lineageOf(type).length > 0);
    return {
      own: new Set([...named.flatMap(this.#namesOf).filter(isOwn), ...shared.flatMap(this.#namesOf)]),
      inherited: new Set(named.flatMap((type) => [...this.#supertypesOf(type)]).filter(isOwn)),
    };
  }

  /** Whether it is one of the types, or a supertype of one. */
  isAbove(type: Type, { inherited }: Selection): boolean {
    return inherited.size > 0 && this.#namesOf(type).some((name) => inherited.has(name));
  }

  /** Whether it is one of the types, or a supertype or a subtype of one. */
  isRelated(type: Type, selection: Selection): boolean {
    const isBelow = (): boolean => [...this.#supertypesOf(type)].some((name) => selection.own.has(name));
    return this.isAbove(type, selection) || (selection.own.size > 0 && isBelow());
  }

  /** A class's member, and those of its bases and interfaces that it overrides or implements. */
  readonly withOverridden = memoize((member: TS.Node): readonly TS.Node[] => {
    const { ts, types } = this.view;
    const owner = ts.isParameter(member) ? member.parent.parent : member.parent;
    if (!ts.isClassLike(owner) || !owner.heritageClauses) return [member];
    const name = declaredName(ts, member) ?? "";
    return [
      member,
      ...this.#basesOf(types.instanceOf(owner)).flatMap((it) => it.members.get(name)?.declarations() ?? []),
    ];
  });

  /** A mixin or a decorator extends whichever class it is given. */
  readonly isMixin = memoize((node: TS.Node): boolean => {
    const { ts, types } = this.view;
    const base = ts.isClassLike(node) ? baseOf(ts, node) : undefined;
    const isGiven = (it: TS.Node): boolean =>
      !ts.isClassLike(it) && !ts.isInterfaceDeclaration(it) && !ts.isModuleDeclaration(it) && !isAmbient(ts, it);
    return base !== undefined && types.declarationsAt(unwrap(ts, base)).some(isGiven);
  });

  /** The program's or a package's classes that the type is or extends. */
  readonly lineageOf = memoize((type: Type) =>
    type.ancestry.flatMap((it) => it.declarations.filter(this.view.ts.isClassLike)),
  );

  /** The instance types of a class and of all that extend it. */
  readonly familyOf = memoize((node: TS.ClassLikeDeclaration): readonly Type[] =>
    [node, ...(this.#descendants().get(node) ?? [])].map((it) => this.view.types.instanceOf(it)),
  );

  /** The class and its bases are as written: none is decorated, comes from a call or hands out another object. */
  readonly isPlainClass = memoize((node: TS.Node): boolean => {
    const { ts, types } = this.view;
    const lineage = ts.isClassLike(node) ? types.instanceOf(node).ancestry.flatMap((it) => this.#classesOf(it)) : [];
    return [node, ...lineage].every((it) => this.#isAsWritten(it));
  });

  #isAsWritten(node: TS.Node): boolean {
    const { ts, types } = this.view;
    if (isAmbient(ts, node) || ts.isInterfaceDeclaration(node)) return true;
    if (!ts.isClassLike(node) || hasModifier(node, ts.SyntaxKind.Decorator)) return false;
    if (node.members.some((it) => ts.isConstructorDeclaration(it) && returnedBy(ts, it).length > 0)) return false;
    const base = baseOf(ts, node);
    return !base || types.declarationsAt(unwrap(ts, base)).some((it) => isAmbient(ts, it) || ts.isClassLike(it));
  }

  #isPlatform(node: TS.Node): boolean {
    return isPlatformFile(this.view, node.getSourceFile());
  }

  #classesOf({ declarations }: Type): TS.Node[] {
    return declarations.filter((it) => this.view.ts.isClassLike(it) || this.view.ts.isInterfaceDeclaration(it));
  }

  /** An alias of the platform's, such as `Partial` or `Record`, relates nothing but what it is applied to. */
  readonly #namesOf = memoize((type: Type): readonly TS.Node[] => {
    if (type.kind === "intersection")
      return type.ancestry
        .slice(1)
        .filter((it) => it.kind !== "intersection")
        .flatMap(this.#namesOf);
    const own = [...this.#classesOf(type), ...type.declarations.filter((it) => !this.#isPlatform(it))];
    return own.length > 0
      ? own
      : [...type.members.values()].flatMap((it) =>
          it
            .declarations()
            .slice(0, 1)
            .map(({ parent }) => parent),
        );
  });

  readonly #supertypesOf = memoize(
    (type: Type): ReadonlySet<TS.Node> => new Set(this.#basesOf(type).flatMap(this.#namesOf)),
  );

  #basesOf(type: Type): Type[] {
    const clauses = this.lineageOf(type).flatMap((it) => it.heritageClauses ?? []);
    return [...type.ancestry, ...clauses.flatMap((it) => it.types).flatMap((it) => this.view.types.at(it).ancestry)];
  }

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
}
