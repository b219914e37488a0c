import type TS from "typescript";
import { hasBody, hasModifier, thisHolderOf, unwrap } from "../nodes";
import type { Syntax } from "../syntax";

/** The name of a member that stands for every name, such as a proxy trap. */
export const EVERY_NAME = "*";
/** The name of a member whose key is a symbol of the program's own. */
export const SYMBOL_NAME = "@symbol";

/** A place where the program gives some object a member. */
export interface Implementation {
  readonly name: string;
  readonly role: "method" | "getter" | "value";
  readonly node: TS.Node;
  /** The function or the expression that supplies the member, where there is one to see. */
  readonly value: TS.Node | undefined;
  /** The class, literal or module that declares it. Where it is assigned or proxied, an expression for the object. */
  readonly owner: TS.Node;
  readonly origin: "declared" | "assigned" | "proxied";
}

/** `owner[key] = value`, in any of its spellings. Without a key, `value` holds the keys too. */
export interface ComputedStore {
  readonly node: TS.Node;
  readonly owner: TS.Node;
  readonly key: TS.Expression | undefined;
  readonly value: TS.Node | undefined;
}

/** The target may gain any member of the sources, as by `Object.assign` or a new prototype. */
export interface Merge {
  readonly target: TS.Node;
  readonly sources: readonly TS.Node[];
  /** Only own properties are copied, and so no method of a class. */
  readonly isShallow?: boolean;
}

/** The class whose objects get the member, by its declaration or by `this.name = …`. */
export function classOf(ts: Syntax, { origin, owner, node }: Implementation): TS.ClassLikeDeclaration | undefined {
  const self = origin === "assigned" ? unwrap(ts, owner as TS.Expression) : undefined;
  const member = self?.kind === ts.SyntaxKind.ThisKeyword ? thisHolderOf(ts, self) : node;
  const holder = origin === "declared" ? owner : member !== node ? member?.parent : undefined;
  return holder && member && ts.isClassLike(holder) && !hasModifier(member, ts.SyntaxKind.StaticKeyword)
    ? holder
    : undefined;
}

/** A method or a getter that a class gives to its objects. */
export function isOnPrototype(ts: Syntax, member: Implementation): boolean {
  return member.origin === "declared" && member.role !== "value" && classOf(ts, member) !== undefined;
}

/** Whether a spread or a merge takes it along. */
export function isCopied(ts: Syntax, member: Implementation): boolean {
  return member.role !== "getter" && !isOnPrototype(ts, member);
}

export function suppliedBy(ts: Syntax, member: TS.Node): TS.Node | undefined {
  if (ts.isPropertyAssignment(member) || ts.isPropertyDeclaration(member)) return member.initializer;
  if (ts.isShorthandPropertyAssignment(member)) return member.name;
  return hasBody(ts, member) ? member : undefined;
}
