import type { Compiler } from "./compiler";
import { Packages } from "./packages";
import type { Syntax } from "./syntax";
import { Types } from "./types";
import { Dispatch } from "../effects/dispatch/dispatch";
import { once } from "../common/memo";
import { indexProgram, type ProgramIndex } from "./program-index";

/** The facts about one program that every step of the analysis shares. */
export interface ProgramView {
  readonly ts: Syntax;
  readonly compiler: Compiler;
  readonly types: Types;
  readonly packages: Packages;
  readonly dispatch: Dispatch;
  /** Built on first use: a program with no eager log call never needs it. */
  index(): ProgramIndex;
}

export function viewProgram(compiler: Compiler): ProgramView {
  const types = new Types(compiler);
  const index = once(() => indexProgram(compiler, types));
  const facts = { ts: compiler.ts, compiler, types, packages: new Packages(compiler.ts), index };
  return { ...facts, dispatch: new Dispatch(facts) };
}
