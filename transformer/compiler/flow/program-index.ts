import type TS from "typescript";
import { append, once } from "../../common/memo";
import type { Compiler } from "../compiler";
import { Packages } from "../packages";
import type { ProgramView } from "../program-view";
import { Types } from "../types";
import { BackwardFlow } from "./backward-flow";
import { ForwardFlow } from "./forward-flow";
import type { Merge } from "./implementation";
import { References } from "./references";
import { addReflectedMembers } from "./reflection";
import { type Scan, scanProgram } from "./scan";
import { TypeHierarchy } from "./type-hierarchy";

/** What could stand behind a member name anywhere in the program, and how values get about. */
export interface ProgramIndex extends Scan {
  readonly references: References;
  readonly hierarchy: TypeHierarchy;
  readonly backward: BackwardFlow;
  readonly forward: ForwardFlow;
  readonly mergesFrom: ReadonlyMap<TS.Node, readonly Merge[]>;
}

export function viewProgram(compiler: Compiler): ProgramView {
  const { ts } = compiler;
  const index = once(() => indexProgram(view));
  const view: ProgramView = { ts, compiler, types: new Types(compiler), packages: new Packages(ts), index };
  return view;
}

function indexProgram(view: ProgramView): ProgramIndex {
  const scan = scanProgram(view.compiler, view.types);
  const hierarchy = new TypeHierarchy(view);
  const references = new References(view.compiler, view.types, scan, hierarchy);
  const forward = new ForwardFlow(view, references);
  // Reflection adds members and merges, so what was followed while finding them is not kept.
  addReflectedMembers(view, scan, new BackwardFlow(view, scan, references, forward));
  const mergesFrom = new Map<TS.Node, Merge[]>();
  for (const merge of scan.merges) for (const source of merge.sources) append(mergesFrom, source, merge);
  const backward = new BackwardFlow(view, scan, references, forward);
  return { ...scan, references, hierarchy, backward, forward, mergesFrom };
}
