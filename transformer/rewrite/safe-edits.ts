import type MagicString from "magic-string";
import type TS from "typescript";
import { type CallRewrite, whyUnfit } from "../analysis/plan";
import type { Project, TypeDiagnostic } from "../compiler/project";
import type { Inspection } from "../inspect/inspection";
import { rewriteText } from "./text";

export interface PlannedEdit {
  readonly rewrite: CallRewrite;
  readonly firstLine: number;
  readonly lastLine: number;
}

export interface PlannedFile {
  readonly name: string;
  readonly text: string;
  edits: readonly PlannedEdit[];
  /** The calls that stay as they are, and why. */
  readonly skipped: { readonly line: number; readonly why: string }[];
}

export function planFile(inspection: Inspection, file: TS.SourceFile): PlannedFile {
  const lineOf = (position: number): number => file.getLineAndCharacterOfPosition(position).line + 1;
  const edits = inspection
    .sourceRewritesIn(file)
    .map((rewrite) => ({ rewrite, firstLine: lineOf(rewrite.call.start), lastLine: lineOf(rewrite.call.end) }));
  const skipped = edits.flatMap(({ rewrite, firstLine: line }) => {
    const why = whyUnfit(rewrite);
    return why === undefined ? [] : [{ line, why: `${why}. Only a build can guard this call.` }];
  });
  return { name: file.fileName, text: file.text, edits: edits.filter(({ rewrite }) => !whyUnfit(rewrite)), skipped };
}

export function applyEdits({ text, edits }: PlannedFile): MagicString {
  return rewriteText(
    text,
    edits.map((edit) => edit.rewrite),
    "source",
  );
}

/** Takes back edits until the project has no type error that it did not have before. A thunk can lose narrowing. */
export function keepWellTyped(project: Project, allFiles: readonly string[], planned: readonly PlannedFile[]): void {
  let known: string[] | undefined;
  for (let active = planned.filter(hasEdits); active.length > 0; active = active.filter(hasEdits)) {
    const results = new Map(active.map((file) => [file.name, applyEdits(file)]));
    const overlay = new Map([...results].map(([name, result]) => [name, result.toString()]));
    const errors = project.typeErrors(overlay, allFiles).map((error) => traceBack(error, results.get(error.file)));
    if (errors.length === 0) return;
    const allowed = [
      ...(known ??= project.typeErrors(new Map(planned.map(({ name, text }) => [name, text])), allFiles).map(keyOf)),
    ];
    const added = errors.filter((error) => {
      const index = allowed.indexOf(keyOf(error));
      return index < 0 || allowed.splice(index, 1).length === 0;
    });
    if (added.length === 0) return;
    // Edits under an error go first. Failing those, one that changed an inferred type; failing that, all.
    const isUnder = (file: PlannedFile, edit: PlannedEdit, error: TypeDiagnostic): boolean =>
      error.file === file.name && edit.firstLine <= error.line && error.line <= edit.lastLine;
    const isExpression = ({ rewrite }: PlannedEdit): boolean =>
      rewrite.form === "guard" && rewrite.position.kind === "expression";
    const suspicions: (typeof isUnder)[] = [
      isUnder,
      (file, edit, error) => error.file === file.name && isExpression(edit),
      (_file, edit) => isExpression(edit),
      (file, _edit, error) => error.file === file.name,
      () => true,
    ];
    suspicions.some(
      (isSuspect) =>
        active.filter((file) => takeBack(file, (edit) => added.find((error) => isSuspect(file, edit, error)))).length >
        0,
    );
  }
}

function takeBack(file: PlannedFile, findError: (edit: PlannedEdit) => TypeDiagnostic | undefined): boolean {
  const { length } = file.edits;
  file.edits = file.edits.filter((edit) => {
    const error = findError(edit);
    if (error) file.skipped.push({ line: edit.firstLine, why: `the result would not type-check: ${error.text}` });
    return !error;
  });
  return file.edits.length < length;
}

/** The error on its line in the text as written. An added line belongs to the next one that is not new. */
function traceBack(error: TypeDiagnostic, result: MagicString | undefined): TypeDiagnostic {
  const lines = result?.generateDecodedMap({ hires: "boundary" }).mappings.slice(error.line - 1);
  const line = lines?.find((segments) => segments.length > 0)?.[0]?.[2];
  return line === undefined ? error : { ...error, line: line + 1 };
}

function keyOf({ file, line, text }: TypeDiagnostic): string {
  return `${file}:${line}:${text}`;
}

function hasEdits(file: PlannedFile): boolean {
  return file.edits.length > 0;
}
