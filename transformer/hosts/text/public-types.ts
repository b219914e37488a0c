// Kept apart, so that users' configs can be checked without the declarations of the analysis.
import type { Options } from "../../inspect/configure";
import type { Finding } from "../../inspect/report";

/** These win over the tsconfig entry, key by key. */
export interface TextOptions extends Options {
  /** A tsconfig or its folder. By default each file uses the nearest tsconfig.json above it. */
  project?: string;
}

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

export interface Transformed {
  /** The text as it was given, if there is nothing to rewrite. Every line stays in its place. */
  readonly code: string;
  /** Absent if there is nothing to rewrite. */
  readonly map?: SourceMap;
  readonly findings: readonly Finding[];
  /** The files on whose change the result must be asked for again. */
  readonly dependencies: readonly string[];
}
