import fs from "node:fs";
import path from "node:path";
import { InputError } from "../common/input-error";
import { remember } from "../common/memo";
import { isRecord } from "../common/records";
import {
  DEFAULT_SETTINGS,
  type FileOptions,
  type KnownNames,
  type LoggerEntry,
  type Options,
  type Settings,
} from "./options";
import { withoutHostKeys } from "./plugin-entry";
import { expandVariables } from "./variables";

/** Validated options, tied to the project that they apply to. */
export interface Configuration {
  readonly options: Options;
  readonly configFile: string | undefined;
  /** The folders that globs and `from` paths start at. */
  readonly directories: readonly string[];
  /** Every `loggers` entry, under its path in the options. */
  readonly entries: ReadonlyMap<LoggerEntry, string>;
  /** Undefined for a file that `include` or `exclude` leaves out. */
  settingsFor(file: string): Settings | undefined;
}

// Most builds have no options and no globs, and should not pay for loading these.
const loadSchema = (): typeof import("./schema") => require("./schema");
const loadGlobs = (): typeof import("./globs") => require("./globs");
const loadTsconfig = (): typeof import("./tsconfig") => require("./tsconfig");

export function createConfiguration(
  written: unknown,
  configFile: string | undefined,
  loadNames: () => KnownNames,
): Configuration {
  const options = parseOptions(written ?? {}, loadNames);
  const { include, exclude, overrides = [] } = options;
  const entries = listEntries(options);
  const hasPaths = include ?? exclude ?? overrides[0] ?? [...entries.keys()].find((entry) => entry.from);
  const directories = hasPaths ? findDirectories(configFile) : [];
  const matcher = (globs: string[]): ((file: string) => boolean) => loadGlobs().createFileMatcher(globs, directories);
  const isIncluded = include && matcher(include);
  const isExcluded = exclude && matcher(exclude);
  const layers = overrides.map((override) => ({ override, applies: matcher(override.files) }));
  // Files with the same overrides share one object, so that analysis can cache by it.
  const shared = new Map<string, Settings>();

  function settingsFor(file: string): Settings | undefined {
    if (isIncluded?.(file) === false || isExcluded?.(file)) return undefined;
    const active = layers.filter((layer) => layer.applies(file));
    const key = active.map((layer) => layers.indexOf(layer)).join();
    return remember(shared, key, () =>
      [options, ...active.map((layer) => layer.override)].reduce(applyLayer, DEFAULT_SETTINGS),
    );
  }

  return { options, configFile, directories, entries, settingsFor };
}

function parseOptions(written: unknown, loadNames: () => KnownNames): Options {
  if (!isRecord(written)) throw new InputError(`the options must be an object, not ${JSON.stringify(written)}.`);
  const own = withoutHostKeys(written);
  return Object.keys(own).length === 0 ? {} : loadSchema().validateOptions(expandVariables(own), loadNames());
}

function listEntries(options: Options): Map<LoggerEntry, string> {
  const entries = new Map<LoggerEntry, string>();
  options.loggers?.forEach((entry, index) => entries.set(entry, `loggers[${index}]`));
  options.overrides?.forEach((override, layer) =>
    override.loggers?.forEach((entry, index) => entries.set(entry, `overrides[${layer}].loggers[${index}]`)),
  );
  return entries;
}

/** A shared base config may mean paths from itself or from each project that extends it, so both count. */
function findDirectories(configFile: string | undefined): string[] {
  if (configFile === undefined) return [process.cwd()];
  const declaring = fs.existsSync(configFile) ? loadTsconfig().readPlugins(configFile)?.file : undefined;
  return [...new Set([configFile, declaring ?? configFile].map((file) => path.dirname(path.resolve(file))))];
}

function applyLayer(settings: Settings, layer: FileOptions): Settings {
  return {
    levels: layer.levels ?? settings.levels,
    strategy: layer.strategy ?? settings.strategy,
    stripBelow: layer.stripBelow ?? settings.stripBelow,
    unknownCalls: layer.unknownCalls ?? settings.unknownCalls,
    pure: layer.pure ?? settings.pure,
    impure: layer.impure ?? settings.impure,
    failOpen: layer.failOpen ?? settings.failOpen,
    loggers: layer.loggers ?? settings.loggers,
    rules: { ...settings.rules, ...layer.rules },
  };
}
