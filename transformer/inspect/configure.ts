import path from "node:path";
import { type Configuration, createConfiguration } from "../options/configuration";
import type * as options from "../options/options";
import { findPluginEntry } from "../options/plugin-entry";
import type { PresetName, RuleName } from "./names";

export type Options = options.Options<RuleName, PresetName>;
export type Override = options.Override<RuleName, PresetName>;
export type LoggerEntry = options.LoggerEntry<PresetName>;

/** Validates options against the rules and presets that exist. */
export function configure(written: unknown, configFile: string | undefined): Configuration {
  return createConfiguration(written, configFile, loadNames);
}

/** Reads the options from the project's `plugins` entry. Those given directly win, key by key. */
export function configureFromFile(configFile: string, given: Options = {}): Configuration {
  const { readPlugins }: typeof import("../options/tsconfig") = require("../options/tsconfig");
  const entry = findPluginEntry(readPlugins(configFile)?.plugins, path.dirname(configFile));
  return configure({ ...entry, ...given }, configFile);
}

/** The rules bring the analysis with them, which `build` should not wait for before it starts tsc. */
function loadNames(): options.KnownNames {
  const { NAMES }: typeof import("./names") = require("./names");
  return NAMES;
}
