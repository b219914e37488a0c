import type TS from "typescript";
import { append, memoize } from "../../common/memo";
import { isAccess, isAmbient } from "../nodes";
import { isPlatformFile, type ProgramView } from "../program-view";
import type { Type } from "../type";

export interface ForeignShape {
  readonly type: Type;
  /** Where the program first names it. */
  readonly name: TS.Node;
  /** The members of a "plain" object can be spread or merged into any other. The rest count only as a whole. */
  readonly kind: "platform" | "class" | "whole" | "plain";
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
  // `z.string().trim()`: only the program's own calls show which of a package's many types it gets.
  const results = listPackageCalls(view).flatMap((first) => {
    const chain: TS.Node[] = [];
    for (let call: TS.Node = first; ts.isCallExpression(call); call = call.parent.parent) {
      chain.push(call);
      if (!isAccess(ts, call.parent)) break;
    }
    return chain;
  });
  types.prefetchTypes(results);
  for (const call of results) for (const part of types.at(call).parts) if (!shapes.has(part)) shapes.set(part, call);
  const kindOf = ({ declarations }: Type, source: TS.Node): ForeignShape["kind"] => {
    if (declarations.some((it) => isPlatformFile(view, it.getSourceFile()))) return "platform";
    if (declarations.some(ts.isClassLike)) return "class";
    const isModule = declarations.some((it) => ts.isSourceFile(it) || ts.isModuleDeclaration(it));
    return isModule || ts.isCallExpression(source) ? "whole" : "plain";
  };
  const byName = new Map<string, ForeignShape[]>();
  for (const [type, source] of shapes) {
    const shape = type.declarations.some(isForeign) && { type, name: source, kind: kindOf(type, source) };
    if (shape) for (const name of type.members.keys()) append(byName, name, shape);
  }
  return byName;
}

/** The calls of what the program imports from packages. */
export function listPackageCalls(view: ProgramView): TS.CallExpression[] {
  const { ts, types, index } = view;
  const { foreignNames, calls } = index();
  const isPackages = (node: TS.Node): boolean => !isPlatformFile(view, node.getSourceFile()) && isAmbient(ts, node);
  types.prefetchSymbols(foreignNames);
  const filesByName = new Map<string, TS.SourceFile[]>();
  for (const name of foreignNames.filter(ts.isIdentifier)) {
    const isForeign = types.declarationsAt(name).every(isPackages) || ts.isVariableDeclaration(name.parent);
    if (isForeign && calls.has(name.text)) append(filesByName, name.text, name.getSourceFile());
  }
  return [...filesByName].flatMap(([name, list]) => {
    const files = new Set(list);
    return (calls.get(name) ?? []).filter((call) => files.has(call.getSourceFile()));
  });
}
