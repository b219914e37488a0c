import type TS from "typescript";
import { once } from "../common/memo";
import type { Checker, TypeKind } from "./compiler";

/** A property or a parameter. */
export class Member {
  readonly name: string;
  readonly isOptional: boolean;
  #declarations?: readonly TS.Node[];
  #type?: Type;

  constructor(
    private readonly checker: Checker,
    private readonly wrap: (raw: object) => Type,
    private readonly symbol: object,
  ) {
    this.name = normaliseName(checker.nameOf(symbol));
    this.isOptional = checker.isOptional(symbol);
  }

  declarations(): readonly TS.Node[] {
    return (this.#declarations ??= this.checker.declarationsOf(this.symbol));
  }

  type(): Type {
    return (this.#type ??= this.wrap(this.checker.typeOfSymbol(this.symbol)));
  }
}

export interface Signature {
  parameters(): readonly Member[];
  returnType(): Type;
}

const PRIMITIVE_KINDS: ReadonlySet<TypeKind> = new Set(["string", "number", "boolean", "other-primitive"]);

/** A type that asks the checker each question once. There is one instance per type, so `===` compares them. */
export class Type {
  readonly kind: TypeKind;
  #isPrimitive?: boolean;
  #isVague?: boolean;
  #parts?: readonly Type[];
  #members?: ReadonlyMap<string, Member>;
  #requiredNames?: readonly string[];
  #ancestry?: readonly Type[];
  #declarations?: readonly TS.Node[];
  #typeArguments?: readonly Type[];
  #indexTypes?: readonly Type[];
  #signatures?: readonly Signature[];

  /** With no `raw` type, this is `any`. */
  constructor(
    private readonly checker: Checker,
    private readonly wrap: (raw: object) => Type,
    private readonly raw?: object,
  ) {
    this.kind = raw ? checker.kindOf(raw) : "any";
  }

  /** What a value of this type can be: unions opened, constraints applied, `null` and `undefined` dropped. */
  get parts(): readonly Type[] {
    return (this.#parts ??= this.#findParts());
  }

  get isPrimitive(): boolean {
    return (this.#isPrimitive ??= this.parts.every((part) => PRIMITIVE_KINDS.has(part.kind)));
  }

  get mayBePrimitive(): boolean {
    return (
      this.isVague ||
      this.parts.some((part) => part.isPrimitive || part.requiredNames.every((name) => name in String.prototype))
    );
  }

  /** The type says nothing about the value: `any`, `unknown`, `object`, `{}` or a free type parameter. */
  get isVague(): boolean {
    return (this.#isVague ??= this.parts.some(
      (part) =>
        !part.isPrimitive && part.members.size === 0 && part.indexTypes.length === 0 && part.signatures.length === 0,
    ));
  }

  get mayBeAbsent(): boolean {
    return this.#mayBe("nothing", "null", "variable");
  }

  get mayBeNull(): boolean {
    return this.#mayBe("null");
  }

  get mayBeCallable(): boolean {
    return (
      this.isVague ||
      this.parts.some((part) => part.signatures.length > 0 || ["apply", "bind"].every((it) => part.members.has(it)))
    );
  }

  is(kind: TypeKind): boolean {
    return this.parts.length > 0 && this.parts.every((part) => part.kind === kind);
  }

  get literal(): string | number | undefined {
    return this.raw && this.checker.literalOf(this.raw);
  }

  get members(): ReadonlyMap<string, Member> {
    this.#members ??= new Map(
      this.#askObject((raw) => this.checker.propertiesOf(raw))
        .map((symbol) => this.#createMember(symbol))
        .map((member) => [member.name, member]),
    );
    return this.#members;
  }

  get requiredNames(): readonly string[] {
    return (this.#requiredNames ??= [...this.members.values()].filter((it) => !it.isOptional).map((it) => it.name));
  }

  /** The declarations of the type's alias and of its class, interface or literal. */
  get declarations(): readonly TS.Node[] {
    this.#declarations ??= (this.raw ? this.checker.symbolsOf(this.raw) : []).flatMap((symbol) =>
      this.checker.declarationsOf(symbol),
    );
    return this.#declarations;
  }

  /** The type itself, then all that it extends or intersects, nearest first. */
  get ancestry(): readonly Type[] {
    if (this.#ancestry) return this.#ancestry;
    const found = new Set<Type>([this]);
    for (const type of found) {
      const parents = type.#askObject((raw) =>
        type.kind === "intersection" ? this.checker.constituentsOf(raw) : this.checker.baseTypesOf(raw),
      );
      for (const parent of parents) found.add(this.wrap(parent));
    }
    return (this.#ancestry = [...found]);
  }

  get typeArguments(): readonly Type[] {
    return (this.#typeArguments ??= this.#askObject((raw) => this.checker.typeArgumentsOf(raw)).map(this.wrap));
  }

  get indexTypes(): readonly Type[] {
    return (this.#indexTypes ??= this.#askObject((raw) => this.checker.indexTypesOf(raw)).map(this.wrap));
  }

  get signatures(): readonly Signature[] {
    return (this.#signatures ??= this.signaturesOf("call"));
  }

  signaturesOf(kind: "call" | "construct"): readonly Signature[] {
    return this.#askObject((raw) => this.checker.signaturesOf(raw, kind)).map((signature) => ({
      parameters: once(() => signature.parameters().map((symbol) => this.#createMember(symbol))),
      returnType: once(() => this.wrap(signature.returnType())),
    }));
  }

  #mayBe(...kinds: TypeKind[]): boolean {
    if (this.kind !== "union" || !this.raw) return kinds.includes(this.kind);
    return this.checker.constituentsOf(this.raw).some((raw) => this.wrap(raw).#mayBe(...kinds));
  }

  #askObject<Answer>(ask: (raw: object) => readonly Answer[]): readonly Answer[] {
    return this.raw && (this.kind === "object" || this.kind === "intersection") ? ask(this.raw) : [];
  }

  #findParts(): readonly Type[] {
    if (this.kind === "nothing" || this.kind === "null" || this.kind === "never") return [];
    if (!this.raw) return [this];
    if (this.kind === "union") return this.checker.constituentsOf(this.raw).flatMap((raw) => this.wrap(raw).parts);
    if (this.kind === "variable") {
      const constraint = this.checker.constraintOf(this.raw);
      const isUsable = constraint !== undefined && this.checker.kindOf(constraint) !== "variable";
      return isUsable ? this.wrap(constraint).parts : [this];
    }
    if (this.kind === "intersection") {
      // A branded primitive is a primitive.
      const constituents = this.checker.constituentsOf(this.raw).map(this.wrap);
      return constituents.find((type) => type.isPrimitive)?.parts ?? [this];
    }
    return [this];
  }

  #createMember(symbol: object): Member {
    return new Member(this.checker, this.wrap, symbol);
  }
}

/** Compilers spell a symbol-keyed member `__@iterator@12`, with their own prefix and number. Here it is `@iterator`. */
function normaliseName(name: string): string {
  return name.includes("@") ? (/^(?:__|\W)(@\w+)@\d+$/.exec(name)?.[1] ?? name) : name;
}

export function inherits(type: Type, base: TS.Node | undefined): boolean {
  return base === undefined || type.ancestry.some((ancestor) => ancestor.declarations.includes(base));
}
