import { PRESET_NAMES } from "../loggers/presets";
import { RULES } from "../rules/rules";

// The types are inferred so that the declaration file spells the names out. Users' configs can then be checked
// without the declarations of the analysis, which need TypeScript 6 or older.
export const NAMES = { rules: RULES.map((rule) => rule.name), presets: PRESET_NAMES };

export type RuleName = (typeof NAMES.rules)[number];
export type PresetName = (typeof NAMES.presets)[number];
