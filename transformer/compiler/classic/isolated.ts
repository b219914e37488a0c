import path from "node:path";
import type TS from "typescript";
import { once, remember } from "../../common/memo";
import { FileCache } from "../changes/file-versions";
import type { Compiler } from "../compiler";
import type { TypeScript } from "../syntax";
import { classicCompiler } from "./adapter";

/** Gives a declared `any` to compare with: what an unresolved import yields is another type with the same flags. */
const PRELUDE = { name: "/ts-lazy-log.d.ts", text: "type __LazyLogAny = any;" };

const GETTER = /\bget\s+(#?[\w$]+)\s*\(/g;
const CONVERSION =
  /(?<![.\w$])(toString|toJSON|valueOf)\s*(?:\([^()]*\)\s*(?::[^;=]+?)?\{|[=:]\s*(?:function|\())|\[Symbol\.(\w+)\]\s*\(/g;

const libraries = new WeakMap<TypeScript, Map<string, TS.SourceFile | undefined>>();
const scans = new FileCache<{ names: string[]; imports: string[] }>();

/** A program of one file and the language's own declarations, for builds that have no types. */
export function isolatedCompiler(ts: TypeScript, original: TS.SourceFile, hostOptions: TS.CompilerOptions): Compiler {
  const { ESNext } = ts.ScriptTarget;
  const file = ts.createSourceFile(original.fileName, original.text, ESNext, true);
  const prelude = ts.createSourceFile(PRELUDE.name, PRELUDE.text, ESNext, true);
  const options: TS.CompilerOptions = {
    target: ESNext,
    strict: true,
    allowJs: true,
    types: [],
    lib: ["lib.es2022.d.ts"],
  };
  const base = ts.createCompilerHost(options);
  const libraryFolder = path.dirname(ts.getDefaultLibFilePath(options));
  const cache = remember(libraries, ts, () => new Map<string, TS.SourceFile | undefined>());
  const host: TS.CompilerHost = {
    ...base,
    resolveModuleNames: (names) => names.map(() => undefined),
    resolveTypeReferenceDirectives: (names) => names.map(() => undefined),
    getSourceFile(name, language) {
      if (path.dirname(path.resolve(name)) === path.resolve(libraryFolder))
        return remember(cache, name, () => base.getSourceFile(name, language));
      return [file, prelude].find((own) => path.resolve(own.fileName) === path.resolve(name));
    },
  };
  const program = ts.createProgram([prelude.fileName, file.fileName], options, host);
  const compiler = classicCompiler(ts, program);
  const [anyType] = compiler.checker.typesAt(prelude.statements);
  const { kindOf } = compiler.checker;
  const isUnresolved = (type: object): boolean =>
    type !== anyType && ((type as TS.Type).flags & ts.TypeFlags.Any) !== 0;
  const defined = once(() => scanImports(ts, file, hostOptions));
  return {
    ...compiler,
    checker: { ...compiler.checker, kindOf: (type) => (isUnresolved(type) ? "unresolved" : kindOf(type)) },
    isolation: { importsDefine: (matches) => defined().some(matches) },
  };
}

/** The getters (`get name`) and conversions that the text of the file's imports shows, at any depth. */
function scanImports(ts: TypeScript, root: TS.SourceFile, options: TS.CompilerOptions): string[] {
  const resolveImports = (name: string, text: string): string[] =>
    ts.preProcessFile(text).importedFiles.flatMap(({ fileName }) => {
      const found = ts.resolveModuleName(fileName, path.resolve(name), options, ts.sys).resolvedModule;
      return found && !found.isExternalLibraryImport && /(?<!\.d)\.[cm]?tsx?$/.test(found.resolvedFileName)
        ? [found.resolvedFileName]
        : [];
    });
  const files = new Set(resolveImports(root.fileName, root.text));
  const names = new Set<string>();
  for (const name of files) {
    const scan = scans.get(name, () => {
      const text = ts.sys.readFile(name) ?? "";
      const getters = [...text.matchAll(GETTER)].map(([, getter]) => `get ${getter}`);
      const conversions = [...text.matchAll(CONVERSION)].map(([, method, symbol]) => method ?? `@${symbol}`);
      return { names: [...getters, ...conversions], imports: resolveImports(name, text) };
    });
    for (const defined of scan.names) names.add(defined);
    for (const imported of scan.imports) files.add(imported);
  }
  return [...names];
}
