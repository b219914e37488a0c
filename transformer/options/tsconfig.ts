import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import { InputError, messageOf } from "../common/input-error";
import { isRecord } from "../common/records";
import { readTextFile } from "../common/text-file";

export interface DeclaredPlugins {
  readonly plugins: unknown;
  /** The config file that holds them, which may be one that the project extends. */
  readonly file: string;
}

/** Resolves a `-p` argument as tsc does. With none, looks upwards from the working directory. */
export function findConfigFile(project?: string, from: string = process.cwd()): string {
  if (project !== undefined) {
    const named = path.resolve(from, project);
    const file = isDirectory(named) ? path.join(named, "tsconfig.json") : named;
    if (fs.existsSync(file)) return file;
    throw new InputError(`there is no tsconfig at ${file}.`);
  }
  const file = findUpwards("tsconfig.json", from);
  if (file !== undefined) return file;
  throw new InputError(`there is no tsconfig.json in ${from} or above it. Name one with -p.`);
}

export function findUpwards(name: string, directory: string): string | undefined {
  const file = path.join(directory, name);
  if (fs.existsSync(file)) return file;
  return path.dirname(directory) === directory ? undefined : findUpwards(name, path.dirname(directory));
}

function readConfigFile(file: string): Record<string, unknown> {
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
  const bases = [config.extends].flat().filter((base) => typeof base === "string");
  for (const base of bases.reverse()) {
    const declared = readPlugins(resolveBase(base, file), [...extenders, file]);
    if (declared) return declared;
  }
  return undefined;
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

function isDirectory(file: string): boolean {
  return fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() === true;
}
