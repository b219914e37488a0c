import type TS from "typescript";

const stale = new WeakSet<TS.Program>();

/** A watching loader may keep handing over its first program. Once one file differs, none of it is trusted. */
export function isStale(program: TS.Program, source: TS.SourceFile): boolean {
  if (program.getSourceFile(source.fileName)?.text !== source.text) stale.add(program);
  return stale.has(program);
}
