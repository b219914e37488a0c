import { createRequire } from "node:module";
import path from "node:path";
import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import { InputError, messageOf } from "../common/input-error";
import { isRecord } from "../common/records";
import { readTextFile } from "../common/text-file";
import { findUpwards } from "./find-config";

export interface DeclaredPlugins {
  readonly plugins: unknown;
  /** The config file that holds them, which may be one that the project extends. */
  readonly file: string;
}

export function readConfigFile(file: string): Record<string, unknown> {
  let text: string;
  try {
    text = readTextFile(file).text;
  } catch (error) {
    throw new InputError(`cannot read ${file}: ${messageOf(error)}`);
  }
  const errors: ParseError[] = [];
  const config: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  const [error] = errors;
  if (error) {
    const lines = text.slice(0, error.offset).split(/\r\n|\r|\n/);
    const place = `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
    throw new InputError(`${file} is not valid JSON: ${printParseErrorCode(error.error)} at ${place}.`);
  }
  if (!isRecord(config)) throw new InputError(`${file} must hold a JSON object.`);
  return config;
}

/** Reads `compilerOptions.plugins` through `extends`. TypeScript 7 drops their options, so no compiler is asked. */
export function readPlugins(file: string, extenders: readonly string[] = []): DeclaredPlugins | undefined {
  if (extenders.includes(file)) throw new InputError(`${file} extends itself.`);
  const config = readConfigFile(file);
  if (isRecord(config.compilerOptions) && "plugins" in config.compilerOptions) {
    return { plugins: config.compilerOptions.plugins, file };
  }
  for (const base of basesOf(config).reverse()) {
    const declared = readPlugins(resolveBase(base, file), [...extenders, file]);
    if (declared) return declared;
  }
  return undefined;
}

/** A config and all that it extends. */
export function listConfigFiles(file: string): string[] {
  const files = new Set([file]);
  for (const extender of files)
    for (const base of basesOf(readConfigFile(extender))) files.add(resolveBase(base, extender));
  return [...files];
}

function basesOf(config: Record<string, unknown>): string[] {
  return [config.extends].flat().filter((base) => typeof base === "string");
}

function resolveBase(base: string, extender: string): string {
  const { resolve } = createRequire(extender);
  for (const candidate of [base, `${base}.json`, `${base}/tsconfig.json`]) {
    try {
      const file = resolve(candidate);
      if (!/\.[cm]?js$/.test(file)) return file;
    } catch {
      // Try the next spelling.
    }
  }
  const manifest = findUpwards(path.join("node_modules", base, "package.json"), path.dirname(extender));
  if (manifest !== undefined) {
    const { tsconfig } = readConfigFile(manifest);
    return path.resolve(path.dirname(manifest), typeof tsconfig === "string" ? tsconfig : "tsconfig.json");
  }
  throw new InputError(`${extender} extends "${base}", which was not found.`);
}
