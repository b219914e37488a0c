import type TS from "typescript";
import { TYPED_ARRAYS } from "../../compiler/containers";
import { declaredName, hasModifier, isAmbient, ownerName } from "../../compiler/nodes";
import { isPlatformFile } from "../../compiler/packages";
import type { ProgramView } from "../../compiler/program-view";
import type { Type } from "../../compiler/type";
import { behaviourOf } from "./table";

/** The declarations give one object several names. The table uses one of them. */
const OWNER_ALIASES = new Map([
  ...["ReadonlyArray", "RelativeIndexable", "ConcatArray"].map((name) => [name, "Array"] as const),
  ...TYPED_ARRAYS.map((name) => [name, "TypedArray"] as const),
  ...TYPED_ARRAYS.map((name) => [`${name}Constructor`, "TypedArrayConstructor"] as const),
  ...["IteratorObject", "Generator", "IterableIterator"].map((name) => [name, "Iterator"] as const),
  ...["CallableFunction", "NewableFunction"].map((name) => [name, "Function"] as const),
  ...["PlatformPath", "posix", "win32"].map((name) => [name, "path"] as const),
  ["ReadonlyMap", "Map"],
  ["ReadonlySet", "Set"],
  ["util/types", "types"],
]);

/**
 * The table's name for a declaration of the language or of Node: `Array.join`, `ObjectConstructor.keys`,
 * `path.join`, `parseInt`. Undefined for anything else, whatever it is called.
 */
export function builtInName(view: ProgramView, declaration: TS.Node): string | undefined {
  const name = qualifiedName(view, declaration);
  if (name === undefined || isPlatformFile(view, declaration.getSourceFile())) return name;
  // A project may add overloads to a global interface. They describe the same function.
  const isOverload =
    view.ts.isInterfaceDeclaration(declaration.parent) &&
    isAmbient(view.ts, declaration) &&
    behaviourOf(name) !== undefined;
  const siblings = isOverload
    ? view.types.declarationsAt((declaration as TS.NamedDeclaration).name ?? declaration)
    : [];
  return siblings.some((node) => isPlatformFile(view, node.getSourceFile())) ? name : undefined;
}

function qualifiedName({ ts, packages }: ProgramView, declaration: TS.Node): string | undefined {
  const name = declaredName(ts, declaration);
  if (name === undefined) return undefined;
  const owner = ownerName(ts, declaration)?.replace(/^node:/, "");
  if (owner === undefined || owner === "global") return name;
  const isStatic =
    hasModifier(declaration, ts.SyntaxKind.StaticKeyword) || ts.isVariableDeclaration(declaration.parent.parent);
  // A module's class has the same name as the global that stands for it.
  if (ts.isClassLike(declaration) && packages.moduleOf(declaration) === owner) return name;
  return `${OWNER_ALIASES.get(owner) ?? owner}${isStatic ? "Constructor" : ""}.${name}`;
}

const CHANGING = /^(changes|stores|removes|splices|sorts|executes|advances|consumes)$/;

/** The methods of strings and arrays by this name that only read. A value of type `any` is taken to have those. */
export function readersOf({ compiler }: ProgramView, type: Type, member: string): string[] {
  const isLoose = type.parts.every((part) => part.isPrimitive || (part.isVague && part.kind !== "unresolved"));
  const owners = isLoose && !compiler.isolation ? ["String", "Array"] : [];
  return owners.map((owner) => `${owner}.${member}`).filter((name) => !CHANGING.test(behaviourOf(name) ?? "changes"));
}

const LOOK_ALIKES: readonly (readonly [description: string, owner: string, sample: object])[] = [
  ["an array", "Array", []],
  ["a Map", "Map", new Map()],
  ["a Set", "Set", new Set()],
  ["a Date", "Date", new Date(0)],
  ["a regular expression", "RegExp", /./],
  ["an iterator", "Iterator", [].values()],
];

/** The methods by this name of the built-in objects that fit the program's interface. */
export function findLookAlikes(type: Type, member: string): { name: string; description: string; changes: boolean }[] {
  return LOOK_ALIKES.flatMap(([description, owner, sample]) => {
    const name = `${owner}.${member}`;
    const behaviour = behaviourOf(name);
    const fits = type.parts.some((part) => part.requiredNames.every((it) => it.startsWith("@") || it in sample));
    const changes = CHANGING.test(behaviour ?? "");
    return behaviour && fits ? [{ name, description, changes }] : [];
  });
}
