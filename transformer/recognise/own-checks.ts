import { lookUp } from "../common/records";
import { declaredName, hasModifier } from "../compiler/nodes";
import { takesArgumentCount } from "../compiler/signatures";
import type { Syntax } from "../compiler/syntax";
import type { Member, Signature, Type } from "../compiler/type";
import { checkNameOf } from "../loggers/guard-text";
import { SIX_METHODS } from "../loggers/preset";
import type { Level } from "../options/options";

export interface OwnCheck {
  readonly check: string;
  readonly isOptional: boolean;
  readonly name: string;
  /** What it is called with. Undefined for a property. */
  readonly args: readonly (string | number)[] | undefined;
}

/** Whether the type has a level method with its check, or three of the six level methods. */
export function looksLikeLogger(ts: Syntax, type: Type, methods: Readonly<Record<string, Level>>): boolean {
  const has = (name: string): boolean =>
    type.members
      .get(name)
      ?.type()
      .parts.some((it) => it.signatures.length > 0) === true;
  if (Object.keys(SIX_METHODS).filter(has).length >= 3) return true;
  return Object.keys(methods).some((method) => has(method) && findOwnCheck(ts, type, method) !== undefined);
}

/** The type's own `isDebugEnabled()` or `isLevelEnabled("debug")`. */
export function findOwnCheck(ts: Syntax, type: Type, method: string): OwnCheck | undefined {
  const named = usableMember(ts, type, checkNameOf(method));
  if (named && signaturesOf(named).some((it) => answersWith(ts, it, 0))) return checkOf(named, []);
  if (named?.type().is("boolean")) return checkOf(named, undefined);

  const general = usableMember(ts, type, "isLevelEnabled");
  if (!general) return undefined;
  for (const signature of signaturesOf(general).filter((it) => answersWith(ts, it, 1))) {
    const level = spellLevel(ts, signature.parameters()[0]?.type(), method);
    if (level !== undefined) return checkOf(general, [level]);
  }
  return undefined;
}

function checkOf({ name, isOptional }: Member, args: OwnCheck["args"]): OwnCheck {
  const call = args ? `(${args.map((value) => JSON.stringify(value)).join(", ")})` : "";
  return { check: `$logger.${name}${call}`, isOptional, name, args };
}

export function usableMember(ts: Syntax, type: Type, name: string): Member | undefined {
  const { PrivateKeyword, ProtectedKeyword } = ts.SyntaxKind;
  const member = type.members.get(name);
  const isHidden = member
    ?.declarations()
    .some((node) => hasModifier(node, PrivateKeyword) || hasModifier(node, ProtectedKeyword));
  return isHidden ? undefined : member;
}

function signaturesOf(member: Member): readonly Signature[] {
  return member.type().parts.flatMap((part) => part.signatures);
}

function answersWith(ts: Syntax, signature: Signature, count: number): boolean {
  return (
    takesArgumentCount(ts, signature, count) &&
    signature.parameters().length >= count &&
    signature.returnType().is("boolean")
  );
}

/** The level as the parameter spells it: a literal in any case, an enum's member, or the method's name for `string`. */
function spellLevel(ts: Syntax, parameter: Type | undefined, method: string): string | number | undefined {
  if (!parameter) return undefined;
  const wanted = method === "warn" || method === "warning" ? [method, "warn", "warning"] : [method];
  for (const name of wanted) {
    const isNamed = (text: unknown): boolean => typeof text === "string" && text.toLowerCase() === name;
    const part = parameter.parts.find(
      (it) =>
        it.literal !== undefined &&
        (isNamed(it.literal) || it.declarations.some((node) => isNamed(declaredName(ts, node)))),
    );
    if (part) return part.literal;
  }
  // A free string may not know a name outside the six, and would then say off.
  const isFreeText = parameter.parts.some((part) => part.kind === "string" && part.literal === undefined);
  return isFreeText && lookUp(SIX_METHODS, method) ? method : undefined;
}
