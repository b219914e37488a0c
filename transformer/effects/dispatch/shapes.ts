import type TS from "typescript";
import { findAncestor, hasModifier } from "../../compiler/nodes";
import type { Syntax } from "../../compiler/syntax";
import { inherits, type Type } from "../../compiler/type";

/**
 * Whether an object whose own type is `shape` can be held as a `wanted`. It errs towards yes. The checker's own
 * test is no help: it says no to a generic class, and older compilers keep it private.
 */
export function fits(ts: Syntax, shape: Type, wanted: Type): boolean {
  if (shape === wanted) return true;
  if (wanted.isPrimitive) return false;
  if (!wanted.requiredNames.every((name) => shape.members.has(name) || name in Object.prototype)) return false;
  if (wanted.signatures.length > 0 && shape.signatures.length === 0) return false;
  for (const member of wanted.members.values()) {
    const offered = shape.members.get(member.name);
    if (!offered) continue;
    const declaration = member.declarations()[0];
    if (declaration && isHidden(ts, declaration, member.name))
      return inherits(shape, findAncestor(declaration, ts.isClassLike));
    if (areDisjoint(offered.type(), member.type())) return false;
  }
  return true;
}

/** A class's instances are not dictionaries to the compiler, unless the values may be anything. */
export function fitsDictionary(instance: Type, wanted: Type): boolean {
  const isStrictDictionary = wanted.members.size === 0 && wanted.indexTypes.some((type) => !type.isVague);
  return !isStrictDictionary || instance.indexTypes.length > 0;
}

/** A private or protected member makes a class nominal. */
function isHidden(ts: Syntax, declaration: TS.Node, name: string): boolean {
  const { PrivateKeyword, ProtectedKeyword } = ts.SyntaxKind;
  return name.startsWith("#") || hasModifier(declaration, PrivateKeyword) || hasModifier(declaration, ProtectedKeyword);
}

function areDisjoint(offered: Type, wanted: Type): boolean {
  if (offered.isVague || wanted.isVague || offered.parts.length === 0 || wanted.parts.length === 0) return false;
  const overlap = (one: Type, other: Type): boolean => {
    if (one.isPrimitive && other.isPrimitive) {
      const areBothLiteral = one.literal !== undefined && other.literal !== undefined;
      return areBothLiteral ? one.literal === other.literal : one.kind === other.kind;
    }
    if (one.isPrimitive) return other.mayBePrimitive;
    return !other.isPrimitive;
  };
  return !offered.parts.some((one) => wanted.parts.some((other) => overlap(one, other)));
}
