import type { Compiler } from "../compiler";
import type { Types } from "../types";
import { Onward } from "./onward";
import { addReflectedMembers } from "./reflection";
import { type Scan, scanProgram } from "./scan";
import { Trails } from "./trails";
import { Uses } from "./uses";

/** What could stand behind a member name anywhere in the program, and how values get about. */
export interface ProgramIndex extends Scan {
  readonly uses: Uses;
  readonly trails: Trails;
  readonly onward: Onward;
}

export function indexProgram(compiler: Compiler, types: Types): ProgramIndex {
  const scan = scanProgram(compiler, types);
  const uses = new Uses(compiler, types, scan);
  const onward = new Onward(compiler.ts, types, uses);
  const trails = new Trails(compiler.ts, types, scan, onward);
  addReflectedMembers(compiler.ts, types, scan, trails);
  return { ...scan, uses, trails, onward };
}
