import path from "node:path";
import type TS from "typescript";
import { memoize, remember } from "../../common/memo";
import { FileCache } from "../changes/file-versions";
import type { Redirection } from "../siblings/siblings";
import type { TypeScript } from "../syntax";
import { namingOverflow } from "./overflow";

/** The projects of one build reach the same siblings. */
const parsedFiles = new WeakMap<TypeScript, FileCache<TS.SourceFile | undefined>>();

export function tryParseConfig(ts: TypeScript, configFile: string): TS.ParsedCommandLine | undefined {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  return ts.getParsedCommandLineOfConfigFile(configFile, undefined, host);
}

/** A second program over the files of the first, in which imports lead to the source of siblings. */
export function createProgramWithSiblings(
  ts: TypeScript,
  first: TS.Program,
  { configAt, redirect }: Redirection<TS.ParsedCommandLine>,
): TS.Program {
  const options = { ...first.getCompilerOptions(), plugins: undefined };
  const base = ts.createCompilerHost(options);
  const parsed = remember(parsedFiles, ts, () => new FileCache<TS.SourceFile | undefined>());
  // Before 5.3 a file holds what its imports resolve to, so sharing it would change the first program.
  const canShare = !/^(4\.|5\.[012]\.)/.test(ts.version);
  const cacheFor = memoize((own: TS.CompilerOptions) =>
    ts.createModuleResolutionCache(base.getCurrentDirectory(), base.getCanonicalFileName, own),
  );
  const host: TS.CompilerHost & Pick<TS.WatchCompilerHost<never>, "useSourceOfProjectReferenceRedirect"> = {
    ...base,
    useSourceOfProjectReferenceRedirect: () => true,
    // Types are in comments only in JavaScript.
    jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeInfo,
    getSourceFile(name, language) {
      const known = first.getSourceFile(name);
      // A build answers for a referenced source with its declarations.
      if (known?.fileName !== name)
        return namingOverflow(
          () => name,
          () => parsed.get(name, () => base.getSourceFile(name, language)),
        );
      return canShare || first.isSourceFileDefaultLibrary(known)
        ? known
        : ts.createSourceFile(name, known.text, language);
    },
    resolveModuleNames(names, importer, _reused, _reference, _options, file) {
      const own = configAt(path.posix.dirname(importer))?.parsed.options ?? options;
      const mode = followsFormat(ts, own) ? file?.impliedNodeFormat : undefined;
      return names.map((name) => {
        const found = ts.resolveModuleName(name, importer, own, host, cacheFor(own), undefined, mode).resolvedModule;
        return redirect(found, name);
      });
    },
  };
  const projectReferences = first.getProjectReferences();
  return ts.createProgram({ rootNames: first.getRootFileNames(), options, projectReferences, host });
}

/** Only Node's own resolution lets a file's module format choose among a package's exports. */
function followsFormat(ts: TypeScript, { module = ts.ModuleKind.None }: TS.CompilerOptions): boolean {
  return module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}
