import type TS from "typescript";
import type { Siblings } from "./siblings/siblings";
import type { Syntax } from "./syntax";

export interface Parser {
  readonly ts: Syntax;
  /** Undefined if the JavaScript has a syntax error. */
  parse(text: string): TS.SourceFile | undefined;
}

/** One program, as analysis sees it. TypeScript 4.9 to 6 and TypeScript 7 each stand behind it. */
export interface Compiler extends Parser {
  readonly checker: Checker;
  /** Every file of the program, declarations included. */
  readonly fileNames: readonly string[];
  /** The files that hold code. */
  sourceFiles(): readonly TS.SourceFile[];
  /** Whether the project emits this file, as opposed to finding it in a package. */
  isOwn(file: TS.SourceFile): boolean;
  /** Whether the file is a referenced project's. A build sees only its declarations, so only `siblings` has its code. */
  isReferenced(file: TS.SourceFile): boolean;
  isDefaultLibrary(file: TS.SourceFile): boolean;
  /** `experimentalDecorators`, which run only once a class is complete. */
  readonly hasLegacyDecorators: boolean;
  /** The target has static blocks, so they are emitted as they are. */
  readonly keepsStaticBlocks: boolean;
  /** Whether an error means that the compiler is gone, so that no later file can be analysed either. */
  isFatal?(error: unknown): boolean;
  readonly siblings?: Siblings;
  /** Set when the program is one file whose imports were not resolved. */
  readonly isolation?: Isolation;
}

export interface Isolation {
  /** Whether the text of an imported project file shows a getter or an implicitly called method by such a name. */
  importsDefine(matches: (name: string) => boolean): boolean;
}

export type TypeKind =
  | "any"
  /** The type of something whose import did not resolve. */
  | "unresolved"
  /** `void`, `undefined` or `null`. */
  | "nothing"
  | "null"
  | "never"
  | "string"
  | "number"
  | "boolean"
  /** `bigint` or `symbol`. */
  | "other-primitive"
  | "object"
  | "union"
  | "intersection"
  /** A type parameter, or a type computed from one. */
  | "variable";

/** The questions that analysis asks. Each may be a round trip to another process, so nodes go in batches. */
export interface Checker<RawType = object, RawSymbol = object> {
  readonly isRemote: boolean;
  typesAt(nodes: readonly TS.Node[]): readonly RawType[];
  symbolsAt(nodes: readonly TS.Node[]): readonly (RawSymbol | undefined)[];
  shorthandValueOf(property: TS.Node): RawSymbol | undefined;
  /** Follows imports and re-exports. Any other symbol is returned as it is. */
  resolveAliases(symbols: readonly RawSymbol[]): readonly RawSymbol[];
  declarationsOf(symbol: RawSymbol): readonly TS.Node[];
  nameOf(symbol: RawSymbol): string;
  isOptional(symbol: RawSymbol): boolean;
  typeOfSymbol(symbol: RawSymbol): RawType;

  kindOf(type: RawType): TypeKind;
  literalOf(type: RawType): string | number | undefined;
  constituentsOf(type: RawType): readonly RawType[];
  constraintOf(type: RawType): RawType | undefined;
  /** The alias and the class or interface that name the type. */
  symbolsOf(type: RawType): readonly RawSymbol[];
  baseTypesOf(type: RawType): readonly RawType[];
  typeArgumentsOf(type: RawType): readonly RawType[];
  propertiesOf(type: RawType): readonly RawSymbol[];
  indexTypesOf(type: RawType): readonly RawType[];
  signaturesOf(type: RawType, kind: "call" | "construct"): readonly RawSignature<RawType, RawSymbol>[];
}

export interface RawSignature<RawType, RawSymbol> {
  parameters(): readonly RawSymbol[];
  returnType(): RawType;
}

type FlagName =
  | "Any"
  | "Unknown"
  | "Void"
  | "Undefined"
  | "Null"
  | "Never"
  | "StringLike"
  | "NumberLike"
  | "BooleanLike"
  | "BigIntLike"
  | "ESSymbolLike"
  | "Union"
  | "Intersection"
  | "Instantiable";

/** The flags have the same names in every compiler, but not the same values. */
export function classifyType(flags: number, is: Readonly<Record<FlagName, number>>): TypeKind {
  if (flags & (is.Any | is.Unknown)) return "any";
  if (flags & (is.Void | is.Undefined)) return "nothing";
  if (flags & is.Null) return "null";
  if (flags & is.Never) return "never";
  if (flags & is.BooleanLike) return "boolean";
  if (flags & is.Union) return "union";
  if (flags & is.StringLike) return "string";
  if (flags & is.NumberLike) return "number";
  if (flags & (is.BigIntLike | is.ESSymbolLike)) return "other-primitive";
  if (flags & is.Intersection) return "intersection";
  return flags & is.Instantiable ? "variable" : "object";
}
