import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { versionOf } from "./file-versions";

const INPUT_FILE = /\.[cm]?tsx?$|^tsconfig.*\.json$|^package-lock\.json$|\.lock$|-lock\.yaml$/;

/** A hash for caches that outlive the process. It covers the files, and the variables that their tsconfigs read. */
export function fingerprint(files: Iterable<string>): string {
  const hash = createHash("sha256");
  for (const file of files) {
    hash.update(`\n${file} ${versionOf(file)}`);
    const text = path.basename(file).startsWith("tsconfig") ? fs.readFileSync(file, "latin1").replaceAll("\0", "") : "";
    for (const variable of variablesIn(text)) hash.update(` ${variable}=${process.env[variable]}`);
  }
  return hash.digest("hex").slice(0, 16);
}

/** The files under a folder that a decision may rest on: sources, tsconfigs and lock files. */
export function listInputs(directory: string, pattern: RegExp = INPUT_FILE): string[] {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
  return entries.flatMap((entry) => {
    const file = path.join(directory, entry.name);
    if (!entry.isDirectory()) return pattern.test(entry.name) ? [file] : [];
    return entry.name === "node_modules" || entry.name.startsWith(".") ? [] : listInputs(file, pattern);
  });
}

export function variablesIn(text: string): string[] {
  return [...text.matchAll(/\$\{(\w+)/g)].map(([, name = ""]) => name);
}
