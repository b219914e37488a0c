import path from "node:path";
import type TS from "typescript";
import { InputError } from "../../common/input-error";
import { hasMethod } from "../../common/records";
import { classicCompiler } from "../../compiler/classic/adapter";
import { findTypeScript } from "../../compiler/classic/find-typescript";
import { requireSupported } from "../../compiler/installation";
import { configure } from "../../inspect/configure";
import type { Report } from "../../inspect/report";
import { configFileOf, writtenOptions } from "./compilation";

export function analyzeProgram(program: TS.Program, options: unknown): Report {
  if (!hasMethod<TS.Program>(program, "getTypeChecker")) {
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
