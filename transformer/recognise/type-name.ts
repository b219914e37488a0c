import { declaredName } from "../compiler/nodes";
import type { Syntax } from "../compiler/syntax";
import type { Type } from "../compiler/type";

/** What a report calls a logger of this type. */
export function nameOfType(ts: Syntax, type: Type): string {
  const declarations = type.parts.flatMap((part) => part.ancestry).flatMap((it) => it.declarations);
  const names = declarations.map(
    (node) => declaredName(ts, node) ?? (ts.isSourceFile(node) ? undefined : declaredName(ts, node.parent)),
  );
  return (
    names.find((name) => name !== undefined && !/^(Pick|Omit|Partial|Readonly|Required|Record)$/.test(name)) ?? "logger"
  );
}
