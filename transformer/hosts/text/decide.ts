import path from "node:path";
import type TS from "typescript";
import { hashOf } from "../../common/hash";
import { dependenciesOf, inputsOf } from "../../compiler/changes/project-inputs";
import { hasChangedSince, stampOf } from "../../compiler/changes/stamp";
import { hasModifier } from "../../compiler/nodes";
import type { Project } from "../../compiler/project";
import type { Syntax } from "../../compiler/syntax";
import { configureFromFile } from "../../inspect/configure";
import { Inspection } from "../../inspect/inspection";
import type { Decisions, FilePlan, Request } from "./decisions";

/** `startedAt` is a time before the project's files were read. */
export function decideProject(project: Project, { options, unsaved }: Request, startedAt: number): Decisions {
  const overlay = new Map(unsaved && [[unsaved.fileName.replaceAll(path.sep, "/"), unsaved.text]]);
  const compiler = project.load(overlay);
  const configuration = configureFromFile(project.configFile, options);
  const inspection = new Inspection(compiler, configuration, { root: process.cwd(), purpose: "build" });
  const files = inspection.files().filter((file) => !unsaved || file === inspection.fileAt(unsaved.fileName));
  const plans = files.map((file): [string, FilePlan] => [
    path.resolve(file.fileName),
    {
      hash: hashOf(file.text),
      plan: inspection.rewritesIn(file),
      findings: inspection.findingsIn(file),
      dependsOnOthers: inspection.dependsOnOthers(file),
      importAt: findPlaceForImport(compiler.ts, file),
    },
  ]);
  const notices = unsaved ? [] : inspection.findingsInOptions();
  const inputs = inputsOf(project, compiler, JSON.stringify(options));
  const stamp = stampOf(inputs);
  return {
    files: Object.fromEntries(plans),
    notices,
    references: project.references,
    dependencies: dependenciesOf(project, compiler),
    inputs,
    stamp: unsaved || hasChangedSince(inputs, startedAt) ? undefined : stamp,
  };
}

/** In front of all but the directives. An import would turn a script or CommonJS into something else. */
function findPlaceForImport(ts: Syntax, { fileName, statements, text }: TS.SourceFile): number | undefined {
  const isModuleSyntax = (node: TS.Node): boolean =>
    ts.isImportDeclaration(node) ||
    ts.isExportAssignment(node) ||
    node.kind === ts.SyntaxKind.ExportDeclaration ||
    hasModifier(node, ts.SyntaxKind.ExportKeyword);
  const isCommonJs = /\.c[jt]s$/.test(fileName) || /\bmodule\.exports\b|^\s*(exports\.|export\s*=)/m.test(text);
  if (isCommonJs || !statements.some(isModuleSyntax)) return undefined;
  return statements.find((it) => !ts.isExpressionStatement(it) || !ts.isStringLiteralLike(it.expression))?.getStart();
}
