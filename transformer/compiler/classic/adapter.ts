import type TS from "typescript";
import { once, remember } from "../../common/memo";
import { type Checker, classifyType, type Compiler, type Parser } from "../compiler";
import { findSiblings } from "../siblings/siblings";
import { pickSyntax, type TypeScript } from "../syntax";
import { mostDeeplyNested, namingOverflow } from "./overflow";
import { createProgramWithSiblings, tryParseConfig } from "./with-siblings";

/** Puts a program of TypeScript 4.9 to 6 behind the analysis's interface. */
export function classicCompiler(ts: TypeScript, program: TS.Program): Compiler {
  const projects = listReferencedProjects(program.getResolvedProjectReferences());
  const referenced = new Set([...projects.values()].flatMap(({ fileNames }) => fileNames));
  const compiler = viewOf(ts, program, referenced);
  const siblings = findSiblings({
    fileNames: compiler.fileNames,
    rootNames: program.getRootFileNames(),
    references: [...projects.keys()],
    isReferenced: (name) => referenced.has(name),
    parse: (configFile) => projects.get(configFile) ?? tryParseConfig(ts, configFile),
    load: (redirection) => viewOf(ts, createProgramWithSiblings(ts, program, redirection), new Set()),
  });
  return { ...compiler, siblings };
}

function viewOf(ts: TypeScript, program: TS.Program, referenced: ReadonlySet<string>): Compiler {
  const isReferenced = (file: TS.SourceFile): boolean => referenced.has(file.fileName);
  const holdsCode = (file: TS.SourceFile): boolean =>
    !file.isDeclarationFile && !file.fileName.endsWith(".json") && !isReferenced(file);
  const checker = namingOverflow(
    () => mostDeeplyNested(program.getSourceFiles()),
    () => program.getTypeChecker(),
  );
  return {
    ...classicParser(ts),
    checker: classicChecker(ts, checker),
    fileNames: program.getSourceFiles().map((file) => file.fileName),
    sourceFiles: once(() => program.getSourceFiles().filter(holdsCode)),
    isReferenced,
    hasLegacyDecorators: program.getCompilerOptions().experimentalDecorators === true,
    keepsStaticBlocks: (program.getCompilerOptions().target ?? 0) >= ts.ScriptTarget.ES2022,
    isOwn: (file) => !program.isSourceFileFromExternalLibrary(file),
    isDefaultLibrary: (file) => program.isSourceFileDefaultLibrary(file),
  };
}

export function classicParser(ts: TypeScript): Parser {
  return {
    ts: pickSyntax(ts),
    parse(text) {
      const file = ts.createSourceFile("/guard.js", text, ts.ScriptTarget.Latest, true);
      const options = { allowJs: true, noLib: true, noResolve: true, types: [] };
      const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
      // Only a program reports syntax errors. Its options name no plugin, and ts-patch finds none from "/".
      const errors = ts.createProgram([file.fileName], options, host).getSyntacticDiagnostics(file);
      return errors.length === 0 ? file : undefined;
    },
  };
}

function listReferencedProjects(
  references: readonly (TS.ResolvedProjectReference | undefined)[] = [],
): Map<string, TS.ParsedCommandLine> {
  const projects = new Set(references);
  for (const project of projects) for (const inner of project?.references ?? []) projects.add(inner);
  return new Map([...projects].flatMap((it) => (it ? [[it.sourceFile.fileName, it.commandLine] as const] : [])));
}

function classicChecker(ts: TypeScript, checker: TS.TypeChecker): Checker<TS.Type, TS.Symbol> {
  const { TypeFlags, SymbolFlags, ObjectFlags, SignatureKind } = ts;
  const hasFlag = (type: TS.Type, flag: TS.ObjectFlags): boolean =>
    (type.flags & TypeFlags.Object) !== 0 && ((type as TS.ObjectType).objectFlags & flag) !== 0;
  return {
    isRemote: false,
    typesAt: (nodes) => nodes.map((node) => checker.getTypeAtLocation(node)),
    symbolsAt: (nodes) => nodes.map((node) => checker.getSymbolAtLocation(node)),
    shorthandValueOf: (property) => checker.getShorthandAssignmentValueSymbol(property),
    resolveAliases: (symbols) =>
      symbols.map((symbol) =>
        symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : checker.getExportSymbolOfSymbol(symbol),
      ),
    declarationsOf: (symbol) => symbol.getDeclarations() ?? [],
    nameOf: (symbol) => symbol.getName(),
    isOptional: (symbol) => (symbol.flags & SymbolFlags.Optional) !== 0,
    typeOfSymbol: (symbol) => typeOfSymbol(ts, checker, symbol),
    kindOf: (type) => classifyType(type.flags, TypeFlags),
    literalOf: (type) => (type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined),
    constituentsOf: (type) => (type.isUnionOrIntersection() ? type.types : []),
    constraintOf: (type) => checker.getBaseConstraintOfType(type),
    symbolsOf: (type) => [type.aliasSymbol, type.getSymbol()].filter((symbol) => symbol !== undefined),
    baseTypesOf(type) {
      const target = hasFlag(type, ObjectFlags.Reference) ? (type as TS.TypeReference).target : type;
      return hasFlag(target, ObjectFlags.ClassOrInterface | ObjectFlags.Tuple)
        ? checker.getBaseTypes(target as TS.InterfaceType)
        : [];
    },
    typeArgumentsOf: (type) =>
      hasFlag(type, ObjectFlags.Reference) ? checker.getTypeArguments(type as TS.TypeReference) : [],
    propertiesOf: (type) => checker.getPropertiesOfType(type),
    indexTypesOf: (type) => checker.getIndexInfosOfType(type).map((info) => info.type),
    signaturesOf: (type, kind) =>
      checker
        .getSignaturesOfType(type, kind === "call" ? SignatureKind.Call : SignatureKind.Construct)
        .map((signature) => ({
          parameters: () => signature.getParameters(),
          returnType: () => signature.getReturnType(),
        })),
  };
}

/** `getTypeOfSymbol` is public only from TypeScript 5. A location that is no name narrows nothing. */
function typeOfSymbol(ts: TypeScript, checker: TS.TypeChecker, symbol: TS.Symbol): TS.Type {
  const nowhere = remember(blankFiles, ts, () => ts.createSourceFile("blank.ts", "", ts.ScriptTarget.Latest));
  return checker.getTypeOfSymbolAtLocation(symbol, nowhere);
}

const blankFiles = new WeakMap<TypeScript, TS.SourceFile>();
