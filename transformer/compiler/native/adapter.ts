import type TS from "typescript";
import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import { memoize, once } from "../../common/memo";
import { type Checker, classifyType, type Compiler, type Parser } from "../compiler";
import { pickSyntax, type Syntax } from "../syntax";
import { isCompilerGone, type NativeModules } from "./api";

/** As `ScriptTarget` numbers it. */
const ES2022 = 9;
/** A batch takes its requests as arguments, of which a call can have only so many. */
const LARGEST_BATCH = 5000;

// The two compilers' trees have the same shape, as far as analysis reads them, but share no declared type.
const asClassic = <Node extends TS.Node>(node: Ast.Node): Node => node as unknown as Node;
const asNative = (node: TS.Node): Ast.Node => node as unknown as Ast.Node;

/** Puts a program of TypeScript 7 behind the analysis's interface. */
export function nativeCompiler(
  modules: NativeModules,
  api: Sync.API,
  program: Sync.Program,
  referenced: ReadonlySet<string>,
): Compiler {
  const fileNames = program.getSourceFileNames();
  const holdsCode = (name: string): boolean => !/\.d(\.[^./]+)?\.[cm]?ts$|\.json$/.test(name) && !referenced.has(name);
  const metadata = memoize((file: TS.SourceFile) => program.getSourceFileMetadata(file.fileName));
  const roots = new Set<string>(program.getRootFileNames());
  return {
    ...nativeParser(modules, api),
    checker: nativeChecker(modules, api, program.getProject().checker),
    fileNames,
    sourceFiles: once(() =>
      fileNames
        .filter(holdsCode)
        .flatMap((name) => program.getSourceFile(name) ?? [])
        .map(asClassic<TS.SourceFile>),
    ),
    isOwn: (file) => roots.has(file.fileName) || metadata(file)?.isFromExternalLibrary !== true,
    isReferenced: (file) => referenced.has(file.fileName),
    isDefaultLibrary: (file) => file.isDeclarationFile && metadata(file)?.isDefaultLibrary === true,
    hasLegacyDecorators: program.getCompilerOptions().experimentalDecorators === true,
    keepsStaticBlocks: (program.getCompilerOptions().target ?? ES2022) >= ES2022,
    isFatal: isCompilerGone,
  };
}

export function nativeParser({ ast }: NativeModules, api: Sync.API): Parser {
  const syntax = {
    ...ast,
    isParameter: ast.isParameterDeclaration,
    isClassLike: ast.isClassLikeDeclaration,
    isStringLiteralLike: ast.isStringLiteralLikeNode,
    isTypeAssertionExpression: ast.isTypeAssertion,
  };
  return {
    ts: pickSyntax(syntax as unknown as Syntax),
    parse(text) {
      const { diagnostics = [] } = api.transpileModule(text, { fileName: "guard.js", reportDiagnostics: true });
      const hasErrors = diagnostics.some((diagnostic) => diagnostic.fileName !== undefined);
      return hasErrors ? undefined : asClassic<TS.SourceFile>(api.createSourceFile("/guard.js", text).sourceFile);
    },
  };
}

function nativeChecker({ sync }: NativeModules, api: Sync.API, checker: Sync.Checker): Checker<Sync.Type, Sync.Symbol> {
  const { TypeFlags, SymbolFlags, SignatureKind } = sync;
  return {
    isRemote: true,
    typesAt: (nodes) => checker.getTypeAtLocation(nodes.map(asNative)),
    symbolsAt: (nodes) => checker.getSymbolAtLocation(nodes.map(asNative)),
    shorthandValueOf: (property) => checker.getShorthandAssignmentValueSymbol(asNative(property)),
    resolveAliases(symbols) {
      const aliases = symbols.filter(({ flags }) => flags & SymbolFlags.Alias);
      const targets = new Map<Sync.Symbol, Sync.Symbol | undefined>();
      for (let start = 0; start < aliases.length; start += LARGEST_BATCH) {
        const part = aliases.slice(start, start + LARGEST_BATCH);
        const answers = api.batch(...part.map((alias) => checker.getAliasedSymbol.gen(alias)));
        part.forEach((alias, at) => targets.set(alias, answers[at]));
      }
      return symbols.map(
        (symbol) =>
          targets.get(symbol) ??
          (symbol.flags & SymbolFlags.ExportValue ? checker.getExportSymbolOfSymbol(symbol) : symbol),
      );
    },
    declarationsOf: (symbol) => symbol.declarations.flatMap((handle) => handle.resolve() ?? []).map(asClassic),
    nameOf: (symbol) => symbol.name,
    isOptional: (symbol) => (symbol.flags & SymbolFlags.Optional) !== 0,
    typeOfSymbol: (symbol) => checker.getTypeOfSymbol(symbol),
    kindOf: (type) => classifyType(type.flags, TypeFlags),
    literalOf: (type) => (type.isStringLiteralType() || type.isNumberLiteralType() ? type.value : undefined),
    constituentsOf: (type) => (type.isUnionType() || type.isIntersectionType() ? type.getTypes() : []),
    constraintOf: (type) => checker.getBaseConstraintOfType(type),
    symbolsOf: (type) => [type.getAliasSymbol(), type.getSymbol()].filter((symbol) => symbol !== undefined),
    baseTypesOf(type) {
      const target = type.isTypeReference() ? type.getTarget() : type;
      if (!target.isTupleTypeTarget()) return target.isClassOrInterface() ? checker.getBaseTypes(target) : [];
      // The API gives a tuple no base type, but its `slice` returns the array that it extends.
      const slice = checker.getPropertiesOfType(type).find(({ name }) => name === "slice");
      const signatures = slice ? checker.getSignaturesOfType(checker.getTypeOfSymbol(slice), SignatureKind.Call) : [];
      return signatures.slice(0, 1).map((signature) => signature.getReturnType());
    },
    typeArgumentsOf: (type) => (type.isTypeReference() ? checker.getTypeArguments(type) : []),
    propertiesOf: (type) => checker.getPropertiesOfType(type),
    indexTypesOf: (type) => checker.getIndexInfosOfType(type).map((info) => info.valueType),
    signaturesOf: (type, kind) =>
      checker
        .getSignaturesOfType(type, kind === "call" ? SignatureKind.Call : SignatureKind.Construct)
        .map((signature) => ({
          parameters: () => signature.getParameters(),
          returnType: () => signature.getReturnType(),
        })),
  };
}
