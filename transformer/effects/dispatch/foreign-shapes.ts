import type TS from "typescript";
import { append, memoize } from "../../common/memo";
import { isAmbient } from "../../compiler/nodes";
import { isPlatformFile, type ProgramView } from "../../compiler/program-view";
import type { Type } from "../../compiler/type";

export interface ForeignShape {
  readonly type: Type;
  /** Where the program first names it. */
  readonly name: TS.Node;
  /** The members of a "plain" object can be spread or merged into any other. */
  readonly kind: "platform" | "class" | "module" | "plain";
}

/** By member name, the types of the objects that the program imports, or gets from what it imports. */
export function listForeignShapes(view: ProgramView): Map<string, ForeignShape[]> {
  const { ts, types, index } = view;
  const { foreignNames } = index();
  types.prefetchSymbols(foreignNames);
  const isForeign = (node: TS.Node): boolean => isAmbient(ts, node);
  const values = foreignNames.filter((node) => types.declarationsAt(node).some(isForeign));
  types.prefetchTypes(values);
  const shapes = new Map<Type, TS.Node>();
  const resultsOf = memoize((type: Type) =>
    [...type.signatures, ...type.signaturesOf("construct")].map((it) => it.returnType()),
  );
  for (const name of values) {
    const type = types.at(name);
    for (const part of [type, ...resultsOf(type)].flatMap((it) => it.parts))
      if (!shapes.has(part)) shapes.set(part, name);
  }
  const kindOf = ({ declarations }: Type): ForeignShape["kind"] => {
    if (declarations.some((it) => isPlatformFile(view, it.getSourceFile()))) return "platform";
    if (declarations.some(ts.isClassLike)) return "class";
    return declarations.some((it) => ts.isSourceFile(it) || ts.isModuleDeclaration(it)) ? "module" : "plain";
  };
  const byName = new Map<string, ForeignShape[]>();
  for (const [type, source] of shapes) {
    const shape = type.declarations.some(isForeign) && { type, name: source, kind: kindOf(type) };
    if (shape) for (const name of type.members.keys()) append(byName, name, shape);
  }
  return byName;
}
