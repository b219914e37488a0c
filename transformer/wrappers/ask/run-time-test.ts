import { lookUp } from "../../common/records";
import type { ProgramView } from "../../compiler/program-view";
import { isLive, isStranger, noteIfStranger } from "../../loggers/evidence";
import { withLogger } from "../../loggers/guard-text";
import type { Preset } from "../../loggers/preset";
import { PRESETS } from "../../loggers/presets";
import { type Declaration, nameOf, PREFIX } from "../../loggers/runtime";
import { isOn } from "./runtime";

/** The pieces of a question to whatever function is there at run time. All but the numbers are code. */
export interface Question {
  readonly logger: string;
  readonly method: string;
  readonly caveats: string;
  /** Bit n is set if `passed` has argument n. */
  readonly given: number;
  readonly passed: readonly string[];
  /** Set where the object may be one of the known loggers. */
  readonly known?: { readonly member: string; readonly isSoleShared: string; readonly presets: readonly Preset[] };
}

export interface RunTimeTest {
  readonly text: string;
  readonly declarations: readonly Declaration[];
}

export function runTimeTest({ logger, method, caveats, given, passed, known }: Question): RunTimeTest {
  const declaration = known && given === 0 ? declareKnownTest(known.member, known.presets) : undefined;
  if (known && declaration) {
    const args = withoutDefaults([logger, caveats, known.isSoleShared]);
    return { text: `${declaration.name}(${args})`, declarations: [declaration] };
  }
  return {
    text: `${nameOf(isOn)}(${withoutDefaults([logger, method, caveats, String(given)], passed)})`,
    declarations: [],
  };
}

/** The presets whose packages the program has types for, or that its own manifest lists, unless it rules out their guards. */
export function findInstalledPresets(view: ProgramView): Preset[] {
  const { compiler, packages } = view;
  const own = compiler.sourceFiles().filter((file) => compiler.isOwn(file));
  const names = new Set([
    ...compiler.fileNames.map((file) => packages.ofFile(file)?.name),
    ...[...new Set(own.map((file) => packages.ofFile(file.fileName)))].flatMap((found) => found?.dependencies ?? []),
  ]);
  const installed = PRESETS.filter(
    (preset) => Object.keys(preset.types).some((name) => names.has(name)) && !preset.obstacle?.(view),
  );
  return installed.filter((preset, index) => installed.findIndex(({ name }) => name === preset.name) === index);
}

/** Each guard lets a logger through that is not its own, so all are tried in turn. */
export function declareKnownTest(member: string, presets: readonly Preset[]): Declaration | undefined {
  const guards = presets.flatMap((preset) => {
    const guard =
      lookUp(preset.methods, member) &&
      preset.guard(member, { member, isChain: false, mayPassKey: () => true }, undefined);
    // `isOn` has already looked for an empty function.
    if (!guard || guard.startsWith(`${nameOf(isLive)}(`)) return [];
    return withLogger(preset.marksSoleObject ? `(${guard} || isSoleShared)` : guard, "logger");
  });
  if (guards.length === 0) return undefined;
  const name = `${PREFIX}wants${member.charAt(0).toUpperCase()}${member.slice(1)}`;
  const code = `function ${name}(logger, caveats, isSoleShared) {
    var method = logger.${member};
    if (!${nameOf(isOn)}(logger, method, caveats)) return false;
    return ${nameOf(isStranger)}(method) || (${[...guards, `${nameOf(noteIfStranger)}(method)`].join(" && ")});
}`;
  return { name, code, recipe: [member, ...presets.map((preset) => preset.name)].join("+") };
}

function withoutDefaults(args: readonly string[], more: readonly string[] = []): string {
  const all = [...args, ...more];
  while (more.length === 0 && /^(0|false)$/.test(all.at(-1) ?? "")) all.pop();
  return all.join(", ");
}
