import type { ProgramView } from "../compiler/program-view";
import type { Preset } from "../loggers/preset";
import type { Level } from "../options/options";

/** The levels that the program adds with an option such as pino's `customLevels: { audit: 35 }`. */
export function findCustomLevels(
  { ts, types, compiler, index }: ProgramView,
  { customLevels }: Preset,
): Record<string, Level> {
  const levels: Record<string, Level> = {};
  if (!customLevels || !compiler.sourceFiles().some((file) => file.text.includes(customLevels.option))) return levels;
  for (const { value } of index().members.get(customLevels.option) ?? []) {
    for (const member of value ? types.at(value).members.values() : []) {
      const number = member.declarations().find(ts.isPropertyAssignment)?.initializer;
      if (number && ts.isNumericLiteral(number)) levels[member.name] = customLevels.levelOf(Number(number.text));
    }
  }
  return levels;
}
