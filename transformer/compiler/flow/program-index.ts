import type { Compiler } from "../compiler";
import type { Types } from "../types";
import { ForwardFlow } from "./forward-flow";
import { addReflectedMembers } from "./reflection";
import { type Scan, scanProgram } from "./scan";
import { BackwardFlow } from "./backward-flow";
import { References } from "./references";

/** What could stand behind a member name anywhere in the program, and how values get about. */
export interface ProgramIndex extends Scan {
  readonly references: References;
  readonly backward: BackwardFlow;
  readonly forward: ForwardFlow;
}

export function indexProgram(compiler: Compiler, types: Types): ProgramIndex {
  const scan = scanProgram(compiler, types);
  const references = new References(compiler, types, scan);
  const forward = new ForwardFlow(compiler.ts, types, references);
  const backward = new BackwardFlow(compiler.ts, types, scan, forward);
  addReflectedMembers(compiler.ts, types, scan, backward);
  return { ...scan, references, backward, forward };
}
