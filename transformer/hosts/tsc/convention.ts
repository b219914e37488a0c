import type TS from "typescript";
import { hasMethod, isRecord } from "../../common/records";
import { createTransformer } from "./transformer";

/** The plugin convention has six entry types. Each is told from the others by its first argument. */
export function createForConvention([first, second, third]: readonly unknown[]):
  TS.TransformerFactory<TS.SourceFile> | TS.Transformer<TS.SourceFile> {
  if (hasMethod<TS.Program>(first, "getTypeChecker")) {
    return createTransformer({ getProgram: () => first, options: second, extras: isRecord(third) ? third : {} });
  }
  if (hasMethod<TS.TransformationContext>(first, "hoistVariableDeclaration")) {
    const getProgram = hasMethod<TS.Program>(second, "getTypeChecker") ? () => second : undefined;
    return createTransformer({ getProgram, options: third, extras: {} })(first);
  }
  if (hasMethod<TS.LanguageService>(first, "getProgram")) {
    return createTransformer({ getProgram: () => first.getProgram(), options: second, extras: {} });
  }
  if (typeof first === "function") {
    return createTransformer({ getProgram: first as () => TS.Program | undefined, options: second, extras: {} });
  }
  // `checker` and `compilerOptions` pass the options second, and `config` passes nothing else.
  return createTransformer({
    options: second ?? (hasMethod<TS.TypeChecker>(first, "getTypeAtLocation") ? {} : first),
    extras: {},
  });
}
