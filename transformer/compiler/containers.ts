import { remember } from "../common/memo";
import { declaredName } from "./nodes";
import { isPlatformFile } from "./packages";
import type { ProgramView } from "./program-view";
import type { Type } from "./type";

export const TYPED_ARRAYS = [
  "Int8Array",
  "Uint8Array",
  "Uint8ClampedArray",
  "Int16Array",
  "Uint16Array",
  "Int32Array",
  "Uint32Array",
  "Float16Array",
  "Float32Array",
  "Float64Array",
  "BigInt64Array",
  "BigUint64Array",
];

const MAPS = new Set(["Map", "ReadonlyMap", "WeakMap", "URLSearchParams", "Headers"]);
const LISTS = new Set([
  "Array",
  "ReadonlyArray",
  "Set",
  "ReadonlySet",
  "WeakSet",
  "WeakRef",
  "IArguments",
  ...TYPED_ARRAYS,
]);

const containers = new WeakMap<Type, { base: Type; name: string } | undefined>();

/** The types of what a built-in container holds. Undefined for any other type. */
export function containerItems(view: ProgramView, type: Type): readonly Type[] | undefined {
  const base = findContainer(view, type)?.base;
  if (!base) return undefined;
  if (type.indexTypes.length > 0) return type.indexTypes;
  return base.typeArguments.length > 0 ? base.typeArguments : [view.types.any];
}

export function isMap(view: ProgramView, type: Type): boolean {
  return MAPS.has(findContainer(view, type)?.name ?? "");
}

function findContainer(view: ProgramView, type: Type): { base: Type; name: string } | undefined {
  return remember(containers, type, () => {
    for (const base of type.ancestry) {
      const platform = base.declarations.filter((node) => isPlatformFile(view, node.getSourceFile()));
      const name = platform
        .map((node) => declaredName(view.ts, node) ?? "")
        .find((it) => MAPS.has(it) || LISTS.has(it));
      if (name !== undefined) return { base, name };
    }
    return undefined;
  });
}
