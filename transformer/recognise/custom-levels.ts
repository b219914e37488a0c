import { remember } from "../common/memo";
import { mentions, type ProgramView } from "../compiler/program-view";
import type { Member } from "../compiler/type";
import type { Preset } from "../loggers/preset";
import { isBelow, type Level } from "../options/options";
import type { LogCall } from "./log-call";

/** By name, the number that an option gives a level, where the source spells it out. */
type Table = Readonly<Record<string, number | undefined>>;

const tables = new WeakMap<ProgramView, Map<string, Table[]>>();

/** The methods that the program adds with an option such as pino's `customLevels: { audit: 35 }`. */
export function findCustomLevels(view: ProgramView, { levelOption: option }: Preset): Record<string, Level> {
  if (!option?.addsMethods) return {};
  const entries = tablesUnder(view, option.name).flatMap((table) =>
    Object.entries(table).flatMap(([name, value]) =>
      value === undefined ? [] : [[name, option.levelOf?.(value, table) ?? "fatal"] as const],
    ),
  );
  return Object.fromEntries(entries);
}

/** Whether the program's own ranking of levels may put this method at or above `limit`, whatever its name says. */
export function mayRankAtOrAbove(view: ProgramView, { logger, method }: LogCall, limit: Level): boolean {
  const option = logger.preset?.levelOption;
  if (!option) return false;
  if (option.reorderedBy !== undefined && view.index().members.has(option.reorderedBy)) return true;
  return tablesUnder(view, option.name).some((table) =>
    Object.entries(table).some(([name, value]) => {
      if (name.toLowerCase() !== method.toLowerCase()) return false;
      return value === undefined || !isBelow(option.levelOf?.(value, table) ?? "fatal", limit);
    }),
  );
}

function tablesUnder(view: ProgramView, option: string): Table[] {
  const { ts, types, index } = view;
  const numberOf = (member: Member): number | undefined => {
    const value = member.declarations().find(ts.isPropertyAssignment)?.initializer;
    const literal = value && (ts.isNumericLiteral(value) ? Number(value.text) : types.at(value).literal);
    return typeof literal === "number" ? literal : undefined;
  };
  // A package's own tables, such as winston's syslog levels, keep the usual order.
  const isOwn = (member: Member): boolean =>
    !member.declarations().some((node) => node.getSourceFile().isDeclarationFile);
  return remember(
    remember(tables, view, () => new Map<string, Table[]>()),
    option,
    () => {
      const places = mentions(view, new RegExp(option)) ? (index().members.get(option) ?? []) : [];
      const members = places
        .flatMap(({ value }) => (value ? types.at(value).parts : []))
        .map((type) => [...type.members.values()]);
      return members.map((all) =>
        Object.fromEntries(all.filter(isOwn).map((member) => [member.name, numberOf(member)])),
      );
    },
  );
}
