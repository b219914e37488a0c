// The functions that try the known loggers on whatever stands behind an interface, an `any` or a facade.
import { memoize, once } from "../../common/memo";
import { lookUp } from "../../common/records";
import type { ProgramView } from "../../compiler/program-view";
import { isLive, isStranger, noteIfStranger } from "../../loggers/evidence";
import { withLogger } from "../../loggers/guard-text";
import type { Fact, Preset } from "../../loggers/preset";
import { PRESETS } from "../../loggers/presets";
import { type Declaration, nameOf, PREFIX } from "../../loggers/runtime";
import { holdsIn } from "../../recognise/guard-request";
import { checkOf, isFlagOn, isOn } from "./runtime";

/** What such a function is told about a call's arguments. The bits may be combined. */
export const RISKS = {
  /** There may be only one, an object that others hold. */
  soleShared: 1,
  /** The entry may have a key by which winston takes it for a crash. */
  crashKey: 2,
} as const;

/** The first is the one that a guard calls. */
export type KnownTest = readonly [Declaration, Declaration];

/** Knows which loggers a project may meet at run time. */
export class KnownLoggers {
  constructor(private readonly view: ProgramView) {}

  /** Those whose packages the program has types for, or that its own manifest lists. */
  readonly installed = once((): Preset[] => {
    const { compiler, packages } = this.view;
    const names = new Set([
      ...compiler.fileNames.map((file) => packages.ofFile(file)?.name),
      ...this.#ownPackages().flatMap((found) => found?.dependencies ?? []),
    ]);
    return this.#usable(PRESETS.filter((preset) => Object.keys(preset.types).some((name) => names.has(name))));
  });

  /** Whether code that is not in the program may hand it a logger. */
  readonly isLibrary = once(() => this.#ownPackages().some((found) => !found?.isApplication));

  readonly testFor = memoize((member: string): KnownTest => {
    const presets = this.#expected(({ isOftenInjected }) => isOftenInjected === true);
    const distinct = presets.filter((preset) => presets.find(({ name }) => name === preset.name) === preset);
    return declareKnownTest(undefined, member, distinct, (fact) => holdsIn(this.view, fact));
  });

  /** For a facade: its own guard, and then a question to the logger behind it. */
  testBehind(owner: Preset, member: string): KnownTest {
    const mayBeBehind = (preset: Preset): boolean => owner.facade?.presets.includes(preset) === true;
    return declareKnownTest(owner, member, this.#expected(mayBeBehind).filter(mayBeBehind), (fact) =>
      holdsIn(this.view, fact),
    );
  }

  #expected(isLikely: (preset: Preset) => boolean): Preset[] {
    const others = this.isLibrary() ? this.#usable(PRESETS.filter(isLikely)) : [];
    return [...new Set([...this.installed(), ...others])];
  }

  #usable(presets: readonly Preset[]): Preset[] {
    return presets.filter((preset) => !this.#isRuledOut(preset));
  }

  readonly #isRuledOut = memoize((preset: Preset) => preset.obstacle?.(this.view) !== undefined);

  readonly #ownPackages = once(() => {
    const { compiler, packages } = this.view;
    const own = compiler.sourceFiles().filter((file) => compiler.isOwn(file));
    return [...new Set(own.map((file) => packages.ofFile(file.fileName)))];
  });
}

/** The same functions again, from the recipe that they were declared with. */
export function knownTestFrom(recipe: string): KnownTest {
  const [member = "", owner, ...words] = recipe.split("+");
  const presets = words.flatMap((word) => PRESETS[Number(word)] ?? []);
  return declareKnownTest(
    PRESETS.find(({ name }) => name === owner),
    member,
    presets,
    ({ name }) => words.includes(name),
  );
}

/** Each guard lets a logger through that is not its own, so all are tried in turn. */
function declareKnownTest(
  owner: Preset | undefined,
  member: string,
  presets: readonly Preset[],
  holds: (fact: Fact) => boolean,
): KnownTest {
  const facts = new Set<string>();
  const shows = (fact: Fact): boolean => holds(fact) && Boolean(facts.add(fact.name));
  const guards = presets.flatMap((preset) => {
    const [guard, forCrash] = [false, true].map((mayBeCrash) => {
      const mayPassKey = (key: string): boolean => mayBeCrash || !/^(exception|rejection)$/.test(key);
      return (
        lookUp(preset.methods, member) && preset.guard(member, { member, isChain: false, mayPassKey, shows }, undefined)
      );
    });
    // `isOn` has already looked for an empty function.
    if (!guard || !forCrash || guard.startsWith(`${nameOf(isLive)}(`)) return [];
    const either = guard === forCrash ? guard : `(risks & ${RISKS.crashKey} ? ${forCrash} : ${guard})`;
    return withLogger(preset.marksSoleObject ? `(${either} || risks & ${RISKS.soleShared})` : either, "logger");
  });
  const name = `${PREFIX}${owner ? `${owner.name}Wants` : "wants"}${member.charAt(0).toUpperCase()}${member.slice(1)}`;
  const mayHaveFlag = presets.some(({ methods }) => "" in methods);
  const tries = [
    ...(mayHaveFlag ? [`${nameOf(isFlagOn)}(method)`] : []),
    ...guards,
    `${nameOf(noteIfStranger)}(method)`,
  ];
  const recipe = [member, owner?.name ?? "any", ...presets.map((preset) => PRESETS.indexOf(preset)), ...facts].join(
    "+",
  );
  const { facade } = owner ?? {};
  const opening = facade
    ? withLogger(`if (!${facade.guard(member)}) return false;\n    $logger = ${facade.target(member)};\n    `, "logger")
    : "";
  // The rarer path stands apart, so that engines inline the common one.
  const code = `function ${name}(logger, caveats, risks, given, a, b, c, d) {
    ${opening}var method = logger?.${member};
    if (${nameOf(isStranger)}(method)) return true;
    return ${nameOf(isOn)}(logger, method, caveats, given, a, b, c, d) && ${name}IfKnown(logger, method, risks);
}`;
  const ifKnown = `function ${name}IfKnown(logger, method, risks) {
    try {
        return !!${nameOf(checkOf)}(method) || (${tries.join(" && ")});
    } catch {
        return true;
    }
}`;
  return [
    { name, code, recipe },
    { name: `${name}IfKnown`, code: ifKnown, recipe },
  ];
}
