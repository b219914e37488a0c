import type TS from "typescript";
import type { Span, TextEdit } from "../compiler/nodes";
import type { Project } from "../compiler/project";
import type { Inspection } from "../inspect/inspection";
import { applyEdits, keepWellTyped, planFile, type PlannedEdit } from "../rewrite/safe-edits";

/** What `fix` would write for each call, by where the call ends. `openTrial` gives a project to try the edits in. */
export function findFixes(
  inspection: Inspection,
  file: TS.SourceFile,
  openTrial: () => Project,
): Map<number, TextEdit> {
  const planned = planFile(inspection, file);
  planned.edits = planned.edits.filter(({ rewrite }) => rewrite.form !== "strip");
  if (planned.edits.some(mayChangeTypes)) keepWellTyped(openTrial(), [file.fileName], [planned]);
  return new Map(
    planned.edits.map((edit) => [
      edit.rewrite.call.end,
      differenceOf(file.text, applyEdits({ ...planned, edits: [edit] }).toString(), edit.rewrite.call),
    ]),
  );
}

/** An `if` with a check that the logger's type shows leaves every type as it is, and a trial is slow. */
function mayChangeTypes({ rewrite }: PlannedEdit): boolean {
  return rewrite.form !== "guard" || rewrite.position.kind !== "statement" || rewrite.origin === "entry";
}

/** It spans the whole call, so that ESLint never applies two edits to one. */
function differenceOf(before: string, after: string, call: Span): TextEdit {
  let [start, kept] = [0, 0];
  while (start < call.start && before[start] === after[start]) start++;
  while (kept < before.length - call.end && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}
