// Loggers that only their shape suggests. A wrong guess must cost nothing, so these are never thunked, and they are
// stripped or reported on only when their code bears the guess out.
import path from "node:path";
import type TS from "typescript";
import { lookUp } from "../common/records";
import { declaredName, unwrap } from "../compiler/nodes";
import { isPlatformFile } from "../compiler/packages";
import type { ProgramView } from "../compiler/program-view";
import type { Type } from "../compiler/type";
import { COMMON_METHODS } from "../loggers/preset";
import type { Level } from "../options/options";
import type { Candidate } from "./candidates";
import { isGlobalConsole } from "./console";
import { writtenName } from "./entries";
import { levelAmong } from "./level-arguments";
import type { Logger } from "./log-call";
import { type Sound, speaksOfLogging } from "./names";
import { nameOfType } from "./type-name";

const FUNCTION_NAME = /^(?:log_?)?(silly|trace|debug|verbose|info|warn|warning|error|fatal)(?:_?log)?$/i;

/** Finds a word that may be a logging function's name, or part of one. */
export const LOGGING_NAME = /log|debug|dbg|trace|info|verbose|silly|warn|error/i;

/** The level of a method by this name, on a logger that no preset describes. */
export function levelOfMethod(name: string): Level | undefined {
  return name === "log" ? "info" : lookUp(COMMON_METHODS, name);
}

/** A function that stands alone may also be called `logDebug` or `debugLog`. */
export function levelOfFunction(name: string): Level | undefined {
  return levelOfMethod(FUNCTION_NAME.exec(name)?.[1]?.toLowerCase() ?? name);
}

export function guessLogger(view: ProgramView, receiver: TS.Expression, member: string): Logger | undefined {
  const { ts, types } = view;
  const type = types.at(receiver);
  const [part, ...others] = type.parts;
  const isPlatforms = (node: TS.Node): boolean =>
    isPlatformFile(view, node.getSourceFile()) && ts.isInterfaceDeclaration(node) && node.name.text !== "Console";
  if (!part || part.isPrimitive || part.declarations.some(isPlatforms) || isGlobalConsole(view, receiver))
    return undefined;
  const hasFlag =
    others.length === 0 && part.signatures.length > 0 && part.members.get("enabled")?.type().is("boolean") === true;
  const guess = (name: string, methods: Logger["methods"], clues: readonly string[]): Logger => ({
    name,
    type,
    methods,
    hasFlag,
    guess: [name, unwrap(ts, receiver).getText(), ...clues].some(speaksOfLogging) ? "named" : "unnamed",
    guardFor: () => undefined,
  });
  if (hasFlag) return guess(nameOfType(ts, type), { ...COMMON_METHODS, "": "debug" }, []);
  if (member !== "" && type.isVague)
    return isUnseen(view, type) ? undefined : { ...guess("any", COMMON_METHODS, []), isNeverStripped: true };
  if (member !== "")
    return type.parts.every(hasTwoLevels) ? guess(nameOfType(ts, type), COMMON_METHODS, []) : undefined;

  const callee = unwrap(ts, receiver);
  const declaration = ts.isIdentifier(callee) ? types.declarationsAt(callee)[0] : undefined;
  const level =
    declaration && isAmongLevelFunctions(view, declaration) && levelOfFunction(declaredName(ts, declaration) ?? "");
  if (!declaration || !level || part.signatures.length === 0) return undefined;
  const { fileName } = declaration.getSourceFile();
  const module = path.posix.basename(fileName.replace(/(\/index)?(\.d)?\.\w+$/, ""));
  const from = declaration.getSourceFile().isDeclarationFile ? view.packages.ofFile(fileName)?.name : undefined;
  return guess(from ?? module, { "": level }, [module]);
}

export function hasTwoLevels({ members }: Type): boolean {
  const isMethod = (name: string): boolean =>
    members
      .get(name)
      ?.type()
      .parts.some((part) => part.signatures.length > 0) === true;
  const present = [...members.keys()].filter(levelOfMethod);
  return present.length >= 2 && present.filter(isMethod).length >= 2;
}

/** Whether a function or constant is declared beside another that is named for a level. */
export function isAmongLevelFunctions({ ts }: ProgramView, declaration: TS.Node): boolean {
  const holder = ts.isVariableDeclaration(declaration) ? declaration.parent.parent.parent : declaration.parent;
  const { statements = [], elements = [] } = (holder ?? {}) as {
    statements?: readonly TS.Node[];
    elements?: readonly TS.Node[];
  };
  const siblings = [...statements, ...elements].flatMap(
    (node): readonly TS.Node[] => (node as Partial<TS.VariableStatement>).declarationList?.declarations ?? [node],
  );
  return new Set(siblings.map((node) => declaredName(ts, node) ?? "").filter(levelOfFunction)).size >= 2;
}

/** A single function or method, whose name, origin or level argument says that it logs. */
export function guessFunction(
  view: ProgramView,
  { node, receiver, member }: Candidate,
  sound: Sound | undefined,
): Logger | undefined {
  const { ts, types } = view;
  const level = levelAmong(ts, (node as TS.CallExpression).arguments) ?? sound?.level;
  const type = types.at(receiver);
  const givesResult = types.at(node).parts.length > 0;
  const isUsed =
    givesResult &&
    !ts.isExpressionStatement(node.parent) &&
    !ts.isVoidExpression(node.parent) &&
    !ts.isBinaryExpression(node.parent);
  if (!level || isUsed || isUnseen(view, type) || isGlobalConsole(view, receiver)) return undefined;
  return {
    name: member === "" ? writtenName(ts, receiver) : type.isVague ? member : nameOfType(ts, type),
    type,
    methods: { [member]: level },
    // What gives a result, as `git.log(…)` does, is probably no logger.
    guess: sound?.isCertain && !givesResult ? "named" : "unnamed",
    needsCode: !sound?.isPlain,
    isNeverStripped: true,
    guardFor: () => undefined,
  };
}

/** A build without types cannot tell an unknown logger from a known one that must not be guarded. */
function isUnseen({ compiler }: ProgramView, type: Type): boolean {
  return type.kind === "unresolved" && compiler.isolation !== undefined;
}
