import type TS from "typescript";
import type { ProgramView } from "../compiler/program-view";
import type { Effects } from "../effects/effects";
import type { Settings } from "../options/options";
import type { RunAsText } from "../wrappers/run-as-text";
import type { Wrappers } from "../wrappers/wrappers";

/** What the decisions on all files with the same settings share. */
export interface DecisionContext {
  readonly view: ProgramView;
  readonly settings: Settings;
  readonly effects: Effects;
  readonly wrappers: Wrappers;
  readonly runAsText: RunAsText;
  /** `src/ids.ts:9` */
  describePlace(node: TS.Node): string;
}
