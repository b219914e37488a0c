import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { InputError } from "../common/input-error";
import { once } from "../common/memo";

export function findTypeScriptManifest(from: string): string | undefined {
  for (const base of [from, `${process.cwd()}/package.json`, __filename]) {
    try {
      return createRequire(base).resolve("typescript/package.json");
    } catch {
      // Try the next place.
    }
  }
  return undefined;
}

export function readVersion(manifest: string): string {
  return (JSON.parse(fs.readFileSync(manifest, "utf8")) as { version: string }).version;
}

export function requireSupported(version: string): void {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 4 || (major === 4 && minor < 9)) {
    throw new InputError(`TypeScript ${version} is not supported. Install 4.9 or later.`);
  }
  if (major === 7 && minor < 1)
    throw new InputError(`TypeScript ${version} has no API to build on. Install 7.1 or later.`);
}

export const ownVersion = once(() => readVersion(path.join(__dirname, "../../package.json")));
