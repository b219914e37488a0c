import type { FileDecisions } from "../analysis/analyser";
import { decide, type Decision } from "../analysis/decide";
import type { Directive } from "../analysis/directives";
import { isWaiting } from "./no-guard";
import { type Rule, silencersOf } from "./rule";

export const unusedDirective: Rule<"unused-directive"> = {
  name: "unused-directive",
  defaultSeverity: "info",
  description: "A comment for ts-lazy-log changes nothing.",
  check(file, { otherProblems }) {
    if (file.directives.length === 0) return [];
    const waiting = file.decisions.filter(isWaiting).map(({ call }) => call.node);
    const silencing = new Set(silencersOf(file, [...otherProblems().flatMap(({ calls }) => calls), ...waiting]));
    const isUsed = (directive: Directive): boolean =>
      silencing.has(directive) ||
      [...file.decisions, ...file.guesses].some((decision) => changesOutcome(file, directive, decision));
    return file.directives
      .filter((directive) => !isUsed(directive))
      .map((directive) => ({
        at: directive,
        calls: [],
        message: `\`${file.file.text.slice(directive.start, directive.end)}\` changes nothing here. Remove it.`,
      }));
  },
};

function changesOutcome(
  { context }: FileDecisions,
  directive: Directive,
  { call, checks, directives, action }: Decision,
): boolean {
  if (!directives.includes(directive)) return false;
  const others = directives.filter((other) => other !== directive);
  const without = decide(context, call, checks, others).action;
  return without !== action && (directive.kind === "force" || (without !== "cheap" && without !== "already-guarded"));
}
