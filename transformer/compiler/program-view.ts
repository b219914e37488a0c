import type TS from "typescript";
import { remember } from "../common/memo";
import type { Compiler } from "./compiler";
import type { ProgramIndex } from "./flow/program-index";
import type { Access } from "./nodes";
import type { Packages } from "./packages";
import type { Syntax } from "./syntax";
import type { Types } from "./types";

/** The facts about one program that every step of the analysis shares. */
export interface ProgramView {
  readonly ts: Syntax;
  readonly compiler: Compiler;
  readonly types: Types;
  readonly packages: Packages;
  /** Built on first use: a program with no eager log call never needs it. */
  index(): ProgramIndex;
}

export function memberDeclarations(view: ProgramView, node: Access, name: string): readonly TS.Node[] {
  if (view.ts.isPropertyAccessExpression(node))
    return view.types.declarationsAt(node).filter((it) => it.kind !== view.ts.SyntaxKind.IndexSignature);
  return view.types.at(node.expression).parts.flatMap((part) => part.members.get(name)?.declarations() ?? []);
}

const mentioned = new WeakMap<ProgramView, Map<string, boolean>>();

export function mentions(view: ProgramView, pattern: RegExp): boolean {
  const answers = remember(mentioned, view, () => new Map<string, boolean>());
  return remember(answers, String(pattern), () => view.compiler.sourceFiles().some((file) => pattern.test(file.text)));
}
