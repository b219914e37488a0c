import fs from "node:fs";
import path from "node:path";
import type TS from "typescript";
import { displayPath } from "../common/wording";
import type { Project } from "../compiler/project";
import type { Syntax } from "../compiler/syntax";
import { PRESETS } from "../loggers/presets";
import { findUpwards } from "../options/find-config";
import type { Inspection } from "./inspection";
import { aboutFile, type Finding } from "./report";

const SPEAKS_OF_LOGGING = /(^|[^a-z])log(ger|ging)?(\.[cm]?[jt]s)?$|(^|[^a-z])log(ger|ging)[^a-z.]/i;

/** The reasons why a report may be clean only because something was not seen. A compiler says the same in a build. */
export function findUnchecked(inspection: Inspection, project: Project): Finding[] {
  const { compiler, configuration } = inspection;
  const files = inspection.files().filter((file) => configuration.settingsFor(file.fileName));
  const firstErrors = new Map(
    project
      .syntaxErrors(files)
      .reverse()
      .map((error) => [error.file, error]),
  );
  const unparsed = [...firstErrors.values()].map(({ file, line, text }): Finding => ({
    ...aboutFile(
      displayPath(file),
      "unchecked",
      "error",
      `this file does not parse, so log calls in it may be missed: ${text}`,
    ),
    line,
  }));
  const named = new Set([
    ...PRESETS.flatMap((preset) => (preset.isUsedIn ? [] : Object.keys(preset.types))),
    ...[...configuration.entries.keys()].map((it) => it.from),
  ]);
  const imports = files
    .flatMap((file) => specifiersIn(compiler.ts, file))
    .filter(({ text }) => named.has(packageOf(text)) || SPEAKS_OF_LOGGING.test(text));
  const symbols = compiler.checker.symbolsAt(imports);
  const unresolved = new Map(
    imports
      .filter((_, at) => symbols[at] === undefined)
      .reverse()
      .map((it) => [it.text, it]),
  );
  return [...unparsed, ...[...unresolved.values()].map(describeUnresolved)];
}

function specifiersIn(ts: Syntax, file: TS.SourceFile): TS.StringLiteralLike[] {
  return file.statements.flatMap((statement) => {
    if (ts.isImportDeclaration(statement) && !statement.importClause) return [];
    const { moduleSpecifier, moduleReference } = statement as {
      moduleSpecifier?: TS.Node;
      moduleReference?: { expression?: TS.Node };
    };
    const specifier = moduleSpecifier ?? moduleReference?.expression;
    return specifier && ts.isStringLiteralLike(specifier) ? [specifier] : [];
  });
}

function describeUnresolved(specifier: TS.StringLiteralLike): Finding {
  const file = specifier.getSourceFile();
  const folder = path.dirname(file.fileName);
  const { text } = specifier;
  const isThere = text.startsWith(".")
    ? ["", ".js", "/index.js"].some((end) => fs.existsSync(path.resolve(folder, text + end)))
    : findUpwards(path.join("node_modules", packageOf(text)), folder) !== undefined;
  const cause = isThere ? "has no types that the compiler finds" : "does not resolve";
  const advice = isThere ? "Add its types." : "Install it, or correct the import.";
  const message = `"${text}" ${cause}, so no call on a logger from it was checked. ${advice}`;
  const { line, character } = file.getLineAndCharacterOfPosition(specifier.getStart());
  return {
    file: displayPath(file.fileName),
    line: line + 1,
    column: character + 1,
    rule: "unchecked",
    severity: isThere ? "warning" : "error",
    message,
  };
}

function packageOf(specifier: string): string {
  return /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
}
