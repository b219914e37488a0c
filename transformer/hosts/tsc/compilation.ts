import path from "node:path";
import type TS from "typescript";
import { InputError } from "../../common/input-error";
import { remember } from "../../common/memo";
import { findTypeScript } from "../../compiler/classic/find-typescript";
import { requireSupported } from "../../compiler/installation";
import type { TypeScript } from "../../compiler/syntax";
import { findPluginEntry } from "../../options/plugin-entry";
import type { Host } from "./host";

/** What one run of the compiler works with, from whichever host. */
export interface Compilation {
  readonly ts: TypeScript;
  readonly host: Host;
  readonly compilerOptions: TS.CompilerOptions;
  readonly configFile: string | undefined;
  /** The `.tsbuildinfo` file, in a build that keeps one. */
  readonly buildInfo: string | undefined;
}

const instances = new WeakMap<object, TypeScript>();

export function describeCompilation(host: Host, context: TS.TransformationContext, file: TS.SourceFile): Compilation {
  const compilerOptions = compilerOptionsOf(host, context);
  const configFile = configFileOf(compilerOptions);
  const ts = host.extras.ts ?? remember(instances, Object.getPrototypeOf(file), () => findTypeScript(file, configFile));
  requireSupported(ts.version);
  return { ts, host, compilerOptions, configFile, buildInfo: ts.getTsBuildInfoEmitOutputFilePath(compilerOptions) };
}

export function compilerOptionsOf(host: Host, context: TS.TransformationContext): TS.CompilerOptions {
  return { ...host.getProgram?.()?.getCompilerOptions(), ...context.getCompilerOptions() };
}

export function configFileOf(options: TS.CompilerOptions): string | undefined {
  return typeof options.configFilePath === "string" ? path.resolve(options.configFilePath) : undefined;
}

/** The `plugins` entry, with the options that were passed directly on top. */
export function writtenOptions(compilerOptions: TS.CompilerOptions, given: unknown): unknown {
  const entry = findPluginEntry(compilerOptions.plugins, path.dirname(configFileOf(compilerOptions) ?? "."));
  const late = ["after", "afterDeclarations", "transformProgram"].find((key) => entry?.[key]);
  if (late)
    throw new InputError(
      `remove "${late}" from the plugins entry. ts-lazy-log needs the source as it was written, before the compiler's own transformers.`,
    );
  return given === undefined || (typeof given === "object" && !Array.isArray(given)) ? { ...entry, ...given } : given;
}
