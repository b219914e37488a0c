import type { Rewrite } from "../../analysis/plan";
import type { Inputs } from "../../compiler/changes/stamp";
import type { Options } from "../../inspect/configure";
import type { Finding } from "../../inspect/report";

export interface FilePlan {
  /** Of the text that the plan is for. */
  readonly hash: string;
  readonly plan: readonly Rewrite[];
  readonly findings: readonly Finding[];
  readonly dependsOnOthers: boolean;
  /** Where an import can go. Absent unless the file is an ES module. */
  readonly importAt?: number;
}

/** What a build does to one project, as plain data that can be stored or sent between processes. */
export interface Decisions {
  readonly files: Readonly<Record<string, FilePlan>>;
  /** Findings on the options. */
  readonly notices: readonly Finding[];
  readonly references: readonly string[];
  /** The files that could change a plan which depends on others. */
  readonly dependencies: readonly string[];
  readonly inputs: Inputs;
  /** Absent if the decisions are not those for the disk as it is. */
  readonly stamp?: string;
}

export interface Request {
  readonly configFile: string;
  readonly options: Options;
  /** Decide on this one file, with a text that is not what is saved. */
  readonly unsaved?: { readonly fileName: string; readonly text: string };
}
