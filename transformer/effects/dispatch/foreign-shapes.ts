import type TS from "typescript";
import { append } from "../../common/memo";
import { isAmbient } from "../../compiler/nodes";
import type { ProgramView } from "../../compiler/program-view";
import type { Type } from "../../compiler/type";

/** By member name, the types of the objects that the program imports, or gets from what it imports. */
export function listForeignShapes({ ts, types, index }: ProgramView): Map<string, Type[]> {
  const { foreignNames } = index();
  types.prefetchSymbols(foreignNames);
  const isForeign = (node: TS.Node): boolean => ts.isSourceFile(node) || isAmbient(ts, node);
  const values = foreignNames.filter((node) => types.declarationsAt(node).some(isForeign));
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
