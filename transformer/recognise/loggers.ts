import type TS from "typescript";
import { InputError } from "../common/input-error";
import { memoize, remember } from "../common/memo";
import { lookUp } from "../common/records";
import { declaredName, hasBody, isAmbient, ownerName } from "../compiler/nodes";
import { isPlatformFile } from "../compiler/packages";
import type { ProgramView } from "../compiler/program-view";
import { inherits, type Type } from "../compiler/type";
import { checkNameOf, memberPaths, withLevel } from "../loggers/guard-text";
import { COMMON_METHODS, type Preset } from "../loggers/preset";
import { PRESETS } from "../loggers/presets";
import type { Configuration } from "../options/configuration";
import type { Level, LoggerEntry, Settings } from "../options/options";
import { isGlobalConsole } from "./console";
import { findCustomLevels } from "./custom-levels";
import { findMissingMember, implementedNames, matchesType, type TypeName, writtenName } from "./entries";
import { declaredGuard, findBorrowing, ownGuard, presetGuard, sharedGuard } from "./guards";
import type { Guard, GuardRequest, Logger } from "./log-call";
import { findPresetByOrigin, traceOrigin } from "./origins";
import { findOwnCheck, looksLikeLogger } from "./own-checks";
import { nameOfType } from "./type-name";

const CONSOLE_METHODS: Readonly<Record<string, Level>> = { ...COMMON_METHODS, log: "info" };

const loadSpelling = (): typeof import("../common/spelling") => require("../common/spelling");

/** Decides whether a receiver is a logger, and of which kind. One instance serves files with the same settings. */
export class Loggers {
  readonly #byType = new Map<Type, Map<string, Logger | undefined>>();

  constructor(
    private readonly view: ProgramView,
    private readonly configuration: Configuration,
    private readonly settings: Settings,
  ) {}

  /** `member` is the method being called, or "" for a call of the receiver itself. */
  of(receiver: TS.Expression, member: string): Logger | undefined {
    const type = this.view.types.at(receiver);
    const named = this.#findNamedEntry(receiver);
    // Another variable by the same name may hold something that is no logger at all.
    const isNamesake =
      named?.guard !== undefined && findMissingMember(named.guard, type) && !this.#ofType(type, member);
    if (named && !isNamesake) return this.#fromEntry(named, type, this.#ofType(type, member));
    if (type.kind === "unresolved") return this.#ofUnresolved(receiver, type);
    return this.#ofType(type, member);
  }

  isConsole(type: Type, member: string): boolean {
    return this.#namesOf(type, member).some(
      ({ name, declaration }) => name === "Console" && isPlatformFile(this.view, declaration.getSourceFile()),
    );
  }

  #findNamedEntry(receiver: TS.Expression): LoggerEntry | undefined {
    const entries = this.settings.loggers.filter((entry) => entry.name !== undefined);
    if (entries.length === 0) return undefined;
    const written = writtenName(this.view.ts, receiver);
    return entries.find(({ name }) => (name === "console" ? isGlobalConsole(this.view, receiver) : name === written));
  }

  #ofType(type: Type, member: string): Logger | undefined {
    const byMember = remember(this.#byType, type, () => new Map<string, Logger | undefined>());
    return remember(byMember, member, () => {
      const entry = this.#findTypedEntry(type, member);
      const loggers = type.parts.map((part) => this.#ofPart(part, member));
      const found = loggers.length > 1 ? combine(loggers, type) : loggers[0];
      // The alias of a union is not among the names of its parts.
      return entry && loggers.length > 1 ? this.#fromEntry(entry, type, found) : found;
    });
  }

  #findTypedEntry(type: Type, member: string): LoggerEntry | undefined {
    const entries = this.settings.loggers.filter((entry) => entry.type !== undefined);
    if (entries.length === 0) return undefined;
    const names = [...this.#namesOf(type, member), ...implementedNames(this.view, type)];
    const ranked = names.flatMap((name) =>
      entries.filter((entry) => matchesType(this.view, this.configuration, entry, [name])),
    );
    return ranked[0];
  }

  #ofPart(type: Type, member: string): Logger | undefined {
    if (type.isPrimitive) return undefined;
    const entry = this.#findTypedEntry(type, member);
    const known = this.#findPreset(type, member) ?? this.#findStructural(type, member);
    return entry ? this.#fromEntry(entry, type, known) : known;
  }

  #findPreset(type: Type, member: string): Logger | undefined {
    const { packages } = this.view;
    for (const { name, declaration } of this.#namesOf(type, member)) {
      const preset = PRESETS.find((it) =>
        Object.entries(it.types).some(
          ([module, names]) => names.includes(name) && packages.declares(module, declaration),
        ),
      );
      if (!preset) continue;
      // A type that only borrows the method, as `Pick` does, may lack the check.
      const isWhole = type.ancestry.some((ancestor) => ancestor.declarations.includes(declaration));
      const obstacle = memoize(
        (method: string) =>
          preset.obstacle?.(this.view) ??
          (preset.seesOverrides ? undefined : this.#findOverride(type, method)) ??
          (preset.bindsMethods ? findBorrowing(this.view, type, method) : undefined),
      );
      const known = { preset, type, major: packages.ofFile(declaration.getSourceFile().fileName)?.major };
      return {
        ...known,
        name: preset.name,
        methods: { ...this.#customLevels(preset), ...preset.methods },
        obstacle,
        guardFor: (method, request) =>
          obstacle(method)
            ? undefined
            : presetGuard(this.view, known, method, isWhole ? request : { ...request, failsOpen: true }),
      };
    }
    return undefined;
  }

  #findStructural(type: Type, member: string): Logger | undefined {
    const { ts } = this.view;
    if (member === "" || this.isConsole(type, member) || !looksLikeLogger(ts, type, COMMON_METHODS)) return undefined;
    const checkFor = memoize((method: string) => findOwnCheck(ts, type, method));
    const guardFor: Logger["guardFor"] = (method, request) => ownGuard(checkFor(method), request);
    return { name: nameOfType(this.view.ts, type), type, methods: COMMON_METHODS, guardFor };
  }

  #ofUnresolved(receiver: TS.Expression, type: Type): Logger | undefined {
    const origin = traceOrigin(this.view, receiver);
    if (!origin) return undefined;
    const typeName = origin.path.replace(/\(\)$/, "").split(".").at(-1);
    const entry = this.settings.loggers.find(
      (it) => it.type === typeName && (origin.isType || origin.path.endsWith("()")),
    );
    const preset = findPresetByOrigin(origin);
    const known: Logger | undefined = preset && {
      name: preset.name,
      type,
      preset,
      methods: preset.methods,
      guardFor: (method, request) => presetGuard(this.view, { preset, type }, method, { ...request, failsOpen: true }),
    };
    return entry ? this.#fromEntry(entry, type, known) : known;
  }

  #fromEntry(entry: LoggerEntry, type: Type, known: Logger | undefined): Logger {
    const named = PRESETS.find((preset) => preset.name === entry.preset);
    const isConsole = this.isConsole(type, "") || entry.name === "console";
    const inherited = named?.methods ?? known?.methods ?? (isConsole ? CONSOLE_METHODS : COMMON_METHODS);
    const methods = { ...inherited, ...entry.methods };
    const guardFor: Logger["guardFor"] = (method, request) => {
      const level = lookUp(methods, method) ?? method;
      if (entry.guard !== undefined) return this.#entryGuard(entry, withLevel(entry.guard, level), type, request);
      if (entry.thunk) return undefined;
      // A method that the entry adds or moves is guarded as the logger's own method for that level is.
      const isOwn = lookUp(inherited, method) === level;
      const own = isOwn
        ? method
        : (Object.keys(inherited).find((it) => it === level) ??
          Object.keys(inherited).find((it) => inherited[it] === level) ??
          level);
      const forOwn = { ...request, member: isOwn ? request.member : own };
      const guard = named && presetGuard(this.view, { preset: named, type }, own, { ...forOwn, failsOpen: true });
      if (named) return guard && { ...guard, origin: "entry" };
      if (known?.preset) return known.guardFor(own, forOwn);
      if (type.isVague && !isConsole) return declaredGuard(`$logger.${checkNameOf(own)}()`, "entry", true);
      return ownGuard(findOwnCheck(this.view.ts, type, method) ?? findOwnCheck(this.view.ts, type, own), request);
    };
    const name = entry.type ?? entry.name ?? "";
    return { name, type, entry, isConsole, methods, preset: named ?? known?.preset, major: known?.major, guardFor };
  }

  #entryGuard(entry: LoggerEntry, guard: string, type: Type, request: GuardRequest): Guard {
    const missing = findMissingMember(guard, type);
    // A class that implements the entry's type, or a type that picks from it, may lack what the type itself has.
    if (missing && (entry.type === undefined || this.#namesOf(type, "").some(({ name }) => name === entry.type))) {
      throw new InputError(
        `option "${this.configuration.entries.get(entry)}.guard" uses "${missing.name}", which ` +
          `${nameOfType(this.view.ts, type)} does not have.${loadSpelling().suggest(missing.name, missing.known)}`,
      );
    }
    const isSure =
      !type.isVague &&
      memberPaths(guard).every(([name = ""]) =>
        type.parts.every((part) => part.members.get(name)?.isOptional === false),
      );
    return declaredGuard(guard, "entry", request.failsOpen || !isSure);
  }

  /** A subclass's own method runs at every level, whatever the base's check says. */
  #findOverride(type: Type, method: string): string | undefined {
    const { ts } = this.view;
    const own = type.members
      .get(method)
      ?.declarations()
      .find((node) => !isAmbient(ts, node) && (hasBody(ts, node) || ts.isPropertyDeclaration(node)));
    const [base] = type.declarations.filter((node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node));
    const isBelow = (owner: TS.Node): boolean =>
      ts.isClassLike(owner) && base !== undefined && inherits(this.view.types.instanceOf(owner), base);
    const override =
      own ??
      this.view
        .index()
        .members.get(method)
        ?.find((it) => it.origin === "declared" && isBelow(it.owner))?.node;
    return override && `${ownerName(ts, override)} overrides ${method}(), which then runs at every level`;
  }

  readonly #customLevels = memoize((preset: Preset): Record<string, Level> => findCustomLevels(this.view, preset));

  #namesOf(type: Type, member: string): TypeName[] {
    const { ts } = this.view;
    const named = type.ancestry
      .flatMap((it) => it.declarations)
      .map((node) => ({ name: declaredName(ts, node), declaration: node }));
    const owners = (type.members.get(member)?.declarations() ?? []).map((node) => ({
      name: ownerName(ts, node),
      declaration: node,
    }));
    return [...named, ...owners].filter((it): it is TypeName => it.name !== undefined);
  }
}

function combine(loggers: readonly (Logger | undefined)[], type: Type): Logger | undefined {
  const first = loggers.find(Boolean);
  if (!first) return undefined;
  const isUniform = loggers.every((logger) => logger && logger.preset === first.preset && logger.entry === first.entry);
  const guardFor: Logger["guardFor"] = (method, request) => sharedGuard(loggers, method, request);
  if (isUniform) return { ...first, type, guardFor };
  const name = [...new Set(loggers.map((logger) => logger?.name ?? "other"))].sort().join(" | ");
  return { name, type, methods: first.methods, guardFor, obstacle: () => "it may be one of several kinds of logger" };
}
