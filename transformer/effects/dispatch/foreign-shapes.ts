import type TS from "typescript";
import { isAmbient } from "../../compiler/nodes";
import type { Type } from "../../compiler/type";
import { append } from "../../common/memo";
import type { ProgramView } from "../../compiler/program-view";

/** By member name, the types of the objects that the program imports, or gets from what it imports. */
export function listForeignShapes({ ts, types, index }: Omit<ProgramView, "dispatch">): Map<string, Type[]> {
  const { entrances } = index();
  types.prefetchSymbols(entrances);
  const isForeign = (node: TS.Node): boolean => ts.isSourceFile(node) || isAmbient(ts, node);
  const values = entrances.filter((node) => types.declarationsAt(node).some(isForeign));
  types.prefetchTypes(values);
  const shapes = [...new Set(values.map((node) => types.at(node)))].flatMap((type) => [
    type,
    ...[...type.signatures, ...type.signaturesOf("construct")].map((signature) => signature.returnType()),
  ]);
  const byName = new Map<string, Type[]>();
  for (const shape of new Set(shapes.flatMap((type) => type.parts))) {
    if (shape.declarations.some(isForeign)) for (const name of shape.members.keys()) append(byName, name, shape);
  }
  return byName;
}
