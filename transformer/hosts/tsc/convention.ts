import path from "node:path";
import type TS from "typescript";
import { InputError } from "../../common/input-error";
import { isRecord } from "../../common/records";
import { classicCompiler } from "../../compiler/classic/adapter";
import { findTypeScript } from "../../compiler/classic/find-typescript";
import { requireSupported } from "../../compiler/installation";
import { configure } from "../../inspect/configure";
import type { Report } from "../../inspect/report";
import type { Extras } from "./messages";
import { configFileOf, createTransformer, writtenOptions } from "./transformer";

export type { Extras };

/** The plugin convention has six entry types. Each is told from the others by its first argument. */
export function createForConvention([first, second, third]: readonly unknown[]):
  TS.TransformerFactory<TS.SourceFile> | TS.Transformer<TS.SourceFile> {
  if (offers<TS.Program>(first, "getTypeChecker")) {
    return createTransformer({ getProgram: () => first, options: second, extras: isRecord(third) ? third : {} });
  }
  if (offers<TS.TransformationContext>(first, "hoistVariableDeclaration")) {
    const getProgram = offers<TS.Program>(second, "getTypeChecker") ? () => second : undefined;
    return createTransformer({ getProgram, options: third, extras: {} })(first);
  }
  if (offers<TS.LanguageService>(first, "getProgram")) {
    return createTransformer({ getProgram: () => first.getProgram(), options: second, extras: {} });
  }
  if (typeof first === "function") {
    return createTransformer({ getProgram: first as () => TS.Program | undefined, options: second, extras: {} });
  }
  // `checker` and `compilerOptions` pass the options second, and `config` passes nothing else.
  return createTransformer({
    options: second ?? (offers<TS.TypeChecker>(first, "getTypeAtLocation") ? {} : first),
    extras: {},
  });
}

export function analyzeProgram(program: TS.Program, options: unknown): Report {
  if (!offers<TS.Program>(program, "getTypeChecker")) {
    throw new InputError(
      "analyze() takes a Program of TypeScript 4.9 to 6. With version 7, run `ts-lazy-log check --format json`.",
    );
  }
  const compilerOptions = program.getCompilerOptions();
  const configFile = configFileOf(compilerOptions);
  const ts = findTypeScript(program.getSourceFiles()[0], configFile);
  requireSupported(ts.version);
  const root = configFile === undefined ? program.getCurrentDirectory() : path.dirname(configFile);
  const { Inspection }: typeof import("../../inspect/inspection") = require("../../inspect/inspection");
  return new Inspection(classicCompiler(ts, program), configure(writtenOptions(compilerOptions, options), configFile), {
    root,
  }).report();
}

function offers<Thing>(value: unknown, method: keyof Thing & string): value is Thing {
  return isRecord(value) && typeof value[method] === "function";
}
