import type { FileDecisions } from "../analysis/analyser";
import { decide, type Decision } from "../analysis/decide";
import type { Directive } from "../analysis/directives";
import type { Problem } from "./rule";

/** `silenced` holds the comments that kept a finding quiet. */
export function findUnusedDirectives(file: FileDecisions, silenced: ReadonlySet<Directive>): Problem[] {
  const changesOutcome = (directive: Directive, { call, checks, directives, action }: Decision): boolean => {
    if (!directives.includes(directive)) return false;
    const without = decide(
      file.context,
      call,
      checks,
      directives.filter((other) => other !== directive),
    );
    return (
      without.action !== action &&
      (directive.kind === "force" || (without.action !== "cheap" && without.action !== "already-guarded"))
    );
  };
  return file.directives
    .filter(
      (directive) =>
        !silenced.has(directive) && !file.decisions.some((decision) => changesOutcome(directive, decision)),
    )
    .map((directive) => ({
      at: directive,
      calls: [],
      message: `\`${file.file.text.slice(directive.start, directive.end)}\` changes nothing here. Remove it.`,
    }));
}
