import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type TS from "typescript";
import { stampOf } from "../compiler/changes/file-versions";
import type { Compiler } from "../compiler/compiler";
import type { Options } from "../inspect/configure";
import { findUpwards } from "../options/tsconfig";
import { createTransformer, isWatching } from "./tsc/transformer";

/** The part of ts-jest's compiler instance that is used here. */
interface JestCompiler {
  readonly program?: TS.Program;
  readonly configSet: { readonly compilerModule: typeof TS; readonly isolatedModules?: boolean };
}

const FINGERPRINTED = /\.[cm]?tsx?$|^tsconfig.*\.json$|^package-lock\.json$|\.lock$|-lock\.yaml$/;

const root = path.dirname(findUpwards("package.json", process.cwd()) ?? path.resolve("package.json"));
const watched = new Set(listFiles(root));

export const name = "ts-lazy-log";

/** ts-jest keys its cache on this. Any source file can make a guard wrong, so it covers them all. */
export const version: string = fingerprint();

export function factory(compiler: JestCompiler, options?: Options): TS.TransformerFactory<TS.SourceFile> {
  // With `isolatedModules` its program is one file, so the project is loaded instead.
  const getProgram = compiler.configSet.isolatedModules ? undefined : (): TS.Program | undefined => compiler.program;
  return createTransformer({ getProgram, options, extras: { ts: compiler.configSet.compilerModule }, trust });
}

/** A watching Jest reads `version` only once, and files outside the package are not in it. */
function trust(compiler: Compiler): "program" | "file" {
  const isCovered = compiler
    .sourceFiles()
    .every((file) => !compiler.isOwn(file) || watched.has(path.resolve(file.fileName)));
  return isCovered && !isWatching() ? "program" : "file";
}

function fingerprint(): string {
  const hash = createHash("sha256").update(`${stampOf(__filename)} ${isWatching()}`);
  for (const file of watched) {
    hash.update(`\n${file} ${stampOf(file)}`);
    const text = path.basename(file).startsWith("tsconfig") ? fs.readFileSync(file, "latin1").replaceAll("\0", "") : "";
    for (const [, variable = ""] of text.matchAll(/\$\{(\w+)/g)) hash.update(` ${variable}=${process.env[variable]}`);
  }
  return hash.digest("hex").slice(0, 16);
}

function listFiles(directory: string): string[] {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
  return entries.flatMap((entry) => {
    const file = path.join(directory, entry.name);
    if (!entry.isDirectory()) return FINGERPRINTED.test(entry.name) ? [file] : [];
    return entry.name === "node_modules" || entry.name.startsWith(".") ? [] : listFiles(file);
  });
}
